//! The dynamic programme for *q-paths*: the cheapest walk to each node that carries each load. A walk may come back to
//! a group, but not straight after leaving it.
//!
//! Only the legs from a node's neighbours are tried one by one. Any other, a *far leg*, is at least the node's radius
//! long, and at least as long as the depth that it gains. With the nodes in order of depth, running minima give the
//! best far leg without trying every pair.

use super::distances::{Distances, NeighbourGraph, Neighbours};
use super::multipliers::RoutePrice;
use crate::sorting::sort_by_number;

/// In `Label::previous`, for a walk's first node.
const START: u16 = u16::MAX;
/// A bit of `Label::previous`. The node then stands for every far leg, so no test for turning back may rule it out.
const FAR_LEG: u16 = 1 << 15;

/// A walk of some load that ends at some node.
#[derive(Clone, Copy)]
pub(super) struct Label {
    /// Less the multipliers of its groups.
    pub cost: f64,
    /// The leg from `previous` is at least this long.
    leg_metres: f32,
    previous: u16,
    /// Which of the previous node's two labels it extends.
    previous_rank: u8,
}

const NO_WALK: Label = Label { cost: f64::INFINITY, leg_metres: 0.0, previous: START, previous_rank: 0 };

/// Names one of the labels of a node.
#[derive(Clone, Copy)]
pub(super) struct LabelChoice {
    pub load: u32,
    /// 0 for the best walk, and 1 for the best that arrives from another group.
    pub rank: u8,
}

/// Where the walks begin.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Workplace,
    /// A route's far end. These walks run toward the workplace, through the images of its nodes.
    FarEnd,
}

pub(super) struct QPaths<'a> {
    riders: &'a [u32],
    graph: &'a NeighbourGraph,
    /// By load, node and rank.
    labels: Vec<[Label; 2]>,
}

/// The node from which a far leg is best made, among some nodes.
#[derive(Clone, Copy)]
struct FarLegStart {
    cost: f64,
    node: usize,
}

impl FarLegStart {
    const NONE: FarLegStart = FarLegStart { cost: f64::INFINITY, node: 0 };

    fn cheaper(self, other: FarLegStart) -> FarLegStart {
        if other.cost < self.cost { other } else { self }
    }
}

/// The nodes by height: their depth for walks from the workplace, and its negative for walks toward it.
struct HeightOrder {
    /// By node.
    heights: Vec<f64>,
    /// Only those in use, the lowest first.
    nodes: Vec<usize>,
    /// By node: how many of `nodes` are at least its radius lower.
    much_lower: Vec<usize>,
}

impl HeightOrder {
    fn new(distances: &Distances, graph: &NeighbourGraph, neighbours: &[Neighbours], origin: Origin) -> HeightOrder {
        let sign = match origin {
            Origin::Workplace => 1.0,
            Origin::FarEnd => -1.0,
        };
        let all_nodes = || 0..graph.node_count();
        let heights: Vec<f64> = all_nodes().map(|node| sign * distances.depths[graph.group_of(node)]).collect();
        let mut nodes: Vec<usize> = all_nodes().filter(|&node| graph.images[node].is_some()).collect();
        sort_by_number(&mut nodes, |&node| heights[node]);
        let much_lower =
            |node: usize| nodes.partition_point(|&other| heights[other] <= heights[node] - neighbours[node].radius);
        let much_lower = all_nodes().map(much_lower).collect();
        HeightOrder { heights, nodes, much_lower }
    }

    /// For each position in the order: the best start among the nodes before it, whose legs cost the height that they
    /// gain, and the best among the nodes from it on, whose legs all count as one radius. `labels` is one load's.
    fn find_far_leg_starts(&self, labels: &[[Label; 2]], metre_cost: f64, starts: &mut [[FarLegStart; 2]]) {
        for (position, &node) in self.nodes.iter().enumerate() {
            let cost = labels[node][0].cost - metre_cost * self.heights[node];
            starts[position + 1][0] = starts[position][0].cheaper(FarLegStart { cost, node });
        }
        for (position, &node) in self.nodes.iter().enumerate().rev() {
            starts[position][1] = starts[position + 1][1].cheaper(FarLegStart { cost: labels[node][0].cost, node });
        }
    }
}

