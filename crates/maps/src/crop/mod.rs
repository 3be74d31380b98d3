//! Cuts a box out of an extract. Time grows with the extract, and memory only with the box.
//!
//! The crop has every node in the box, every way that has such a node, whole, and every relation that has such a node
//! or way, turn restrictions among them. Relations that name a place or an address get all of their members too.

mod passes;
mod select;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use shuttleplan_pbf::{Block, BlockBuilder, header_block};

use self::passes::Passes;
use self::select::Selection;
use crate::Bounds;
use crate::contents::BlockEntry;
use crate::error::{MapsError, Result};
use crate::monitor::Monitor;

/// `blocks` lists the blocks of `extract`.
pub(crate) fn crop(
    extract: &Path,
    blocks: &[BlockEntry],
    bounds: Bounds,
    output: &Path,
    monitor: &Monitor,
) -> Result<()> {
    let mut passes = Passes::new(extract, blocks, monitor)?;
    let selection = Selection::find(&mut passes, bounds)?;

    let mut file = BufWriter::new(File::create(output).map_err(MapsError::io(output))?);
    let mut append = |bytes: Vec<u8>| file.write_all(&bytes).map_err(MapsError::io(output));
    append(header_block(None))?;
    // OSRM needs all nodes before any way, in whatever order the extract has them.
    passes.run(passes.with_nodes(&selection.nodes), |block| copy_nodes(block, &selection), &mut append)?;
    passes.run(passes.with_ways(&selection.ways), |block| copy_ways(block, &selection), &mut append)?;
    passes.run(passes.all_relations(), |block| copy_relations(block, &selection), &mut append)?;
    file.flush().and_then(|()| file.get_ref().sync_all()).map_err(MapsError::io(output))
}

fn copy_nodes(block: &Block, selection: &Selection) -> Vec<u8> {
    let mut copy = BlockBuilder::default();
    for node in block.nodes().filter(|node| selection.nodes.contains(&node.id)) {
        copy.add_node(node.id, node.point, node.tags);
    }
    copy.finish()
}

fn copy_ways(block: &Block, selection: &Selection) -> Vec<u8> {
    let mut copy = BlockBuilder::default();
    for way in block.ways().filter(|way| selection.ways.contains(&way.id)) {
        copy.add_way(way.id, way.nodes.iter().copied(), way.tags);
    }
    copy.finish()
}

fn copy_relations(block: &Block, selection: &Selection) -> Vec<u8> {
    let mut copy = BlockBuilder::default();
    for relation in block.relations().filter(|relation| selection.relations.contains(&relation.id)) {
        copy.add_relation(relation.id, relation.members, relation.tags);
    }
    copy.finish()
}
