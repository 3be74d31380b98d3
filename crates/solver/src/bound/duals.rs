//! Gives each group of a subproblem its dual: its riders' share of the cheapest q-route through it.

use super::distances::{Distances, NeighbourGraph};
use super::multipliers::RoutePrice;
use super::q_routes::{QRoute, QRoutes};

/// The sum of a subproblem's duals, and the fractional mix of q-routes behind them, which gives the subgradient.
pub(super) struct Duals {
    pub total: f64,
    /// How often the mix visits each group. A true plan visits each once.
    pub visits: Vec<f64>,
    /// By group: what it adds to the mix.
    pub parts: Vec<RoutePart>,
}

/// A group's part of its cheapest q-route.
pub(super) struct RoutePart {
    pub contract: usize,
    /// A fraction of one.
    pub routes: f64,
    pub metres: f64,
}

impl Duals {
    /// Without a `graph`, only the groups' depths count, and the multipliers must be zero.
    pub(super) fn new(
        distances: &Distances,
        graph: Option<&NeighbourGraph>,
        prices: &[RoutePrice],
        multipliers: &[f64],
    ) -> Duals {
        // Without q-routes, every group counts as visited once, so that its multiplier stays zero.
        let first_visits = if graph.is_some() { 0.0 } else { 1.0 };
        let mut duals = Duals { total: 0.0, visits: vec![first_visits; distances.riders.len()], parts: Vec::new() };
        for (group, route) in cheapest_routes(distances, graph, prices, multipliers).into_iter().enumerate() {
            let riders = f64::from(distances.riders[group]);
            let share = riders / f64::from(route.load);
            duals.total += riders * route.rider_cost + multipliers[group];
            duals.parts.push(RoutePart { contract: route.contract, routes: share, metres: share * route.metres });
            for visited in route.groups {
                duals.visits[visited] += share;
            }
        }
        duals
    }
}

/// For each group, the route through it that costs least for each rider, under any of the prices.
pub(super) fn cheapest_routes(
    distances: &Distances,
    graph: Option<&NeighbourGraph>,
    prices: &[RoutePrice],
    multipliers: &[f64],
) -> Vec<QRoute> {
    let mut cheapest: Vec<QRoute> = vec![QRoute::NONE; distances.riders.len()];
    for price in prices {
        let q_routes = graph.map(|graph| QRoutes::new(distances, graph, price, multipliers));
        for (group, best) in cheapest.iter_mut().enumerate() {
            if distances.riders[group] > price.capacity {
                continue;
            }
            match &q_routes {
                Some(q_routes) => q_routes.improve(group, best),
                None => improve_by_depth(group, distances.depths[group], price, best),
            }
        }
    }
    cheapest
}

/// A route is at least as long as the way to any one of its groups, and at best shares that among all its seats.
fn improve_by_depth(group: usize, depth: f64, price: &RoutePrice, best: &mut QRoute) {
    let rider_cost = (price.fixed_costs[group] + price.metre_cost * depth) / f64::from(price.capacity);
    if rider_cost < best.rider_cost {
        *best =
            QRoute { rider_cost, contract: price.contract, load: price.capacity, metres: depth, groups: Vec::new() };
    }
}
