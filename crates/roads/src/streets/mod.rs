//! The streets and bus stops of a map extract.

mod read;
mod street;

use std::path::Path;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use shuttleplan_model::{Place, Point};

use self::read::Contents;
pub use self::street::{Street, StreetClass};
use crate::RoadsError;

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
        let Contents { points, streets, bus_stops } = read::contents(extract)?;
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
