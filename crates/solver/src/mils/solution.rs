//! The routes of all teams on their shared fleet.
//!
//! A team's routes under a contract fill its first vehicles, so the contract pays for the most that any team uses.
//! When a route closes, the team's last route under that contract moves to the vehicle that it leaves.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use shuttleplan_model::ContractKind;
use smallvec::SmallVec;

use super::edit::Edit;
use super::route::Route;
use crate::instance::Instance;
use crate::ledger::{Ledger, UsageChange, VehicleSlot};
use crate::network::{Network, NodeId};
use crate::result::SearchResult;
use crate::score::Score;
use crate::segment::is_feasible_route;
use crate::trips::Trips;

/// The metres of a vehicle's route after a move; `None` if it then has none.
pub(super) type NewLength = (VehicleSlot, Option<f64>);

#[derive(Clone)]
pub(super) struct Solution<'a> {
    pub instance: &'a Instance<'a>,
    /// By team.
    pub networks: &'a [Network],
    pub ledger: Ledger<'a>,
    /// For each team, a node of each client that is on no route.
    pub unserved: Vec<Vec<NodeId>>,
    /// For each contract, renewed whenever the cost of opening or closing one of its routes may have changed.
    pub contract_versions: Vec<u64>,
    /// By team, contract and vehicle.
    routes: Vec<Vec<Vec<Rc<Route>>>>,
    /// Shared by all copies of the solution, so that no version is given twice.
    last_version: Rc<Cell<u64>>,
}

impl<'a> Solution<'a> {
    pub(super) fn empty(instance: &'a Instance, networks: &'a [Network]) -> Self {
        Solution {
            instance,
            networks,
            ledger: Ledger::new(&instance.tariffs),
            unserved: networks.iter().map(|network| network.first_nodes().to_vec()).collect(),
            contract_versions: vec![0; instance.tariffs.len()],
            routes: vec![vec![Vec::new(); instance.tariffs.len()]; networks.len()],
            last_version: Rc::default(),
        }
    }

    pub(super) fn score(&self) -> Score {
        let mut unserved_riders = 0;
        for (nodes, network) in self.unserved.iter().zip(self.networks) {
            unserved_riders += nodes.iter().map(|&node| u64::from(network.node(node).riders)).sum::<u64>();
        }
        Score { unserved_riders, cost: self.ledger.cost() }
    }

    pub(super) fn to_result(&self) -> SearchResult {
        let mut routes = BTreeMap::new();
        for (team, network) in self.networks.iter().enumerate() {
            for vehicle in self.vehicles(team) {
                let visits = network.visits_of(&self.route(team, vehicle).nodes);
                routes.insert((vehicle, team), Trips::mirrored(visits));
            }
        }
        SearchResult { score: self.score(), bill: self.ledger.cost(), routes }
    }

    #[inline]
    pub(super) fn route(&self, team: usize, vehicle: VehicleSlot) -> &Route {
        &self.routes[team][vehicle.contract][vehicle.index]
    }

    pub(super) fn routes_under(&self, team: usize, contract: usize) -> usize {
        self.routes[team][contract].len()
    }

    pub(super) fn route_count(&self) -> usize {
        self.routes.iter().flatten().map(Vec::len).sum()
    }

    /// The vehicles that drive a route for the team.
    pub(super) fn vehicles(&self, team: usize) -> Vec<VehicleSlot> {
        let mut vehicles: Vec<VehicleSlot> = Vec::new();
        for (contract, routes) in self.routes[team].iter().enumerate() {
            vehicles.extend((0..routes.len()).map(|index| VehicleSlot { contract, index }));
        }
        vehicles
    }

    #[inline]
    pub(super) fn capacity(&self, contract: usize) -> u32 {
        self.instance.tariffs[contract].capacity
    }

    /// Whether `nodes` could be a route under the contract, were a vehicle free. It takes linear time.
    pub(super) fn is_feasible_route(&self, team: usize, contract: usize, nodes: &[NodeId]) -> bool {
        is_feasible_route(&self.networks[team], contract, self.capacity(contract), nodes)
    }

