//! A subproblem's routes in a form that is quick to change, to price, and to change back.

use super::orders::Orders;
use super::penalties::Penalties;
use super::route::{CostTotals, PreferredRoute, WorkingRoute};
use super::trip_terms::TripTerms;
use super::undo::UndoLog;
use super::vehicle_costs::{self, FixedCosts, Pool, VehicleCosts};
use crate::anneal::solution::{Patch, Solution};
use crate::anneal::subproblem::Subproblem;
use crate::anneal::tables::Tables;
use crate::clashes::TimeLimit;
use crate::network::{Network, NodeId};
use crate::warm_start::WarmStart;

/// In place of a route's index: for a client on no route, and for a client or a vehicle that is not in the subproblem.
pub(super) const NO_ROUTE: u32 = u32::MAX;
const OUTSIDE: u32 = u32::MAX - 1;

/// Routes are named by their indices, which are those of their vehicles in the subproblem.
pub(in crate::anneal) struct WorkingSolution<'a> {
    team: usize,
    pub(super) tables: &'a Tables,
    /// That of the first path. All have the same nodes.
    pub(super) network: &'a Network,
    /// Whether each trip has a path of its own.
    pub(super) has_own_order: bool,
    /// Whether anything depends on the metres and time that each trip uses.
    pub(super) tracks_use: bool,
    /// One for each vehicle, with or without visits.
    pub(super) routes: Vec<WorkingRoute>,
    pub(super) vehicles: Vec<VehicleCosts>,
    pub(super) pools: Vec<Pool>,
    pub(super) trip_terms: Option<TripTerms<'a>>,
    /// The sum over all routes.
    pub(super) totals: CostTotals,
    pub(super) penalties: Penalties,
    /// The network's clients that are in the subproblem.
    pub(super) clients: Vec<u32>,
    /// By client.
    pub(super) route_of: Vec<u32>,
    /// By client; empty when no rider is tied to a vehicle.
    pub(super) preferred_routes: Vec<PreferredRoute>,
    warm_start: &'a WarmStart,
    /// The riders whom the rest of the solution has moved.
    moved_elsewhere: i64,
    /// Clients taken off their routes in this step, and not yet put back.
    pub(super) removed: Vec<u32>,
    /// Clients that found no place.
    pub(super) unserved: Vec<u32>,
    pub(super) unserved_riders: u64,
    /// For each unserved rider.
    pub(super) unserved_penalty: f64,
    /// One empty route for each class of vehicle; `None` when it must be worked out again.
    pub(super) empty_routes: Option<Vec<usize>>,
    pub(super) undo: UndoLog,
}

impl<'a> WorkingSolution<'a> {
    pub(in crate::anneal) fn new(
        solution: &Solution<'a>,
        subproblem: &Subproblem,
        tables: &'a Tables,
        fixed_costs: FixedCosts,
        penalties: Penalties,
    ) -> Self {
        let instance = solution.instance;
        let network = tables.network();
        let has_own_order = tables.networks.len() == 2;
        let route_count = subproblem.vehicles.len();
        let limits: Vec<Vec<TimeLimit>> =
            subproblem.vehicles.iter().map(|&vehicle| subproblem.time_limits(solution, vehicle)).collect();
        let (vehicles, pools) = vehicle_costs::of_subproblem(solution, subproblem, fixed_costs, &limits);
        let trip_terms = TripTerms::apply_to(instance)
            .then(|| TripTerms::new(instance, subproblem.team, tables, &subproblem.vehicles, limits));
        let mut working = WorkingSolution {
            team: subproblem.team,
            tables,
            network,
            has_own_order,
            tracks_use: network.has_limits || trip_terms.is_some(),
            routes: vec![WorkingRoute::empty(has_own_order); route_count],
            vehicles,
            pools,
            trip_terms,
            totals: CostTotals::default(),
            penalties,
            clients: Vec::new(),
            route_of: vec![OUTSIDE; network.client_count()],
            preferred_routes: preferred_routes(solution, subproblem, network),
            warm_start: &instance.warm_start,
            moved_elsewhere: 0,
            removed: Vec::new(),
            unserved: Vec::new(),
            unserved_riders: 0,
            unserved_penalty: Penalties::of_unserved_rider(instance),
            empty_routes: None,
            undo: UndoLog::new(route_count),
        };
        for (route, &vehicle) in subproblem.vehicles.iter().enumerate() {
            let orders = Orders::of_trips(&tables.networks, solution.trips(subproblem.team, vehicle));
            working.clients.extend(orders.0[0].iter().map(|&node| network.node(node).client));
            working.set_route(route, &orders);
        }
        for &demand in &subproblem.unserved {
            let client = network.client_of(demand);
            working.clients.push(client);
            working.leave_unserved(client);
        }
        working.moved_elsewhere = solution.moved_riders as i64 - i64::from(working.totals.moved_riders);
        working.commit();
        working
    }

