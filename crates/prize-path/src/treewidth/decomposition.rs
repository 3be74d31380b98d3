//! Tree decompositions.

use crate::arcs::search_tree;
use crate::{Error, Graph};

#[derive(Clone, Debug, PartialEq)]
pub struct Decomposition {
    /// Each is sorted.
    pub(crate) bags: Vec<Vec<u32>>,
    pub(crate) edges: Vec<(u32, u32)>,
}

impl Decomposition {
    pub(crate) fn new(mut bags: Vec<Vec<u32>>, edges: Vec<(u32, u32)>) -> Decomposition {
        for bag in &mut bags {
            bag.sort_unstable();
            bag.dedup();
        }
        Decomposition { bags, edges }
    }

    pub fn width(&self) -> usize {
        self.bags.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }

    pub(super) fn holds(&self, bag: usize, node: u32) -> bool {
        self.bags[bag].binary_search(&node).is_ok()
    }

    /// The last bag is the root, and its own parent.
    pub(super) fn parents(&self) -> Vec<Option<u32>> {
        let mut neighbours: Vec<Vec<(u32, f64)>> = vec![Vec::new(); self.bags.len()];
        for &(one, other) in &self.edges {
            neighbours[one as usize].push((other, 0.0));
            neighbours[other as usize].push((one, 0.0));
        }
        search_tree(&neighbours, self.bags.len() as u32 - 1)
    }

    /// Messages number bags and nodes from 1, as a `.td` file does.
    pub(crate) fn validate(&self, graph: &Graph) -> Result<(), Error> {
        let fault = |cause: String| Err(Error::at("decomposition", cause));
        let parents = if self.edges.len() + 1 == self.bags.len() {
            self.parents().into_iter().collect::<Option<Vec<u32>>>()
        } else {
            None
        };
        let Some(parents) = parents else { return fault("its bags do not form a tree".to_owned()) };
        // A node's bags are connected exactly when only one of them lacks a parent that holds it too.
        let mut tops: Vec<Option<usize>> = vec![None; graph.prizes.len()];
        for (bag, &parent) in parents.iter().enumerate() {
            for &node in
                self.bags[bag].iter().filter(|&&node| parent as usize == bag || !self.holds(parent as usize, node))
            {
                match tops.get_mut(node as usize).map(|top| top.replace(bag)) {
                    None => return fault(format!("the graph has no node {}", node + 1)),
                    Some(Some(_)) => return fault(format!("the bags of node {} are not connected", node + 1)),
                    Some(None) => {}
                }
            }
        }
        if let Some(node) = tops.iter().position(Option::is_none) {
            return fault(format!("node {} is in no bag", node + 1));
        }
        let meets = |node: u32, other: u32| tops[node as usize].is_some_and(|top| self.holds(top, other));
        match graph.edges.iter().find(|&&(from, to, _)| !meets(from, to) && !meets(to, from)) {
            Some((from, to, _)) => fault(format!("no bag holds both ends of the edge {} {}", from + 1, to + 1)),
            None => Ok(()),
        }
    }
}
