//! Tree decompositions.

use crate::breadth_first::breadth_first_parents;
use crate::error::Error;
use crate::graph::Graph;

#[derive(Clone, Debug, PartialEq)]
pub struct Decomposition {
    /// Each is sorted.
    pub(crate) bags: Vec<Vec<u32>>,
    /// The tree's edges, between indices of bags.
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

    pub(super) fn root(&self) -> usize {
        self.bags.len() - 1
    }

    /// By bag.
    pub(super) fn children(&self) -> Vec<Vec<usize>> {
        let mut children: Vec<Vec<usize>> = vec![Vec::new(); self.bags.len()];
        for (bag, parent) in self.parents().into_iter().enumerate() {
            if let Some(parent) = parent
                && bag != self.root()
            {
                children[parent as usize].push(bag);
            }
        }
        children
    }

    /// By bag. The root is its own parent, and a bag that is not connected to it has none.
    fn parents(&self) -> Vec<Option<u32>> {
        let mut neighbours: Vec<Vec<u32>> = vec![Vec::new(); self.bags.len()];
        for &(one, other) in &self.edges {
            neighbours[one as usize].push(other);
            neighbours[other as usize].push(one);
        }
        breadth_first_parents(&neighbours, self.root() as u32)
    }

    pub(crate) fn validate(&self, graph: &Graph) -> Result<(), Error> {
        self.check(graph).map_err(|cause| Error::at("decomposition", cause))
    }

    /// Its messages number nodes from 1, as a `.td` file does.
    fn check(&self, graph: &Graph) -> Result<(), String> {
        let top_bags = self.top_bags(graph.node_count())?;
        // If two nodes share a bag, they share the top bag of one of them.
        let is_in_top_bag_of = |node: u32, other: u32| self.holds(top_bags[other as usize], node);
        for &(from, to, _) in &graph.edges {
            if !is_in_top_bag_of(from, to) && !is_in_top_bag_of(to, from) {
                return Err(format!("no bag holds both ends of the edge {} {}", from + 1, to + 1));
            }
        }
        Ok(())
    }

    /// For each node, the bag that holds it and whose parent does not. Its bags are connected if there is only one.
    fn top_bags(&self, node_count: usize) -> Result<Vec<usize>, String> {
        let not_a_tree = || "its bags do not form a tree".to_owned();
        if self.edges.len() + 1 != self.bags.len() {
            return Err(not_a_tree());
        }
        let parents: Vec<u32> = self.parents().into_iter().collect::<Option<_>>().ok_or_else(not_a_tree)?;
        let mut top_bags: Vec<Option<usize>> = vec![None; node_count];
        for (bag, &parent) in parents.iter().enumerate() {
            for &node in &self.bags[bag] {
                if bag != self.root() && self.holds(parent as usize, node) {
                    continue;
                }
                match top_bags.get_mut(node as usize) {
                    None => return Err(format!("the graph has no node {}", node + 1)),
                    Some(Some(_)) => return Err(format!("the bags of node {} are not connected", node + 1)),
                    Some(top_bag) => *top_bag = Some(bag),
                }
            }
        }
        let in_a_bag = |(number, bag): (usize, Option<usize>)| bag.ok_or_else(|| format!("node {number} is in no bag"));
        (1..).zip(top_bags).map(in_a_bag).collect()
    }
}
