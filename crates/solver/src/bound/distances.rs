//! Distances that no route of one team can beat. All are billed metres: those of both trips together if they mirror
//! each other, and otherwise those of one.

use std::ops::Range;

use super::depths::{depths_in_metres, settle_depths};
use super::tuning;
use crate::demand::{Demand, StopPair};
use crate::driving::{Driving, Ways};
use crate::instance::Instance;
use crate::sorting::sort_by_number;

/// By group: one for each of the team's demands that the plan serves.
pub(super) struct Distances {
    pub riders: Vec<u32>,
    pub depths: Vec<f64>,
    /// `None` where q-routes would take too long to search.
    pub graph: Option<NeighbourGraph>,
}

/// A node is a group boarding at one side, and has the number `group << side_bits | side`. The lists are by node.
///
/// A route's far half is searched from its far end. In a mirrored route, a leg is as long as the leg back between the
/// groups' other sides. So that half is searched in mirror image, and one list of neighbours serves both halves.
pub(super) struct NeighbourGraph {
    /// 1 if any group has two stops, and otherwise 0.
    pub side_bits: u32,
    /// The node that stands for this one in a far half; `None` for the unused second node of a group with one stop.
    pub images: Vec<Option<usize>>,
    pub from_workplace: Vec<f64>,
    /// By contract, and by the image of a route's last node.
    pub to_garage: Vec<Vec<f64>>,
    /// Those from which a route may come to a node.
    pub near_neighbours: Vec<Neighbours>,
    /// Those to which it may go on; `None` for mirrored routes.
    far_neighbours: Option<Vec<Neighbours>>,
}

/// The nodes with the shortest legs to or from one node.
#[derive(Clone, Default)]
pub(super) struct Neighbours {
    /// Each with its leg's metres, the nearest first.
    pub legs: Vec<(u32, f64)>,
    /// No leg of any other node is shorter.
    pub radius: f64,
}

impl Distances {
    pub(super) fn new(instance: &Instance, driving: &Driving, demands: &[Demand]) -> Distances {
        let riders = demands.iter().map(|demand| demand.riders).collect();
        let capacity = instance.scenario.most_passengers().unwrap_or(0);
        if demands.len() > tuning::MAX_Q_ROUTE_GROUPS || capacity > tuning::MAX_Q_ROUTE_CAPACITY {
            return Distances { riders, depths: depths_in_metres(instance, driving, demands), graph: None };
        }
        let (graph, depths) = GraphBuilder::new(driving, demands).build(instance);
        Distances { riders, depths, graph: Some(graph) }
    }

    /// The mean metres from a group to its two nearest others; 0 without a graph.
    pub(super) fn metres_to_neighbours(&self, group: usize) -> f64 {
        let Some(graph) = &self.graph else { return 0.0 };
        let neighbours = &graph.near_neighbours[graph.nodes_of(group).start].legs;
        let Some(&(nearest, nearest_metres)) = neighbours.first() else { return 0.0 };
        let is_another_group = |node: u32| graph.group_of(node as usize) != graph.group_of(nearest as usize);
        let second_metres = neighbours.iter().find(|leg| is_another_group(leg.0)).map_or(0.0, |leg| leg.1);
        (nearest_metres + second_metres) / 2.0
    }
}

impl NeighbourGraph {
    pub(super) fn node_count(&self) -> usize {
        self.images.len()
    }

    #[inline]
    pub(super) fn group_of(&self, node: usize) -> usize {
        node >> self.side_bits
    }

    /// An unused second node included.
    pub(super) fn nodes_of(&self, group: usize) -> Range<usize> {
        group << self.side_bits..(group + 1) << self.side_bits
    }

    /// For the search from the far end, by image.
    pub(super) fn far_neighbours(&self) -> &[Neighbours] {
        self.far_neighbours.as_ref().unwrap_or(&self.near_neighbours)
    }
}

struct GraphBuilder<'a> {
    driving: &'a Driving<'a>,
    demands: &'a [Demand],
    side_bits: u32,
}

impl<'a> GraphBuilder<'a> {
    fn new(driving: &'a Driving, demands: &'a [Demand]) -> Self {
        let has_two_sides = demands.iter().any(|demand| demand.sides().len() > 1);
        GraphBuilder { driving, demands, side_bits: u32::from(has_two_sides) }
    }

