//! A graph as the methods see it: directed arcs, without those that no path could use.

use crate::breadth_first::breadth_first_parents;
use crate::error::Error;
use crate::graph::Graph;

#[derive(Clone, Copy)]
pub(crate) struct Arc {
    pub from: u32,
    pub to: u32,
    pub time: f64,
}

/// The arcs that could lie on a path from the source to the target. Of parallel ones, only the quickest is kept.
pub(crate) struct Arcs<'a> {
    pub graph: &'a Graph,
    /// For each node, the arcs that leave it, in the order of the nodes that they enter.
    leaving: Vec<Vec<Arc>>,
}

impl<'a> Arcs<'a> {
    pub(crate) fn new(graph: &'a Graph) -> Result<Self, Error> {
        let mut arcs: Vec<Arc> = Vec::with_capacity(graph.edges.len());
        for &(from, to, time) in &graph.edges {
            arcs.push(Arc { from, to, time });
            if !graph.directed {
                arcs.push(Arc { from: to, to: from, time });
            }
        }
        arcs.retain(|arc| arc.from != arc.to && arc.to != graph.source && arc.from != graph.target);

        let from_source = search_tree(graph, &arcs, graph.source, |arc| (arc.from, arc.to));
        let to_target = search_tree(graph, &arcs, graph.target, |arc| (arc.to, arc.from));
        if from_source[graph.target as usize].is_none() {
            return Err(Error::NoPath);
        }
        let mut leaving: Vec<Vec<Arc>> = vec![Vec::new(); graph.node_count()];
        for arc in arcs {
            if from_source[arc.from as usize].is_some() && to_target[arc.to as usize].is_some() {
                leaving[arc.from as usize].push(arc);
            }
        }
        for arcs in &mut leaving {
            arcs.sort_by(|a, b| a.to.cmp(&b.to).then(a.time.total_cmp(&b.time)));
            arcs.dedup_by_key(|arc| arc.to);
        }
        Ok(Arcs { graph, leaving })
    }

    pub(crate) fn leaving(&self, node: u32) -> &[Arc] {
        &self.leaving[node as usize]
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Arc> {
        self.leaving.iter().flatten().copied()
    }

    pub(crate) fn prize(&self, node: u32) -> f64 {
        self.graph.prizes[node as usize]
    }

    /// Infinite where there is no arc.
    pub(crate) fn time(&self, from: u32, to: u32) -> f64 {
        let arcs = self.leaving(from);
        arcs.binary_search_by_key(&to, |arc| arc.to).map_or(f64::INFINITY, |index| arcs[index].time)
    }

    pub(crate) fn cost(&self, path: &[u32]) -> f64 {
        let time: f64 = path.windows(2).map(|ends| self.time(ends[0], ends[1])).sum();
        let prizes: f64 = path.iter().map(|&node| self.prize(node)).sum();
        // Adding zero turns -0 into 0.
        time - prizes + 0.0
    }

    /// The path to the target in a tree of parents that is rooted at the source.
    pub(crate) fn path_in(&self, parents: &[Option<u32>]) -> Vec<u32> {
        let parent = |&node: &u32| parents[node as usize].filter(|_| node != self.graph.source);
        let mut path: Vec<u32> = std::iter::successors(Some(self.graph.target), parent).collect();
        path.reverse();
        path
    }

    /// A path with the fewest arcs.
    #[cfg(feature = "highs")]
    pub(crate) fn any_path(&self) -> Vec<u32> {
        let arcs: Vec<Arc> = self.all().collect();
        self.path_in(&search_tree(self.graph, &arcs, self.graph.source, |arc| (arc.from, arc.to)))
    }
}

/// Breadth-first parents. `ends` gives an arc's nodes in the order in which the search passes them.
fn search_tree(graph: &Graph, arcs: &[Arc], root: u32, ends: fn(&Arc) -> (u32, u32)) -> Vec<Option<u32>> {
    let mut successors: Vec<Vec<u32>> = vec![Vec::new(); graph.node_count()];
    for (first, second) in arcs.iter().map(ends) {
        successors[first as usize].push(second);
    }
    breadth_first_parents(&successors, root)
}
