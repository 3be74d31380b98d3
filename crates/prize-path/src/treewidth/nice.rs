//! Turns a tree decomposition into an extended nice one (section 2.4.2.1), listed children first.

use super::Decomposition;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    pub weight: f64,
}

pub(super) enum Step {
    Leaf,
    IntroduceVertex,
    /// By its number. Each is introduced once, just before the first of its ends is forgotten.
    IntroduceEdge(u32),
    Forget(u32),
    Join,
}

/// The steps, and a slot for each node that it shares with no other node of any of its bags.
pub(super) fn steps(decomposition: &Decomposition, edges: &[Edge], nodes: usize) -> (Vec<Step>, Vec<u8>) {
    let (bags, root) = (&decomposition.bags, decomposition.bags.len() - 1);
    let mut children: Vec<Vec<usize>> = vec![Vec::new(); bags.len()];
    for (bag, parent) in decomposition.parents().into_iter().enumerate().take(root) {
        parent.into_iter().for_each(|parent| children[parent as usize].push(bag));
    }
    let mut edges_at: Vec<Vec<u32>> = vec![Vec::new(); nodes];
    for (edge, number) in edges.iter().zip(0..) {
        edges_at[edge.from as usize].push(number);
        edges_at[edge.to as usize].push(number);
    }
    let (mut steps, mut slots, mut is_introduced) = (Vec::new(), vec![None; nodes], vec![false; edges.len()]);
    // A path from the root: each bag, and how many of its children are done. A tree may be too deep to recurse on.
    let mut trail: Vec<(usize, usize)> = vec![(root, 0)];
    while let Some(&(bag, done)) = trail.last() {
        if done == 0 {
            assign_slots(&bags[bag], &mut slots);
        }
        if let Some(&child) = children[bag].get(done) {
            trail.push((child, 0));
            continue;
        }
        if done == 0 {
            steps.push(Step::Leaf);
            steps.extend(bags[bag].iter().map(|_| Step::IntroduceVertex));
        }
        trail.pop();
        let above: &[u32] = trail.last().map_or(&[], |&(parent, _)| &bags[parent]);
        for &node in bags[bag].iter().filter(|node| !above.contains(node)) {
            let fresh = edges_at[node as usize]
                .iter()
                .filter(|&&edge| !std::mem::replace(&mut is_introduced[edge as usize], true));
            steps.extend(fresh.map(|&edge| Step::IntroduceEdge(edge)));
            steps.push(Step::Forget(node));
        }
        steps.extend(above.iter().filter(|&&node| !decomposition.holds(bag, node)).map(|_| Step::IntroduceVertex));
        if let Some((_, done)) = trail.last_mut() {
            steps.extend((*done > 0).then_some(Step::Join));
            *done += 1;
        }
    }
    (steps, slots.into_iter().map(Option::unwrap_or_default).collect())
}

fn assign_slots(bag: &[u32], slots: &mut [Option<u8>]) {
    let mut taken: u32 = bag.iter().filter_map(|&node| slots[node as usize]).map(|slot| 1 << slot).sum();
    for &node in bag {
        taken |= 1 << *slots[node as usize].get_or_insert(taken.trailing_ones() as u8);
    }
}
