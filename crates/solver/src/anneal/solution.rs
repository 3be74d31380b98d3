//! A feasible set of routes for all teams. Copies are cheap, because they share their routes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::clashes::Timing;
use crate::demand::Visit;
use crate::instance::Instance;
use crate::ledger::{Ledger, RouteUsage, VehicleSlot};
use crate::result::SearchResult;
use crate::score::Score;
use crate::trips::Trips;

/// Keeps a cost that others are divided by above zero.
const MIN_COST: f64 = 1e-9;

#[derive(Debug, PartialEq)]
pub(super) struct Route {
    pub trips: Trips,
    pub riders: u32,
    pub usage: RouteUsage,
    /// `None` where no two teams' trips can clash.
    pub timing: Option<Timing>,
    /// The price of what differs from the plan that the search started from.
    change_cost: f64,
    moved_riders: u64,
}

impl Route {
    /// One for each of its demands, in the order of the trip to work.
    pub(super) fn visits(&self) -> &[Visit] {
        self.trips.outward()
    }
}

/// New trips for some of one team's vehicles. A demand that loses its route and gets no other becomes unserved.
pub(super) struct Patch {
    pub team: usize,
    pub routes: Vec<(VehicleSlot, Trips)>,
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
    /// Riders who had another vehicle in the plan that the search started from.
    pub moved_riders: u64,
}

impl<'a> Solution<'a> {
    /// `routes` is by vehicle and team. Everyone else is unserved.
    pub(super) fn of_routes(instance: &'a Instance, routes: &BTreeMap<(VehicleSlot, usize), Trips>) -> Self {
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
        for (&(vehicle, team), trips) in routes {
            solution.open_route(team, vehicle, trips.clone());
        }
        solution
    }

    pub(super) fn score(&self) -> Score {
        let mut cost = self.ledger.cost();
        if self.instance.warm_start.prices_changes() {
            cost += self.routes.iter().flatten().map(|(_, route)| route.change_cost).sum::<f64>();
            cost += self.instance.warm_start.excess_move_cost(self.moved_riders);
        }
        Score { unserved_riders: self.unserved_riders, cost }
    }

    pub(super) fn to_result(&self) -> SearchResult {
        let mut routes = BTreeMap::new();
        for (team, team_routes) in self.routes.iter().enumerate() {
            for (&vehicle, route) in team_routes {
                routes.insert((vehicle, team), route.trips.clone());
            }
        }
        SearchResult { score: self.score(), bill: self.ledger.cost(), routes }
    }

    pub(super) fn route(&self, team: usize, vehicle: VehicleSlot) -> Option<&Route> {
        self.routes[team].get(&vehicle).map(Arc::as_ref)
    }

    /// Empty if the vehicle has no route for the team.
    pub(super) fn trips(&self, team: usize, vehicle: VehicleSlot) -> &Trips {
        self.route(team, vehicle).map_or(Trips::NONE, |route| &route.trips)
    }

    pub(super) fn visits(&self, team: usize, vehicle: VehicleSlot) -> &[Visit] {
        self.trips(team, vehicle).outward()
    }

    pub(super) fn route_riders(&self, team: usize, vehicle: VehicleSlot) -> u32 {
        self.route(team, vehicle).map_or(0, |route| route.riders)
    }

    /// As the ledger counts them.
    pub(super) fn route_metres(&self, team: usize, vehicle: VehicleSlot) -> Option<f64> {
        self.route(team, vehicle).map(|route| route.usage.metres)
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

    pub(super) fn teams_on(&self, vehicle: VehicleSlot) -> impl Iterator<Item = usize> {
        self.instance.teams().filter(move |&team| self.routes[team].contains_key(&vehicle))
    }

    /// The vehicles that other teams pay for, and this one does not use but could.
    pub(super) fn idle_vehicles(&self, team: usize) -> Vec<VehicleSlot> {
        let mut vehicles = self.hired_vehicles();
        vehicles.retain(|&vehicle| !self.routes[team].contains_key(&vehicle) && self.has_time_for(team, vehicle));
        vehicles
    }

    /// The km cost of an average visit, as if there were no allowances and each team had a weight of 1. Times a team's
    /// weight, it is the unit of temperature.
    pub(super) fn mean_visit_cost(&self) -> f64 {
        let mut cost = 0.0;
        let mut visits: usize = 0;
        for (team, routes) in self.routes.iter().enumerate() {
            for (vehicle, route) in routes {
                let metres = route.usage.metres / self.instance.rotas.weight(team);
                cost += self.instance.tariffs[vehicle.contract].rough_metre_cost() * metres;
                visits += route.visits().len();
            }
        }
        (cost / visits.max(1) as f64).max(MIN_COST)
    }

    pub(super) fn mean_vehicle_cost(&self) -> f64 {
        let contracts = self.instance.contracts();
        let vehicles: usize = contracts.map(|contract| self.ledger.contract_usage(contract).vehicles).sum();
        (self.ledger.cost() / vehicles.max(1) as f64).max(MIN_COST)
    }

    pub(super) fn apply(&mut self, Patch { team, mut routes }: Patch) {
        routes.retain(|(vehicle, trips)| self.trips(team, *vehicle) != trips);
        for (vehicle, _) in &routes {
            self.close_route(team, *vehicle);
        }
        for (vehicle, trips) in routes {
            if !trips.is_empty() {
                self.open_route(team, vehicle, trips);
            }
        }
    }

    /// Lets two vehicles of one contract drive each other's route for a team. Either may have none. False, with nothing
    /// changed, if one has no time for it.
    pub(super) fn swap_vehicles(&mut self, team: usize, one: VehicleSlot, other: VehicleSlot) -> bool {
        let routes = vec![(one, self.trips(team, other).clone()), (other, self.trips(team, one).clone())];
        self.try_apply(Patch { team, routes })
    }

    /// A three-way merge: this solution with what `other` has changed since `base`. `None` if both have changed one
    /// route, their changes clash, or `other` serves different demands.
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
                let base_trips = base.trips(team, vehicle);
                if other.trips(team, vehicle) == base_trips {
                    continue;
                }
                if self.trips(team, vehicle) != base_trips {
                    return None;
                }
                patch.routes.push((vehicle, other.trips(team, vehicle).clone()));
            }
            merged.apply(patch);
        }
        (!merged.has_clash()).then_some(merged)
    }

    fn close_route(&mut self, team: usize, vehicle: VehicleSlot) {
        let Some(route) = self.routes[team].remove(&vehicle) else { return };
        self.ledger.remove_route(vehicle, route.usage);
        self.unserved[team].extend(route.visits().iter().map(|visit| visit.demand));
        self.unserved_riders += u64::from(route.riders);
        self.moved_riders -= route.moved_riders;
    }

    fn open_route(&mut self, team: usize, vehicle: VehicleSlot, trips: Trips) {
        let instance = self.instance;
        let route = Route {
            riders: instance.riders_on(team, &trips),
            usage: instance.route_usage(team, vehicle.contract, &trips),
            timing: instance.rotas.have_times().then(|| instance.timing(team, &trips)),
            change_cost: instance.change_cost(team, vehicle, &trips),
            moved_riders: instance.moved_riders(team, vehicle, &trips),
            trips,
        };
        for visit in route.visits() {
            self.unserved[team].remove(&visit.demand);
        }
        self.ledger.add_route(vehicle, route.usage);
        self.unserved_riders -= u64::from(route.riders);
        self.moved_riders += route.moved_riders;
        self.routes[team].insert(vehicle, Arc::new(route));
    }
}
