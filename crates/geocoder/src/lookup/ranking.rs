//! Chooses among the estimates, and works out how far off the choice may be.

use shuttleplan_model::api::{AddressLookup, AddressMatch};
use shuttleplan_slices::sort_by;

use super::candidates::GOOD_SCORE;
use super::estimate::{Estimate, MatchLevel, Sample};
use super::placed_rows::PlacedRow;
use super::priors::{Priors, Source};
use crate::geometry::{Location, Projection};

/// The share of the weight that the stated distance contains. It should hold nine homes in ten, and this is a little
/// more because some addresses are wrong in ways that no estimate allows for.
const CONFIDENCE: f32 = 0.92;
/// A name that scores less is offered, but does not count as found.
const MIN_FOUND_SCORE: f32 = 0.62;
/// Nor does an area that leaves more doubt than this.
const MAX_AREA_METRES: f32 = 2000.0;
/// A match with more doubt than a walk to a stop is doubtful.
const MAX_TRUSTED_METRES: f32 = 400.0;
/// A row with more doubt than this is not used to place others.
const MAX_PLACED_ROW_METRES: f32 = 600.0;
/// Below this agreement, the address lies far outside an area that it names.
const MIN_AGREEMENT: f32 = 0.01;

/// The location chosen is the one with the most weight within about this distance.
const KERNEL_METRES: f32 = 200.0;
const LOCATIONS_TRIED: usize = 24;
/// An estimate that passes this close to the best one is a second name for the same place.
const SAME_PLACE_METRES: f32 = 60.0;
const MAX_ALTERNATIVES: usize = 5;
/// Estimates this many times less likely than the first are not offered.
const ALTERNATIVE_ODDS: f32 = 2000.0;

pub(super) struct Ranking {
    /// The likeliest first.
    estimates: Vec<Estimate>,
    best: Option<Best>,
}

/// The likeliest estimate that counts as found.
#[derive(Clone, Copy)]
struct Best {
    index: usize,
    location: Location,
    within_metres: f32,
    is_doubtful: bool,
}

impl Ranking {
    pub(super) fn new(estimates: Vec<Estimate>, priors: &Priors) -> Ranking {
        let mut weighted: Vec<(f32, Estimate)> = estimates.into_iter().map(|it| (it.weight(), it)).collect();
        sort_by(&mut weighted, |a, b| b.0.total_cmp(&a.0));
        let estimates: Vec<Estimate> = weighted.into_iter().map(|(_, estimate)| estimate).collect();
        Ranking { best: choose(&estimates, priors), estimates }
    }

    /// The street that the address was put on without a known house.
    pub(super) fn estimated_street(&self) -> Option<usize> {
        match self.estimates[self.best?.index].level {
            MatchLevel::Street(street) => Some(street),
            _ => None,
        }
    }

    /// Its location, if that is sure enough to place other rows by.
    pub(super) fn placed_row(&self) -> Option<PlacedRow> {
        let best = self.best?;
        let is_sure = best.within_metres <= MAX_PLACED_ROW_METRES && self.estimates[best.index].score >= GOOD_SCORE;
        is_sure.then(|| PlacedRow { location: best.location, estimated_street: self.estimated_street() })
    }

    pub(super) fn lookup(&self, projection: Projection) -> AddressLookup {
        let address_match = |estimate: &Estimate, location: Location, metres: f32| AddressMatch {
            point: projection.unproject(location),
            matched: estimate.label.clone(),
            within_metres: (metres / 10.0).ceil() as u32 * 10,
        };
        let mut offered: Vec<Location> = self.best.iter().map(|best| best.location).collect();
        let mut candidates: Vec<AddressMatch> = Vec::new();
        let least_weight = self.estimates.first().map_or(0.0, |first| first.weight() / ALTERNATIVE_ODDS);
        let is_offered = |estimate: &&Estimate| estimate.level != MatchLevel::Site && estimate.weight() >= least_weight;
        for estimate in self.estimates.iter().filter(is_offered) {
            let location = likeliest_location(estimate);
            if candidates.len() < MAX_ALTERNATIVES && location.metres_to_nearest(&offered) > SAME_PLACE_METRES {
                offered.push(location);
                candidates.push(address_match(estimate, location, confidence_radius(location, &[estimate])));
            }
        }
        AddressLookup {
            found: self.best.map(|best| address_match(&self.estimates[best.index], best.location, best.within_metres)),
            is_doubtful: self.best.is_some_and(|best| best.is_doubtful),
            is_corrected: false,
            candidates,
        }
    }
}

