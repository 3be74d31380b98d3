//! The dynamic programme of section 2.4.2, in time linear in the nodes at any fixed width.
//!
//! The thesis's recurrences are those of Steiner tree. Here a state holds each bag node's degree and how the
//! pieces of path pair up, so that what is built is a path.

mod decomposition;
mod elimination;
mod nice;
mod state;
mod table;

pub use self::decomposition::Decomposition;
pub(crate) use self::elimination::eliminate;
use self::nice::{Edge, Step};
use self::state::{End, State};
use self::table::{History, Table};
use crate::arcs::Arcs;
use crate::{Deadline, Error};

/// The widest whose tables stay under a few million states.
const MOST_UNDIRECTED_WIDTH: usize = 11;
const MOST_DIRECTED_WIDTH: usize = 9;

/// The best path, and the width that was used.
pub(crate) fn solve(
    arcs: &Arcs,
    given: Option<&Decomposition>,
    most_width: usize,
    deadline: Deadline,
) -> Result<(Vec<u32>, usize), Error> {
    let graph = arcs.graph;
    let most_width = most_width.min(if graph.directed { MOST_DIRECTED_WIDTH } else { MOST_UNDIRECTED_WIDTH });
    // Half of each prize goes to each of the two edges at a node. What is left for the ends is the same for every path.
    let edge =
        |(from, to, time): (u32, u32, f64)| Edge { from, to, weight: time - (arcs.prize(from) + arcs.prize(to)) / 2.0 };
    let is_first_way =
        |&(from, to, _): &(u32, u32, f64)| graph.directed || from < to || arcs.time(to, from).is_infinite();
    let edges: Vec<Edge> = arcs.all().filter(is_first_way).map(edge).collect();
    let found = given
        .is_none()
        .then(|| eliminate(graph.prizes.len(), edges.iter().map(|edge| (edge.from, edge.to)), most_width))
        .flatten();
    let decomposition =
        given.or(found.as_ref()).filter(|found| found.width() <= most_width).ok_or(Error::TooWide(most_width))?;
    let (steps, slots) = nice::steps(decomposition, &edges, graph.prizes.len());
    let (mut stack, mut history): (Vec<Table>, History) = Default::default();
    let end = |node: u32| End::Slot(slots[node as usize]);
    for step in steps {
        deadline.check()?;
        let mut pop = || stack.pop().expect("a nice decomposition is a tree");
        let table = match step {
            Step::Leaf => Table::leaf(),
            // A new node has degree 0, which its slot already says.
            Step::IntroduceVertex => pop(),
            Step::IntroduceEdge(number) => {
                let Edge { from, to, weight } = edges[number as usize];
                pop().with_optional_edge(number, weight, &mut history, |state| {
                    state.joined(end(from), end(to), graph.directed)
                })?
            }
            // A path's ends each get one more arc, from or to the outside; then every node has degree 0 or 2.
            Step::Forget(node) => pop().mapped(|state: State| {
                let state = match node {
                    _ if node == graph.source => {
                        state.joined(End::Outside, end(node), graph.directed)?.require_full(slots[node as usize])?
                    }
                    _ if node == graph.target => {
                        state.joined(end(node), End::Outside, graph.directed)?.require_full(slots[node as usize])?
                    }
                    _ => state,
                };
                state.without(slots[node as usize])
            }),
            Step::Join => pop().joined(&pop(), graph.directed, &mut history, deadline)?,
        };
        stack.push(table);
    }
    let trace = stack.pop().and_then(Table::trace_of_root).ok_or(Error::NoPath)?;
    let mut chosen: Vec<Vec<(u32, f64)>> = vec![Vec::new(); graph.prizes.len()];
    for Edge { from, to, .. } in history.edges(trace).into_iter().map(|number| edges[number as usize]) {
        chosen[from as usize].push((to, 0.0));
        chosen[to as usize].push((from, 0.0));
    }
    Ok((arcs.trace(&crate::arcs::search_tree(&chosen, graph.source)), decomposition.width()))
}
