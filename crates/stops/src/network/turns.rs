//! The graph of turns: which lane a vehicle can take after which, without turning round.

use std::collections::{HashMap, HashSet};

use shuttleplan_roads::{Access, Passage, Streets, TurnRestriction, TurnRule, Via};

use super::lanes::{Lane, Lanes};
use crate::plane::{Vector, turns_by};

/// A sharper turn is a U-turn, as round the nose of a divided road.
const U_TURN_DEGREES: f64 = 165.0;

pub(super) struct TurnGraph<'a> {
    streets: &'a Streets,
    lanes: &'a Lanes,
    passages: &'a [Passage],
    /// Both lanes of each stretch that can be driven at all, sorted by the nodes where they start.
    leaving: Vec<(u32, Lane)>,
    /// By node.
    obstacles: HashMap<u32, Passage>,
    bans: Bans,
    /// The same paths backward, for a search against the traffic.
    reversed_bans: Bans,
}

#[derive(Clone, Copy, PartialEq)]
enum Flow {
    WithTraffic,
    AgainstTraffic,
}

impl<'a> TurnGraph<'a> {
    pub(super) fn new(streets: &'a Streets, lanes: &'a Lanes, passages: &'a [Passage], access: Access) -> Self {
        let is_drivable = |lane: Lane| passages[lane.index()] != Passage::Closed;
        let in_use = lanes.all().filter(|&lane| is_drivable(lane) || is_drivable(lane.reversed()));
        let mut leaving: Vec<(u32, Lane)> = in_use.map(|lane| (lanes.start(lane), lane)).collect();
        leaving.sort_unstable();
        let mut graph = TurnGraph {
            streets,
            lanes,
            passages,
            leaving,
            obstacles: streets.obstacles.iter().map(|(node, tags)| (*node, access.passage_at(tags))).collect(),
            bans: Bans::new(lanes),
            reversed_bans: Bans::new(lanes),
        };
        for path in graph.banned_paths(access) {
            graph.reversed_bans.add(path.iter().rev().map(|lane| lane.reversed()).collect());
            graph.bans.add(path);
        }
        graph
    }

    /// By lane, whether a vehicle can get there from a stretch and back again without a U-turn. If the stretch lies
    /// on a loop, that is its strongly connected component. If it lies in a dead end, it also holds the way out.
    pub(super) fn round_trips_from(&self, stretch: Lane) -> Vec<bool> {
        let onward = self.search(stretch, Flow::WithTraffic);
        let back = self.search(stretch, Flow::AgainstTraffic);
        self.reached_both_ways(&onward, &back)
    }

    /// By lane, whether a vehicle can get there from a stretch and back at all: by any road, and turning anywhere.
    pub(super) fn linked_to(&self, stretch: Lane) -> Vec<bool> {
        self.reached_both_ways(&self.flood(stretch, Flow::WithTraffic), &self.flood(stretch, Flow::AgainstTraffic))
    }

    /// By node, whether three or more stretches meet there. Driveways and the like do not count.
    pub(super) fn junctions(&self) -> Vec<bool> {
        let mut is_junction = vec![false; self.streets.points.len()];
        for at_node in self.leaving.chunk_by(|one, other| one.0 == other.0) {
            let open = at_node.iter().filter(|&&(_, lane)| self.is_open(lane) || self.is_open(lane.reversed()));
            is_junction[at_node[0].0 as usize] = open.count() >= 3;
        }
        is_junction
    }

    fn is_open(&self, lane: Lane) -> bool {
        self.passages[lane.index()] == Passage::Open
    }

    fn leaving(&self, node: u32) -> impl Iterator<Item = Lane> {
        let first = self.leaving.partition_point(|entry| entry.0 < node);
        self.leaving[first..].iter().take_while(move |entry| entry.0 == node).map(|entry| entry.1)
    }

    fn span(&self, lane: Lane) -> Vector {
        let point = |node: u32| self.streets.points[node as usize];
        point(self.lanes.start(lane)).offset_to(point(self.lanes.end(lane)))
    }

    fn passage_at(&self, node: u32) -> Passage {
        self.obstacles.get(&node).copied().unwrap_or(Passage::Open)
    }

    /// A search against the traffic moves along, and marks, the reverse of each lane that is driven.
    fn passage(&self, lane: Lane, flow: Flow) -> Passage {
        let driven = if flow == Flow::WithTraffic { lane } else { lane.reversed() };
        self.passages[driven.index()]
    }

    fn reached_both_ways(&self, onward: &[bool], back: &[bool]) -> Vec<bool> {
        self.lanes.all().map(|lane| onward[lane.index()] && back[lane.reversed().index()]).collect()
    }

    /// Marks the lanes that can be reached by any means.
    fn flood(&self, stretch: Lane, flow: Flow) -> Vec<bool> {
        let mut is_reached = vec![false; self.lanes.len()];
        let mut stack = vec![stretch, stretch.reversed()];
        while let Some(lane) = stack.pop() {
            if self.passage(lane, flow) == Passage::Closed || std::mem::replace(&mut is_reached[lane.index()], true) {
                continue;
            }
            let node = self.lanes.end(lane);
            if self.passage_at(node) == Passage::Closed {
                stack.push(lane.reversed());
            } else {
                stack.extend(self.leaving(node));
            }
        }
        is_reached
    }

