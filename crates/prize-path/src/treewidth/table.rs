//! The cheapest partial solution for each state of a bag.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::history::{EdgeSet, History};
use super::state::{Degrees, State};
use crate::deadline::Deadline;
use crate::error::Error;

/// A partial solution. `Edges` is how its edges are known.
#[derive(Clone, Copy)]
struct Partial<Edges = EdgeSet> {
    cost: f64,
    edges: Edges,
}

#[derive(Default)]
pub(super) struct Table(FxHashMap<State, Partial>);

impl Table {
    pub(super) fn leaf() -> Table {
        let mut table = Table::default();
        table.0.insert(State::default(), Partial { cost: 0.0, edges: None });
        table
    }

    /// The root's bag is empty, so it has one state if there is a path at all.
    pub(super) fn solution_at_root(self) -> Option<EdgeSet> {
        self.0.get(&State::default()).map(|partial| partial.edges)
    }

    /// A state that `change` gives `None` for is dropped.
    pub(super) fn map_states(self, change: impl Fn(State) -> Option<State>) -> Table {
        let mut table = Table::default();
        for (state, partial) in self.0 {
            if let Some(state) = change(state) {
                keep_cheaper(&mut table.0, state, partial);
            }
        }
        table
    }

    /// Each partial solution may take the edge or not. `with_edge` gives its state if it does, or `None` if it can't.
    pub(super) fn with_optional_edge(
        mut self,
        edge: u32,
        weight: f64,
        history: &mut History,
        with_edge: impl Fn(State) -> Option<State>,
    ) -> Result<Table, Error> {
        let takers: Vec<(State, Partial)> =
            self.0.iter().filter_map(|(&state, &partial)| Some((with_edge(state)?, partial))).collect();
        for (state, without) in takers {
            let cost = without.cost + weight;
            if self.0.get(&state).is_none_or(|known| cost < known.cost) {
                self.0.insert(state, Partial { cost, edges: history.with_edge(without.edges, edge)? });
            }
        }
        Ok(self)
    }

    /// Combines the partial solutions of two subtrees that have the same bag.
    pub(super) fn join(
        &self,
        other: &Table,
        is_directed: bool,
        history: &mut History,
        deadline: Deadline,
    ) -> Result<Table, Error> {
        // Only a combination that turns out the cheapest is worth a record in the history.
        let mut cheapest: FxHashMap<State, Partial<(EdgeSet, EdgeSet)>> = FxHashMap::default();
        let right_groups = other.grouped_by_degrees();
        for (left_degrees, left_group) in self.grouped_by_degrees() {
            deadline.check()?;
            for (_, right_group) in right_groups.iter().filter(|(degrees, _)| degrees.fit_with(left_degrees)) {
                for &(right_state, right) in right_group {
                    for &(left_state, left) in &left_group {
                        if let Some(state) = left_state.union(right_state, is_directed) {
                            let both = Partial { cost: left.cost + right.cost, edges: (left.edges, right.edges) };
                            keep_cheaper(&mut cheapest, state, both);
                        }
                    }
                }
            }
        }
        let mut table = Table::default();
        for (state, Partial { cost, edges: (left, right) }) in cheapest {
            table.0.insert(state, Partial { cost, edges: history.union(left, right)? });
        }
        Ok(table)
    }

    /// Lets a join rule out most pairs of states a group at a time.
    fn grouped_by_degrees(&self) -> Vec<(Degrees, Vec<(State, Partial)>)> {
        let mut groups: FxHashMap<Degrees, Vec<(State, Partial)>> = FxHashMap::default();
        for (&state, &partial) in &self.0 {
            groups.entry(state.degrees()).or_default().push((state, partial));
        }
        groups.into_iter().collect()
    }
}

#[inline]
fn keep_cheaper<Edges>(table: &mut FxHashMap<State, Partial<Edges>>, state: State, partial: Partial<Edges>) {
    match table.entry(state) {
        Entry::Vacant(entry) => {
            entry.insert(partial);
        }
        Entry::Occupied(mut entry) => {
            if partial.cost < entry.get().cost {
                entry.insert(partial);
            }
        }
    }
}
