//! Reads an earlier plan as the start of a search. The scenario may have changed since the plan was made.

use std::collections::HashMap;

use shuttleplan_model::{FaultCode, FaultPlace, GroupId, InputError, Money, Plan, Route, Scenario, Vehicle};

use crate::anchors::{Anchors, Home};
use crate::demand::Call;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::network::{Network, NodeId};
use crate::segment::{Chain, Segment};

/// What no longer fits is dropped. Only a pin that can no longer hold is an error.
pub(crate) fn anchors(instance: &Instance, plan: &Plan, move_price: Money) -> Result<Anchors, InputError> {
    let scenario = instance.scenario;
    let homes = instance.teams.iter().map(|demands| vec![None; demands.len()]).collect();
    let mut unclaimed = Vec::new();
    for demands in &instance.teams {
        unclaimed.push(demands.iter().map(|demand| &scenario.groups[demand.group].id).zip(0..).collect());
    }
    let mut reader = PlanReader {
        instance,
        anchors: Anchors { move_price: move_price.get(), homes, ..Anchors::default() },
        hired: vec![0; scenario.contracts.len()],
        unclaimed,
    };
    // When a contract has shrunk, its pinned vehicles are the ones to keep, so its others go last.
    let mut vehicles: Vec<&Vehicle> = plan.vehicles.iter().collect();
    vehicles.sort_by_cached_key(|vehicle| !vehicle.has_pins() && is_overbooked(scenario, plan, vehicle));
    for vehicle in vehicles {
        reader.adopt_vehicle(vehicle)?;
    }
    Ok(reader.anchors)
}

/// Whether the plan has more vehicles under this one's contract than are available.
fn is_overbooked(scenario: &Scenario, plan: &Plan, vehicle: &Vehicle) -> bool {
    let used = plan.vehicles.iter().filter(|other| other.contract == vehicle.contract).count();
    let available = scenario.contract(&vehicle.contract).and_then(|contract| contract.available);
    available.is_some_and(|available| used > available as usize)
}

struct PlanReader<'a> {
    instance: &'a Instance<'a>,
    anchors: Anchors,
    /// How many vehicles of each contract have been adopted.
    hired: Vec<usize>,
    /// For each team, the demands that no adopted route has visited, by their group's id.
    unclaimed: Vec<HashMap<&'a GroupId, u32>>,
}

impl PlanReader<'_> {
    fn adopt_vehicle(&mut self, vehicle: &Vehicle) -> Result<(), InputError> {
        let place = || FaultPlace::Vehicle(vehicle.id.clone());
        let broken_pin =
            |cause: &str| InputError::new(FaultCode::BrokenPin, place(), format!("{cause}; unpin it or mend it"));
        if !self.anchors.names_taken.insert(vehicle.id.clone()) {
            return Err(InputError::new(FaultCode::Duplicate, place(), "the id is used twice"));
        }
        let Some(slot) = self.hire(vehicle) else {
            if vehicle.has_pins() {
                return Err(broken_pin("has pins, but its contract no longer offers it"));
            }
            return Ok(());
        };
        self.anchors.names.insert(slot, vehicle.id.clone());
        for route in &vehicle.routes {
            let teams = &self.instance.scenario.schedule.teams;
            let Some(team) = teams.iter().position(|team| *team == route.team) else { continue };
            if !self.adopt_route(team, slot, route) {
                return Err(broken_pin(&format!("what is pinned for team {} breaks a rule", route.team)));
            }
        }
        Ok(())
    }

    /// `None` if the vehicle's contract is gone or used up.
    fn hire(&mut self, vehicle: &Vehicle) -> Option<VehicleSlot> {
        let contract = self.instance.scenario.contracts.iter().position(|contract| contract.id == vehicle.contract)?;
        let index = self.hired[contract];
        if index >= self.instance.tariffs[contract].available {
            return None;
        }
        self.hired[contract] += 1;
        Some(VehicleSlot { contract, index })
    }

    /// Takes over a route, less the unpinned visits that it must lose to keep the rules. False if that is not enough.
    fn adopt_route(&mut self, team: usize, vehicle: VehicleSlot, route: &Route) -> bool {
        let mut calls: Vec<Call> = Vec::new();
        for visit in route.visits.iter().rev() {
            if let Some(demand) = self.unclaimed[team].remove(&visit.group) {
                let last_side = self.instance.teams[team][demand as usize].sides().end - 1;
                self.anchors.homes[team][demand as usize] = Some(Home { vehicle, is_pinned: visit.pinned });
                calls.push(Call { demand, board: u8::from(visit.board > 0).min(last_side) });
            } else if (route.pinned || visit.pinned) && self.is_unservable(team, &visit.group) {
                return false;
            }
        }
        let mut demands: Vec<u32> = calls.iter().map(|call| call.demand).collect();
        demands.sort_unstable();
        let network = Network::new(self.instance, team, &demands);
        let is_loose =
            |call: &Call| !route.pinned && self.anchors.home(team, call.demand).is_some_and(|home| !home.is_pinned);
        while !self.keeps_rules(&network, vehicle.contract, &calls) {
            let Some(farthest_loose) = calls.iter().rposition(is_loose) else { return false };
            calls.remove(farthest_loose);
        }
        if !calls.is_empty() {
            if route.pinned {
                self.anchors.locked.insert((team, vehicle));
            }
            self.anchors.start.insert((vehicle, team), calls);
        }
        true
    }

    fn keeps_rules(&self, network: &Network, contract: usize, calls: &[Call]) -> bool {
        let nodes: Vec<NodeId> = calls.iter().map(|&call| network.node_of(call)).collect();
        let head = &Segment::route(network, &nodes);
        head.riders <= self.instance.tariffs[contract].passengers
            && Chain { network, contract, head, rest: [] }.keeps_rules()
    }

    /// Whether a group still has riders in the team, but no place among its demands.
    fn is_unservable(&self, team: usize, id: &GroupId) -> bool {
        let scenario = self.instance.scenario;
        let has_riders = scenario.group(id).is_some_and(|group| group.riders_of(&scenario.schedule.teams[team]) > 0);
        has_riders && self.instance.teams[team].iter().all(|demand| scenario.groups[demand.group].id != *id)
    }
}
