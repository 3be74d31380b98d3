//! Distances that no route of one team can beat. All are billed metres: those of both trips together.

use std::ops::Range;

use shuttleplan_model::Travel;

use super::tuning;
use crate::demand::{Demand, StopPair};
use crate::instance::Instance;
use crate::sorting::sort_by_number;

/// By group: one for each of the team's demands that the plan serves.
pub(super) struct Distances {
    pub riders: Vec<u32>,
    /// A group's *depth* is the shortest way to it from the workplace, by any chain of stops and either side of each.
    pub depths: Vec<f64>,
    /// `None` where q-routes would take too long to search.
    pub graph: Option<NeighbourGraph>,
}

/// A node is a group boarding at one side, and has the number `group << side_bits | side`. The lists are by node.
pub(super) struct NeighbourGraph {
    /// 1 if any group has two stops, and otherwise 0.
    pub side_bits: u32,
    /// The same group at its other side; `None` for the unused second node of a group with one stop.
    pub flipped: Vec<Option<usize>>,
    pub from_workplace: Vec<f64>,
    /// By contract. A route's far half is searched in mirror image, so this is the drive from the flipped node.
    pub to_garage: Vec<Vec<f64>>,
    /// The nodes with the shortest legs to this one, and those legs' metres, the nearest first.
    pub neighbours: Vec<Vec<(u32, f64)>>,
    /// No leg to this node from any but its neighbours is shorter.
    pub radii: Vec<f64>,
}

impl Distances {
    pub(super) fn new(instance: &Instance, team: usize, served: &[u32]) -> Distances {
        let demands: Vec<Demand> = served.iter().map(|&demand| *instance.demand(team, demand)).collect();
        let riders = demands.iter().map(|demand| demand.riders).collect();
        let capacity = instance.scenario.most_passengers().unwrap_or(0);
        let has_too_many_groups = demands.len() > tuning::MAX_Q_ROUTE_GROUPS;
        if has_too_many_groups && !matches!(instance.travel, Travel::Table(_)) {
            return Distances { riders, depths: straight_line_depths(instance, &demands, capacity), graph: None };
        }
        let builder = GraphBuilder::new(instance, team, &demands);
        let mut graph = builder.without_neighbours();
        let depths = builder.find_depths_and_neighbours(&mut graph);
        let is_searchable = !has_too_many_groups && capacity <= tuning::MAX_Q_ROUTE_CAPACITY;
        Distances { riders, depths, graph: is_searchable.then_some(graph) }
    }

    /// The mean metres from a group to its two nearest others; 0 without a graph.
    pub(super) fn metres_to_neighbours(&self, group: usize) -> f64 {
        let Some(graph) = &self.graph else { return 0.0 };
        let neighbours = &graph.neighbours[graph.nodes_of(group).start];
        let Some(&(nearest, nearest_metres)) = neighbours.first() else { return 0.0 };
        let is_another_group = |node: u32| graph.group_of(node as usize) != graph.group_of(nearest as usize);
        let second_metres = neighbours.iter().find(|leg| is_another_group(leg.0)).map_or(0.0, |leg| leg.1);
        (nearest_metres + second_metres) / 2.0
    }
}

impl NeighbourGraph {
    pub(super) fn node_count(&self) -> usize {
        self.flipped.len()
    }

    #[inline]
    pub(super) fn group_of(&self, node: usize) -> usize {
        node >> self.side_bits
    }

    /// An unused second node included.
    pub(super) fn nodes_of(&self, group: usize) -> Range<usize> {
        group << self.side_bits..(group + 1) << self.side_bits
    }
}

struct GraphBuilder<'a> {
    instance: &'a Instance<'a>,
    team: usize,
    demands: &'a [Demand],
    side_bits: u32,
}

impl<'a> GraphBuilder<'a> {
    fn new(instance: &'a Instance, team: usize, demands: &'a [Demand]) -> Self {
        let has_two_sides = demands.iter().any(|demand| demand.sides().len() > 1);
        GraphBuilder { instance, team, demands, side_bits: u32::from(has_two_sides) }
    }

    fn used_nodes_of(&self, group: usize) -> Range<usize> {
        let first = group << self.side_bits;
        first..first + self.demands[group].sides().len()
    }

    fn stops(&self, node: usize) -> StopPair {
        let side = node & self.side_bits as usize;
        self.demands[node >> self.side_bits].stops(side as u8)
    }

