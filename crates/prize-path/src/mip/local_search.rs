//! A good path without proof: the integer model's start, and its answer when time runs out.

use crate::arcs::Arcs;
use crate::deadline::Deadline;

const MIN_SAVING: f64 = 1e-9;

/// Removes a node, inserts one, or does both, which moves it.
#[derive(Clone, Copy)]
struct Move {
    delta_cost: f64,
    removed_position: Option<usize>,
    /// The position that it goes before, and the node.
    inserted: Option<(usize, u32)>,
}

/// Makes the best move for as long as one pays.
pub(super) fn improve(arcs: &Arcs, mut path: Vec<u32>, deadline: Deadline) -> Vec<u32> {
    // By node.
    let mut positions: Vec<Option<usize>> = vec![None; arcs.graph.node_count()];
    while !deadline.has_passed() {
        for (position, &node) in path.iter().enumerate() {
            positions[node as usize] = Some(position);
        }
        let Some(Move { removed_position, inserted, .. }) = best_move(arcs, &path, &positions) else { break };
        if let Some(position) = removed_position {
            let node = path.remove(position);
            positions[node as usize] = None;
        }
        if let Some((position, node)) = inserted {
            let has_shifted = removed_position.is_some_and(|removed| removed < position);
            path.insert(position - usize::from(has_shifted), node);
        }
    }
    path
}

fn best_move(arcs: &Arcs, path: &[u32], positions: &[Option<usize>]) -> Option<Move> {
    let insertion_cost = |before: u32, node: u32, after: u32| {
        arcs.time(before, node) + arcs.time(node, after) - arcs.time(before, after) - arcs.prize(node)
    };
    let removal_cost = |position: usize| -insertion_cost(path[position - 1], path[position], path[position + 1]);
    let mut best: Option<Move> = None;
    let mut consider = |candidate: Move| {
        if candidate.delta_cost < best.map_or(-MIN_SAVING, |best| best.delta_cost) {
            best = Some(candidate);
        }
    };

    for position in 1..path.len() - 1 {
        consider(Move { delta_cost: removal_cost(position), removed_position: Some(position), inserted: None });
    }
    for position in 1..path.len() {
        let before = path[position - 1];
        let after = path[position];
        for node in arcs.leaving(before).iter().map(|arc| arc.to) {
            if node == after || node == arcs.graph.target {
                continue;
            }
            let removed_position = positions[node as usize];
            let delta_cost = insertion_cost(before, node, after) + removed_position.map_or(0.0, removal_cost);
            consider(Move { delta_cost, removed_position, inserted: Some((position, node)) });
        }
    }
    best
}
