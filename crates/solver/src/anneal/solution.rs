//! A feasible set of routes for all teams. Copies are cheap, because they share their routes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::demand::Visit;
use crate::instance::Instance;
use crate::ledger::{Ledger, UsageChange, VehicleSlot};
use crate::result::SearchResult;
use crate::score::Score;

/// Keeps a cost that others are divided by above zero.
const MIN_COST: f64 = 1e-9;

#[derive(Debug, PartialEq)]
pub(super) struct Route {
    pub visits: Vec<Visit>,
    pub riders: u32,
    /// Billed, the garage's included.
    pub metres: f64,
    /// Riders who were on another vehicle in the plan that the search started from.
    moved_riders: u64,
}

/// New visits for some of one team's vehicles. A demand that loses its route and gets no other becomes unserved.
pub(super) struct Patch {
    pub team: usize,
    pub routes: Vec<(VehicleSlot, Vec<Visit>)>,
}

#[derive(Clone)]
pub(super) struct Solution<'a> {
    pub instance: &'a Instance<'a>,
    pub ledger: Ledger<'a>,
    /// By team. No route is empty.
    pub routes: Vec<BTreeMap<VehicleSlot, Arc<Route>>>,
    /// For each team, the demands on no route.
    pub unserved: Vec<BTreeSet<u32>>,
    unserved_riders: u64,
    moved_riders: u64,
}

impl<'a> Solution<'a> {
    /// The routes of the plan that the search starts from, if any. Everyone else is unserved.
    pub(super) fn from_warm_start(instance: &'a Instance) -> Self {
        let mut solution = Solution {
            instance,
            ledger: Ledger::new(&instance.tariffs),
            routes: vec![BTreeMap::new(); instance.teams().len()],
            unserved: vec![BTreeSet::new(); instance.teams().len()],
            unserved_riders: instance.total_riders(),
            moved_riders: 0,
        };
        for (unserved, demands) in solution.unserved.iter_mut().zip(&instance.demands) {
            unserved.extend(0..demands.len() as u32);
        }
        for (&(vehicle, team), visits) in &instance.warm_start.routes {
            solution.open_route(team, vehicle, visits.outward().to_vec());
        }
        solution
    }

    pub(super) fn score(&self) -> Score {
        let move_cost = self.instance.warm_start.move_price * self.moved_riders as f64;
        Score { unserved_riders: self.unserved_riders, cost: self.ledger.cost() + move_cost }
    }

    pub(super) fn to_result(&self) -> SearchResult {
        let mut routes = BTreeMap::new();
        for (team, team_routes) in self.routes.iter().enumerate() {
            for (&vehicle, route) in team_routes {
                routes.insert((vehicle, team), crate::trips::Trips::mirrored(route.visits.clone()));
            }
        }
        SearchResult { score: self.score(), bill: self.ledger.cost(), routes }
    }

    pub(super) fn route(&self, team: usize, vehicle: VehicleSlot) -> Option<&Route> {
        self.routes[team].get(&vehicle).map(Arc::as_ref)
    }

    /// Empty if the vehicle has no route for the team.
    pub(super) fn visits(&self, team: usize, vehicle: VehicleSlot) -> &[Visit] {
        self.route(team, vehicle).map_or(&[], |route| &route.visits)
    }

    pub(super) fn route_riders(&self, team: usize, vehicle: VehicleSlot) -> u32 {
        self.route(team, vehicle).map_or(0, |route| route.riders)
    }

    pub(super) fn route_metres(&self, team: usize, vehicle: VehicleSlot) -> Option<f64> {
        self.route(team, vehicle).map(|route| route.metres)
    }

    /// What the vehicle drives for all teams but this one.
    pub(super) fn other_teams_metres(&self, team: usize, vehicle: VehicleSlot) -> f64 {
        self.ledger.usage(vehicle).metres - self.route_metres(team, vehicle).unwrap_or(0.0)
    }

    pub(super) fn served_riders(&self, team: usize) -> u64 {
        self.routes[team].values().map(|route| u64::from(route.riders)).sum()
    }

    /// The team's routes that may be changed.
    pub(super) fn unpinned_routes(&self, team: usize) -> impl Iterator<Item = (VehicleSlot, &Route)> {
        let routes = self.routes[team].iter().map(|(&vehicle, route)| (vehicle, route.as_ref()));
        routes.filter(move |&(vehicle, _)| !self.instance.warm_start.is_route_pinned(team, vehicle))
    }

