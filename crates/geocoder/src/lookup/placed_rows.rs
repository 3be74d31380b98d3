//! The rows of a list that are already placed, which show where its postcodes and districts lie.

use std::collections::BTreeMap;
use std::ops::Bound;

use super::query::Query;
use crate::geometry::{Circle, Location};
use crate::statistics::evenly_spaced;

const MIN_ROWS_FOR_EXTENT: usize = 5;
const MIN_EXTENT_METRES: f32 = 4000.0;
/// So many locations are enough to show where a postcode or a district lies.
pub(super) const ENOUGH_LOCATIONS: usize = 24;

/// A row whose position is fairly sure.
#[derive(Clone, Copy)]
pub(super) struct PlacedRow {
    pub location: Location,
    /// Its street, unless the position is a known house or a planner's choice.
    pub estimated_street: Option<usize>,
}

#[derive(Default)]
pub(super) struct PlacedRows<'a> {
    by_postcode: BTreeMap<&'a str, Vec<PlacedRow>>,
    by_district: BTreeMap<&'a str, Vec<PlacedRow>>,
    /// Where most of the list lives.
    pub extent: Option<Circle>,
}

impl<'a> PlacedRows<'a> {
    pub(super) fn new(rows: impl Iterator<Item = (&'a Query, PlacedRow)>) -> PlacedRows<'a> {
        let mut placed = PlacedRows::default();
        let mut locations: Vec<Location> = Vec::new();
        for (query, row) in rows {
            locations.push(row.location);
            placed.by_postcode.entry(&query.postcode).or_default().push(row);
            placed.by_district.entry(&query.district).or_default().push(row);
        }
        placed.by_district.remove("");
        let extent = Circle::containing(&locations, 0.95).filter(|_| locations.len() >= MIN_ROWS_FOR_EXTENT);
        placed.extent = extent.map(|circle| Circle { radius: circle.radius.max(MIN_EXTENT_METRES), ..circle });
        placed
    }

    /// Where the rows lie whose postcode starts so, apart from those estimated on the asking row's own street.
    pub(super) fn with_postcode(&self, prefix: &str, own_street: Option<usize>) -> Vec<Location> {
        let from_prefix = self.by_postcode.range::<str, _>((Bound::Included(prefix), Bound::Unbounded));
        let groups = from_prefix.take_while(|(code, _)| code.starts_with(prefix));
        let groups: Vec<&Vec<PlacedRow>> = groups.map(|(_, rows)| rows).collect();
        let rows_each = ENOUGH_LOCATIONS.div_ceil(groups.len().max(1));
        evenly_spaced(&groups, ENOUGH_LOCATIONS).flat_map(|rows| independent(rows, rows_each, own_street)).collect()
    }

    pub(super) fn in_district(&self, district: &str, own_street: Option<usize>) -> Vec<Location> {
        let rows = self.by_district.get(district).map_or(&[][..], Vec::as_slice);
        independent(rows, ENOUGH_LOCATIONS, own_street).collect()
    }
}

/// Estimates on one street would only confirm each other's errors.
fn independent(rows: &[PlacedRow], count: usize, own_street: Option<usize>) -> impl Iterator<Item = Location> {
    let is_independent = move |row: &&PlacedRow| row.estimated_street.is_none() || row.estimated_street != own_street;
    evenly_spaced(rows, count).filter(is_independent).map(|row| row.location)
}
