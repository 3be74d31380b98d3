//! A good path without proof: the integer model's start, and its answer when time runs out.

use crate::Deadline;
use crate::arcs::{Arcs, search_tree};

const LEAST_GAIN: f64 = 1e-9;

pub(crate) fn first_path(arcs: &Arcs, deadline: Deadline) -> Vec<u32> {
    improved(arcs, arcs.trace(&search_tree(&arcs.leaving, arcs.graph.source)), deadline)
}

/// Inserts, drops and moves single nodes while that pays.
pub(crate) fn improved(arcs: &Arcs, mut path: Vec<u32>, deadline: Deadline) -> Vec<u32> {
    let mut positions: Vec<Option<usize>> = vec![None; arcs.leaving.len()];
    while deadline.check().is_ok() {
        path.iter().enumerate().for_each(|(position, &node)| positions[node as usize] = Some(position));
        let detour = |before: u32, node: u32, after: u32| {
            arcs.time(before, node) + arcs.time(node, after) - arcs.time(before, after) - arcs.prize(node)
        };
        let removal = |position: usize| -detour(path[position - 1], path[position], path[position + 1]);
        // A change of cost, the position to remove, and the node to insert before a position.
        let drops = (1..path.len() - 1).map(|position| (removal(position), Some(position), None));
        let inserts =
            (1..path.len()).flat_map(|gap| arcs.leaving[path[gap - 1] as usize].iter().map(move |arc| (gap, arc.0)));
        let inserts =
            inserts.filter(|&(gap, node)| node != path[gap] && node != arcs.graph.target).map(|(gap, node)| {
                let old = positions[node as usize];
                (detour(path[gap - 1], node, path[gap]) + old.map_or(0.0, removal), old, Some((gap, node)))
            });
        let best = drops.chain(inserts).filter(|change| change.0 < -LEAST_GAIN).min_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, removed, inserted)) = best else { break };
        if let Some(position) = removed {
            positions[path.remove(position) as usize] = None;
        }
        if let Some((gap, node)) = inserted {
            path.insert(gap - usize::from(removed.is_some_and(|position| position < gap)), node);
        }
    }
    path
}
