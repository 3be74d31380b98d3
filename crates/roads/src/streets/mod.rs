//! The streets and bus stops of a map extract.

mod read;
mod tags;

use std::path::Path;

pub(crate) use read::check_format;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use shuttleplan_model::{Place, Point};

use crate::RoadsError;

/// From the most to the least prominent on a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum StreetClass {
    Coast,
    Major,
    Main,
    Local,
    Service,
    Path,
}

#[derive(Clone, Debug)]
pub struct Street {
    pub name: Option<String>,
    pub class: StreetClass,
    /// Indices into [`Streets::points`]. Streets that meet share one.
    pub nodes: Vec<u32>,
    pub is_walkable: bool,
    /// Whether a bus can drive here and halt: not a motorway, tunnel, bridge, driveway or private road.
    pub takes_stops: bool,
}

pub struct Streets {
    pub points: Vec<Point>,
    pub streets: Vec<Street>,
    pub bus_stops: Vec<Place>,
    /// West, south, east, north.
    pub bounds: [f64; 4],
    index: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl Streets {
    pub fn read(extract: &Path) -> Result<Streets, RoadsError> {
        let (points, streets, bus_stops) = read::extract(extract)?;
        let envelope = |street: &Street| {
            let line: Vec<[f64; 2]> = street.nodes.iter().map(|&node| points[node as usize].lon_lat()).collect();
            Rectangle::from_aabb(AABB::from_points(&line))
        };
        let boxes = streets.iter().enumerate().map(|(number, street)| GeomWithData::new(envelope(street), number));
        let index = RTree::bulk_load(boxes.collect());
        let whole = index.root().envelope();
        let bounds = [whole.lower()[0], whole.lower()[1], whole.upper()[0], whole.upper()[1]];
        Ok(Streets { points, streets, bus_stops, bounds, index })
    }

    /// The streets that touch a box (west, south, east, north), the most prominent first.
    pub fn within(&self, [west, south, east, north]: [f64; 4]) -> Vec<&Street> {
        let found = self.index.locate_in_envelope_intersecting(AABB::from_corners([west, south], [east, north]));
        let mut numbers: Vec<usize> = found.map(|entry| entry.data).collect();
        numbers.sort_unstable_by_key(|&number| (self.streets[number].class, number));
        numbers.into_iter().map(|number| &self.streets[number]).collect()
    }

    pub fn line(&self, street: &Street) -> impl Iterator<Item = Point> {
        street.nodes.iter().map(|&node| self.points[node as usize])
    }
}