    /// As they have adapted.
    pub(in crate::anneal) fn penalties(&self) -> Penalties {
        self.penalties
    }

    /// What the limits that are now exceeded would cost under other penalties.
    pub(in crate::anneal) fn penalty_under(&self, penalties: &Penalties) -> f64 {
        penalties.of(self.totals.excess)
    }

    /// The present routes, feasible or not.
    pub(in crate::anneal) fn to_patch(&self) -> Patch {
        let routes: Vec<Orders> = self.routes.iter().map(WorkingRoute::to_orders).collect();
        self.patch_of(&routes)
    }

    pub(super) fn patch_of(&self, routes: &[Orders]) -> Patch {
        let routes =
            self.vehicles.iter().zip(routes).map(|(costs, orders)| (costs.slot, orders.to_trips(self.network)));
        Patch { team: self.team, routes: routes.collect() }
    }

    /// What the subproblem adds to the bill, with the prices of changes to an earlier plan.
    pub(super) fn cost(&self) -> f64 {
        let cost = self.totals.cost + self.pools.iter().map(Pool::cost).sum::<f64>();
        if self.preferred_routes.is_empty() { cost } else { cost + self.excess_move_cost(0) }
    }

    /// Of the whole solution, if so many more riders were moved.
    pub(super) fn excess_move_cost(&self, more_riders: u32) -> f64 {
        let moved_riders = self.moved_elsewhere + i64::from(self.totals.moved_riders) + i64::from(more_riders);
        self.warm_start.excess_move_cost(moved_riders as u64)
    }

    /// What the annealing minimises.
    pub(super) fn penalised_cost(&self) -> f64 {
        if self.totals.broken_pins > 0 {
            return f64::INFINITY;
        }
        self.cost()
            + self.totals.unbilled_cost
            + self.penalties.of(self.totals.excess)
            + self.unserved_penalty * self.unserved_riders as f64
    }

    pub(super) fn is_feasible(&self) -> bool {
        self.totals.is_feasible() && !self.unserved.iter().any(|&client| self.is_pinned(client))
    }

    pub(super) fn first_node(&self, client: u32) -> NodeId {
        self.network.first_nodes()[client as usize]
    }

    pub(super) fn riders(&self, client: u32) -> u32 {
        self.network.node(self.first_node(client)).riders
    }

    pub(super) fn is_pinned(&self, client: u32) -> bool {
        self.preferred_routes.get(client as usize).is_some_and(PreferredRoute::is_pinned)
    }

    pub(super) fn route_with(&self, client: u32) -> Option<usize> {
        let route = self.route_of[client as usize];
        (route < OUTSIDE).then_some(route as usize)
    }

    /// The client must be on that route.
    pub(super) fn position_on(&self, route: usize, path: usize, client: u32) -> usize {
        self.routes[route].path(path).position(self.first_node(client))
    }

    pub(super) fn leave_unserved(&mut self, client: u32) {
        self.route_of[client as usize] = NO_ROUTE;
        self.unserved.push(client);
        self.unserved_riders += u64::from(self.riders(client));
    }

    /// Notes that a node is leaving its route. The caller takes it off.
    #[inline]
    pub(super) fn mark_removed(&mut self, node: NodeId) {
        let client = self.network.node(node).client;
        self.route_of[client as usize] = NO_ROUTE;
        self.removed.push(client);
    }

