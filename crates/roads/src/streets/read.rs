//! Reads an `.osm.pbf` file.

use std::path::Path;

use rustc_hash::FxHashMap;
use shuttleplan_model::{Place, Point};
use shuttleplan_pbf::{Block, PbfError, PbfFile, Way};

use super::street::{self, Street};
use crate::RoadsError;

pub(super) struct Contents {
    /// The nodes of the streets.
    pub points: Vec<Point>,
    pub streets: Vec<Street>,
    pub bus_stops: Vec<Place>,
}

/// For the id of each node of a street, its index among the points.
type NodeIndices = FxHashMap<i64, u32>;

/// Two passes, so that only the nodes of streets are ever held.
pub(super) fn contents(path: &Path) -> Result<Contents, RoadsError> {
    let mut file = PbfFile::open(path)?;
    let (ways, indices) = read_ways(&mut file)?;
    let (points, bus_stops) = read_nodes(&mut file, &indices)?;
    let mut streets = Vec::new();
    for way in &ways {
        // An extract's edge may cut a way, leaving some of its nodes out.
        let pieces = way.nodes.split(|&node| points[node as usize].is_none()).filter(|piece| piece.len() > 1);
        streets.extend(pieces.map(|piece| Street { nodes: piece.to_vec(), name: way.name.clone(), ..*way }));
    }
    if streets.is_empty() {
        return Err(RoadsError::NoStreets { path: path.to_owned() });
    }
    Ok(Contents { points: points.into_iter().map(Option::unwrap_or_default).collect(), streets, bus_stops })
}

fn read_ways(file: &mut PbfFile) -> Result<(Vec<Street>, NodeIndices), PbfError> {
    let street_with_ids = |way: Way| Some((street::from_tags(|key| way.tags.get(key))?, way.nodes.to_vec()));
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

/// The position of each indexed node that the file has, and the bus stops.
fn read_nodes(file: &mut PbfFile, indices: &NodeIndices) -> Result<(Vec<Option<Point>>, Vec<Place>), PbfError> {
    let decode = |block: &Block| {
        let positions = block.nodes().filter_map(|node| Some((*indices.get(&node.id)?, node.point.rounded())));
        (positions.collect::<Vec<_>>(), bus_stops_in(block))
    };
    let mut points = vec![None; indices.len()];
    let mut bus_stops = Vec::new();
    file.read_all(decode, |_, (positions, stops)| {
        for (index, point) in positions {
            points[index as usize] = Some(point);
        }
        bus_stops.extend(stops);
        Ok::<(), PbfError>(())
    })?;
    Ok((points, bus_stops))
}

fn bus_stops_in(block: &Block) -> Vec<Place> {
    let stops = block.nodes().filter(|node| node.tags.get("highway") == Some("bus_stop"));
    stops.map(|node| Place { name: node.tags.get("name").map(str::to_owned), ..node.point.rounded().into() }).collect()
}
