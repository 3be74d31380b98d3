//! The reduction of Theorem 2.3.1: each prize moves onto the arcs that enter its node.

use std::collections::VecDeque;

use crate::{Error, Graph};

/// The arcs that could lie on a path from the source to the target. Of parallel ones, only the quickest is kept.
pub(crate) struct Arcs<'a> {
    pub graph: &'a Graph,
    /// For each node, the heads and times of its arcs, sorted by head.
    pub leaving: Vec<Vec<(u32, f64)>>,
}

impl<'a> Arcs<'a> {
    pub(crate) fn new(graph: &'a Graph) -> Result<Self, Error> {
        let nodes = graph.prizes.len();
        let both_ways = graph.edges.iter().flat_map(|&(a, b, time)| {
            [(a, b, time), (b, a, time)].into_iter().take(if graph.directed { 1 } else { 2 })
        });
        let (mut leaving, mut entering) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
        for (from, to, time) in
            both_ways.filter(|&(from, to, _)| from != to && to != graph.source && from != graph.target)
        {
            leaving[from as usize].push((to, time));
            entering[to as usize].push((from, time));
        }
        let (forward, backward) = (search_tree(&leaving, graph.source), search_tree(&entering, graph.target));
        forward[graph.target as usize].ok_or(Error::NoPath)?;
        for (from, arcs) in leaving.iter_mut().enumerate() {
            arcs.retain(|&(to, _)| forward[from].is_some() && backward[to as usize].is_some());
            arcs.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            arcs.dedup_by_key(|arc| arc.0);
        }
        Ok(Arcs { graph, leaving })
    }

    /// From, to and time.
    pub(crate) fn all(&self) -> impl Iterator<Item = (u32, u32, f64)> {
        self.leaving.iter().zip(0..).flat_map(|(arcs, from)| arcs.iter().map(move |&(to, time)| (from, to, time)))
    }

    pub(crate) fn prize(&self, node: u32) -> f64 {
        self.graph.prizes[node as usize]
    }

    /// Infinite where there is no arc.
    pub(crate) fn time(&self, from: u32, to: u32) -> f64 {
        let arcs = &self.leaving[from as usize];
        arcs.binary_search_by_key(&to, |arc| arc.0).map_or(f64::INFINITY, |index| arcs[index].1)
    }

    pub(crate) fn cost(&self, path: &[u32]) -> f64 {
        let time: f64 = path.windows(2).map(|arc| self.time(arc[0], arc[1])).sum();
        time - path.iter().map(|&node| self.prize(node)).sum::<f64>() + 0.0
    }

    /// The path to the target in a tree of parents that is rooted at the source.
    pub(crate) fn trace(&self, parents: &[Option<u32>]) -> Vec<u32> {
        let parent = |&node: &u32| parents[node as usize].filter(|_| node != self.graph.source);
        let mut path: Vec<u32> = std::iter::successors(Some(self.graph.target), parent).collect();
        path.reverse();
        path
    }
}

/// Breadth-first parents; the root is its own.
pub(crate) fn search_tree(arcs: &[Vec<(u32, f64)>], root: u32) -> Vec<Option<u32>> {
    let (mut parents, mut queue) = (vec![None; arcs.len()], VecDeque::from([root]));
    parents[root as usize] = Some(root);
    while let Some(from) = queue.pop_front() {
        for &(to, _) in &arcs[from as usize] {
            if parents[to as usize].is_none() {
                parents[to as usize] = Some(from);
                queue.push_back(to);
            }
        }
    }
    parents
}