    /// Marks the lanes that can be reached by open roads and lawful turns.
    fn search(&self, stretch: Lane, flow: Flow) -> Vec<bool> {
        let bans = if flow == Flow::WithTraffic { &self.bans } else { &self.reversed_bans };
        let mut is_reached = vec![false; self.lanes.len()];
        // A trail is the last lane driven, with those before it that could still become a banned path.
        let mut stack: Vec<Vec<Lane>> = [stretch, stretch.reversed()].map(|lane| vec![lane]).into();
        let mut seen_alone = vec![false; self.lanes.len()];
        let mut seen_trails: HashSet<Vec<Lane>> = HashSet::new();
        while let Some(trail) = stack.pop() {
            let lane = trail[trail.len() - 1];
            let is_new = match trail.len() {
                1 => !std::mem::replace(&mut seen_alone[lane.index()], true),
                _ => seen_trails.insert(trail.clone()),
            };
            if !is_new || self.passage(lane, flow) != Passage::Open {
                continue;
            }
            is_reached[lane.index()] = true;
            let node = self.lanes.end(lane);
            if self.passage_at(node) != Passage::Open {
                continue;
            }
            for next in self.leaving(node) {
                if next != lane.reversed() && !turns_by(self.span(lane), self.span(next), U_TURN_DEGREES) {
                    stack.extend(bans.extended(&trail, next));
                }
            }
        }
        is_reached
    }

    fn banned_paths(&self, access: Access) -> Vec<Vec<Lane>> {
        let ids = self.streets.streets.iter().map(|street| street.way_id);
        let streets_by_way: HashMap<i64, usize> = ids.zip(0..).collect();
        let mut paths = Vec::new();
        for restriction in &self.streets.restrictions {
            let Some(rule) = access.turn_rule(restriction) else { continue };
            match &restriction.via {
                Via::Node(node) => paths.extend(self.paths_through(restriction, rule, [*node, *node], &[])),
                Via::Ways(ways) => {
                    let streets: Option<Vec<usize>> = ways.iter().map(|way| streets_by_way.get(way).copied()).collect();
                    for via in self.chains(&streets.unwrap_or_default()) {
                        let ends = [self.lanes.start(via[0]), self.lanes.end(via[via.len() - 1])];
                        paths.extend(self.paths_through(restriction, rule, ends, &via));
                    }
                }
            }
        }
        paths
    }

    /// The ways to drive along these streets one after another. The first may be taken in either direction.
    fn chains(&self, streets: &[usize]) -> Vec<Vec<Lane>> {
        let directions = |street: usize| -> [Vec<Lane>; 2] {
            [self.lanes.of(street).collect(), self.lanes.of(street).rev().map(Lane::reversed).collect()]
        };
        let Some((&first, rest)) = streets.split_first() else { return Vec::new() };
        let complete = |mut chain: Vec<Lane>| {
            for &street in rest {
                let end = self.lanes.end(*chain.last()?);
                chain.extend(directions(street).into_iter().find(|lanes| self.lanes.start(lanes[0]) == end)?);
            }
            Some(chain)
        };
        directions(first).into_iter().filter_map(complete).collect()
    }

    /// The paths that a restriction bans, which enter `via` at one node and leave it at another.
    fn paths_through(
        &self,
        restriction: &TurnRestriction,
        rule: TurnRule,
        [entry, exit]: [u32; 2],
        via: &[Lane],
    ) -> Vec<Vec<Lane>> {
        let way_of = |lane: Lane| self.streets.streets[self.lanes.street_of(lane)].way_id;
        let (named, others): (Vec<Lane>, Vec<Lane>) =
            self.leaving(exit).partition(|&lane| way_of(lane) == restriction.to);
        let banned = match rule {
            TurnRule::No => named,
            // OSRM, too, ignores a restriction whose turn does not exist.
            TurnRule::Only if named.is_empty() => Vec::new(),
            TurnRule::Only => others,
        };
        let mut paths = Vec::new();
        for from in self.leaving(entry).filter(|&lane| way_of(lane) == restriction.from) {
            paths.extend(banned.iter().map(|&to| [&[from.reversed()], via, &[to]].concat()));
        }
        paths
    }
}

/// The paths of two or more lanes that turn restrictions forbid.
struct Bans {
    whole: HashSet<Vec<Lane>>,
    /// What they start with, from two lanes up.
    beginnings: HashSet<Vec<Lane>>,
    /// By lane. Most are in no path, and need no look-up.
    is_in_a_path: Vec<bool>,
}

impl Bans {
    fn new(lanes: &Lanes) -> Bans {
        Bans { whole: HashSet::new(), beginnings: HashSet::new(), is_in_a_path: vec![false; lanes.len()] }
    }

    fn add(&mut self, path: Vec<Lane>) {
        for lane in &path {
            self.is_in_a_path[lane.index()] = true;
        }
        self.beginnings.extend((2..path.len()).map(|length| path[..length].to_vec()));
        self.whole.insert(path);
    }

    /// The trail after one more lane, unless that completes a banned path.
    fn extended(&self, trail: &[Lane], next: Lane) -> Option<Vec<Lane>> {
        if !self.is_in_a_path[next.index()] {
            return Some(vec![next]);
        }
        let path = [trail, &[next]].concat();
        let mut endings = (0..trail.len()).map(|start| &path[start..]);
        if endings.clone().any(|ending| self.whole.contains(ending)) {
            return None;
        }
        Some(endings.find(|ending| self.beginnings.contains(*ending)).map_or_else(|| vec![next], <[Lane]>::to_vec))
    }
}
