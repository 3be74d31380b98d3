//! The streets and bus stops of a map extract, and who may drive where.

mod access;
mod read;
mod restriction;
mod street;
mod traffic_tags;

use std::path::Path;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use shuttleplan_model::{Place, Point};

pub use self::access::{Access, Passage, TurnRule};
use self::read::Contents;
pub use self::restriction::{TurnRestriction, Via};
pub use self::street::{Street, StreetClass, Structure};
pub use self::traffic_tags::TrafficTags;
use crate::RoadsError;

pub struct Streets {
    pub points: Vec<Point>,
    /// OpenStreetMap's id for each of the points.
    pub node_ids: Vec<i64>,
    pub streets: Vec<Street>,
    pub bus_stops: Vec<Place>,
    /// The nodes that may stop a vehicle, such as gates, by their indices among the points.
    pub obstacles: Vec<(u32, TrafficTags)>,
    pub restrictions: Vec<TurnRestriction>,
    /// West, south, east, north.
    pub bounds: [f64; 4],
    index: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl Streets {
    pub fn read(extract: &Path) -> Result<Streets, RoadsError> {
        let Contents { points, node_ids, streets, bus_stops, obstacles, restrictions } = read::contents(extract)?;
        let envelope = |street: &Street| {
            let line: Vec<[f64; 2]> = street.nodes.iter().map(|&node| points[node as usize].lon_lat()).collect();
            Rectangle::from_aabb(AABB::from_points(&line))
        };
        let boxes = streets.iter().enumerate().map(|(number, street)| GeomWithData::new(envelope(street), number));
        let index = RTree::bulk_load(boxes.collect());
        let whole = index.root().envelope();
        let bounds = [whole.lower()[0], whole.lower()[1], whole.upper()[0], whole.upper()[1]];
        Ok(Streets { points, node_ids, streets, bus_stops, obstacles, restrictions, bounds, index })
    }

    /// The streets that touch a box (west, south, east, north), the most prominent first.
    pub fn within(&self, bounds: [f64; 4]) -> Vec<&Street> {
        self.indices_within(bounds).into_iter().map(|index| &self.streets[index]).collect()
    }

    /// The indices of the streets [`within`](Self::within) a box.
    pub fn indices_within(&self, [west, south, east, north]: [f64; 4]) -> Vec<usize> {
        let found = self.index.locate_in_envelope_intersecting(AABB::from_corners([west, south], [east, north]));
        let mut numbers: Vec<usize> = found.map(|entry| entry.data).collect();
        numbers.sort_unstable_by_key(|&number| (self.streets[number].class, number));
        numbers
    }

    pub fn line(&self, street: &Street) -> impl Iterator<Item = Point> {
        street.nodes.iter().map(|&node| self.points[node as usize])
    }
}
