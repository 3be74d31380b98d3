//! One pass over a whole extract: it proves that the file can be read, and notes what is where.

use std::ops::RangeInclusive;
use std::path::Path;

use serde::{Deserialize, Serialize};
use shuttleplan_pbf::{Block, PbfFile};

use crate::Bounds;
use crate::error::{MapsError, Result};
use crate::grid::Grid;
use crate::monitor::Monitor;
use crate::towns::PlaceNode;

/// Cells of about 5 km.
const FOOTPRINT_CELLS_PER_DEGREE: i32 = 20;

pub(crate) type IdRange = RangeInclusive<i64>;

/// What a crop and a search for a town need. It is read from disk when they do.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Contents {
    pub blocks: Vec<BlockEntry>,
    pub places: Vec<PlaceNode>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct BlockEntry {
    pub offset: u64,
    pub node_ids: Option<IdRange>,
    pub way_ids: Option<IdRange>,
    pub has_relations: bool,
}

/// Where an extract has nodes.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Footprint {
    pub bounds: Bounds,
    pub cells: Grid,
}

struct BlockSummary {
    entry: BlockEntry,
    places: Vec<PlaceNode>,
    cells: Grid,
}

/// The day of the extract's data, if its header gives it. Fails if the file does not start as an extract does.
pub(crate) fn data_date(extract: &Path) -> Result<Option<String>> {
    let moment =
        PbfFile::open(extract)?.data_timestamp().and_then(|seconds| jiff::Timestamp::from_second(seconds).ok());
    Ok(moment.map(|moment| moment.strftime("%Y-%m-%d").to_string()))
}

pub(crate) fn scan(extract: &Path, monitor: &Monitor) -> Result<(Contents, Footprint)> {
    let mut file = PbfFile::open(extract)?;
    let file_bytes = file.bytes();
    let mut contents = Contents::default();
    let mut cells = Grid::new(FOOTPRINT_CELLS_PER_DEGREE);
    file.read_all(summarise, |offset, summary| {
        contents.blocks.push(BlockEntry { offset, ..summary.entry });
        contents.places.extend(summary.places);
        cells.merge(summary.cells);
        monitor.advance(offset as f64 / file_bytes as f64)
    })?;
    let has_ways = contents.blocks.iter().any(|block| block.way_ids.is_some());
    match cells.bounds() {
        Some(bounds) if has_ways => Ok((contents, Footprint { bounds, cells })),
        _ => Err(MapsError::bad_extract(extract, "it has no streets")),
    }
}

fn summarise(block: &Block) -> BlockSummary {
    let entry = BlockEntry {
        offset: 0,
        node_ids: range_of(block.nodes().map(|node| node.id)),
        way_ids: range_of(block.ways().map(|way| way.id)),
        has_relations: block.relations().len() > 0,
    };
    let mut cells = Grid::new(FOOTPRINT_CELLS_PER_DEGREE);
    let mut places = Vec::new();
    for node in block.nodes() {
        cells.insert(node.point);
        if !node.tags.is_empty() {
            places.extend(PlaceNode::from_node(node));
        }
    }
    BlockSummary { entry, places, cells }
}

fn range_of(mut ids: impl Iterator<Item = i64>) -> Option<IdRange> {
    let first = ids.next()?;
    Some(ids.fold(first..=first, |range, id| id.min(*range.start())..=id.max(*range.end())))
}
