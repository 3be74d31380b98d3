//! Turns a tree decomposition into an extended nice one (section 2.4.2.1), in which each node of the tree makes one
//! simple step.

use super::decomposition::Decomposition;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    pub weight: f64,
}

pub(super) enum Step {
    /// An empty bag.
    Leaf,
    IntroduceVertex,
    /// By its index. Each is introduced once, just before the first of its ends is forgotten.
    IntroduceEdge(u32),
    Forget(u32),
    /// Two children with the same bag.
    Join,
}

pub(super) struct NiceDecomposition {
    /// Children first.
    pub steps: Vec<Step>,
    /// For each node, a number that no other node of any of its bags has.
    pub slots: Vec<u8>,
}

/// A bag on the way from the root to the bag being visited.
struct Ancestor {
    bag: usize,
    children_done: usize,
}

impl NiceDecomposition {
    pub(super) fn new(decomposition: &Decomposition, edges: &[Edge], node_count: usize) -> NiceDecomposition {
        let bags = &decomposition.bags;
        let children = decomposition.children();
        let mut unused_edges = UnusedEdges::new(edges, node_count);
        let mut steps: Vec<Step> = Vec::new();
        let mut slots: Vec<Option<u8>> = vec![None; node_count];

        // A depth-first search with a stack of its own, since the tree may be too deep to recurse on.
        let mut stack = vec![Ancestor { bag: decomposition.root(), children_done: 0 }];
        while let Some(&Ancestor { bag, children_done }) = stack.last() {
            if children_done == 0 {
                assign_slots(&bags[bag], &mut slots);
            }
            if let Some(&child) = children[bag].get(children_done) {
                stack.push(Ancestor { bag: child, children_done: 0 });
                continue;
            }
            stack.pop();
            if children[bag].is_empty() {
                steps.push(Step::Leaf);
                steps.extend(bags[bag].iter().map(|_| Step::IntroduceVertex));
            }

            // From this bag to its parent's, which above the root is empty.
            let parent_bag: &[u32] = stack.last().map_or(&[], |parent| &bags[parent.bag]);
            for &node in bags[bag].iter().filter(|node| !parent_bag.contains(node)) {
                unused_edges.introduce_all_at(node, &mut steps);
                steps.push(Step::Forget(node));
            }
            let new_nodes = parent_bag.iter().filter(|&&node| !decomposition.holds(bag, node));
            steps.extend(new_nodes.map(|_| Step::IntroduceVertex));
            if let Some(parent) = stack.last_mut() {
                if parent.children_done > 0 {
                    steps.push(Step::Join);
                }
                parent.children_done += 1;
            }
        }
        NiceDecomposition { steps, slots: slots.into_iter().map(Option::unwrap_or_default).collect() }
    }
}

/// The edges that are still to be introduced.
struct UnusedEdges {
    /// The indices of all edges, by node.
    at_node: Vec<Vec<u32>>,
    is_introduced: Vec<bool>,
}

impl UnusedEdges {
    fn new(edges: &[Edge], node_count: usize) -> UnusedEdges {
        let mut at_node: Vec<Vec<u32>> = vec![Vec::new(); node_count];
        for (edge, index) in edges.iter().zip(0..) {
            at_node[edge.from as usize].push(index);
            at_node[edge.to as usize].push(index);
        }
        UnusedEdges { at_node, is_introduced: vec![false; edges.len()] }
    }

    fn introduce_all_at(&mut self, node: u32, steps: &mut Vec<Step>) {
        for &edge in &self.at_node[node as usize] {
            if !self.is_introduced[edge as usize] {
                self.is_introduced[edge as usize] = true;
                steps.push(Step::IntroduceEdge(edge));
            }
        }
    }
}

/// Gives each of the bag's nodes that has no slot the lowest that is free in this bag.
fn assign_slots(bag: &[u32], slots: &mut [Option<u8>]) {
    let mut taken_bits: u32 = bag.iter().filter_map(|&node| slots[node as usize]).map(|slot| 1 << slot).sum();
    for &node in bag {
        let lowest_free = taken_bits.trailing_ones() as u8;
        let slot = *slots[node as usize].get_or_insert(lowest_free);
        taken_bits |= 1 << slot;
    }
}
