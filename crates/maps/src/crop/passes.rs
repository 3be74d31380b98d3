//! The passes that a crop makes over an extract. Each reads only the blocks that can hold what it looks for.

use std::path::Path;

use rustc_hash::FxHashSet;
use shuttleplan_pbf::{Block, PbfFile};

use crate::contents::{BlockEntry, IdRange};
use crate::error::Result;
use crate::monitor::Monitor;

pub(super) type Ids = FxHashSet<i64>;

/// For progress: most blocks are read once to select, and once to copy.
const READS_OF_A_BLOCK: usize = 2;

pub(super) struct Passes<'a> {
    file: PbfFile,
    blocks: &'a [BlockEntry],
    monitor: &'a Monitor,
    blocks_read: usize,
}

impl<'a> Passes<'a> {
    pub(super) fn new(extract: &Path, blocks: &'a [BlockEntry], monitor: &'a Monitor) -> Result<Passes<'a>> {
        Ok(Passes { file: PbfFile::open(extract)?, blocks, monitor, blocks_read: 0 })
    }

    /// Reads the blocks at `offsets`. `decode` runs on any core, and `collect` in the order of the file.
    pub(super) fn run<T: Send>(
        &mut self,
        offsets: Vec<u64>,
        decode: impl Fn(&Block) -> T + Sync,
        mut collect: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        self.file.read_at(&offsets, decode, |_, decoded| {
            collect(decoded)?;
            self.blocks_read += 1;
            self.monitor.advance(self.blocks_read as f64 / (READS_OF_A_BLOCK * self.blocks.len()) as f64)
        })
    }

    pub(super) fn all_nodes(&self) -> Vec<u64> {
        self.offsets(|block| block.node_ids.is_some())
    }

    pub(super) fn all_ways(&self) -> Vec<u64> {
        self.offsets(|block| block.way_ids.is_some())
    }

    pub(super) fn all_relations(&self) -> Vec<u64> {
        self.offsets(|block| block.has_relations)
    }

    pub(super) fn with_nodes(&self, ids: &Ids) -> Vec<u64> {
        let ids = sorted(ids);
        self.offsets(|block| has_any(&block.node_ids, &ids))
    }

    pub(super) fn with_ways(&self, ids: &Ids) -> Vec<u64> {
        let ids = sorted(ids);
        self.offsets(|block| has_any(&block.way_ids, &ids))
    }

    fn offsets(&self, is_wanted: impl Fn(&BlockEntry) -> bool) -> Vec<u64> {
        self.blocks.iter().filter(|block| is_wanted(block)).map(|block| block.offset).collect()
    }
}

fn sorted(ids: &Ids) -> Vec<i64> {
    let mut ids: Vec<i64> = ids.iter().copied().collect();
    ids.sort_unstable();
    ids
}

fn has_any(range: &Option<IdRange>, sorted_ids: &[i64]) -> bool {
    range.as_ref().is_some_and(|range| {
        let first = sorted_ids.partition_point(|id| id < range.start());
        sorted_ids.get(first).is_some_and(|id| range.contains(id))
    })
}
