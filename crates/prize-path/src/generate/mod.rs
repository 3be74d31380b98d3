//! Random instances: the graph classes of Table 2.2, and the hard instances of the two reductions.

mod shapes;

use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use crate::graph::MOST_NODES;
use crate::{Error, Graph};

type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// Dense classes have edges by the square of their nodes.
const MOST_DENSE_NODES: u32 = 2000;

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
    let most = if is_dense { MOST_DENSE_NODES } else { MOST_NODES as u32 / 2 };
    if !(4..=most).contains(&nodes) {
        return Err(Error::at("nodes", format!("must be from 4 to {most} for this class")));
    }
    if directed && matches!(class, Class::HamiltonianReduction | Class::GridReduction) {
        return Err(Error::at("directed", "the reductions give undirected graphs"));
    }
    let random = &mut Random::seed_from_u64(seed);
    let columns = nodes.isqrt();
    let (nodes, pairs) = match class {
        Class::Bipartite => (nodes, shapes::bipartite(nodes, random)),
        Class::Grid => (nodes / columns * columns, shapes::grid(nodes / columns, columns)),
        Class::Complete => (nodes, shapes::split(nodes, nodes, random)),
        Class::Chordal => (nodes, shapes::chordal(nodes, random)),
        Class::Planar => (nodes / columns * columns, shapes::triangulated_grid(nodes / columns, columns, random)),
        Class::Split => (nodes, shapes::split(nodes, nodes / 3 + 1, random)),
        Class::Tree => (nodes, shapes::k_tree(nodes, 1, random)),
        Class::Cactus => (nodes, shapes::cactus(nodes, random)),
        Class::Halin => (nodes, shapes::halin(nodes, random)),
        Class::BoundedChordal => (nodes, shapes::k_tree(nodes, 3, random)),
        Class::Outerplanar => (nodes, shapes::outerplanar(nodes, random)),
        Class::SeriesParallel => (nodes, shapes::series_parallel(nodes, random)),
        Class::HamiltonianReduction => return Ok(hamiltonian(nodes, shapes::hidden_path(nodes, random))),
        Class::GridReduction => return Ok(grid_reduction(nodes / columns, columns, random)),
    };
    let prizes = (0..nodes).map(|_| random.random_range(0..=12).into()).collect();
    let ways = pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)].into_iter().take(1 + usize::from(directed)));
    Ok(Graph::new(
        directed,
        [0, nodes - 1],
        prizes,
        ways.map(|(from, to)| (from, to, random.random_range(1..=10).into())).collect(),
    ))
}

/// Each edge takes 1, and each node but the ends is worth 2.
pub(crate) fn hamiltonian(nodes: u32, pairs: Vec<(u32, u32)>) -> Graph {
    let prizes = (0..nodes).map(|node| if node == 0 || node == nodes - 1 { 0.0 } else { 2.0 }).collect();
    Graph::new(false, [0, nodes - 1], prizes, pairs.into_iter().map(|(from, to)| (from, to, 1.0)).collect())
}

/// The top row and the right column have no holes, so the ends stay connected. A path of k edges costs −k − 2.
fn grid_reduction(rows: u32, columns: u32, random: &mut Random) -> Graph {
    let nodes = rows * columns;
    let is_kept: Vec<bool> =
        (0..nodes).map(|node| node < columns || node % columns == columns - 1 || random.random_bool(0.85)).collect();
    let time =
        |from: u32, to: u32| if is_kept[from as usize] && is_kept[to as usize] { 1.0 } else { 2.0 * f64::from(nodes) };
    let edges = shapes::grid(rows, columns).into_iter().map(|(from, to)| (from, to, time(from, to))).collect();
    Graph::new(false, [0, nodes - 1], is_kept.iter().map(|&is_kept| if is_kept { 2.0 } else { 0.0 }).collect(), edges)
}
