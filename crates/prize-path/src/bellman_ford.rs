//! With no negative cycle, the shortest walk over the reduced weights is a simple path.

use std::collections::VecDeque;

use crate::arcs::Arcs;
use crate::{Deadline, Error};

/// Keeps rounding from making a cycle of weight zero look negative.
const TOLERANCE: f64 = 1e-12;

pub(crate) fn solve(arcs: &Arcs, deadline: Deadline) -> Result<Vec<u32>, Error> {
    let (nodes, source) = (arcs.leaving.len(), arcs.graph.source);
    let (mut distances, mut parents, mut is_queued) =
        (vec![f64::INFINITY; nodes], vec![None; nodes], vec![false; nodes]);
    let (mut queue, mut improvements) = (VecDeque::from([source]), 0);
    distances[source as usize] = 0.0;
    while let Some(from) = queue.pop_front() {
        is_queued[from as usize] = false;
        for &(to, time) in &arcs.leaving[from as usize] {
            let distance = distances[from as usize] + time - arcs.prize(to);
            if distance + TOLERANCE * (distance.abs() + time.abs()) < distances[to as usize] {
                (distances[to as usize], parents[to as usize]) = (distance, Some(from));
                queue.extend((!std::mem::replace(&mut is_queued[to as usize], true)).then_some(to));
                improvements += 1;
            }
        }
        // A cycle of parents is a negative cycle. Looking once in so many improvements keeps the cost constant for each.
        if improvements >= nodes || queue.is_empty() {
            improvements = 0;
            if has_cycle(&parents) {
                return Err(Error::NegativeCycle);
            }
            deadline.check()?;
        }
    }
    Ok(arcs.trace(&parents))
}

fn has_cycle(parents: &[Option<u32>]) -> bool {
    let mut first_seen_from: Vec<Option<usize>> = vec![None; parents.len()];
    (0..parents.len()).any(|start| {
        let mut at = Some(start);
        while let Some(node) = at.filter(|&node| first_seen_from[node].is_none()) {
            first_seen_from[node] = Some(start);
            at = parents[node].map(|parent| parent as usize);
        }
        at.is_some_and(|node| first_seen_from[node] == Some(start))
    })
}
