//! The places on a map's streets where a bus can halt.

use rstar::RTree;
use rstar::primitives::GeomWithData;
use shuttleplan_model::{Place, Point};

/// A few long roads run far out of any extract, so this share of places at each edge does not count for its size.
const OUTLYING_SHARE: f64 = 0.02;

/// Metres east and north of the town's centre.
pub(crate) type Offset = [f64; 2];

pub struct Sites {
    pub(crate) centre: Point,
    pub(crate) side_metres: f64,
    tree: RTree<GeomWithData<Offset, Place>>,
}

impl Sites {
    /// `None` when there are no places.
    pub fn new(places: Vec<Place>) -> Option<Sites> {
        let corner = |share: f64| {
            let lat = quantile(places.iter().map(|place| place.lat).collect(), share)?;
            let lon = quantile(places.iter().map(|place| place.lon).collect(), share)?;
            Some(Point { lat, lon })
        };
        let south_west = corner(OUTLYING_SHARE)?;
        let [width, height] = south_west.offset_to(corner(1.0 - OUTLYING_SHARE)?);
        let centre = south_west.moved([width / 2.0, height / 2.0]);
        let entries = places.into_iter().map(|place| GeomWithData::new(centre.offset_to(place.point()), place));
        let side_metres = width.abs().max(height).max(1.0);
        Some(Sites { centre, side_metres, tree: RTree::bulk_load(entries.collect()) })
    }

    pub(crate) fn nearest(&self, offset: Offset) -> Option<&Place> {
        self.tree.nearest_neighbor(offset).map(|site| &site.data)
    }

    pub(crate) fn has_one_within(&self, metres: f64, offset: Offset) -> bool {
        self.tree.nearest_neighbor_with_distance_2(offset).is_some_and(|(_, squared)| squared <= metres.powi(2))
    }
}

fn quantile(mut values: Vec<f64>, share: f64) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get((share * values.len() as f64) as usize).copied()
}
