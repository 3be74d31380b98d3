//! What the rows of a list that are already placed say about the others.

use std::collections::BTreeMap;
use std::ops::Bound;

use super::reading::Reading;
use crate::plane::{Circle, Spot, thinned};

const LEAST_ROWS_FOR_EXTENT: usize = 5;
const LEAST_EXTENT_METRES: f32 = 4000.0;
/// So many rows show where a postcode or a district lies.
pub(super) const ENOUGH_SPOTS: usize = 24;

/// A row whose position is fairly sure.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    pub spot: Spot,
    /// Its street, unless the position is a known house or a planner's choice.
    pub guessed_on: Option<usize>,
}

#[derive(Default)]
pub(super) struct Neighbours<'a> {
    by_postcode: BTreeMap<&'a str, Vec<Anchor>>,
    by_district: BTreeMap<&'a str, Vec<Anchor>>,
    /// Where most of the list lives.
    pub extent: Option<Circle>,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(rows: impl Iterator<Item = (&'a Reading, Anchor)>) -> Neighbours<'a> {
        let mut neighbours = Neighbours::default();
        let mut spots: Vec<Spot> = Vec::new();
        for (reading, anchor) in rows {
            spots.push(anchor.spot);
            neighbours.by_postcode.entry(&reading.postcode).or_default().push(anchor);
            neighbours.by_district.entry(&reading.district).or_default().push(anchor);
        }
        neighbours.by_district.remove("");
        let extent = Circle::holding(&spots, 0.95).filter(|_| spots.len() >= LEAST_ROWS_FOR_EXTENT);
        neighbours.extent = extent.map(|circle| Circle { radius: circle.radius.max(LEAST_EXTENT_METRES), ..circle });
        neighbours
    }

    /// Where rows lie whose postcode starts so, apart from those guessed on the asking row's own street.
    pub(super) fn with_postcode(&self, prefix: &str, own_street: Option<usize>) -> Vec<Spot> {
        let from_prefix = self.by_postcode.range::<str, _>((Bound::Included(prefix), Bound::Unbounded));
        let groups = from_prefix.take_while(|(code, _)| code.starts_with(prefix));
        let groups: Vec<&Vec<Anchor>> = groups.map(|(_, anchors)| anchors).collect();
        let each = ENOUGH_SPOTS.div_ceil(groups.len().max(1));
        thinned(&groups, ENOUGH_SPOTS).flat_map(|anchors| independent(anchors, each, own_street)).collect()
    }

    pub(super) fn in_district(&self, district: &str, own_street: Option<usize>) -> Vec<Spot> {
        let anchors = self.by_district.get(district).map_or(&[][..], Vec::as_slice);
        independent(anchors, ENOUGH_SPOTS, own_street).collect()
    }
}

/// Guesses on one street would only bear each other out.
fn independent(anchors: &[Anchor], count: usize, own_street: Option<usize>) -> impl Iterator<Item = Spot> {
    let is_independent = move |anchor: &&Anchor| anchor.guessed_on.is_none() || anchor.guessed_on != own_street;
    thinned(anchors, count).filter(is_independent).map(|anchor| anchor.spot)
}