    /// What an edit would add to the bill, from its routes' lengths alone. `opened` has the contract and the metres of
    /// each new route. `None` if a contract would run out of vehicles.
    pub(super) fn delta_cost(&self, team: usize, rewritten: &[NewLength], opened: &[(usize, f64)]) -> Option<f64> {
        let mut lengths = NewLengths { routes: &self.routes[team], changed: rewritten.into() };
        let closed = in_closing_order(rewritten.iter().filter(|(_, metres)| metres.is_none()).map(|entry| entry.0));
        let routes_left = |contract: usize, closed: &[VehicleSlot]| {
            self.routes_under(team, contract) - closed.iter().filter(|vehicle| vehicle.contract == contract).count()
        };
        for (turn, &vehicle) in closed.iter().enumerate() {
            let last = VehicleSlot { index: routes_left(vehicle.contract, &closed[..=turn]), ..vehicle };
            let last_metres = lengths.replace(last, None);
            lengths.replace(vehicle, last_metres);
        }
        for (turn, &(contract, metres)) in opened.iter().enumerate() {
            let opened_before = opened[..turn].iter().filter(|earlier| earlier.0 == contract).count();
            let index = routes_left(contract, &closed) + opened_before;
            if index >= self.instance.tariffs[contract].available {
                return None;
            }
            lengths.replace(VehicleSlot { contract, index }, Some(metres));
        }
        Some(self.ledger.delta_cost(&lengths.usage_changes()))
    }

    pub(super) fn apply(&mut self, edit: Edit) {
        let Edit { team, rewritten, opened } = edit;
        let closed = in_closing_order(rewritten.iter().filter(|(_, nodes)| nodes.is_empty()).map(|entry| entry.0));
        for (vehicle, nodes) in rewritten {
            if !nodes.is_empty() {
                let route = self.new_route(team, vehicle.contract, nodes);
                self.replace_route(team, vehicle, route);
            }
        }
        for vehicle in closed {
            let last = VehicleSlot { index: self.routes_under(team, vehicle.contract) - 1, ..vehicle };
            let last_route = self.routes[team][last.contract].remove(last.index);
            self.record(UsageChange::of_route(last, Some(last_route.metres), None));
            if last != vehicle {
                self.replace_route(team, vehicle, last_route);
            }
        }
        for (contract, nodes) in opened {
            let route = self.new_route(team, contract, nodes);
            let vehicle = VehicleSlot { contract, index: self.routes_under(team, contract) };
            self.record(UsageChange::of_route(vehicle, None, Some(route.metres)));
            self.routes[team][contract].push(route);
        }
    }

    fn new_route(&self, team: usize, contract: usize, nodes: Vec<NodeId>) -> Rc<Route> {
        Rc::new(Route::new(&self.networks[team], contract, nodes, self.new_version()))
    }

    fn replace_route(&mut self, team: usize, vehicle: VehicleSlot, route: Rc<Route>) {
        self.record(self.route(team, vehicle).length_change(vehicle, route.metres));
        self.routes[team][vehicle.contract][vehicle.index] = route;
    }

    fn record(&mut self, change: UsageChange) {
        let contract = change.vehicle.contract;
        self.ledger.apply(change);
        if change.routes != 0 || self.instance.tariffs[contract].kind != ContractKind::PerKm {
            self.contract_versions[contract] = self.new_version();
        }
    }

    fn new_version(&self) -> u64 {
        self.last_version.update(|version| version + 1);
        self.last_version.get()
    }
}

/// The lengths that one team's routes would have after an edit.
struct NewLengths<'a> {
    /// As they are now, by contract and vehicle.
    routes: &'a [Vec<Rc<Route>>],
    changed: SmallVec<[NewLength; 8]>,
}

impl NewLengths<'_> {
    fn before(&self, vehicle: VehicleSlot) -> Option<f64> {
        self.routes[vehicle.contract].get(vehicle.index).map(|route| route.metres)
    }

    /// Returns the length that the vehicle's route had until now.
    #[inline]
    fn replace(&mut self, vehicle: VehicleSlot, metres: Option<f64>) -> Option<f64> {
        if let Some((_, length)) = self.changed.iter_mut().find(|(changed, _)| *changed == vehicle) {
            return std::mem::replace(length, metres);
        }
        self.changed.push((vehicle, metres));
        self.before(vehicle)
    }

    fn usage_changes(&self) -> SmallVec<[UsageChange; 8]> {
        let change = |&(vehicle, metres): &NewLength| UsageChange::of_route(vehicle, self.before(vehicle), metres);
        self.changed.iter().map(change).collect()
    }
}

/// A contract's last route takes the place of a closed one, so the highest must close first.
fn in_closing_order(vehicles: impl Iterator<Item = VehicleSlot>) -> SmallVec<[VehicleSlot; 2]> {
    let mut ordered: SmallVec<[VehicleSlot; 2]> = SmallVec::new();
    for vehicle in vehicles {
        let position = ordered.iter().take_while(|&&other| other > vehicle).count();
        ordered.insert(position, vehicle);
    }
    ordered
}
