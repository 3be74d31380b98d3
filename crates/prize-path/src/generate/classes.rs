//! A random instance of a named class.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::reductions::{grid_reduction, hamiltonian_reduction};
use super::shapes::{self, Edges, Random};
use crate::error::Error;
use crate::graph::{Graph, MAX_NODES};

const MIN_NODES: u32 = 4;
/// Dense classes have edges by the square of their nodes.
const MAX_DENSE_NODES: u32 = 2000;

const PRIZES: RangeInclusive<i32> = 0..=12;
const TIMES: RangeInclusive<i32> = 1..=10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Class {
    Bipartite,
    Grid,
    Complete,
    Chordal,
    Planar,
    Split,
    Tree,
    Cactus,
    Halin,
    /// Chordal with no clique larger than 4: a 3-tree.
    BoundedChordal,
    Outerplanar,
    SeriesParallel,
    /// Theorem 2.2.1, on a graph with a hidden Hamiltonian path: the optimum is 3 − nodes.
    HamiltonianReduction,
    /// Theorem 2.3.7: the longest path in a grid with holes, as a path in the whole rectangle.
    GridReduction,
}

impl Class {
    pub const ALL: [Class; 14] = [
        Class::Bipartite,
        Class::Grid,
        Class::Complete,
        Class::Chordal,
        Class::Planar,
        Class::Split,
        Class::Tree,
        Class::Cactus,
        Class::Halin,
        Class::BoundedChordal,
        Class::Outerplanar,
        Class::SeriesParallel,
        Class::HamiltonianReduction,
        Class::GridReduction,
    ];
}

/// A connected graph from its first node to its last. Grids have the most nodes up to `nodes` that fill a rectangle.
/// `directed` gives each edge's two ways their own times; the reductions are undirected.
pub fn generate(class: Class, nodes: u32, directed: bool, seed: u64) -> Result<Graph, Error> {
    let is_dense = matches!(class, Class::Complete | Class::Chordal | Class::Split);
    let most_nodes = if is_dense { MAX_DENSE_NODES } else { MAX_NODES as u32 / 2 };
    if !(MIN_NODES..=most_nodes).contains(&nodes) {
        return Err(Error::at("nodes", format!("must be from {MIN_NODES} to {most_nodes} for this class")));
    }
    if directed && matches!(class, Class::HamiltonianReduction | Class::GridReduction) {
        return Err(Error::at("directed", "the reductions give undirected graphs"));
    }
    let random = &mut Random::seed_from_u64(seed);
    let columns = nodes.isqrt();
    let rows = nodes / columns;
    let edges = match class {
        Class::Bipartite => shapes::bipartite(nodes, random),
        Class::Grid => shapes::grid(rows, columns),
        Class::Complete => shapes::complete(nodes),
        Class::Chordal => shapes::chordal(nodes, random),
        Class::Planar => shapes::triangulated_grid(rows, columns, random),
        Class::Split => shapes::split(nodes, nodes / 3 + 1, random),
        Class::Tree => shapes::k_tree(nodes, 1, random),
        Class::Cactus => shapes::cactus(nodes, random),
        Class::Halin => shapes::halin(nodes, random),
        Class::BoundedChordal => shapes::k_tree(nodes, 3, random),
        Class::Outerplanar => shapes::outerplanar(nodes, random),
        Class::SeriesParallel => shapes::series_parallel(nodes, random),
        Class::HamiltonianReduction => return Ok(hamiltonian_reduction(nodes, shapes::hidden_path(nodes, random))),
        Class::GridReduction => return Ok(grid_reduction(rows, columns, random)),
    };
    let nodes = if matches!(class, Class::Grid | Class::Planar) { rows * columns } else { nodes };
    Ok(with_random_weights(nodes, edges, directed, random))
}

fn with_random_weights(nodes: u32, edges: Edges, directed: bool, random: &mut Random) -> Graph {
    let prizes = (0..nodes).map(|_| random.random_range(PRIZES).into()).collect();
    let mut timed_edges: Vec<(u32, u32, f64)> = Vec::new();
    for (one, other) in edges {
        timed_edges.push((one, other, random.random_range(TIMES).into()));
        if directed {
            timed_edges.push((other, one, random.random_range(TIMES).into()));
        }
    }
    Graph::new(directed, [0, nodes - 1], prizes, timed_edges)
}
