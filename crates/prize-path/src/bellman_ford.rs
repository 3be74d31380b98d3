//! Theorem 2.3.1: each prize moves onto the arcs that enter its node. If no cycle is then negative, the shortest walk
//! is a simple path.

use std::collections::VecDeque;

use crate::arcs::{Arc, Arcs};
use crate::deadline::Deadline;
use crate::error::Error;

/// Keeps rounding from making a cycle of weight zero look negative.
const RELATIVE_TOLERANCE: f64 = 1e-12;

pub(crate) fn solve(arcs: &Arcs, deadline: Deadline) -> Result<Vec<u32>, Error> {
    let nodes = arcs.graph.node_count();
    let mut distances: Vec<f64> = vec![f64::INFINITY; nodes];
    let mut parents: Vec<Option<u32>> = vec![None; nodes];
    let mut is_queued: Vec<bool> = vec![false; nodes];
    let mut queue = VecDeque::from([arcs.graph.source]);
    distances[arcs.graph.source as usize] = 0.0;

    let mut improvements = 0;
    while let Some(node) = queue.pop_front() {
        is_queued[node as usize] = false;
        for &Arc { from, to, time } in arcs.leaving(node) {
            let distance = distances[from as usize] + time - arcs.prize(to);
            if distance + RELATIVE_TOLERANCE * (distance.abs() + time.abs()) < distances[to as usize] {
                distances[to as usize] = distance;
                parents[to as usize] = Some(from);
                improvements += 1;
                if !is_queued[to as usize] {
                    is_queued[to as usize] = true;
                    queue.push_back(to);
                }
            }
        }
        // A cycle of parents is a negative cycle. Looking takes a step for each node, so it waits for as many changes.
        if improvements >= nodes || queue.is_empty() {
            improvements = 0;
            if has_cycle(&parents) {
                return Err(Error::NegativeCycle);
            }
            deadline.check()?;
        }
    }
    Ok(arcs.path_in(&parents))
}

/// Follows the parents from each node in turn, until it meets a node that has been seen.
fn has_cycle(parents: &[Option<u32>]) -> bool {
    let mut first_seen_from: Vec<Option<usize>> = vec![None; parents.len()];
    for start in 0..parents.len() {
        let mut next = Some(start);
        while let Some(node) = next {
            match first_seen_from[node] {
                Some(earlier_start) if earlier_start == start => return true,
                Some(_) => break,
                None => first_seen_from[node] = Some(start),
            }
            next = parents[node].map(|parent| parent as usize);
        }
    }
    false
}
