//! Where each candidate, or failing those each area, would put an address.

use std::f32::consts::PI;

use shuttleplan_slices::sort_by;

use super::candidates::{Candidate, GOOD_SCORE, Target};
use super::interpolation::Interpolator;
use super::priors::{Prior, Priors, Source};
use super::query::Query;
use crate::gazetteer::{Gazetteer, House, Street};
use crate::geometry::{Circle, Location};
use crate::house_number::HouseNumber;

// How far from the map's position a home may be, even if the match is right.
const HOUSE_METRES: f32 = 30.0;
const ESTIMATED_HOUSE_METRES: f32 = 60.0;
const STREET_METRES: f32 = 25.0;
const CROSSING_METRES: f32 = 50.0;
const LANDMARK_METRES: f32 = 50.0;

/// Between two known houses this close, a number is interpolated on a straight line.
const CLOSE_HOUSES_METRES: f32 = 120.0;
/// A street is this many times as likely to be meant if it has the very number.
const KNOWN_HOUSE_FACTOR: f32 = 3.0;
/// A house with another letter, as 12B for 12A, counts this much beside one with the same.
const OTHER_LETTER_FACTOR: f32 = 0.1;
/// More people live on a longer street, so its weight has a factor that is 1 at this length.
const USUAL_STREET_METRES: f32 = 300.0;
const MIN_LENGTH_FACTOR: f32 = 0.5;
const MAX_LENGTH_FACTOR: f32 = 3.0;
/// The weight of "the map lacks this street", on the scale of candidates' weights.
const UNMAPPED_WEIGHT: f32 = 0.004;
const AREA_SAMPLES: usize = 40;
const MAX_AREA_ESTIMATES: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum MatchLevel {
    /// A house, a crossing or a landmark.
    Point,
    /// Somewhere along the street with this index.
    Street(usize),
    Area,
    /// Anywhere that staff live. This is never found or offered.
    Site,
}

#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub location: Location,
    /// In proportion to the chance that the home is there.
    pub weight: f32,
}

/// A distribution of the home's position, if one candidate or area is the right one.
pub(super) struct Estimate {
    pub label: String,
    pub level: MatchLevel,
    /// The candidate's score, and 0 for an area.
    pub score: f32,
    pub samples: Vec<Sample>,
    /// How far from its sample the home may be.
    pub margin_metres: f32,
}

impl Estimate {
    pub(super) fn weight(&self) -> f32 {
        self.samples.iter().map(|sample| sample.weight).sum()
    }
}

/// `interpolator` is that of the candidate's street, and is needed only for a number that the map lacks.
pub(super) fn of_candidate(
    candidate: &Candidate,
    gazetteer: &Gazetteer,
    interpolator: Option<&Interpolator>,
    priors: &Priors,
) -> Estimate {
    let at_point = |label: String, location: Location, margin_metres: f32| Estimate {
        label,
        level: MatchLevel::Point,
        score: candidate.score,
        samples: vec![Sample { location, weight: 1.0 }],
        margin_metres,
    };
    let mut estimate = match candidate.target {
        Target::Street(index) => on_street(candidate, index, &gazetteer.streets[index], interpolator),
        Target::Landmark(index) => {
            let landmark = &gazetteer.landmarks[index];
            at_point(landmark.name.clone(), landmark.circle.centre, LANDMARK_METRES + landmark.circle.radius)
        }
        Target::Crossing { streets, location } => {
            let [first, second] = streets.map(|street| &gazetteer.streets[street]);
            let margin = CROSSING_METRES.max(first.sample_metres).max(second.sample_metres);
            at_point(format!("{} at {}", first.names[0], second.names[0]), location, margin)
        }
    };
    let is_landmark = matches!(candidate.target, Target::Landmark(_));
    for sample in &mut estimate.samples {
        // A landmark's name is no evidence for itself.
        let bonus = if is_landmark { 1.0 } else { priors.landmark_bonus(sample.location) };
        sample.weight *= candidate.weight * priors.likelihood_of_areas(sample.location) * bonus;
    }
    estimate
}

fn on_street(candidate: &Candidate, index: usize, street: &Street, interpolator: Option<&Interpolator>) -> Estimate {
    let count = street.samples.len() as f32;
    let mut estimate = Estimate {
        label: format!("{} (street)", street.names[0]),
        level: MatchLevel::Street(index),
        score: candidate.score,
        samples: street.samples.iter().map(|&location| Sample { location, weight: 1.0 / count }).collect(),
        margin_metres: STREET_METRES.max(street.sample_metres / 2.0),
    };
    match (candidate.number, interpolator) {
        (Some(number), _) if street.has_number(number) => narrow_to_house(&mut estimate, street, number),
        (Some(number), Some(interpolator)) => narrow_by_interpolation(&mut estimate, street, number, interpolator),
        _ => {}
    }
    let least_factor = if estimate.level == MatchLevel::Point { 1.0 } else { MIN_LENGTH_FACTOR };
    let relative_length = count * street.sample_metres / USUAL_STREET_METRES;
    let length_factor = relative_length.sqrt().clamp(least_factor, MAX_LENGTH_FACTOR);
    for sample in &mut estimate.samples {
        sample.weight *= length_factor;
    }
    estimate
}

