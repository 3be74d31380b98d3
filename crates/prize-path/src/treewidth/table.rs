//! The best partial solution for each state, and the record from which the path is recovered.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::state::State;
use crate::{Deadline, Error};

/// 12 bytes each: 1.2 GB.
const MOST_RECORDS: usize = 100_000_000;

/// A record in the history; `None` for no edges at all.
type Trace = Option<std::num::NonZeroU32>;

#[derive(Clone, Copy)]
enum Record {
    Edge(u32, Trace),
    Both(Trace, Trace),
}

/// The edges of all partial solutions, with what they have in common stored once.
#[derive(Default)]
pub(super) struct History(Vec<Record>);

impl History {
    fn record(&mut self, record: Record) -> Result<Trace, Error> {
        if self.0.len() == MOST_RECORDS {
            return Err(Error::OutOfMemory);
        }
        self.0.push(record);
        Ok(std::num::NonZeroU32::new(self.0.len() as u32))
    }

    pub(super) fn edges(&self, trace: Trace) -> Vec<u32> {
        let (mut edges, mut pending) = (Vec::new(), vec![trace]);
        while let Some(trace) = pending.pop() {
            match trace.map(|number| self.0[number.get() as usize - 1]) {
                Some(Record::Edge(edge, rest)) => {
                    edges.push(edge);
                    pending.push(rest);
                }
                Some(Record::Both(one, other)) => pending.extend([one, other]),
                None => {}
            }
        }
        edges
    }
}

type Best<T> = FxHashMap<State, (f64, T)>;

fn keep_cheaper<T>(best: &mut Best<T>, state: State, cost: f64, payload: T) {
    match best.entry(state) {
        Entry::Occupied(entry) if entry.get().0 <= cost => {}
        entry => drop(entry.insert_entry((cost, payload))),
    }
}

pub(super) struct Table(Best<Trace>);

impl Table {
    pub(super) fn leaf() -> Table {
        Table([(State::default(), (0.0, None))].into_iter().collect())
    }

    pub(super) fn trace_of_root(self) -> Option<Trace> {
        self.0.get(&State::default()).map(|entry| entry.1)
    }

    pub(super) fn mapped(self, change: impl Fn(State) -> Option<State>) -> Table {
        let mut best: Best<Trace> = Best::default();
        for (state, (cost, trace)) in self.0 {
            change(state).into_iter().for_each(|state| keep_cheaper(&mut best, state, cost, trace));
        }
        Table(best)
    }

    pub(super) fn with_optional_edge(
        mut self,
        edge: u32,
        weight: f64,
        history: &mut History,
        take: impl Fn(State) -> Option<State>,
    ) -> Result<Table, Error> {
        let taken: Vec<(State, f64, Trace)> =
            self.0.iter().filter_map(|(&state, &(cost, trace))| Some((take(state)?, cost + weight, trace))).collect();
        for (state, cost, trace) in taken {
            if self.0.get(&state).is_none_or(|known| cost < known.0) {
                self.0.insert(state, (cost, history.record(Record::Edge(edge, trace))?));
            }
        }
        Ok(self)
    }

    /// States are grouped by their degrees, so that most pairs are ruled out a group at a time.
    pub(super) fn joined(
        &self,
        other: &Table,
        is_directed: bool,
        history: &mut History,
        deadline: Deadline,
    ) -> Result<Table, Error> {
        let (left, right) = (self.by_degrees(), other.by_degrees());
        let mut best: Best<(Trace, Trace)> = Best::default();
        for ((used, full), ones) in &left {
            deadline.check()?;
            let others =
                right.iter().filter(|((other_used, other_full), _)| full & other_used == 0 && other_full & used == 0);
            for &(other, other_cost, other_trace) in others.flat_map(|(_, others)| others) {
                for &(one, cost, trace) in ones {
                    if let Some(state) = one.merged(other, is_directed) {
                        keep_cheaper(&mut best, state, cost + other_cost, (trace, other_trace));
                    }
                }
            }
        }
        let recorded = |(state, (cost, (one, other))): (State, (f64, (Trace, Trace)))| {
            let trace =
                if one.and(other).is_some() { history.record(Record::Both(one, other))? } else { one.or(other) };
            Ok((state, (cost, trace)))
        };
        best.into_iter().map(recorded).collect::<Result<_, Error>>().map(Table)
    }

    fn by_degrees(&self) -> Vec<Alike> {
        type Entry = (State, f64, Trace);
        let mut groups: FxHashMap<(u16, u16), Vec<Entry>> = FxHashMap::default();
        self.0
            .iter()
            .for_each(|(&state, &(cost, trace))| groups.entry(state.degrees()).or_default().push((state, cost, trace)));
        groups.into_iter().collect()
    }
}

/// Some degrees, and the states that have them.
type Alike = ((u16, u16), Vec<(State, f64, Trace)>);
