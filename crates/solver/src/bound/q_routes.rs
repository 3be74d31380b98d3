//! The cheapest q-route through a group: a q-path from the workplace and one from the far end, joined at the group.

use super::distances::{Distances, NeighbourGraph};
use super::multipliers::RoutePrice;
use super::q_paths::{LabelChoice, Origin, QPaths};

/// Above any cost, and far enough from overflow to be multiplied by a load.
const HUGE_COST: f64 = f64::MAX / 1e6;
/// Lifts a known cost a little, so that the route which has it passes a strict comparison with it.
const TIE_MARGIN: f64 = 1e-9;

#[derive(Clone)]
pub(super) struct QRoute {
    /// Its cost less its groups' multipliers, divided by its load.
    pub rider_cost: f64,
    pub contract: usize,
    pub load: u32,
    pub metres: f64,
    /// One for each visit.
    pub groups: Vec<usize>,
}

impl QRoute {
    pub(super) const NONE: QRoute =
        QRoute { rider_cost: f64::INFINITY, contract: 0, load: 1, metres: 0.0, groups: Vec::new() };
}

/// The q-routes under one contract.
pub(super) struct QRoutes<'a> {
    riders: &'a [u32],
    graph: &'a NeighbourGraph,
    price: &'a RoutePrice,
    multipliers: &'a [f64],
    near_halves: QPaths<'a>,
    far_halves: QPaths<'a>,
}

/// Two halves that end at one group. The load of each includes that group's riders.
struct Joining {
    rider_cost: f64,
    near: LabelChoice,
    far: LabelChoice,
}

impl<'a> QRoutes<'a> {
    pub(super) fn new(
        distances: &'a Distances,
        graph: &'a NeighbourGraph,
        price: &'a RoutePrice,
        multipliers: &'a [f64],
    ) -> Self {
        let near_halves = QPaths::new(distances, graph, price, multipliers, Origin::Workplace);
        let far_halves = QPaths::new(distances, graph, price, multipliers, Origin::FarEnd);
        QRoutes { riders: &distances.riders, graph, price, multipliers, near_halves, far_halves }
    }

    /// Replaces `best` if a q-route through the group costs less for each rider.
    pub(super) fn improve(&self, group: usize, best: &mut QRoute) {
        for node in self.graph.nodes_of(group) {
            let Some(image) = self.graph.images[node] else { continue };
            let Some(joining) = self.cheapest_joining(node, image, best.rider_cost) else { continue };
            best.groups.clear();
            best.groups.push(group);
            let near_metres = self.near_halves.trace(node, joining.near, &mut best.groups);
            let far_metres = self.far_halves.trace(image, joining.far, &mut best.groups);
            best.metres = near_metres + far_metres;
            best.load = joining.near.load + joining.far.load - self.riders[group];
            best.rider_cost = joining.rider_cost;
            best.contract = self.price.contract;
        }
    }

    /// `None` if none costs less than `cost_limit` for each rider.
    fn cheapest_joining(&self, node: usize, image: usize, cost_limit: f64) -> Option<Joining> {
        let group = self.graph.group_of(node);
        let own_riders = self.riders[group];
        let capacity = self.price.capacity;
        // Both halves took off the group's multiplier, so it is added back once.
        let fixed_cost = self.price.fixed_costs[group] + self.multipliers[group];

        // The routes that end at this group give a finite cost, with which the test below works from the first.
        let lone_far_half = self.far_halves.labels(own_riders, image)[0].cost;
        let cost_if_last =
            |load: u32| (fixed_cost + self.near_halves.labels(load, node)[0].cost + lone_far_half) / f64::from(load);
        let least_if_last = (own_riders..=capacity).map(cost_if_last).fold(HUGE_COST, f64::min);
        let mut least = cost_limit.min(least_if_last + TIE_MARGIN * (1.0 + least_if_last.abs()));

        let mut best: Option<Joining> = None;
        // The least of a far half's cost less `least` for each of its other riders, among those that fit. As `least`
        // falls, this errs on the safe side.
        let mut best_far_value = f64::INFINITY;
        for near_load in (own_riders..=capacity).rev() {
            let near = self.near_halves.labels(near_load, node);
            let free_seats = capacity - near_load;
            let fullest_far_half = self.far_halves.labels(own_riders + free_seats, image)[0].cost;
            best_far_value = best_far_value.min(fullest_far_half - least * f64::from(free_seats));
            if fixed_cost + near[0].cost + best_far_value >= least * f64::from(near_load) {
                continue;
            }
            for far_riders in 0..=free_seats {
                let far_load = own_riders + far_riders;
                let far = self.far_halves.labels(far_load, image);
                let load = f64::from(near_load + far_riders);
                let turns_back = self.near_halves.would_turn_back(near[0], far[0]);
                let ranks: &[[u8; 2]] = if turns_back { &[[0, 1], [1, 0]] } else { &[[0, 0]] };
                for &[near_rank, far_rank] in ranks {
                    let cost = fixed_cost + near[usize::from(near_rank)].cost + far[usize::from(far_rank)].cost;
                    if cost < least * load {
                        least = cost / load;
                        best = Some(Joining {
                            rider_cost: least,
                            near: LabelChoice { load: near_load, rank: near_rank },
                            far: LabelChoice { load: far_load, rank: far_rank },
                        });
                    }
                }
            }
        }
        best
    }
}