fn narrow_to_house(estimate: &mut Estimate, street: &Street, number: HouseNumber) {
    let houses = street.houses_numbered(number);
    let similarity = |house: &House| if house.number == number { 1.0 } else { OTHER_LETTER_FACTOR };
    let scale = KNOWN_HOUSE_FACTOR / houses.clone().map(similarity).sum::<f32>();
    let sample = |house: &House| Sample { location: house.location, weight: scale * similarity(house) };
    estimate.samples = houses.clone().map(sample).collect();
    estimate.level = MatchLevel::Point;
    if let Some(house) = houses.min_by_key(|house| (house.number != number, house.is_estimated)) {
        estimate.label = format!("{} {}", street.names[0], house.number);
        estimate.margin_metres = if house.is_estimated { ESTIMATED_HOUSE_METRES } else { HOUSE_METRES };
    }
}

fn narrow_by_interpolation(estimate: &mut Estimate, street: &Street, number: HouseNumber, interpolator: &Interpolator) {
    let name = &street.names[0];
    estimate.label = format!("{name} (street; number {number} estimated)");
    if let Some(([below, above], share)) = interpolator.between(number) {
        estimate.label = format!("{name}, between {} and {}", below.number, above.number);
        let metres = below.location.metres_to(above.location);
        if metres <= CLOSE_HOUSES_METRES {
            estimate.samples = vec![Sample { location: below.location.towards(above.location, share), weight: 1.0 }];
            estimate.margin_metres = HOUSE_METRES + metres / 2.0;
            estimate.level = MatchLevel::Point;
            return;
        }
    }
    for (sample, probability) in estimate.samples.iter_mut().zip(interpolator.probabilities(number)) {
        sample.weight = probability;
    }
}

/// Where the address is if the map lacks its street: in the smallest area or postcode that it names.
///
/// If it names none, and no name matches well, it may be anywhere round the site. That widens a poor match's doubt.
pub(super) fn of_areas(query: &Query, gazetteer: &Gazetteer, priors: &Priors) -> Vec<Estimate> {
    let is_named = |prior: &&Prior| matches!(prior.source, Source::Area(_) | Source::Postcode | Source::DistrictRows);
    let radius = |prior: &&Prior| prior.extents.iter().map(|extent| extent.circle.radius).fold(0.0, f32::max);
    let smallest = priors.0.iter().filter(is_named).min_by(|a, b| radius(a).total_cmp(&radius(b)));
    let is_poor_match = query.candidates.iter().all(|candidate| candidate.score < GOOD_SCORE);
    let site = priors.0.iter().find(|prior| prior.source == Source::Site && is_poor_match);
    let Some(prior) = smallest.or(site) else { return Vec::new() };
    let mut circles: Vec<(usize, Circle)> = prior.extents.iter().map(|extent| extent.circle).enumerate().collect();
    sort_by(&mut circles, |a, b| priors.likelihood(b.1.centre).total_cmp(&priors.likelihood(a.1.centre)));
    circles.truncate(MAX_AREA_ESTIMATES);

    let weight_each = UNMAPPED_WEIGHT / (AREA_SAMPLES * circles.len()) as f32;
    let sample = |location: Location| Sample { location, weight: weight_each * priors.likelihood(location) };
    let label = |extent: usize| match prior.source {
        Source::Area(index) => format!("{} (area)", gazetteer.areas[query.areas[index].areas[extent]].names[0]),
        Source::Postcode => format!("Postcode {} (area)", query.postcode.to_uppercase()),
        Source::Site => "Anywhere round the site (area)".to_owned(),
        _ => "Among the list's other addresses in that district (area)".to_owned(),
    };
    let estimate = |(extent, circle): (usize, Circle)| Estimate {
        label: label(extent),
        level: if prior.source == Source::Site { MatchLevel::Site } else { MatchLevel::Area },
        score: 0.0,
        samples: locations_in(circle).map(sample).collect(),
        margin_metres: circle.radius / 4.0,
    };
    circles.into_iter().map(estimate).collect()
}

/// Locations spread evenly over a circle, along Vogel's spiral.
fn locations_in(Circle { centre, radius }: Circle) -> impl Iterator<Item = Location> {
    let golden_angle = PI * (3.0 - 5.0_f32.sqrt());
    (0..AREA_SAMPLES).map(move |step| {
        let metres = radius * (step as f32 / AREA_SAMPLES as f32).sqrt();
        let (north, east) = (step as f32 * golden_angle).sin_cos();
        Location { east: centre.east + metres * east, north: centre.north + metres * north }
    })
}