impl<'a> QPaths<'a> {
    pub(super) fn new(
        distances: &'a Distances,
        graph: &'a NeighbourGraph,
        price: &RoutePrice,
        multipliers: &[f64],
        origin: Origin,
    ) -> Self {
        let (first_legs, neighbours) = match origin {
            Origin::Workplace => (&graph.from_workplace, &graph.near_neighbours[..]),
            Origin::FarEnd => (&graph.to_garage[price.contract], graph.far_neighbours()),
        };
        let order = HeightOrder::new(distances, graph, neighbours, origin);
        let node_count = graph.node_count();
        let loads = price.capacity as usize + 1;
        let mut labels: Vec<[Label; 2]> = vec![[NO_WALK; 2]; loads * node_count];
        // By load and position in the order.
        let mut far_leg_starts: Vec<[FarLegStart; 2]> = vec![[FarLegStart::NONE; 2]; loads * (node_count + 1)];

        for load in 1..loads {
            for &node in &order.nodes {
                let group = graph.group_of(node);
                let Some(load_before) = load.checked_sub(distances.riders[group] as usize) else { continue };
                let mut best = [NO_WALK; 2];
                let mut extend = |cost_before: f64, previous: u16, previous_rank: u8, metres: f64| {
                    let cost = cost_before + price.metre_cost * metres - multipliers[group];
                    keep_if_best(&mut best, Label { cost, leg_metres: metres as f32, previous, previous_rank }, graph);
                };
                if load_before == 0 {
                    extend(0.0, START, 0, first_legs[node]);
                } else {
                    let before = &labels[load_before * node_count..][..node_count];
                    for &(neighbour, metres) in &neighbours[node].legs {
                        let walks = &before[neighbour as usize];
                        let would_turn_back = graph.group_of(walks[0].previous.into()) == group;
                        let rank = u8::from(would_turn_back);
                        extend(walks[usize::from(rank)].cost, neighbour as u16, rank, metres);
                    }
                    for start in far_leg_starts[load_before * (node_count + 1) + order.much_lower[node]] {
                        if start.cost.is_finite() {
                            let metres = (order.heights[node] - order.heights[start.node]).max(neighbours[node].radius);
                            extend(before[start.node][0].cost, start.node as u16 | FAR_LEG, 0, metres);
                        }
                    }
                }
                labels[load * node_count + node] = best;
            }
            let starts = &mut far_leg_starts[load * (node_count + 1)..][..=node_count];
            order.find_far_leg_starts(&labels[load * node_count..][..node_count], price.metre_cost, starts);
        }
        QPaths { riders: &distances.riders, graph, labels }
    }

    /// By rank.
    #[inline]
    pub(super) fn labels(&self, load: u32, node: usize) -> [Label; 2] {
        self.labels[load as usize * self.graph.node_count() + node]
    }

    /// Whether joining two walks at their ends would leave a group and come straight back to it.
    #[inline]
    pub(super) fn would_turn_back(&self, one: Label, other: Label) -> bool {
        let is_known_leg = one.previous & FAR_LEG == 0;
        is_known_leg && self.graph.group_of(one.previous.into()) == self.graph.group_of(other.previous.into())
    }

    /// Adds the groups that a walk visits before `node` to `groups`, and returns the walk's metres.
    pub(super) fn trace(&self, mut node: usize, mut choice: LabelChoice, groups: &mut Vec<usize>) -> f64 {
        let mut metres = 0.0;
        loop {
            let label = self.labels(choice.load, node)[usize::from(choice.rank)];
            metres += f64::from(label.leg_metres);
            if label.previous == START {
                return metres;
            }
            let load = choice.load - self.riders[self.graph.group_of(node)];
            choice = LabelChoice { load, rank: label.previous_rank };
            node = usize::from(label.previous & !FAR_LEG);
            groups.push(self.graph.group_of(node));
        }
    }
}

/// `best` holds the cheapest label, and the cheapest that arrives from another group than that one.
#[inline(always)]
fn keep_if_best(best: &mut [Label; 2], label: Label, graph: &NeighbourGraph) {
    if label.cost < best[1].cost {
        let is_from_another_group = graph.group_of(label.previous.into()) != graph.group_of(best[0].previous.into());
        if label.cost < best[0].cost {
            let runner_up = best[usize::from(!is_from_another_group)];
            *best = [label, runner_up];
        } else if is_from_another_group {
            best[1] = label;
        }
    }
}