fn choose(estimates: &[Estimate], priors: &Priors) -> Option<Best> {
    let counts_as_found = |estimate: &Estimate| match estimate.level {
        MatchLevel::Area => confidence_radius(likeliest_location(estimate), &[estimate]) <= MAX_AREA_METRES,
        _ => estimate.score >= MIN_FOUND_SCORE,
    };
    let index = estimates.iter().position(counts_as_found)?;
    let best = &estimates[index];
    let location = likeliest_location(best);

    let is_same_place = |other: &Estimate| {
        let is_close = |sample: &Sample| sample.location.metres_to(location) <= SAME_PLACE_METRES;
        best.level == MatchLevel::Point && other.samples.iter().any(is_close)
    };
    let others = estimates[..index].iter().chain(&estimates[index + 1..]);
    let possible: Vec<&Estimate> = others.filter(|other| !is_same_place(other)).chain([best]).collect();
    let within_metres = confidence_radius(location, &possible).max(best.margin_metres);
    if best.level == MatchLevel::Area && within_metres > MAX_AREA_METRES {
        return None;
    }
    let mut named_areas = priors.0.iter().filter(|prior| matches!(prior.source, Source::Area(_)));
    let is_contradicted = named_areas.any(|area| area.agreement(location) < MIN_AGREEMENT);
    let is_doubtful = best.score < GOOD_SCORE || within_metres > MAX_TRUSTED_METRES || is_contradicted;
    Some(Best { index, location, within_metres, is_doubtful })
}

/// The mode of the smoothed samples. They are tried at even steps of weight, so the likely parts are tried closely.
fn likeliest_location(estimate: &Estimate) -> Location {
    let density = |centre: Location| -> f32 {
        let kernel = |sample: &Sample| 1.0 / (1.0 + (centre.metres_to(sample.location) / KERNEL_METRES).powi(2));
        estimate.samples.iter().map(|sample| sample.weight * kernel(sample)).sum()
    };
    let heaviest = estimate.samples.iter().max_by(|a, b| a.weight.total_cmp(&b.weight));
    let mut best = heaviest.map(|sample| sample.location).unwrap_or_default();
    let mut best_density = density(best);
    let step = estimate.weight() / LOCATIONS_TRIED as f32;
    let mut weight_since_tried = step / 2.0;
    for sample in &estimate.samples {
        weight_since_tried += sample.weight;
        if weight_since_tried < step {
            continue;
        }
        weight_since_tried %= step;
        let sample_density = density(sample.location);
        if sample_density > best_density {
            best = sample.location;
            best_density = sample_density;
        }
    }
    best
}

/// The distance from `centre` that contains the home with the probability [`CONFIDENCE`].
fn confidence_radius(centre: Location, estimates: &[&Estimate]) -> f32 {
    let mut distances_and_weights: Vec<(f32, f32)> = Vec::new();
    for estimate in estimates {
        for sample in &estimate.samples {
            distances_and_weights.push((centre.metres_to(sample.location) + estimate.margin_metres, sample.weight));
        }
    }
    distances_and_weights.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut weight_wanted = CONFIDENCE * distances_and_weights.iter().map(|&(_, weight)| weight).sum::<f32>();
    let mut radius = 0.0;
    for (metres, weight) in distances_and_weights {
        radius = metres;
        weight_wanted -= weight;
        if weight_wanted <= 0.0 {
            break;
        }
    }
    radius
}
