//! The edges of a random connected graph of each class.

use rand::RngExt;
use rand::seq::SliceRandom;

pub(super) type Random = rand_xoshiro::Xoshiro256PlusPlus;

pub(super) type Edges = Vec<(u32, u32)>;

/// How many edges are drawn for each node of a bipartite graph, and each independent node of a split graph.
const EDGES_PER_NODE: usize = 3;

// A new part is attached to one of the latest few nodes or cliques. That makes a long graph, with a long best path.
const CHORDAL_RECENT_NODES: u32 = 4;
const K_TREE_RECENT_CLIQUES: usize = 5;
const CACTUS_RECENT_NODES: u32 = 6;

/// The chance that a new node of a chordal graph joins each other member of its host's clique.
const CHORDAL_EDGE_CHANCE: f64 = 0.93;
const CACTUS_MAX_NEW_NODES: u32 = 5;

/// Sorted, with the lower node first, and without loops or repeats.
fn simplified(edges: Edges) -> Edges {
    let mut edges: Edges = edges.into_iter().filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b))).collect();
    edges.sort_unstable();
    edges.dedup();
    edges
}

/// Each node joins a few earlier ones of the other parity.
pub(super) fn bipartite(nodes: u32, random: &mut Random) -> Edges {
    let mut edges = Edges::new();
    for node in 1..nodes {
        for _ in 0..EDGES_PER_NODE {
            let earlier = node - 1 - 2 * random.random_range(0..node.div_ceil(2));
            edges.push((earlier, node));
        }
    }
    simplified(edges)
}

pub(super) fn complete(nodes: u32) -> Edges {
    (0..nodes).flat_map(|node| (node + 1..nodes).map(move |later| (node, later))).collect()
}

pub(super) fn grid(rows: u32, columns: u32) -> Edges {
    let across = (1..rows * columns).filter(|node| node % columns > 0).map(|node| (node - 1, node));
    let down = (columns..rows * columns).map(|node| (node - columns, node));
    across.chain(down).collect()
}

/// A grid with one of the two diagonals in each square.
pub(super) fn triangulated_grid(rows: u32, columns: u32, random: &mut Random) -> Edges {
    let mut edges = grid(rows, columns);
    for bottom_right in (columns..rows * columns).filter(|node| node % columns > 0) {
        let top_right = bottom_right - columns;
        edges.push(if random.random_bool(0.5) { (top_right - 1, bottom_right) } else { (top_right, bottom_right - 1) });
    }
    edges
}

/// A clique, and independent nodes that each join a few of its members.
pub(super) fn split(nodes: u32, clique_size: u32, random: &mut Random) -> Edges {
    let mut edges = complete(clique_size);
    for node in clique_size..nodes {
        for _ in 0..EDGES_PER_NODE {
            edges.push((random.random_range(0..clique_size), node));
        }
    }
    simplified(edges)
}

/// Each node joins most of a clique that is already there, so the reverse order is a perfect elimination.
pub(super) fn chordal(nodes: u32, random: &mut Random) -> Edges {
    // By node: the clique that it completed.
    let mut cliques: Vec<Vec<u32>> = vec![vec![0]];
    let mut edges = Edges::new();
    for node in 1..nodes {
        let host = random.random_range(node.saturating_sub(CHORDAL_RECENT_NODES)..node);
        let mut clique = cliques[host as usize].clone();
        clique.retain(|&member| member == host || random.random_bool(CHORDAL_EDGE_CHANCE));
        edges.extend(clique.iter().map(|&member| (member, node)));
        clique.push(node);
        cliques.push(clique);
    }
    edges
}

