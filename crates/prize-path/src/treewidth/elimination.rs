//! Finds a tree decomposition by eliminating, again and again, the node whose neighbours lack the fewest edges.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rustc_hash::FxHashSet;

use super::Decomposition;

/// Small graphs are tried several times, with ties broken otherwise: one less of width is a large saving.
const NODES_OVER_ALL_ATTEMPTS: usize = 20_000;
const MOST_ATTEMPTS: usize = 40;

/// `None` if no attempt stays within `most_width`.
pub(crate) fn eliminate(
    nodes: usize,
    edges: impl Iterator<Item = (u32, u32)>,
    most_width: usize,
) -> Option<Decomposition> {
    let mut neighbours: Vec<FxHashSet<u32>> = vec![FxHashSet::default(); nodes];
    for (one, other) in edges.filter(|edge| edge.0 != edge.1) {
        neighbours[one as usize].insert(other);
        neighbours[other as usize].insert(one);
    }
    let mut best: Option<Decomposition> = None;
    for seed in 0..(NODES_OVER_ALL_ATTEMPTS / nodes).clamp(1, MOST_ATTEMPTS) {
        let Some(limit) = best.as_ref().map_or(Some(most_width), |best| best.width().checked_sub(1)) else { break };
        best = attempt(neighbours.clone(), limit, Xoshiro256PlusPlus::seed_from_u64(seed as u64)).or(best);
    }
    best
}

fn attempt(
    mut neighbours: Vec<FxHashSet<u32>>,
    most_width: usize,
    mut random: Xoshiro256PlusPlus,
) -> Option<Decomposition> {
    let ties: Vec<u32> = neighbours.iter().map(|_| random.next_u32()).collect();
    let rank = |neighbours: &[FxHashSet<u32>], node: u32| {
        let own = Some(&neighbours[node as usize]).filter(|own| own.len() <= most_width)?;
        let lacking =
            own.iter().flat_map(|&a| own.iter().filter(move |&&b| a < b && !neighbours[a as usize].contains(&b)));
        Some(Reverse((lacking.count(), own.len(), ties[node as usize], node)))
    };
    let mut queue: BinaryHeap<_> = (0..neighbours.len() as u32).filter_map(|node| rank(&neighbours, node)).collect();
    let (mut turns, mut bags): (Vec<Option<u32>>, Vec<Vec<u32>>) = (vec![None; neighbours.len()], Vec::new());
    while let Some(entry @ Reverse((.., node))) = queue.pop() {
        if turns[node as usize].is_some() || rank(&neighbours, node) != Some(entry) {
            continue;
        }
        let clique: Vec<u32> = std::mem::take(&mut neighbours[node as usize]).into_iter().collect();
        let mut affected: Vec<u32> = clique.clone();
        for &other in &clique {
            neighbours[other as usize].remove(&node);
        }
        for (a, b) in clique.iter().flat_map(|&a| clique.iter().filter(move |&&b| a < b).map(move |&b| (a, b))) {
            if neighbours[a as usize].insert(b) && neighbours[b as usize].insert(a) {
                affected.extend(neighbours[a as usize].intersection(&neighbours[b as usize]));
            }
        }
        affected.sort_unstable();
        affected.dedup();
        queue.extend(affected.into_iter().filter_map(|other| rank(&neighbours, other)));
        turns[node as usize] = Some(bags.len() as u32);
        bags.push([&[node][..], &clique].concat());
    }
    let turns: Vec<u32> = turns.into_iter().collect::<Option<_>>()?;
    // A bag hangs under that of its neighbour eliminated next; the last of a component, under whichever comes next.
    let parent = |bag: u32| bags[bag as usize][1..].iter().map(|&node| turns[node as usize]).min().unwrap_or(bag + 1);
    let edges = (0..bags.len() as u32 - 1).map(|bag| (bag, parent(bag))).collect();
    Some(Decomposition::new(bags, edges))
}
