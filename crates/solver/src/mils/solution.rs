//! The routes of all teams on their shared fleet.
//!
//! A team's routes under a contract fill its first vehicles, so the contract pays for the most that any team uses.

use std::cell::Cell;
use std::rc::Rc;

use shuttleplan_model::ContractKind;
use smallvec::SmallVec;

use super::route::Route;
use crate::draft::{Draft, Score};
use crate::instance::Instance;
use crate::ledger::{Change, Ledger, VehicleSlot};
use crate::network::{Network, NodeId};
use crate::segment::{Chain, Segment};

/// A change to one team's routes.
#[derive(Clone, Debug)]
pub(super) struct Edit {
    pub team: usize,
    /// New visits for existing routes. With no visits, a route closes.
    pub rewritten: Vec<(VehicleSlot, Vec<NodeId>)>,
    /// New routes, each with its contract.
    pub opened: Vec<(usize, Vec<NodeId>)>,
}

impl Edit {
    pub(super) fn rewrite(team: usize, rewritten: impl Into<Vec<(VehicleSlot, Vec<NodeId>)>>) -> Edit {
        Edit { team, rewritten: rewritten.into(), opened: Vec::new() }
    }

    pub(super) fn replace(team: usize, closed: &[VehicleSlot], opened: impl Into<Vec<(usize, Vec<NodeId>)>>) -> Edit {
        Edit { team, rewritten: closed.iter().map(|&vehicle| (vehicle, Vec::new())).collect(), opened: opened.into() }
    }
}

#[derive(Clone)]
pub(super) struct Solution<'a> {
    pub instance: &'a Instance<'a>,
    pub networks: &'a [Network],
    pub ledger: Ledger<'a>,
    /// For each team, the first node of each group on no route.
    pub unserved: Vec<Vec<NodeId>>,
    /// By team, contract and vehicle.
    routes: Vec<Vec<Vec<Rc<Route>>>>,
    /// For each contract, renewed whenever the price of opening or closing one of its routes may have changed.
    pub contract_stamps: Vec<u64>,
    /// Shared by all copies, so that no stamp is given twice.
    last_stamp: Rc<Cell<u64>>,
}

impl<'a> Solution<'a> {
    pub(super) fn empty(instance: &'a Instance, networks: &'a [Network]) -> Self {
        Solution {
            instance,
            networks,
            ledger: Ledger::new(&instance.tariffs),
            unserved: networks.iter().map(|network| network.members().to_vec()).collect(),
            routes: vec![vec![Vec::new(); instance.tariffs.len()]; networks.len()],
            contract_stamps: vec![0; instance.tariffs.len()],
            last_stamp: Rc::default(),
        }
    }

    pub(super) fn score(&self) -> Score {
        let unserved = self.unserved.iter().zip(self.networks);
        let riders =
            unserved.flat_map(|(nodes, network)| nodes.iter().map(|&node| u64::from(network.node(node).riders)));
        Score { unserved: riders.sum(), cost: self.ledger.cost() }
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
        let under =
            |contract: usize| (0..self.routes_under(team, contract)).map(move |index| VehicleSlot { contract, index });
        self.contracts().flat_map(under).collect()
    }

    pub(super) fn contracts(&self) -> std::ops::Range<usize> {
        0..self.instance.tariffs.len()
    }

    #[inline]
    pub(super) fn passengers(&self, contract: usize) -> u32 {
        self.instance.tariffs[contract].passengers
    }

    /// Whether `nodes` could be a route under the contract, were a vehicle free. Takes linear time.
    pub(super) fn allows(&self, team: usize, contract: usize, nodes: &[NodeId]) -> bool {
        let network = &self.networks[team];
        let head = &Segment::route(network, nodes);
        head.riders <= self.passengers(contract) && Chain { network, contract, head, rest: [] }.keeps_rules()
    }

    /// What it adds to the bill to give routes new lengths.
    #[inline]
    pub(super) fn price_lengths<const N: usize>(&self, lengths: [(VehicleSlot, &Route, f64); N]) -> f64 {
        self.ledger.price(&lengths.map(|(vehicle, route, metres)| Change {
            vehicle,
            routes: 0,
            metres: metres - route.metres,
        }))
    }

