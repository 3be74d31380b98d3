//! A subproblem's routes in a form that is quick to change, to price, and to change back.

use super::penalties::Penalties;
use super::route::{CostTotals, PreferredRoute, WorkingRoute};
use super::vehicle_costs::{self, FixedCosts, Pool, VehicleCosts};
use crate::anneal::solution::{Patch, Solution};
use crate::anneal::subproblem::Subproblem;
use crate::anneal::tables::Tables;
use crate::network::{Network, NodeId};

/// In place of a route's index: for a client on no route, and for a client or a vehicle that is not in the subproblem.
pub(super) const NO_ROUTE: u32 = u32::MAX;
const OUTSIDE: u32 = u32::MAX - 1;

/// Routes are named by their indices, which are those of their vehicles in the subproblem.
pub(in crate::anneal) struct WorkingSolution<'a> {
    team: usize,
    pub(super) tables: &'a Tables,
    pub(super) network: &'a Network,
    /// One for each vehicle, with or without visits.
    pub(super) routes: Vec<WorkingRoute>,
    pub(super) vehicles: Vec<VehicleCosts>,
    pub(super) pools: Vec<Pool>,
    /// The sum over all routes.
    pub(super) totals: CostTotals,
    pub(super) penalties: Penalties,
    /// The network's clients that are in the subproblem.
    pub(super) clients: Vec<u32>,
    /// By client.
    pub(super) route_of: Vec<u32>,
    /// By client; empty when no rider is tied to a vehicle.
    pub(super) preferred_routes: Vec<PreferredRoute>,
    /// Clients taken off their routes in this step, and not yet put back.
    pub(super) removed: Vec<u32>,
    /// Clients that found no place.
    pub(super) unserved: Vec<u32>,
    pub(super) unserved_riders: u64,
    /// For each unserved rider.
    pub(super) unserved_penalty: f64,
    /// One empty route for each class of vehicle; `None` when it must be worked out again.
    empty_routes: Option<Vec<usize>>,
    pub(super) undo: UndoLog,
}

/// What has changed since the last commit.
#[derive(Default)]
pub(super) struct UndoLog {
    pub changed_routes: Vec<usize>,
    /// By route.
    pub is_changed: Vec<bool>,
    /// The earlier state of each of `changed_routes`. The buffers are used again and again.
    saved_routes: Vec<WorkingRoute>,
    saved_unserved: Vec<u32>,
}

impl UndoLog {
    #[inline]
    fn save(&mut self, index: usize, route: &WorkingRoute) {
        if self.is_changed[index] {
            return;
        }
        if self.saved_routes.len() == self.changed_routes.len() {
            self.saved_routes.push(WorkingRoute::empty());
        }
        self.saved_routes[self.changed_routes.len()].copy_from(route);
        self.changed_routes.push(index);
        self.is_changed[index] = true;
    }
}

impl<'a> WorkingSolution<'a> {
    pub(in crate::anneal) fn new(
        solution: &Solution,
        subproblem: &Subproblem,
        tables: &'a Tables,
        fixed_costs: FixedCosts,
        penalties: Penalties,
    ) -> Self {
        let network = &tables.network;
        let route_count = subproblem.vehicles.len();
        let (vehicles, pools) = vehicle_costs::of_subproblem(solution, subproblem, fixed_costs);
        let mut working = WorkingSolution {
            team: subproblem.team,
            tables,
            network,
            routes: vec![WorkingRoute::empty(); route_count],
            vehicles,
            pools,
            totals: CostTotals::default(),
            penalties,
            clients: Vec::new(),
            route_of: vec![OUTSIDE; network.client_count()],
            preferred_routes: preferred_routes(solution, subproblem, network),
            removed: Vec::new(),
            unserved: Vec::new(),
            unserved_riders: 0,
            unserved_penalty: Penalties::of_unserved_rider(solution.instance),
            empty_routes: None,
            undo: UndoLog { is_changed: vec![false; route_count], ..UndoLog::default() },
        };
        for (route, &vehicle) in subproblem.vehicles.iter().enumerate() {
            let nodes = network.nodes_of(solution.visits(subproblem.team, vehicle));
            working.clients.extend(nodes.iter().map(|&node| network.node(node).client));
            working.set_route(route, &nodes);
        }
        for &demand in &subproblem.unserved {
            let client = network.client_of(demand);
            working.clients.push(client);
            working.leave_unserved(client);
        }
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
        let routes: Vec<Vec<NodeId>> = self.routes.iter().map(WorkingRoute::to_nodes).collect();
        self.patch_of(&routes)
    }

