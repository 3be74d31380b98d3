//! Breadth-first search.

use std::collections::VecDeque;

/// Each node's parent in the search tree: the root is its own, and a node that is not reached has none.
pub(crate) fn breadth_first_parents(successors: &[Vec<u32>], root: u32) -> Vec<Option<u32>> {
    let mut parents: Vec<Option<u32>> = vec![None; successors.len()];
    parents[root as usize] = Some(root);
    let mut queue = VecDeque::from([root]);
    while let Some(from) = queue.pop_front() {
        for &to in &successors[from as usize] {
            if parents[to as usize].is_none() {
                parents[to as usize] = Some(from);
                queue.push_back(to);
            }
        }
    }
    parents
}
