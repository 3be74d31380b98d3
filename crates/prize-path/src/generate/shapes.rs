//! The edges of a random connected graph of each class.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Random;

type Pairs = Vec<(u32, u32)>;

fn simple(mut pairs: Pairs) -> Pairs {
    pairs.iter_mut().for_each(|pair| *pair = (pair.0.min(pair.1), pair.0.max(pair.1)));
    pairs.retain(|pair| pair.0 != pair.1);
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

/// Each node joins three earlier ones of the other parity.
pub(super) fn bipartite(nodes: u32, random: &mut Random) -> Pairs {
    simple(
        (1..nodes)
            .flat_map(|node| [node; 3])
            .map(|node| (node - 1 - 2 * random.random_range(0..node.div_ceil(2)), node))
            .collect(),
    )
}

pub(super) fn grid(rows: u32, columns: u32) -> Pairs {
    let across = (1..rows * columns).filter(|node| node % columns > 0).map(|node| (node - 1, node));
    across.chain((columns..rows * columns).map(|node| (node - columns, node))).collect()
}

pub(super) fn triangulated_grid(rows: u32, columns: u32, random: &mut Random) -> Pairs {
    let corners = (columns..rows * columns).filter(|node| node % columns > 0);
    let diagonals = corners
        .map(|node| if random.random_bool(0.5) { (node - columns - 1, node) } else { (node - columns, node - 1) });
    grid(rows, columns).into_iter().chain(diagonals).collect()
}

/// A clique, and independent nodes that each join up to three of its members.
pub(super) fn split(nodes: u32, clique: u32, random: &mut Random) -> Pairs {
    let inner = (0..clique).flat_map(|node| (0..node).map(move |other| (other, node)));
    simple(
        inner
            .chain((clique..nodes).flat_map(|node| [node; 3]).map(|node| (random.random_range(0..clique), node)))
            .collect(),
    )
}

/// Each node joins most of a clique that is already there, so the reverse order is a perfect elimination.
pub(super) fn chordal(nodes: u32, random: &mut Random) -> Pairs {
    let (mut cliques, mut pairs): (Vec<Vec<u32>>, Pairs) = (vec![vec![0]], Vec::new());
    for node in 1..nodes {
        let host = random.random_range(node.saturating_sub(4)..node);
        let mut clique = cliques[host as usize].clone();
        clique.retain(|&member| member == host || random.random_bool(0.93));
        pairs.extend(clique.iter().map(|&member| (member, node)));
        clique.push(node);
        cliques.push(clique);
    }
    pairs
}

/// Its treewidth is `width`; a 1-tree is a tree.
pub(super) fn k_tree(nodes: u32, width: u32, random: &mut Random) -> Pairs {
    let (mut cliques, mut pairs): (Vec<Vec<u32>>, Pairs) =
        (vec![(0..=width).collect()], split(width + 1, width + 1, random));
    for node in width + 1..nodes {
        // Recent cliques make a long graph, in which the best path is long too.
        let mut clique = cliques[random.random_range(cliques.len().saturating_sub(5)..cliques.len())].clone();
        clique.remove(random.random_range(0..clique.len() - 1));
        pairs.extend(clique.iter().map(|&member| (member, node)));
        clique.push(node);
        cliques.push(clique);
    }
    pairs
}

/// Cycles and single edges, each hung on one earlier node.
pub(super) fn cactus(nodes: u32, random: &mut Random) -> Pairs {
    let (mut pairs, mut next): (Pairs, u32) = (Vec::new(), 1);
    while next < nodes {
        let (host, end) =
            (random.random_range(next.saturating_sub(6)..next), nodes.min(next + random.random_range(1..=5)));
        pairs.extend((next + 1..end).map(|node| (node - 1, node)).chain([(host, next), (host, end - 1)]));
        next = end;
    }
    simple(pairs)
}

/// A tree with no node of degree 2, and a cycle through its leaves in their order round it.
pub(super) fn halin(nodes: u32, random: &mut Random) -> Pairs {
    let spokes = 3 + nodes % 2;
    let mut pairs: Pairs = (1..=spokes).map(|leaf| (0, leaf)).collect();
    // Each leaf's neighbours on the cycle.
    let mut ring: Vec<(u32, u32)> =
        (0..nodes).map(|leaf| ((leaf + spokes - 2) % spokes + 1, leaf % spokes + 1)).collect();
    let mut leaves: Vec<u32> = (1..=spokes).collect();
    for left in (spokes + 1..nodes).step_by(2) {
        let (parent, right) = (leaves.swap_remove(random.random_range(0..leaves.len())), left + 1);
        let (before, after) = ring[parent as usize];
        (ring[left as usize], ring[right as usize]) = ((before, right), (left, after));
        (ring[before as usize].1, ring[after as usize].0) = (left, right);
        pairs.extend([(parent, left), (parent, right)]);
        leaves.extend([left, right]);
    }
    pairs.extend(leaves.into_iter().map(|leaf| (leaf, ring[leaf as usize].1)));
    pairs
}

/// Each node forms a triangle on an edge of the outer face.
pub(super) fn outerplanar(nodes: u32, random: &mut Random) -> Pairs {
    let (mut outer, mut pairs): (Pairs, Pairs) = (vec![(0, 1), (0, 1)], vec![(0, 1)]);
    for node in 2..nodes {
        let (one, other) = outer.swap_remove(random.random_range(0..outer.len()));
        outer.extend([(one, node), (other, node)]);
        pairs.extend([(one, node), (other, node)]);
    }
    pairs
}

/// Each node goes in series into an edge, which half of the time stays in parallel.
pub(super) fn series_parallel(nodes: u32, random: &mut Random) -> Pairs {
    let mut pairs: Pairs = vec![(0, nodes - 1)];
    for node in 1..nodes - 1 {
        let index = random.random_range(0..pairs.len());
        let (one, other) = if random.random_bool(0.5) { pairs[index] } else { pairs.swap_remove(index) };
        pairs.extend([(one, node), (node, other)]);
    }
    pairs
}

/// A path through all nodes in a random order, among as many random edges.
pub(super) fn hidden_path(nodes: u32, random: &mut Random) -> Pairs {
    let mut order: Vec<u32> = (0..nodes).collect();
    order[1..nodes as usize - 1].shuffle(random);
    let decoys: Pairs = (0..nodes).map(|node| (node, random.random_range(0..nodes))).collect();
    simple(order.windows(2).map(|pair| (pair[0], pair[1])).chain(decoys).collect())
}