    /// Changes a route's visits and brings the totals up to date. A visit that the change leaves with no way to it,
    /// or backtracking, is removed too: those rules can't be broken at any penalty.
    #[inline]
    pub(super) fn edit_route(&mut self, route: usize, change: impl FnOnce(&mut WorkingRoute)) {
        self.undo.save(route, &self.routes[route]);
        let was_empty = self.routes[route].is_empty();
        self.add_to_totals(route, -1.0);
        change(&mut self.routes[route]);
        self.finish_edit(route, was_empty);
    }

    fn finish_edit(&mut self, route: usize, was_empty: bool) {
        let networks = &self.tables.networks;
        while let Some(evicted) = self.routes[route].update(networks, &self.vehicles[route], self.tracks_use) {
            self.mark_removed(evicted);
        }
        if let Some(terms) = &self.trip_terms {
            self.routes[route].add_charges(terms, route);
        }
        if !self.preferred_routes.is_empty() {
            self.routes[route].add_move_costs(self.network, &self.preferred_routes, route as u32);
        }
        self.add_to_totals(route, 1.0);
        if was_empty != self.routes[route].is_empty() {
            self.empty_routes = None;
        }
    }

    /// Gives a route exactly these visits. The caller finds another place for those that it had.
    pub(super) fn set_route(&mut self, route: usize, orders: &Orders) {
        let network = self.network;
        for &node in &orders.0[0] {
            self.route_of[network.node(node).client as usize] = route as u32;
        }
        self.edit_route(route, |route| route.set(network, orders));
    }

    /// No route may use the vehicle from now on. Its own must be empty.
    pub(super) fn retire_vehicle(&mut self, route: usize) {
        self.vehicles[route].retire();
        self.empty_routes = None;
    }

    /// `sign` is 1 to add the route's costs, and -1 to take them out.
    #[inline(always)]
    pub(super) fn add_to_totals(&mut self, index: usize, sign: f64) {
        let route = &self.routes[index];
        let vehicle = &self.vehicles[index];
        self.totals.add(&route.totals, sign);
        if let Some(pool) = vehicle.pool
            && !route.is_empty()
        {
            self.pools[pool].metres_over += sign * (route.metres - vehicle.pool_contribution);
        }
    }

    #[inline]
    pub(super) fn update_empty_routes(&mut self) {
        if self.empty_routes.is_none() {
            self.empty_routes = Some(self.find_empty_routes());
        }
    }

    fn find_empty_routes(&self) -> Vec<usize> {
        let mut has_class: Vec<bool> = vec![false; self.routes.len()];
        let mut empty_routes: Vec<usize> = Vec::new();
        for (index, (route, vehicle)) in self.routes.iter().zip(&self.vehicles).enumerate() {
            if route.is_empty() && !vehicle.is_retired() && !has_class[vehicle.class] {
                has_class[vehicle.class] = true;
                empty_routes.push(index);
            }
        }
        empty_routes
    }

    /// One for each class of vehicle, as of the last [`Self::update_empty_routes`].
    pub(super) fn empty_routes(&self) -> &[usize] {
        self.empty_routes.as_deref().unwrap_or_default()
    }
}

fn preferred_routes(solution: &Solution, subproblem: &Subproblem, network: &Network) -> Vec<PreferredRoute> {
    let warm_start = &solution.instance.warm_start;
    if !warm_start.ties_riders_to_vehicles() {
        return Vec::new();
    }
    let preferred_route = |&node: &NodeId| {
        let node = network.node(node);
        let Some(earlier) = warm_start.assignment(subproblem.team, node.visit.demand) else {
            return PreferredRoute { route: OUTSIDE, move_cost: 0.0, riders: 0 };
        };
        let route = subproblem.vehicles.iter().position(|&vehicle| vehicle == earlier.vehicle);
        PreferredRoute {
            route: route.map_or(OUTSIDE, |route| route as u32),
            move_cost: if earlier.is_pinned { f64::INFINITY } else { warm_start.move_price * f64::from(node.riders) },
            riders: node.riders,
        }
    };
    network.first_nodes().iter().map(preferred_route).collect()
}
