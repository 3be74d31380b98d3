//! What an earlier plan holds a search to: its routes as a start, its pins, and a price on moving riders.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use shuttleplan_model::{InputError, Plan, Route};

use crate::draft::Call;
use crate::instance::Instance;
use crate::ledger::VehicleId;
use crate::network::Network;
use crate::segment::{Chain, Segment};

#[derive(Default)]
pub(crate) struct Anchors {
    /// The earlier routes, cut down to what the scenario still allows. By vehicle and team.
    pub start: BTreeMap<(VehicleId, usize), Vec<Call>>,
    pub move_price: f64,
    /// By team and demand. Empty without an earlier plan.
    homes: Vec<Vec<Option<Home>>>,
    locked: BTreeSet<(usize, VehicleId)>,
    names: BTreeMap<VehicleId, String>,
    names_taken: BTreeSet<String>,
}

/// The vehicle that a group rode in the earlier plan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Home {
    pub vehicle: VehicleId,
    pub is_pinned: bool,
}

impl Anchors {
    /// The scenario may have changed since the plan was made. Only a pin that can no longer hold is an error.
    pub(crate) fn new(instance: &Instance, plan: &Plan, move_price: f64) -> Result<Anchors, InputError> {
        let scenario = instance.scenario;
        let homes = instance.teams.iter().map(|demands| vec![None; demands.len()]).collect();
        let mut anchors = Anchors { move_price, homes, ..Anchors::default() };
        let mut hired: Vec<usize> = vec![0; scenario.contracts.len()];
        let mut unclaimed: Vec<HashMap<&str, u32>> = (instance.teams.iter())
            .map(|demands| demands.iter().map(|demand| scenario.groups[demand.group].id.as_str()).zip(0..).collect())
            .collect();
        // When a contract has shrunk, the pinned vehicles are the ones to keep.
        let mut vehicles: Vec<_> = plan.vehicles.iter().collect();
        let is_over = |contract: &str| {
            let used = plan.vehicles.iter().filter(|vehicle| vehicle.contract == contract).count();
            scenario
                .contracts
                .iter()
                .any(|offer| offer.id == contract && offer.available.is_some_and(|most| used > most as usize))
        };
        vehicles
            .sort_by_cached_key(|vehicle| !vehicle.routes.iter().any(Route::has_pins) && is_over(&vehicle.contract));
        for vehicle in vehicles {
            let broken_pin = |cause: &str| {
                InputError::at(format!("vehicle {}", vehicle.id), format!("{cause}; unpin it or mend it"))
            };
            if !anchors.names_taken.insert(vehicle.id.clone()) {
                return Err(InputError::at(format!("vehicle {}", vehicle.id), "the id is used twice"));
            }
            let contract = scenario.contracts.iter().position(|contract| contract.id == vehicle.contract);
            let Some(contract) = contract.filter(|&contract| hired[contract] < instance.tariffs[contract].available)
            else {
                if vehicle.routes.iter().any(Route::has_pins) {
                    return Err(broken_pin("has pins, but its contract no longer offers it"));
                }
                continue;
            };
            let id = VehicleId { contract, index: hired[contract] };
            hired[contract] += 1;
            anchors.names.insert(id, vehicle.id.clone());
            for route in &vehicle.routes {
                let Some(team) = scenario.schedule.teams.iter().position(|team| *team == route.team) else { continue };
                if !anchors.adopt(instance, team, id, route, &mut unclaimed[team]) {
                    return Err(broken_pin(&format!("what is pinned for team {} breaks a rule", route.team)));
                }
            }
        }
        Ok(anchors)
    }

    /// Takes over a route, less the unpinned visits that it must lose to keep the rules. False if that is not enough.
    fn adopt(
        &mut self,
        instance: &Instance,
        team: usize,
        vehicle: VehicleId,
        route: &Route,
        unclaimed: &mut HashMap<&str, u32>,
    ) -> bool {
        let mut calls: Vec<Call> = Vec::new();
        for visit in route.visits.iter().rev() {
            if let Some(demand) = unclaimed.remove(visit.group.as_str()) {
                let board = u8::from(visit.board > 0).min(instance.teams[team][demand as usize].sides().end - 1);
                self.homes[team][demand as usize] = Some(Home { vehicle, is_pinned: visit.pinned });
                calls.push(Call { demand, board });
            } else if (route.pinned || visit.pinned) && is_unservable(instance, team, &visit.group) {
                return false;
            }
        }
        let mut demands: Vec<u32> = calls.iter().map(|call| call.demand).collect();
        demands.sort_unstable();
        let network = &Network::new(instance, team, &demands);
        let is_allowed = |calls: &[Call]| {
            let head = &Segment::route(network, &calls.iter().map(|&call| network.node_of(call)).collect::<Vec<_>>());
            let fits = head.riders <= instance.tariffs[vehicle.contract].passengers;
            fits && Chain { network, contract: vehicle.contract, head, rest: [] }.keeps_rules()
        };
        while !is_allowed(&calls) {
            let is_loose =
                |call: &Call| !route.pinned && self.home(team, call.demand).is_some_and(|home| !home.is_pinned);
            let Some(position) = calls.iter().rposition(is_loose) else { return false };
            calls.remove(position);
        }
        if !calls.is_empty() {
            self.locked.extend(route.pinned.then_some((team, vehicle)));
            self.start.insert((vehicle, team), calls);
        }
        true
    }

    pub(crate) fn home(&self, team: usize, demand: u32) -> Option<Home> {
        *self.homes.get(team)?.get(demand as usize)?
    }

    /// Whether it matters which of a contract's vehicles a group rides in.
    pub(crate) fn bind_riders(&self) -> bool {
        self.move_price > 0.0 && !self.homes.is_empty() || self.has_pins()
    }

    pub(crate) fn has_pins(&self) -> bool {
        !self.locked.is_empty() || self.homes.iter().flatten().flatten().any(|home| home.is_pinned)
    }

    pub(crate) fn is_locked(&self, team: usize, vehicle: VehicleId) -> bool {
        self.locked.contains(&(team, vehicle))
    }

    pub(crate) fn name(&self, vehicle: VehicleId) -> Option<&String> {
        self.names.get(&vehicle)
    }

    pub(crate) fn is_name_taken(&self, name: &str) -> bool {
        self.names_taken.contains(name)
    }
}

/// Whether a group still has riders in the team, but no place among its demands.
fn is_unservable(instance: &Instance, team: usize, id: &str) -> bool {
    let (groups, name) = (&instance.scenario.groups, &instance.scenario.schedule.teams[team]);
    let has_riders = groups.iter().any(|group| group.id == id && group.riders_of(name) > 0);
    has_riders && instance.teams[team].iter().all(|demand| groups[demand.group].id != id)
}