    fn without_neighbours(&self) -> NeighbourGraph {
        let instance = self.instance;
        let node_count = self.demands.len() << self.side_bits;
        let mut flipped: Vec<Option<usize>> = vec![None; node_count];
        for group in 0..self.demands.len() {
            for (node, other_side) in self.used_nodes_of(group).zip(self.used_nodes_of(group).rev()) {
                flipped[node] = Some(other_side);
            }
        }
        let to_garage = |contract: usize| -> Vec<f64> {
            let metres = |node: usize| f64::from(instance.garage_metres(contract, self.stops(node)));
            flipped.iter().map(|flipped| flipped.map_or(0.0, metres)).collect()
        };
        let from_workplace = |node: usize| instance.driving(self.team).metres(StopPair::WORKPLACE, self.stops(node));
        NeighbourGraph {
            side_bits: self.side_bits,
            from_workplace: (0..node_count).map(from_workplace).collect(),
            to_garage: instance.contracts().map(to_garage).collect(),
            flipped,
            neighbours: vec![Vec::new(); node_count],
            radii: vec![f64::INFINITY; node_count],
        }
    }

    /// Dijkstra's search for the depths. It sees each group's legs once, so it finds the neighbours on its way.
    fn find_depths_and_neighbours(&self, graph: &mut NeighbourGraph) -> Vec<f64> {
        let direct_metres = |group: usize| {
            graph.from_workplace[self.used_nodes_of(group)].iter().copied().fold(f64::INFINITY, f64::min)
        };
        let mut depths: Vec<f64> = (0..self.demands.len()).map(direct_metres).collect();
        let mut unsettled: Vec<usize> = (0..self.demands.len()).collect();
        while let Some(nearest) = index_of_least_depth(&unsettled, &depths) {
            let group = unsettled.swap_remove(nearest);
            for node in self.used_nodes_of(group) {
                let legs = self.legs_into(node);
                // With both sides of both groups tried, legs in are as long as legs out.
                for &(other, metres) in &legs {
                    let other_group = graph.group_of(other as usize);
                    depths[other_group] = depths[other_group].min(depths[group] + metres);
                }
                self.keep_shortest(graph, node, legs);
            }
        }
        depths
    }

    /// Each node of every other group, with the metres from it.
    fn legs_into(&self, node: usize) -> Vec<(u32, f64)> {
        let stops = self.stops(node);
        let mut legs: Vec<(u32, f64)> = Vec::with_capacity(self.demands.len() << self.side_bits);
        for group in (0..self.demands.len()).filter(|&group| group != node >> self.side_bits) {
            for other in self.used_nodes_of(group) {
                legs.push((other as u32, self.instance.driving(self.team).metres(self.stops(other), stops)));
            }
        }
        legs
    }

    fn keep_shortest(&self, graph: &mut NeighbourGraph, node: usize, mut legs: Vec<(u32, f64)>) {
        let kept = tuning::NEIGHBOURS << self.side_bits;
        if legs.len() > kept {
            let (_, shortest_left_out, _) = legs.select_nth_unstable_by(kept, |a, b| a.1.total_cmp(&b.1));
            graph.radii[node] = shortest_left_out.1;
        }
        graph.neighbours[node] = legs.iter().copied().take(kept).filter(|leg| leg.1.is_finite()).collect();
        sort_by_number(&mut graph.neighbours[node], |leg| leg.1);
    }
}

fn index_of_least_depth(groups: &[usize], depths: &[f64]) -> Option<usize> {
    (0..groups.len()).min_by(|&a, &b| depths[groups[a]].total_cmp(&depths[groups[b]]))
}

/// Computed legs are never shorter than straight lines, but for half a metre of rounding in each direction.
fn straight_line_depths(instance: &Instance, demands: &[Demand], most_legs: u32) -> Vec<f64> {
    let circuity = if let Travel::Estimated(estimate, _) = instance.travel { estimate.circuity } else { 1.0 };
    let workplace = instance.scenario.workplace.point();
    let depth = |demand: &Demand| {
        let stops = &instance.scenario.groups[demand.group].stops;
        let straight_metres = |stop: usize| stops[stop].point().metres_to(workplace);
        let both_trips = straight_metres(0) + straight_metres(stops.len() - 1);
        (circuity * both_trips - f64::from(most_legs)).max(0.0)
    };
    demands.iter().map(depth).collect()
}
