//! The edges of all partial solutions, with what they have in common stored once.

use std::num::NonZeroU32;

use crate::error::Error;
use crate::tuning;

/// A partial solution's edges, as the number of a record from 1; `None` for no edges at all.
pub(super) type EdgeSet = Option<NonZeroU32>;

#[derive(Clone, Copy)]
enum Record {
    /// An edge's index, and the other edges.
    Edge(u32, EdgeSet),
    Union(EdgeSet, EdgeSet),
}

#[derive(Default)]
pub(super) struct History {
    records: Vec<Record>,
}

impl History {
    pub(super) fn with_edge(&mut self, set: EdgeSet, edge: u32) -> Result<EdgeSet, Error> {
        self.add(Record::Edge(edge, set))
    }

    pub(super) fn union(&mut self, one: EdgeSet, other: EdgeSet) -> Result<EdgeSet, Error> {
        if one.is_some() && other.is_some() { self.add(Record::Union(one, other)) } else { Ok(one.or(other)) }
    }

    pub(super) fn edges_of(&self, set: EdgeSet) -> Vec<u32> {
        let mut edges: Vec<u32> = Vec::new();
        let mut pending = vec![set];
        while let Some(set) = pending.pop() {
            let Some(number) = set else { continue };
            match self.records[number.get() as usize - 1] {
                Record::Edge(edge, others) => {
                    edges.push(edge);
                    pending.push(others);
                }
                Record::Union(one, other) => pending.extend([one, other]),
            }
        }
        edges
    }

    fn add(&mut self, record: Record) -> Result<EdgeSet, Error> {
        if self.records.len() == tuning::MAX_HISTORY_RECORDS {
            return Err(Error::OutOfMemory);
        }
        self.records.push(record);
        Ok(NonZeroU32::new(self.records.len() as u32))
    }
}
