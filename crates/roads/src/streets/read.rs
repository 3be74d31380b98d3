//! Reads an `.osm.pbf` file.

use std::collections::HashMap;
use std::path::Path;

use osmpbf::{BlobDecode, BlobReader, Element, ElementReader};
use shuttleplan_model::{Place, Point};

use super::{Street, tags};
use crate::RoadsError;

fn unusable(path: &Path, cause: impl ToString) -> RoadsError {
    RoadsError::BadExtract { path: path.to_owned(), cause: cause.to_string() }
}

pub(crate) fn check_format(path: &Path) -> Result<(), RoadsError> {
    let file = std::fs::File::open(path).map_err(RoadsError::io(path))?;
    match BlobReader::new(std::io::BufReader::new(file)).next() {
        Some(Ok(blob)) if matches!(blob.decode(), Ok(BlobDecode::OsmHeader(_))) => Ok(()),
        _ => Err(unusable(path, "it does not start as one does")),
    }
}

/// The nodes of streets, the streets and the bus stops.
type Contents = (Vec<Point>, Vec<Street>, Vec<Place>);

/// Two passes, so that only the nodes of streets are ever held.
pub(super) fn extract(path: &Path) -> Result<Contents, RoadsError> {
    check_format(path)?;
    let each = |visit: &mut dyn FnMut(Element)| {
        ElementReader::from_path(path).and_then(|reader| reader.for_each(visit)).map_err(|error| unusable(path, error))
    };
    let (mut numbers, mut ways): (HashMap<i64, u32>, Vec<Street>) = Default::default();
    each(&mut |element| {
        let Element::Way(way) = element else { return };
        if let Some(street) = tags::street(|key| way.tags().find(|tag| tag.0 == key).map(|tag| tag.1)) {
            let mut number = |id: i64| {
                let next = numbers.len() as u32;
                *numbers.entry(id).or_insert(next)
            };
            ways.push(Street { nodes: way.refs().map(&mut number).collect(), ..street });
        }
    })?;
    let (mut points, mut bus_stops): (Vec<Option<Point>>, Vec<Place>) = (vec![None; numbers.len()], Vec::new());
    each(&mut |element| {
        let (id, point, tags): (i64, Point, Vec<(&str, &str)>) = match &element {
            Element::Node(node) => (node.id(), Point { lat: node.lat(), lon: node.lon() }, node.tags().collect()),
            Element::DenseNode(node) => (node.id(), Point { lat: node.lat(), lon: node.lon() }, node.tags().collect()),
            Element::Way(_) | Element::Relation(_) => return,
        };
        if let Some(&number) = numbers.get(&id) {
            points[number as usize] = Some(point.rounded());
        }
        if tags.contains(&("highway", "bus_stop")) {
            let name = tags.iter().find(|tag| tag.0 == "name").map(|tag| tag.1.to_owned());
            bus_stops.push(Place { name, ..point.rounded().into() });
        }
    })?;
    // An extract's edge may cut a way, leaving some of its nodes out.
    let pieces = |way: &Street| -> Vec<Street> {
        let runs = way.nodes.split(|&node| points[node as usize].is_none()).filter(|run| run.len() > 1);
        runs.map(|run| Street { nodes: run.to_vec(), name: way.name.clone(), ..*way }).collect()
    };
    let streets: Vec<Street> = ways.iter().flat_map(pieces).collect();
    if streets.is_empty() {
        return Err(unusable(path, "it has no streets"));
    }
    Ok((points.into_iter().map(Option::unwrap_or_default).collect(), streets, bus_stops))
}
