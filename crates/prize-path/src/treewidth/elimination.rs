//! Finds a tree decomposition by the minimum fill-in heuristic. To *eliminate* a node is to join all its neighbours to
//! each other and remove it; it and they form a bag. The node that needs the fewest new edges goes first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rustc_hash::FxHashSet;

use super::decomposition::Decomposition;
use crate::error::Error;
use crate::graph::Graph;
use crate::tuning;

/// A tree decomposition of a valid graph, if the heuristic finds one narrow enough to be of use.
pub fn decompose(graph: &Graph) -> Result<Decomposition, Error> {
    graph.validate()?;
    let edges: Vec<(u32, u32)> = graph.edges.iter().map(|&(from, to, _)| (from, to)).collect();
    let most_width = tuning::MAX_DECOMPOSITION_WIDTH;
    eliminate(graph.node_count(), &edges, most_width).ok_or(Error::TooWide(most_width))
}

/// The narrowest of a few attempts; `None` if none stays within `most_width`.
pub(super) fn eliminate(node_count: usize, edges: &[(u32, u32)], most_width: usize) -> Option<Decomposition> {
    let mut neighbours: Vec<FxHashSet<u32>> = vec![FxHashSet::default(); node_count];
    for &(one, other) in edges.iter().filter(|(one, other)| one != other) {
        neighbours[one as usize].insert(other);
        neighbours[other as usize].insert(one);
    }
    let attempts = (tuning::NODES_OVER_ALL_ELIMINATIONS / node_count).clamp(1, tuning::MAX_ELIMINATIONS);
    let mut best: Option<Decomposition> = None;
    for seed in 0..attempts as u64 {
        let most_width = match best.as_ref().map(Decomposition::width) {
            None => most_width,
            Some(0) => break,
            Some(best_width) => best_width - 1,
        };
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let tie_breaks = (0..node_count).map(|_| random.next_u32()).collect();
        let elimination = Elimination { neighbours: neighbours.clone(), tie_breaks, most_width };
        best = elimination.run().or(best);
    }
    best
}

/// One attempt.
struct Elimination {
    /// By node, in what is left of the graph.
    neighbours: Vec<FxHashSet<u32>>,
    tie_breaks: Vec<u32>,
    most_width: usize,
}

/// The least goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    /// The edges that the node's neighbours lack between them.
    fill_in: usize,
    degree: usize,
    tie_break: u32,
    node: u32,
}

impl Elimination {
    fn run(mut self) -> Option<Decomposition> {
        let node_count = self.neighbours.len();
        let mut queue: BinaryHeap<Reverse<Priority>> =
            (0..node_count as u32).filter_map(|node| self.priority(node)).map(Reverse).collect();
        // Each bag begins with the node whose elimination made it.
        let mut bags: Vec<Vec<u32>> = Vec::new();
        let mut bag_of: Vec<Option<u32>> = vec![None; node_count];
        while let Some(Reverse(priority)) = queue.pop() {
            let node = priority.node;
            let is_stale = bag_of[node as usize].is_some() || self.priority(node) != Some(priority);
            if is_stale {
                continue;
            }
            let neighbours: Vec<u32> = std::mem::take(&mut self.neighbours[node as usize]).into_iter().collect();
            let affected = self.replace_by_clique(node, &neighbours);
            queue.extend(affected.into_iter().filter_map(|other| self.priority(other)).map(Reverse));
            bag_of[node as usize] = Some(bags.len() as u32);
            bags.push([&[node][..], &neighbours].concat());
        }

        // A node that is left has too many neighbours.
        let bag_of: Vec<u32> = bag_of.into_iter().collect::<Option<_>>()?;
        // A bag hangs under that of its neighbour eliminated next; the last of a component, under whichever comes next.
        let parent = |bag: u32| {
            let neighbours = &bags[bag as usize][1..];
            neighbours.iter().map(|&node| bag_of[node as usize]).min().unwrap_or(bag + 1)
        };
        let edges = (0..bags.len() as u32 - 1).map(|bag| (bag, parent(bag))).collect();
        Some(Decomposition::new(bags, edges))
    }

    /// `None` while the node's bag would be too wide.
    fn priority(&self, node: u32) -> Option<Priority> {
        let neighbours = &self.neighbours[node as usize];
        if neighbours.len() > self.most_width {
            return None;
        }
        let mut fill_in = 0;
        for &one in neighbours {
            let joined_to_one = &self.neighbours[one as usize];
            fill_in += neighbours.iter().filter(|&&other| one < other && !joined_to_one.contains(&other)).count();
        }
        Some(Priority { fill_in, degree: neighbours.len(), tie_break: self.tie_breaks[node as usize], node })
    }

    /// Takes the node from its neighbours, and joins them to each other. Returns the nodes whose priority may change.
    fn replace_by_clique(&mut self, node: u32, neighbours: &[u32]) -> Vec<u32> {
        let mut affected = neighbours.to_vec();
        for &neighbour in neighbours {
            self.neighbours[neighbour as usize].remove(&node);
        }
        for &one in neighbours {
            for &other in neighbours.iter().filter(|&&other| one < other) {
                let is_new_edge = self.neighbours[one as usize].insert(other);
                if is_new_edge {
                    self.neighbours[other as usize].insert(one);
                    affected.extend(self.neighbours[one as usize].intersection(&self.neighbours[other as usize]));
                }
            }
        }
        affected.sort_unstable();
        affected.dedup();
        affected
    }
}
