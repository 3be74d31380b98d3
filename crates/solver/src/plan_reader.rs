//! Reads an earlier plan as the start of a search. The scenario may have changed since the plan was made.

use std::collections::HashMap;

use shuttleplan_model::{FaultCode, FaultPlace, GroupId, InputError, Money, Plan, Route, Scenario, Vehicle};

use crate::demand::Visit;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::network::{Network, NodeId};
use crate::segment::is_feasible_route;
use crate::warm_start::{Assignment, WarmStart};

/// What no longer fits is dropped. Only a pin that can no longer hold is an error.
pub(crate) fn read(instance: &Instance, plan: &Plan, move_price: Money) -> Result<WarmStart, InputError> {
    let mut reader = PlanReader::new(instance, move_price);
    // When a contract has shrunk, its pinned vehicles are the ones to keep, so its others go last.
    let (last, first): (Vec<&Vehicle>, Vec<&Vehicle>) = plan
        .vehicles
        .iter()
        .partition(|vehicle| !vehicle.has_pins() && is_overbooked(instance.scenario, plan, vehicle));
    for vehicle in first.into_iter().chain(last) {
        reader.adopt_vehicle(vehicle)?;
    }
    Ok(reader.warm_start)
}

/// Whether the plan has more vehicles under this one's contract than are available.
fn is_overbooked(scenario: &Scenario, plan: &Plan, vehicle: &Vehicle) -> bool {
    let used = plan.vehicles.iter().filter(|other| other.contract == vehicle.contract).count();
    let available = scenario.contract(&vehicle.contract).and_then(|contract| contract.available);
    available.is_some_and(|available| used > available as usize)
}

struct PlanReader<'a> {
    instance: &'a Instance<'a>,
    warm_start: WarmStart,
    /// How many vehicles of each contract have been adopted.
    hired: Vec<usize>,
    /// For each team, the demands that no adopted route has visited, by their group's id.
    unvisited: Vec<HashMap<&'a GroupId, u32>>,
}

impl<'a> PlanReader<'a> {
    fn new(instance: &'a Instance, move_price: Money) -> Self {
        let scenario = instance.scenario;
        let mut warm_start = WarmStart { move_price: move_price.get(), ..WarmStart::default() };
        let mut unvisited: Vec<HashMap<&GroupId, u32>> = Vec::new();
        for demands in &instance.demands {
            warm_start.assignments.push(vec![None; demands.len()]);
            unvisited.push(demands.iter().map(|demand| &scenario.groups[demand.group].id).zip(0..).collect());
        }
        PlanReader { instance, warm_start, hired: vec![0; scenario.contracts.len()], unvisited }
    }

    fn adopt_vehicle(&mut self, vehicle: &Vehicle) -> Result<(), InputError> {
        let place = || FaultPlace::Vehicle(vehicle.id.clone());
        let broken_pin =
            |cause: &str| InputError::new(FaultCode::BrokenPin, place(), format!("{cause}; unpin it or mend it"));
        if !self.warm_start.taken_ids.insert(vehicle.id.clone()) {
            return Err(InputError::new(FaultCode::Duplicate, place(), "the id is used twice"));
        }
        let Some(slot) = self.hire(vehicle) else {
            if vehicle.has_pins() {
                return Err(broken_pin("has pins, but its contract no longer offers it"));
            }
            return Ok(());
        };
        self.warm_start.vehicle_ids.insert(slot, vehicle.id.clone());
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
        let mut visits: Vec<Visit> = Vec::new();
        for visit in route.visits.iter().rev() {
            if let Some(demand) = self.unvisited[team].remove(&visit.group) {
                let assignment = Assignment { vehicle, is_pinned: visit.pinned, rides: None };
                self.warm_start.assignments[team][demand as usize] = Some(assignment);
                let last_side = self.instance.demand(team, demand).sides().end - 1;
                visits.push(Visit { demand, side: u8::from(visit.board > 0).min(last_side) });
            } else if (route.pinned || visit.pinned) && self.is_unservable(team, &visit.group) {
                return false;
            }
        }

        let network = Network::new(
            self.instance,
            team,
            visits.iter().map(|visit| visit.demand).collect(),
            crate::driving::Ways::Both,
        );
        let is_unpinned = |visit: &Visit| !route.pinned && !self.warm_start.is_visit_pinned(team, visit.demand);
        while !self.is_feasible(&network, vehicle.contract, &visits) {
            let Some(farthest_unpinned) = visits.iter().rposition(is_unpinned) else { return false };
            visits.remove(farthest_unpinned);
        }
        if !visits.is_empty() {
            if route.pinned {
                self.warm_start.pinned_routes.insert((vehicle, team));
            }
            self.warm_start.routes.insert((vehicle, team), crate::trips::Trips::mirrored(visits));
        }
        true
    }

    fn is_feasible(&self, network: &Network, contract: usize, visits: &[Visit]) -> bool {
        let nodes: Vec<NodeId> = network.nodes_of(visits);
        is_feasible_route(network, contract, self.instance.tariffs[contract].capacity, &nodes)
    }

    /// Whether a group still has riders in the team, but no route could carry them.
    fn is_unservable(&self, team: usize, id: &GroupId) -> bool {
        let scenario = self.instance.scenario;
        let has_riders = scenario.group(id).is_some_and(|group| group.riders_of(&scenario.schedule.teams[team]) > 0);
        has_riders && self.instance.demands[team].iter().all(|demand| scenario.groups[demand.group].id != *id)
    }
}
