//! The two reductions that show the problem hard. In both, an edge takes 1 and a node is worth 2, so the best path is
//! the longest.

use rand::RngExt;

use super::shapes::{self, Edges, Random};
use crate::graph::Graph;

const EDGE_TIME: f64 = 1.0;
const NODE_PRIZE: f64 = 2.0;

/// The chance that a node of the grid is not a hole.
const SOLID_CHANCE: f64 = 0.85;

/// Theorem 2.2.1. The source and the target have no prize.
pub(crate) fn hamiltonian_reduction(nodes: u32, edges: Edges) -> Graph {
    let ends = [0, nodes - 1];
    let prizes = (0..nodes).map(|node| if ends.contains(&node) { 0.0 } else { NODE_PRIZE }).collect();
    Graph::new(false, ends, prizes, edges.into_iter().map(|(from, to)| (from, to, EDGE_TIME)).collect())
}

/// Theorem 2.3.7. A hole has no prize, and its edges take longer than any path gains. A path of k edges costs −k − 2.
pub(super) fn grid_reduction(rows: u32, columns: u32, random: &mut Random) -> Graph {
    let nodes = rows * columns;
    // The top row and the right column have no holes, so the ends stay connected.
    let is_on_border = |node: u32| node < columns || node % columns == columns - 1;
    let is_solid: Vec<bool> = (0..nodes).map(|node| is_on_border(node) || random.random_bool(SOLID_CHANCE)).collect();
    let with_time = |(from, to): (u32, u32)| {
        let avoids_holes = is_solid[from as usize] && is_solid[to as usize];
        (from, to, if avoids_holes { EDGE_TIME } else { NODE_PRIZE * f64::from(nodes) })
    };
    let edges = shapes::grid(rows, columns).into_iter().map(with_time).collect();
    let prizes = is_solid.iter().map(|&is_solid| if is_solid { NODE_PRIZE } else { 0.0 }).collect();
    Graph::new(false, [0, nodes - 1], prizes, edges)
}
