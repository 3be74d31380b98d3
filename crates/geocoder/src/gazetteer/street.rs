//! A street, as points along it and the houses that are known.

use rustc_hash::FxHashSet;
use shuttleplan_slices::sort_by;

use crate::geometry::{Circle, Location};
use crate::house_number::HouseNumber;
use crate::statistics::{evenly_spaced, quantile};

/// The distance between samples, unless the street is so long that it would have too many.
pub(super) const SAMPLE_METRES: f32 = 15.0;
pub(super) const MAX_SAMPLES: usize = 240;
const SAME_HOUSE_METRES: f32 = 15.0;
const HOUSES_TRIED: usize = 12;
/// Houses closer than this say little about how fast numbers rise.
const MIN_SPACING_METRES: f32 = 50.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct House {
    pub number: HouseNumber,
    pub location: Location,
    pub is_estimated: bool,
}

pub(crate) struct Street {
    /// The usual name first.
    pub names: Vec<String>,
    /// Whether this is a stretch of another street, under its old or local name.
    pub is_alias: bool,
    /// Locations at about even steps along it. If the map has no road for it, they are those of its houses.
    pub samples: Vec<Location>,
    /// The distance between samples.
    pub sample_metres: f32,
    /// Contains all the samples.
    pub circle: Circle,
    /// In order of number.
    pub houses: Vec<House>,
}

impl Street {
    pub(super) fn new(names: Vec<String>, is_alias: bool, mut samples: Vec<Location>, houses: Vec<House>) -> Street {
        let sample_metres = thin_evenly(&mut samples);
        let circle = Circle::containing(&samples, 1.0).unwrap_or_default();
        Street { names, is_alias, samples, sample_metres, circle, houses }
    }

    /// Its names are added too.
    pub(super) fn add_houses_of(&mut self, other: Street) {
        self.is_alias = false;
        self.names.extend(other.names);
        self.houses.extend(other.houses);
    }

    /// To be called once all are added. Of the entries for one building, one is kept.
    pub(super) fn sort_houses(&mut self) {
        sort_by(&mut self.houses, |a, b| (a.number, a.is_estimated).cmp(&(b.number, b.is_estimated)));
        self.houses.dedup_by(|a, b| a.number == b.number && a.location.metres_to(b.location) <= SAME_HOUSE_METRES);
    }

    /// The houses that have a number, with any letter, or a range that includes it.
    pub(crate) fn houses_numbered(&self, number: HouseNumber) -> impl Iterator<Item = &House> + Clone {
        let start = self.houses.partition_point(|house| house.number.first + HouseNumber::LONGEST_RANGE < number.first);
        let near = self.houses[start..].iter().take_while(move |house| house.number.first <= number.last);
        near.filter(move |house| house.number.overlaps(number))
    }

    pub(crate) fn has_number(&self, number: HouseNumber) -> bool {
        self.houses_numbered(number).next().is_some()
    }

    /// How far apart its house numbers lie, if it has enough of them to tell.
    pub(crate) fn metres_per_number(&self) -> Option<f32> {
        let houses: Vec<&House> = evenly_spaced(&self.houses, HOUSES_TRIED).collect();
        let spacings = houses.windows(2).filter_map(|pair| {
            let metres = pair[0].location.metres_to(pair[1].location);
            let numbers = pair[1].number.first - pair[0].number.first;
            (numbers > 0 && metres >= MIN_SPACING_METRES).then(|| metres / numbers as f32)
        });
        quantile(spacings.collect(), 0.5)
    }
}

/// Keeps one sample in each square of the finest grid that leaves few enough, and gives that grid's side.
fn thin_evenly(samples: &mut Vec<Location>) -> f32 {
    let mut side = SAMPLE_METRES;
    loop {
        let mut taken: FxHashSet<(i32, i32)> = FxHashSet::default();
        samples.retain(|sample| taken.insert(sample.cell(side)));
        if samples.len() <= MAX_SAMPLES {
            return side;
        }
        side *= 1.5;
    }
}
