//! Works up a nice decomposition, with a table for each of its nodes.

use super::decomposition::Decomposition;
use super::elimination::eliminate;
use super::history::History;
use super::nice::{Edge, NiceDecomposition, Step};
use super::state::{End, State};
use super::table::Table;
use crate::arcs::{Arc, Arcs};
use crate::breadth_first::breadth_first_parents;
use crate::deadline::Deadline;
use crate::error::Error;
use crate::graph::Graph;
use crate::tuning;

/// The best path, and the width of the decomposition that was used.
pub(crate) fn solve(
    arcs: &Arcs,
    given: Option<&Decomposition>,
    most_width: usize,
    deadline: Deadline,
) -> Result<(Vec<u32>, usize), Error> {
    let graph = arcs.graph;
    let widest_that_fits = if graph.directed { tuning::MAX_DIRECTED_WIDTH } else { tuning::MAX_UNDIRECTED_WIDTH };
    let most_width = most_width.min(widest_that_fits);
    let edges = weighted_edges(arcs);
    let found = match given {
        Some(_) => None,
        None => {
            let ends: Vec<(u32, u32)> = edges.iter().map(|edge| (edge.from, edge.to)).collect();
            eliminate(graph.node_count(), &ends, most_width)
        }
    };
    let narrow_enough = given.or(found.as_ref()).filter(|decomposition| decomposition.width() <= most_width);
    let decomposition = narrow_enough.ok_or(Error::TooWide(most_width))?;

    let nice = NiceDecomposition::new(decomposition, &edges, graph.node_count());
    let mut neighbours: Vec<Vec<u32>> = vec![Vec::new(); graph.node_count()];
    for index in best_edges(graph, &nice, &edges, deadline)? {
        let Edge { from, to, .. } = edges[index as usize];
        neighbours[from as usize].push(to);
        neighbours[to as usize].push(from);
    }
    let path = arcs.path_in(&breadth_first_parents(&neighbours, graph.source));
    Ok((path, decomposition.width()))
}

/// One for each arc or, in an undirected graph, for each pair of opposite arcs. Half of each prize goes to each of the
/// two edges at a node. What that leaves for the source and the target is the same for every path.
fn weighted_edges(arcs: &Arcs) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for Arc { from, to, time } in arcs.all() {
        let is_second_of_pair = !arcs.graph.directed && from > to && arcs.time(to, from).is_finite();
        if !is_second_of_pair {
            edges.push(Edge { from, to, weight: time - (arcs.prize(from) + arcs.prize(to)) / 2.0 });
        }
    }
    edges
}

/// The indices of the best path's edges, in no order.
fn best_edges(graph: &Graph, nice: &NiceDecomposition, edges: &[Edge], deadline: Deadline) -> Result<Vec<u32>, Error> {
    let slot = |node: u32| nice.slots[node as usize];
    let mut history = History::default();
    // The tables whose parent's step is still to come.
    let mut stack: Vec<Table> = Vec::new();
    for step in &nice.steps {
        deadline.check()?;
        let mut child = || stack.pop().expect("a nice decomposition lists children first");
        let table = match *step {
            Step::Leaf => Table::leaf(),
            // A new node has degree 0, which its slot already says.
            Step::IntroduceVertex => child(),
            Step::IntroduceEdge(index) => {
                let Edge { from, to, weight } = edges[index as usize];
                let from = End::Slot(slot(from));
                let to = End::Slot(slot(to));
                let with_edge = |state: State| state.with_piece(from, to, graph.directed);
                child().with_optional_edge(index, weight, &mut history, with_edge)?
            }
            Step::Forget(node) => child().map_states(|state| forget(state, graph, node, slot(node))),
            Step::Join => child().join(&child(), graph.directed, &mut history, deadline)?,
        };
        stack.push(table);
    }
    let edge_set = stack.pop().and_then(Table::solution_at_root).ok_or(Error::NoPath)?;
    Ok(history.edges_of(edge_set))
}

/// The source and the target each get one more arc, from or to the outside. Then every node must have degree 0 or 2.
#[inline]
fn forget(mut state: State, graph: &Graph, node: u32, slot: u8) -> Option<State> {
    if node == graph.source {
        state = state.with_piece(End::Outside, End::Slot(slot), graph.directed)?;
    } else if node == graph.target {
        state = state.with_piece(End::Slot(slot), End::Outside, graph.directed)?;
    }
    // If the source or the target had no edge, a piece now ends there, and the state is dropped.
    state.without(slot)
}