    pub(super) fn hired_vehicles(&self) -> Vec<VehicleSlot> {
        self.instance.contracts().flat_map(|contract| self.ledger.hired(contract)).collect()
    }

    /// The vehicles that other teams pay for, and this one does not use.
    pub(super) fn idle_vehicles(&self, team: usize) -> Vec<VehicleSlot> {
        let mut vehicles = self.hired_vehicles();
        vehicles.retain(|vehicle| !self.routes[team].contains_key(vehicle));
        vehicles
    }

    /// The km cost of an average visit, as if there were no allowances. It is the unit of temperature.
    pub(super) fn mean_visit_cost(&self) -> f64 {
        let mut cost = 0.0;
        let mut visits: usize = 0;
        for (vehicle, route) in self.routes.iter().flatten() {
            cost += self.instance.tariffs[vehicle.contract].positive_metre_cost() * route.metres;
            visits += route.visits.len();
        }
        (cost / visits.max(1) as f64).max(MIN_COST)
    }

    pub(super) fn mean_vehicle_cost(&self) -> f64 {
        let contracts = self.instance.contracts();
        let vehicles: usize = contracts.map(|contract| self.ledger.contract_usage(contract).vehicles).sum();
        (self.ledger.cost() / vehicles.max(1) as f64).max(MIN_COST)
    }

    pub(super) fn apply(&mut self, Patch { team, mut routes }: Patch) {
        routes.retain(|(vehicle, visits)| self.visits(team, *vehicle) != visits);
        for (vehicle, _) in &routes {
            self.close_route(team, *vehicle);
        }
        for (vehicle, visits) in routes {
            if !visits.is_empty() {
                self.open_route(team, vehicle, visits);
            }
        }
    }

    /// Lets two vehicles drive each other's route for a team. Either may have none.
    pub(super) fn swap_vehicles(&mut self, team: usize, one: VehicleSlot, other: VehicleSlot) {
        if one != other {
            let routes = vec![(one, self.visits(team, other).to_vec()), (other, self.visits(team, one).to_vec())];
            self.apply(Patch { team, routes });
        }
    }

    /// A three-way merge: this solution with what `other` has changed since `base`. `None` if both have changed one
    /// route, or `other` serves different demands.
    pub(super) fn merged(&self, base: &Solution, other: &Solution) -> Option<Solution<'a>> {
        let mut merged = self.clone();
        for team in self.instance.teams() {
            if other.unserved[team] != base.unserved[team] {
                return None;
            }
            let mut vehicles: BTreeSet<VehicleSlot> = BTreeSet::new();
            vehicles.extend(base.routes[team].keys().chain(other.routes[team].keys()));
            let mut patch = Patch { team, routes: Vec::new() };
            for vehicle in vehicles {
                let base_visits = base.visits(team, vehicle);
                if other.visits(team, vehicle) == base_visits {
                    continue;
                }
                if self.visits(team, vehicle) != base_visits {
                    return None;
                }
                patch.routes.push((vehicle, other.visits(team, vehicle).to_vec()));
            }
            merged.apply(patch);
        }
        Some(merged)
    }

    fn close_route(&mut self, team: usize, vehicle: VehicleSlot) {
        let Some(route) = self.routes[team].remove(&vehicle) else { return };
        self.ledger.apply(UsageChange::of_route(vehicle, Some(route.metres), None));
        self.unserved[team].extend(route.visits.iter().map(|visit| visit.demand));
        self.unserved_riders += u64::from(route.riders);
        self.moved_riders -= route.moved_riders;
    }

    fn open_route(&mut self, team: usize, vehicle: VehicleSlot, visits: Vec<Visit>) {
        let instance = self.instance;
        let metres =
            instance.route_usage(team, vehicle.contract, &crate::trips::Trips::mirrored(visits.clone())).metres;
        let mut route = Route { visits, riders: 0, metres, moved_riders: 0 };
        for visit in &route.visits {
            let riders = instance.demand(team, visit.demand).riders;
            route.riders += riders;
            if instance.warm_start.assignment(team, visit.demand).is_some_and(|earlier| earlier.vehicle != vehicle) {
                route.moved_riders += u64::from(riders);
            }
            self.unserved[team].remove(&visit.demand);
        }
        self.ledger.apply(UsageChange::of_route(vehicle, None, Some(route.metres)));
        self.unserved_riders -= u64::from(route.riders);
        self.moved_riders += route.moved_riders;
        self.routes[team].insert(vehicle, Arc::new(route));
    }
}
