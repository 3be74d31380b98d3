//! What an address's district, town, postcode and landmarks say about where it is.

use super::neighbours::{ENOUGH_SPOTS, Neighbours};
use super::reading::Reading;
use crate::gazetteer::{Gazetteer, Region};
use crate::plane::{Circle, Spot, thinned};

// How likely each kind of clue is to be plain wrong, relative to being right.
const AREA_FLOOR: f32 = 0.02;
const POSTCODE_FLOOR: f32 = 0.06;
const NEIGHBOURS_FLOOR: f32 = 0.12;
const SITE_FLOOR: f32 = 0.1;
/// A landmark's name may be there by chance, so it favours its own surroundings and rules out nothing.
const LANDMARK_BONUS: f32 = 30.0;

const LANDMARK_METRES: f32 = 80.0;
const COMMUTE_METRES: f32 = 15_000.0;
const LEAST_POSTCODE_METRES: f32 = 250.0;
const LEAST_PREFIX_METRES: f32 = 500.0;
const LEAST_DISTRICT_METRES: f32 = 500.0;
/// A few spots understate the size of what they lie in. The radius is widened by this over their number.
const FEW_SPOTS_WIDENING: f32 = 1.0;
/// The rows that are sure lie on short streets, in the thick of a district, so it reaches farther than they do.
const WIDENING: f32 = 1.4;
const LEAST_DISTRICT_ROWS: usize = 2;
/// A shorter prefix of a postcode is a second clue only if it adds this many spots.
const LEAST_PREFIX_SPOTS: usize = 2;
const LEAST_PREFIX_LENGTH: usize = 3;
const MOST_POSTCODE_CLUES: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// By its place in [`Reading::areas`].
    Area(usize),
    Postcode,
    PostcodePrefix,
    /// Other rows of the same district.
    District,
    Landmark,
    /// The workplace, or where most of the list lives.
    Site,
}

/// The address lies in one of some regions.
pub(super) struct Clue {
    pub source: Source,
    pub regions: Vec<Region>,
}

impl Clue {
    fn circle(source: Source, circle: Circle) -> Clue {
        Clue { source, regions: vec![circle.into()] }
    }

    /// From 0 to 1.
    pub(super) fn agreement(&self, spot: Spot) -> f32 {
        self.regions.iter().map(|region| region.likelihood(spot)).fold(0.0, f32::max)
    }

    fn likelihood(&self, spot: Spot) -> f32 {
        let floor = match self.source {
            Source::Area(_) => AREA_FLOOR,
            Source::Postcode | Source::PostcodePrefix => POSTCODE_FLOOR,
            Source::District => NEIGHBOURS_FLOOR,
            Source::Site => SITE_FLOOR,
            Source::Landmark => return 1.0 + LANDMARK_BONUS * self.agreement(spot),
        };
        floor + (1.0 - floor) * self.agreement(spot)
    }
}

pub(super) struct Clues(pub Vec<Clue>);

impl Clues {
    pub(super) fn of(reading: &Reading, gazetteer: &Gazetteer, neighbours: &Neighbours, near: Option<Spot>) -> Clues {
        let own_street = reading.leads.first().and_then(|lead| lead.street());
        let mut clues: Vec<Clue> = Vec::new();
        for (index, mention) in reading.areas.iter().enumerate() {
            let regions = mention.areas.iter().filter_map(|&area| gazetteer.areas[area].region.clone());
            clues.push(Clue { source: Source::Area(index), regions: regions.collect() });
        }
        let rows = neighbours.in_district(&reading.district, own_street);
        if rows.len() >= LEAST_DISTRICT_ROWS {
            clues.extend(spread(&rows, LEAST_DISTRICT_METRES).map(|circle| Clue::circle(Source::District, circle)));
        }
        clues.extend(postcode_clues(&reading.postcode, gazetteer, neighbours, own_street));
        if !reading.landmarks.is_empty() {
            let circles = reading.landmarks.iter().map(|&landmark| gazetteer.landmarks[landmark].circle);
            let regions = circles.map(|circle| Circle { radius: circle.radius + LANDMARK_METRES, ..circle }.into());
            clues.push(Clue { source: Source::Landmark, regions: regions.collect() });
        }
        let site = neighbours.extent.or(near.map(|centre| Circle { centre, radius: COMMUTE_METRES }));
        clues.extend(site.map(|circle| Clue::circle(Source::Site, circle)));
        Clues(clues)
    }

    /// In proportion to how likely a home at the spot is to have an address with these clues.
    pub(super) fn likelihood(&self, spot: Spot) -> f32 {
        let mut independent = 1.0;
        let mut from_rows: f32 = 1.0;
        let mut row_clues = 0;
        for clue in &self.0 {
            match clue.source {
                Source::Postcode | Source::PostcodePrefix | Source::District => {
                    from_rows *= clue.likelihood(spot);
                    row_clues += 1;
                }
                _ => independent *= clue.likelihood(spot),
            }
        }
        // These clues rest largely on the same rows, so together they count as one.
        independent * from_rows.powf(1.0 / row_clues.max(1) as f32)
    }
}

/// The whole code, and the longest prefixes of it that the map or other rows know.
fn postcode_clues(code: &str, gazetteer: &Gazetteer, neighbours: &Neighbours, own_street: Option<usize>) -> Vec<Clue> {
    let mut clues: Vec<Clue> = Vec::new();
    let mut spots_so_far = 0;
    let shortest = (code.len() / 2).max(LEAST_PREFIX_LENGTH);
    for prefix in (shortest..=code.len()).rev().filter_map(|length| code.get(..length)) {
        let mut spots = neighbours.with_postcode(prefix, own_street);
        spots.extend(thinned(gazetteer.postcodes.starting_with(prefix), ENOUGH_SPOTS).map(|entry| entry.1));
        let clue = match prefix == code {
            true => spread(&spots, LEAST_POSTCODE_METRES).map(|circle| Clue::circle(Source::Postcode, circle)),
            false if spots.len() < spots_so_far + LEAST_PREFIX_SPOTS => None,
            false => spread(&spots, LEAST_PREFIX_METRES).map(|circle| Clue::circle(Source::PostcodePrefix, circle)),
        };
        if let Some(clue) = clue {
            clues.push(clue);
            spots_so_far = spots.len();
        }
        if clues.len() == MOST_POSTCODE_CLUES || spots_so_far >= ENOUGH_SPOTS / 2 {
            break;
        }
    }
    clues
}

/// The circle in which more of the same kind are to be expected.
fn spread(spots: &[Spot], least_metres: f32) -> Option<Circle> {
    let circle = Circle::holding(spots, 0.8)?;
    let widening = WIDENING + FEW_SPOTS_WIDENING / spots.len() as f32;
    Some(Circle { radius: circle.radius.max(least_metres) * widening, ..circle })
}