/// Its treewidth is `width`; a 1-tree is a tree.
pub(super) fn k_tree(nodes: u32, width: u32, random: &mut Random) -> Edges {
    let mut cliques: Vec<Vec<u32>> = vec![(0..=width).collect()];
    let mut edges = complete(width + 1);
    for node in width + 1..nodes {
        let host = random.random_range(cliques.len().saturating_sub(K_TREE_RECENT_CLIQUES)..cliques.len());
        let mut clique = cliques[host].clone();
        clique.remove(random.random_range(0..clique.len() - 1));
        edges.extend(clique.iter().map(|&member| (member, node)));
        clique.push(node);
        cliques.push(clique);
    }
    edges
}

/// Cycles and single edges, each hung on one earlier node.
pub(super) fn cactus(nodes: u32, random: &mut Random) -> Edges {
    let mut edges = Edges::new();
    let mut first: u32 = 1;
    while first < nodes {
        let host = random.random_range(first.saturating_sub(CACTUS_RECENT_NODES)..first);
        let end = nodes.min(first + random.random_range(1..=CACTUS_MAX_NEW_NODES));
        edges.extend((first + 1..end).map(|node| (node - 1, node)));
        edges.extend([(host, first), (host, end - 1)]);
        first = end;
    }
    simplified(edges)
}

/// A tree with no node of degree 2, and a cycle through its leaves in their order round it.
pub(super) fn halin(nodes: u32, random: &mut Random) -> Edges {
    // It starts as a wheel round node 0, and grows by two nodes at a time.
    let spokes = 3 + nodes % 2;
    let mut edges: Edges = (1..=spokes).map(|leaf| (0, leaf)).collect();
    let mut leaves: Vec<u32> = (1..=spokes).collect();
    // Each leaf's neighbours on the cycle.
    let mut previous: Vec<u32> = vec![0; nodes as usize];
    let mut next: Vec<u32> = vec![0; nodes as usize];
    for leaf in 1..=spokes {
        let following = leaf % spokes + 1;
        next[leaf as usize] = following;
        previous[following as usize] = leaf;
    }
    for left in (spokes + 1..nodes).step_by(2) {
        let right = left + 1;
        let parent = leaves.swap_remove(random.random_range(0..leaves.len()));
        for (one, following) in [(previous[parent as usize], left), (left, right), (right, next[parent as usize])] {
            next[one as usize] = following;
            previous[following as usize] = one;
        }
        edges.extend([(parent, left), (parent, right)]);
        leaves.extend([left, right]);
    }
    edges.extend(leaves.into_iter().map(|leaf| (leaf, next[leaf as usize])));
    edges
}

/// Each node forms a triangle on an edge of the outer face.
pub(super) fn outerplanar(nodes: u32, random: &mut Random) -> Edges {
    let mut edges: Edges = vec![(0, 1)];
    // Both sides of the first edge are on it.
    let mut outer_face: Edges = vec![(0, 1), (0, 1)];
    for node in 2..nodes {
        let (one, other) = outer_face.swap_remove(random.random_range(0..outer_face.len()));
        outer_face.extend([(one, node), (other, node)]);
        edges.extend([(one, node), (other, node)]);
    }
    edges
}

/// Each node goes in series into an edge, which half of the time stays in parallel.
pub(super) fn series_parallel(nodes: u32, random: &mut Random) -> Edges {
    let mut edges: Edges = vec![(0, nodes - 1)];
    for node in 1..nodes - 1 {
        let index = random.random_range(0..edges.len());
        let (one, other) = if random.random_bool(0.5) { edges[index] } else { edges.swap_remove(index) };
        edges.extend([(one, node), (node, other)]);
    }
    edges
}

/// A path through all nodes in a random order, among as many random edges.
pub(super) fn hidden_path(nodes: u32, random: &mut Random) -> Edges {
    let mut order: Vec<u32> = (0..nodes).collect();
    order[1..nodes as usize - 1].shuffle(random);
    let mut edges: Edges = order.windows(2).map(|pair| (pair[0], pair[1])).collect();
    edges.extend((0..nodes).map(|node| (node, random.random_range(0..nodes))));
    simplified(edges)
}