    /// What an edit adds to the bill, from its routes' lengths alone; `None` closes a route.
    /// Returns `None` when a contract would run out of vehicles.
    pub(super) fn price(
        &self,
        team: usize,
        rewritten: &[(VehicleSlot, Option<f64>)],
        opened: &[(usize, f64)],
    ) -> Option<f64> {
        let before =
            |vehicle: VehicleSlot| self.routes[team][vehicle.contract].get(vehicle.index).map(|route| route.metres);
        let mut after: SmallVec<[(VehicleSlot, Option<f64>); 8]> = rewritten.into();
        let mut put =
            |vehicle: VehicleSlot, metres: Option<f64>| match after.iter_mut().find(|entry| entry.0 == vehicle) {
                Some(entry) => std::mem::replace(&mut entry.1, metres),
                None => {
                    after.push((vehicle, metres));
                    before(vehicle)
                }
            };
        let closed = in_closing_order(rewritten.iter().filter(|entry| entry.1.is_none()).map(|entry| entry.0));
        let left = |contract: usize, closed: &[VehicleSlot]| {
            self.routes_under(team, contract) - closed.iter().filter(|vehicle| vehicle.contract == contract).count()
        };
        for (turn, &vehicle) in closed.iter().enumerate() {
            let last = put(VehicleSlot { index: left(vehicle.contract, &closed[..=turn]), ..vehicle }, None);
            put(vehicle, last);
        }
        for (turn, &(contract, metres)) in opened.iter().enumerate() {
            let index = left(contract, &closed) + opened[..turn].iter().filter(|earlier| earlier.0 == contract).count();
            if index >= self.instance.tariffs[contract].available {
                return None;
            }
            put(VehicleSlot { contract, index }, Some(metres));
        }
        let changes = after.iter().map(|&(vehicle, metres)| Change::of_route(vehicle, before(vehicle), metres));
        Some(self.ledger.price(&changes.collect::<SmallVec<[Change; 8]>>()))
    }

    pub(super) fn apply(&mut self, edit: Edit) {
        let Edit { team, rewritten, opened } = edit;
        let closed = in_closing_order(rewritten.iter().filter(|entry| entry.1.is_empty()).map(|entry| entry.0));
        for (vehicle, nodes) in rewritten.into_iter().filter(|entry| !entry.1.is_empty()) {
            let route = self.build(team, vehicle.contract, nodes);
            self.put(team, vehicle, route);
        }
        for vehicle in closed {
            let last = VehicleSlot { index: self.routes_under(team, vehicle.contract) - 1, ..vehicle };
            let route = self.routes[team][last.contract].remove(last.index);
            self.record(Change::of_route(last, Some(route.metres), None));
            if last != vehicle {
                self.put(team, vehicle, route);
            }
        }
        for (contract, nodes) in opened {
            let route = self.build(team, contract, nodes);
            let vehicle = VehicleSlot { contract, index: self.routes_under(team, contract) };
            self.record(Change::of_route(vehicle, None, Some(route.metres)));
            self.routes[team][contract].push(route);
        }
    }

    pub(super) fn to_draft(&self) -> Draft {
        let routes = self.networks.iter().enumerate().flat_map(|(team, network)| {
            let entry =
                move |vehicle: VehicleSlot| ((vehicle, team), network.calls(self.route(team, vehicle).nodes.clone()));
            self.vehicles(team).into_iter().map(entry)
        });
        Draft { score: self.score(), bill: self.ledger.cost(), routes: routes.collect() }
    }

    fn build(&self, team: usize, contract: usize, nodes: Vec<NodeId>) -> Rc<Route> {
        Rc::new(Route::new(&self.networks[team], contract, nodes, self.new_stamp()))
    }

    fn put(&mut self, team: usize, vehicle: VehicleSlot, route: Rc<Route>) {
        self.record(Change::of_route(vehicle, Some(self.route(team, vehicle).metres), Some(route.metres)));
        self.routes[team][vehicle.contract][vehicle.index] = route;
    }

    fn record(&mut self, change: Change) {
        let contract = change.vehicle.contract;
        self.ledger.apply(change);
        if change.routes != 0 || self.instance.tariffs[contract].kind != ContractKind::PerKm {
            self.contract_stamps[contract] = self.new_stamp();
        }
    }

    fn new_stamp(&self) -> u64 {
        self.last_stamp.update(|stamp| stamp + 1);
        self.last_stamp.get()
    }
}

/// A contract's last route takes the place of a closed one, so the highest must close first.
fn in_closing_order(vehicles: impl Iterator<Item = VehicleSlot>) -> SmallVec<[VehicleSlot; 2]> {
    let mut vehicles: SmallVec<[VehicleSlot; 2]> = vehicles.collect();
    vehicles.sort_unstable_by(|a, b| b.cmp(a));
    vehicles
}
