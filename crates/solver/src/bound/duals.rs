//! Gives each group of a team its dual: its riders' share of the cheapest q-route through it.

use super::distances::Distances;
use super::multipliers::RoutePrice;
use super::q_routes::{QRoute, QRoutes};

/// The sum of one team's duals, and the fractional mix of q-routes behind them, which gives the subgradient.
pub(super) struct TeamDuals {
    pub total: f64,
    /// How often the mix visits each group. A true plan visits each once.
    pub visits: Vec<f64>,
    /// The mix's routes and metres, by contract.
    pub routes: Vec<f64>,
    pub metres: Vec<f64>,
}

impl TeamDuals {
    pub(super) fn new(
        distances: &Distances,
        prices: &[RoutePrice],
        multipliers: &[f64],
        contracts: usize,
    ) -> TeamDuals {
        // Without q-routes, every group counts as visited once, so that its multiplier stays zero.
        let first_visits = if distances.graph.is_some() { 0.0 } else { 1.0 };
        let mut duals = TeamDuals {
            total: 0.0,
            visits: vec![first_visits; distances.riders.len()],
            routes: vec![0.0; contracts],
            metres: vec![0.0; contracts],
        };
        for (group, route) in cheapest_routes(distances, prices, multipliers).into_iter().enumerate() {
            let riders = f64::from(distances.riders[group]);
            let share = riders / f64::from(route.load);
            duals.total += riders * route.rider_cost + multipliers[group];
            duals.routes[route.contract] += share;
            duals.metres[route.contract] += share * route.metres;
            for visited in route.groups {
                duals.visits[visited] += share;
            }
        }
        duals
    }
}

/// For each group, the route through it that costs least for each rider, under any of the prices.
fn cheapest_routes(distances: &Distances, prices: &[RoutePrice], multipliers: &[f64]) -> Vec<QRoute> {
    let mut cheapest: Vec<QRoute> = vec![QRoute::NONE; distances.riders.len()];
    for &price in prices {
        let q_routes = distances.graph.as_ref().map(|graph| QRoutes::new(distances, graph, price, multipliers));
        for (group, best) in cheapest.iter_mut().enumerate() {
            if distances.riders[group] > price.capacity {
                continue;
            }
            match &q_routes {
                Some(q_routes) => q_routes.improve(group, best),
                None => improve_by_depth(distances.depths[group], price, best),
            }
        }
    }
    cheapest
}

/// A route is at least as long as the way to any one of its groups, and at best shares that among all its seats.
fn improve_by_depth(depth: f64, price: RoutePrice, best: &mut QRoute) {
    let rider_cost = (price.fixed_cost + price.metre_cost * depth) / f64::from(price.capacity);
    if rider_cost < best.rider_cost {
        *best =
            QRoute { rider_cost, contract: price.contract, load: price.capacity, metres: depth, groups: Vec::new() };
    }
}