    pub(super) fn patch_of(&self, routes: &[Vec<NodeId>]) -> Patch {
        let routes = self.vehicles.iter().zip(routes).map(|(costs, nodes)| (costs.slot, self.network.visits_of(nodes)));
        Patch { team: self.team, routes: routes.collect() }
    }

    /// What the subproblem adds to the bill, with the price of riders moved.
    pub(super) fn cost(&self) -> f64 {
        self.totals.cost + self.pools.iter().map(Pool::cost).sum::<f64>()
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
    pub(super) fn position_on(&self, route: usize, client: u32) -> usize {
        self.routes[route].position(self.first_node(client))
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
        while let Some(evicted) = self.routes[route].update(self.network, &self.vehicles[route]) {
            self.mark_removed(evicted);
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
    pub(super) fn set_route(&mut self, route: usize, nodes: &[NodeId]) {
        let network = self.network;
        for &node in nodes {
            self.route_of[network.node(node).client as usize] = route as u32;
        }
        self.edit_route(route, |route| route.set(network, nodes));
    }

    /// No route may use the vehicle from now on. Its own must be empty.
    pub(super) fn retire_vehicle(&mut self, route: usize) {
        self.vehicles[route].retire();
        self.empty_routes = None;
    }

    /// `sign` is 1 to add the route's costs, and -1 to take them out.
    #[inline]
    fn add_to_totals(&mut self, index: usize, sign: f64) {
        let route = &self.routes[index];
        let vehicle = &self.vehicles[index];
        self.totals.add(&route.totals, sign);
        if let Some(pool) = vehicle.pool
            && !route.is_empty()
        {
            self.pools[pool].metres_over += sign * (route.metres - vehicle.pool_contribution);
        }
    }

    /// Keeps the changes made since the last commit.
    pub(super) fn commit(&mut self) {
        for route in self.undo.changed_routes.drain(..) {
            self.undo.is_changed[route] = false;
        }
        self.undo.saved_unserved.clone_from(&self.unserved);
    }

    /// Undoes the changes made since the last commit.
    pub(super) fn roll_back(&mut self) {
        for entry in 0..self.undo.changed_routes.len() {
            let route = self.undo.changed_routes[entry];
            if self.routes[route].is_empty() != self.undo.saved_routes[entry].is_empty() {
                self.empty_routes = None;
            }
            self.add_to_totals(route, -1.0);
            std::mem::swap(&mut self.routes[route], &mut self.undo.saved_routes[entry]);
            self.add_to_totals(route, 1.0);
            for node in self.routes[route].nodes() {
                self.route_of[self.network.node(node).client as usize] = route as u32;
            }
        }
        self.removed.clear();
        self.unserved.clear();
        self.unserved_riders = 0;
        for entry in 0..self.undo.saved_unserved.len() {
            self.leave_unserved(self.undo.saved_unserved[entry]);
        }
        self.commit();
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
            return PreferredRoute { route: OUTSIDE, move_cost: 0.0 };
        };
        let route = subproblem.vehicles.iter().position(|&vehicle| vehicle == earlier.vehicle);
        PreferredRoute {
            route: route.map_or(OUTSIDE, |route| route as u32),
            move_cost: if earlier.is_pinned { f64::INFINITY } else { warm_start.move_price * f64::from(node.riders) },
        }
    };
    network.first_nodes().iter().map(preferred_route).collect()
}