    /// The graph, and the groups' depths. The search for those sees each leg once, so it finds neighbours on its way.
    fn build(&self, instance: &Instance) -> (NeighbourGraph, Vec<f64>) {
        let mut graph = self.without_neighbours(instance);
        let direct_metres = |group: usize| {
            graph.from_workplace[self.used_nodes_of(group)].iter().copied().fold(f64::INFINITY, f64::min)
        };
        let direct = (0..self.demands.len()).map(direct_metres).collect();
        let depths = settle_depths(direct, &mut |group, depths| {
            for node in self.used_nodes_of(group) {
                let stops = self.stops(node);
                let legs_in = self.legs_of(group, &|other| self.driving.metres(other, stops));
                let legs_on =
                    (!self.is_mirrored()).then(|| self.legs_of(group, &|other| self.driving.metres(stops, other)));
                // With both sides of both groups tried, a mirrored route's legs in are as long as its legs on.
                for &(other, metres) in legs_on.as_ref().unwrap_or(&legs_in) {
                    let other_group = other as usize >> self.side_bits;
                    depths[other_group] = depths[other_group].min(depths[group] + metres);
                }
                graph.near_neighbours[node] = self.shortest(legs_in);
                if let (Some(neighbours), Some(legs)) = (&mut graph.far_neighbours, legs_on) {
                    neighbours[node] = self.shortest(legs);
                }
            }
        });
        (graph, depths)
    }

    fn is_mirrored(&self) -> bool {
        self.driving.ways == Ways::Both
    }

    fn used_nodes_of(&self, group: usize) -> Range<usize> {
        let first = group << self.side_bits;
        first..first + self.demands[group].sides().len()
    }

    fn stops(&self, node: usize) -> StopPair {
        let side = node & self.side_bits as usize;
        self.demands[node >> self.side_bits].stops(side as u8)
    }

    fn without_neighbours(&self, instance: &Instance) -> NeighbourGraph {
        let node_count = self.demands.len() << self.side_bits;
        let mut images: Vec<Option<usize>> = vec![None; node_count];
        for group in 0..self.demands.len() {
            for (node, other_side) in self.used_nodes_of(group).zip(self.used_nodes_of(group).rev()) {
                images[node] = Some(if self.is_mirrored() { other_side } else { node });
            }
        }
        let to_garage = |contract: usize| -> Vec<f64> {
            let Some(garage) = instance.tariffs[contract].garage else { return vec![0.0; node_count] };
            let metres = |node: usize| f64::from(self.driving.garage_metres(garage, self.stops(node)));
            images.iter().map(|image| image.map_or(0.0, metres)).collect()
        };
        let from_workplace = |node: usize| self.driving.metres(StopPair::WORKPLACE, self.stops(node));
        let no_neighbours = || vec![Neighbours::default(); node_count];
        NeighbourGraph {
            side_bits: self.side_bits,
            from_workplace: (0..node_count).map(from_workplace).collect(),
            to_garage: instance.contracts().map(to_garage).collect(),
            images,
            near_neighbours: no_neighbours(),
            far_neighbours: (!self.is_mirrored()).then(no_neighbours),
        }
    }

    /// Each node of every other group, with the `metres` between its stops and this group's.
    fn legs_of(&self, group: usize, metres: &dyn Fn(StopPair) -> f64) -> Vec<(u32, f64)> {
        let mut legs: Vec<(u32, f64)> = Vec::with_capacity(self.demands.len() << self.side_bits);
        for other_group in (0..self.demands.len()).filter(|&other_group| other_group != group) {
            for other in self.used_nodes_of(other_group) {
                legs.push((other as u32, metres(self.stops(other))));
            }
        }
        legs
    }

    fn shortest(&self, mut legs: Vec<(u32, f64)>) -> Neighbours {
        let kept = tuning::NEIGHBOURS << self.side_bits;
        let mut radius = f64::INFINITY;
        if legs.len() > kept {
            let (_, shortest_left_out, _) = legs.select_nth_unstable_by(kept, |a, b| a.1.total_cmp(&b.1));
            radius = shortest_left_out.1;
        }
        let mut legs: Vec<(u32, f64)> = legs.iter().copied().take(kept).filter(|leg| leg.1.is_finite()).collect();
        sort_by_number(&mut legs, |leg| leg.1);
        Neighbours { legs, radius }
    }
}
