//! Reads an `.osm.pbf` file.

use std::path::Path;

use rustc_hash::FxHashMap;
use shuttleplan_model::{Place, Point};
use shuttleplan_pbf::{Block, Node, PbfError, PbfFile, Way};

use super::restriction::{self, TurnRestriction};
use super::street::{self, Street};
use super::traffic_tags::TrafficTags;
use crate::RoadsError;

#[derive(Default)]
pub(super) struct Contents {
    /// The nodes of the streets.
    pub points: Vec<Point>,
    pub node_ids: Vec<i64>,
    pub streets: Vec<Street>,
    pub bus_stops: Vec<Place>,
    pub obstacles: Vec<(u32, TrafficTags)>,
    pub restrictions: Vec<TurnRestriction>,
}

/// For the id of each node of a street, its index among the points.
type NodeIndices = FxHashMap<i64, u32>;

/// What the second pass finds in one block.
#[derive(Default)]
struct Details {
    positions: Vec<(u32, Point)>,
    bus_stops: Vec<Place>,
    obstacles: Vec<(u32, TrafficTags)>,
    restrictions: Vec<TurnRestriction>,
}

/// Two passes, so that only the nodes of streets are ever held.
pub(super) fn contents(path: &Path) -> Result<Contents, RoadsError> {
    let mut file = PbfFile::open(path)?;
    let (ways, indices) = read_ways(&mut file)?;
    let mut contents = Contents::default();
    let mut points: Vec<Option<Point>> = vec![None; indices.len()];
    file.read_all(
        |block| details(block, &indices),
        |_, details| {
            for (index, point) in details.positions {
                points[index as usize] = Some(point);
            }
            contents.bus_stops.extend(details.bus_stops);
            contents.obstacles.extend(details.obstacles);
            contents.restrictions.extend(details.restrictions);
            Ok::<(), PbfError>(())
        },
    )?;
    for mut way in ways {
        // An extract's edge may cut a way, leaving some of its nodes out.
        let nodes = std::mem::take(&mut way.nodes);
        let pieces = nodes.split(|&node| points[node as usize].is_none()).filter(|piece| piece.len() > 1);
        contents.streets.extend(pieces.map(|piece| Street { nodes: piece.to_vec(), ..way.clone() }));
    }
    if contents.streets.is_empty() {
        return Err(RoadsError::NoStreets { path: path.to_owned() });
    }
    contents.points = points.into_iter().map(Option::unwrap_or_default).collect();
    contents.node_ids = vec![0; indices.len()];
    for (id, index) in indices {
        contents.node_ids[index as usize] = id;
    }
    Ok(contents)
}

fn read_ways(file: &mut PbfFile) -> Result<(Vec<Street>, NodeIndices), PbfError> {
    let street_with_ids = |way: Way| Some((street::from_way(&way)?, way.nodes.to_vec()));
    let decode = |block: &Block| block.ways().filter_map(street_with_ids).collect::<Vec<_>>();
    let mut ways = Vec::new();
    let mut indices = NodeIndices::default();
    file.read_all(decode, |_, found| {
        for (mut street, node_ids) in found {
            for id in node_ids {
                let next = indices.len() as u32;
                street.nodes.push(*indices.entry(id).or_insert(next));
            }
            ways.push(street);
        }
        Ok::<(), PbfError>(())
    })?;
    Ok((ways, indices))
}

fn details(block: &Block, indices: &NodeIndices) -> Details {
    let mut details = Details::default();
    for node in block.nodes() {
        details.bus_stops.extend(bus_stop(&node));
        let Some(&index) = indices.get(&node.id) else { continue };
        details.positions.push((index, node.point.rounded()));
        let tags = TrafficTags::of(node.tags);
        if tags.may_obstruct() {
            details.obstacles.push((index, tags));
        }
    }
    for relation in block.relations() {
        details.restrictions.extend(restriction::from_relation(&relation, |id| indices.get(&id).copied()));
    }
    details
}

fn bus_stop(node: &Node) -> Option<Place> {
    let is_bus_stop = node.tags.get("highway") == Some("bus_stop");
    is_bus_stop.then(|| Place { name: node.tags.get("name").map(str::to_owned), ..node.point.rounded().into() })
}
