//! Where an address's district, town, postcode and landmarks make it likely to be.

use super::candidates::Candidate;
use super::placed_rows::{ENOUGH_LOCATIONS, PlacedRows};
use super::query::Query;
use crate::gazetteer::{Extent, Gazetteer};
use crate::geometry::{Circle, Location};
use crate::statistics::evenly_spaced;

// The likelihood far outside each kind of prior, where it is 1 inside. It is the chance that the prior is wrong.
const AREA_FLOOR: f32 = 0.02;
const POSTCODE_FLOOR: f32 = 0.06;
const DISTRICT_ROWS_FLOOR: f32 = 0.12;
const SITE_FLOOR: f32 = 0.1;
/// A landmark's name may be there by chance, so it favours its own surroundings and rules out nothing.
const LANDMARK_BONUS: f32 = 30.0;

const LANDMARK_METRES: f32 = 80.0;
const COMMUTE_METRES: f32 = 15_000.0;
const MIN_POSTCODE_METRES: f32 = 250.0;
const MIN_PREFIX_METRES: f32 = 500.0;
const MIN_DISTRICT_METRES: f32 = 500.0;

/// Placed rows lie mostly on short streets in the middle of a district, so it reaches farther than they do.
const RADIUS_FACTOR: f32 = 1.4;
/// A few locations understate the size of what they lie in, so this over their number is added to that factor.
const SMALL_SAMPLE_CORRECTION: f32 = 1.0;

const MIN_DISTRICT_ROWS: usize = 2;
/// A shorter prefix of a postcode gives a second prior only if it adds this many locations.
const MIN_PREFIX_LOCATIONS: usize = 2;
const MIN_PREFIX_LENGTH: usize = 3;
const MAX_POSTCODE_PRIORS: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// By its index in [`Query::areas`].
    Area(usize),
    Postcode,
    PostcodePrefix,
    /// Other rows of the same district.
    DistrictRows,
    Landmark,
    /// The workplace, or where most of the list lives.
    Site,
}

/// The address probably lies in one of some extents.
pub(super) struct Prior {
    pub source: Source,
    pub extents: Vec<Extent>,
}

impl Prior {
    fn circle(source: Source, circle: Circle) -> Prior {
        Prior { source, extents: vec![circle.into()] }
    }

    /// 1 well inside one of the extents, and falling to 0 with distance.
    pub(super) fn agreement(&self, location: Location) -> f32 {
        self.extents.iter().map(|extent| extent.likelihood(location)).fold(0.0, f32::max)
    }

    fn likelihood(&self, location: Location) -> f32 {
        let floor = match self.source {
            Source::Area(_) => AREA_FLOOR,
            Source::Postcode | Source::PostcodePrefix => POSTCODE_FLOOR,
            Source::DistrictRows => DISTRICT_ROWS_FLOOR,
            Source::Site => SITE_FLOOR,
            Source::Landmark => return 1.0 + LANDMARK_BONUS * self.agreement(location),
        };
        floor + (1.0 - floor) * self.agreement(location)
    }
}

/// All the priors of one address.
pub(super) struct Priors(pub Vec<Prior>);

impl Priors {
    pub(super) fn new(query: &Query, gazetteer: &Gazetteer, placed: &PlacedRows, near: Option<Location>) -> Priors {
        let own_street = query.candidates.first().and_then(Candidate::street);
        let mut priors: Vec<Prior> = Vec::new();
        for (index, area_match) in query.areas.iter().enumerate() {
            let extents = area_match.areas.iter().filter_map(|&area| gazetteer.areas[area].extent.clone());
            priors.push(Prior { source: Source::Area(index), extents: extents.collect() });
        }
        let district_rows = placed.in_district(&query.district, own_street);
        if district_rows.len() >= MIN_DISTRICT_ROWS {
            priors.extend(prior_around(Source::DistrictRows, &district_rows, MIN_DISTRICT_METRES));
        }
        priors.extend(postcode_priors(&query.postcode, gazetteer, placed, own_street));
        if !query.landmarks.is_empty() {
            let circles = query.landmarks.iter().map(|&landmark| gazetteer.landmarks[landmark].circle);
            let extents = circles.map(|circle| Circle { radius: circle.radius + LANDMARK_METRES, ..circle }.into());
            priors.push(Prior { source: Source::Landmark, extents: extents.collect() });
        }
        let site = placed.extent.or(near.map(|centre| Circle { centre, radius: COMMUTE_METRES }));
        priors.extend(site.map(|circle| Prior::circle(Source::Site, circle)));
        Priors(priors)
    }

    /// In proportion to the chance that a home at the location has this address.
    pub(super) fn likelihood(&self, location: Location) -> f32 {
        self.likelihood_of_areas(location) * self.landmark_bonus(location)
    }

    /// At least 1.
    pub(super) fn landmark_bonus(&self, location: Location) -> f32 {
        let landmarks = self.0.iter().find(|prior| prior.source == Source::Landmark);
        landmarks.map_or(1.0, |prior| prior.likelihood(location))
    }

    /// By its district, town and postcode, and by the site.
    pub(super) fn likelihood_of_areas(&self, location: Location) -> f32 {
        let mut independent: f32 = 1.0;
        let mut correlated: f32 = 1.0;
        let mut correlated_count: u8 = 0;
        for prior in &self.0 {
            match prior.source {
                Source::Postcode | Source::PostcodePrefix | Source::DistrictRows => {
                    correlated *= prior.likelihood(location);
                    correlated_count += 1;
                }
                Source::Landmark => {}
                Source::Area(_) | Source::Site => independent *= prior.likelihood(location),
            }
        }
        // These rest largely on the same rows, so their geometric mean counts as one prior.
        independent * correlated.powf(1.0 / f32::from(correlated_count.max(1)))
    }
}

/// For the whole code, and for the longest prefixes of it that the map or other rows have.
fn postcode_priors(code: &str, gazetteer: &Gazetteer, placed: &PlacedRows, own_street: Option<usize>) -> Vec<Prior> {
    let mut priors: Vec<Prior> = Vec::new();
    let mut locations_so_far = 0;
    let shortest = (code.len() / 2).max(MIN_PREFIX_LENGTH);
    for prefix in (shortest..=code.len()).rev().filter_map(|length| code.get(..length)) {
        let mut locations = placed.with_postcode(prefix, own_street);
        let on_map = evenly_spaced(gazetteer.postcodes.starting_with(prefix), ENOUGH_LOCATIONS);
        locations.extend(on_map.map(|&(_, location)| location));
        let prior = if prefix == code {
            prior_around(Source::Postcode, &locations, MIN_POSTCODE_METRES)
        } else if locations.len() >= locations_so_far + MIN_PREFIX_LOCATIONS {
            prior_around(Source::PostcodePrefix, &locations, MIN_PREFIX_METRES)
        } else {
            None
        };
        if let Some(prior) = prior {
            priors.push(prior);
            locations_so_far = locations.len();
        }
        if priors.len() == MAX_POSTCODE_PRIORS || locations_so_far >= ENOUGH_LOCATIONS / 2 {
            break;
        }
    }
    priors
}

/// The circle in which more locations like these are to be expected.
fn prior_around(source: Source, locations: &[Location], least_metres: f32) -> Option<Prior> {
    let mut circle = Circle::containing(locations, 0.8)?;
    let factor = RADIUS_FACTOR + SMALL_SAMPLE_CORRECTION / locations.len() as f32;
    circle.radius = circle.radius.max(least_metres) * factor;
    Some(Prior::circle(source, circle))
}
