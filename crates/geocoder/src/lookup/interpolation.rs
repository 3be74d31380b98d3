//! Where along a street a house number lies, when the map does not have it.
//!
//! Numbers are taken to rise evenly from one end. Which end, and how fast, is unknown, so every [`Numbering`] is
//! weighed: by how usual it is, by the street's known houses, and by the priors of the list's other rows on the street.

use super::chainage::Chainage;
use crate::gazetteer::{House, Street};
use crate::geometry::Location;
use crate::house_number::HouseNumber;
use crate::statistics::{evenly_spaced, quantile};

/// The spacings tried run this many steps above and below the town's usual one.
const SPACING_STEPS: i32 = 6;
/// Each is this many times the one before.
const SPACING_RATIO: f32 = 1.35;
/// Most streets lie within this many steps of the usual spacing.
const USUAL_SPACING_STEPS: f32 = 1.8;
/// The share of streets that are numbered outwards from the town's centre.
const OUTWARD_SHARE: f32 = 0.7;

/// A prediction deviates by about these metres, plus this share of its distance from the house that it starts from.
const DEVIATION_METRES: f32 = 25.0;
const DEVIATION_SHARE: f32 = 0.2;
/// The share of numbers that follow no numbering: typos, lots, and streets that start again at a town's border.
const OUTLIER_SHARE: f32 = 0.08;
const OUTLIER_SHARE_BETWEEN_HOUSES: f32 = 0.02;
/// A numbering that is less probable than this is skipped, to save time.
const MIN_PROBABILITY: f32 = 0.003;

const HOUSES_TRIED: usize = 10;
/// The rows of one street often share their priors, so each likelihood is tempered by this power.
const OBSERVATION_POWER: f32 = 0.7;
/// Two known houses are of one run of numbers if they lie within this many times their expected distance.
const SAME_RUN_FACTOR: f32 = 8.0;
/// A house on the same side is preferred to one across the road that is up to this many numbers closer.
const OTHER_SIDE_NUMBERS: u32 = 20;
/// The area under [`student_t`].
const STUDENT_T_AREA: f32 = 2.72;

/// One way in which a street may be numbered.
#[derive(Clone, Copy)]
struct Numbering {
    /// Negative if the numbers fall as the chainage rises.
    metres_per_number: f32,
}

#[derive(Clone, Copy)]
struct KnownHouse {
    number: u32,
    chainage: f32,
}

#[derive(Clone, Copy)]
struct Prediction {
    chainage: f32,
    deviation: f32,
}

/// One row of the list.
struct Observation {
    number: u32,
    /// How well each numbering agrees with the row's priors.
    likelihoods: Vec<f32>,
}

pub(super) struct Interpolator<'a> {
    street: &'a Street,
    chainage: Chainage,
    metres_per_number: f32,
    numberings: Vec<Numbering>,
    /// Of each numbering, before any row is observed.
    weights: Vec<f32>,
    observations: Vec<Observation>,
    /// False in a village whose houses are numbered as they were built.
    is_in_order: bool,
}

impl<'a> Interpolator<'a> {
    /// `usual_spacing` is the town's, in metres for each number.
    pub(super) fn new(street: &'a Street, town_centres: &[Location], usual_spacing: f32) -> Interpolator<'a> {
        let mut interpolator = Interpolator {
            street,
            chainage: Chainage::new(street, town_centres),
            metres_per_number: street.metres_per_number().unwrap_or(usual_spacing).max(usual_spacing),
            numberings: Vec::new(),
            weights: Vec::new(),
            observations: Vec::new(),
            is_in_order: is_in_order(street),
        };
        let houses = evenly_spaced(&street.houses, HOUSES_TRIED);
        let known: Vec<KnownHouse> = houses.map(|house| interpolator.locate(house)).collect();
        for (direction, share) in [(1.0, OUTWARD_SHARE), (-1.0, 1.0 - OUTWARD_SHARE)] {
            for step in -SPACING_STEPS..=SPACING_STEPS {
                let numbering = Numbering { metres_per_number: direction * usual_spacing * SPACING_RATIO.powi(step) };
                let prior = share * student_t(step as f32 / USUAL_SPACING_STEPS);
                interpolator.weights.push(prior * interpolator.likelihood_of_houses(numbering, &known));
                interpolator.numberings.push(numbering);
            }
        }
        interpolator
    }

    /// The two known houses that a number lies between, and its share of the way from one to the other.
    pub(super) fn between(&self, number: HouseNumber) -> Option<([&'a House; 2], f32)> {
        let [Some(below), Some(above)] = self.houses_around(number) else { return None };
        let numbers_apart = (above.number.first - below.number.first) as f32;
        let expected_metres = DEVIATION_METRES + self.metres_per_number * numbers_apart;
        let is_one_run = below.location.metres_to(above.location) <= SAME_RUN_FACTOR * expected_metres;
        let share = (number.first - below.number.first) as f32 / numbers_apart;
        (self.is_in_order && is_one_run).then_some(([below, above], share))
    }

    pub(super) fn clear_observations(&mut self) {
        self.observations.clear();
    }

    /// Takes in a row with this number, whose priors give each of the street's samples a likelihood.
    pub(super) fn observe(&mut self, number: HouseNumber, sample_likelihoods: &[f32]) {
        let mean_likelihood = sample_likelihoods.iter().sum::<f32>() / sample_likelihoods.len() as f32;
        let start = self.nearest_known(number);
        let likelihood = |&numbering: &Numbering| {
            let mut probabilities = vec![0.0; sample_likelihoods.len()];
            self.add_prediction(&mut probabilities, self.predict(numbering, number.first, start), 1.0 - OUTLIER_SHARE);
            let expected: f32 = probabilities.iter().zip(sample_likelihoods).map(|(a, b)| a * b).sum();
            (OUTLIER_SHARE + expected / mean_likelihood).powf(OBSERVATION_POWER)
        };
        let likelihoods = self.numberings.iter().map(likelihood).collect();
        self.observations.push(Observation { number: number.first, likelihoods });
    }

    /// The chance of the number being at each sample. They add up to less than 1 if the street is too short for it.
    pub(super) fn probabilities(&self, number: HouseNumber) -> Vec<f32> {
        let count = self.street.samples.len();
        let uniform = |total: f32| vec![total / count as f32; count];
        if !self.is_in_order {
            return uniform(1.0);
        }
        if let Some((houses, share)) = self.between(number) {
            let [from, to] = houses.map(|house| self.locate(house).chainage);
            let deviation = self.deviation((to - from) * share.min(1.0 - share));
            let mut probabilities = uniform(OUTLIER_SHARE_BETWEEN_HOUSES);
            let prediction = Prediction { chainage: from + share * (to - from), deviation };
            self.add_prediction(&mut probabilities, prediction, 1.0);
            return probabilities;
        }
        let start = self.nearest_known(number);
        let mut probabilities = uniform(OUTLIER_SHARE);
        for (&numbering, probability) in self.numberings.iter().zip(self.numbering_probabilities(number)) {
            if probability >= MIN_PROBABILITY {
                let prediction = self.predict(numbering, number.first, start);
                self.add_prediction(&mut probabilities, prediction, (1.0 - OUTLIER_SHARE) * probability);
            }
        }
        probabilities
    }

    /// The row with this number is left out, since its priors are applied to the result and must not count twice.
    fn numbering_probabilities(&self, number: HouseNumber) -> Vec<f32> {
        let mut weights: Vec<f64> = self.weights.iter().map(|&weight| weight.into()).collect();
        for observation in self.observations.iter().filter(|observation| observation.number != number.first) {
            for (weight, &likelihood) in weights.iter_mut().zip(&observation.likelihoods) {
                *weight *= f64::from(likelihood);
            }
        }
        let total: f64 = weights.iter().sum();
        weights.iter().map(|weight| (weight / total) as f32).collect()
    }

    fn locate(&self, house: &House) -> KnownHouse {
        KnownHouse { number: house.number.first, chainage: self.chainage.at(self.street, house.location) }
    }

    /// Each house is predicted from the one before it. The result is relative to houses that lie at random.
    fn likelihood_of_houses(&self, numbering: Numbering, houses: &[KnownHouse]) -> f32 {
        let mut likelihood = 1.0;
        let mut previous: Option<KnownHouse> = None;
        for &house in houses {
            let Prediction { chainage, deviation } = self.predict(numbering, house.number, previous);
            let density = student_t((house.chainage - chainage) / deviation) / (STUDENT_T_AREA * deviation);
            let relative_density = OUTLIER_SHARE + (1.0 - OUTLIER_SHARE) * density * self.chainage.length;
            likelihood *= relative_density.powf(OBSERVATION_POWER);
            previous = Some(house);
        }
        likelihood
    }

    /// Extrapolates from a known house, or else from the end where the numbering starts.
    fn predict(&self, numbering: Numbering, number: u32, start: Option<KnownHouse>) -> Prediction {
        let street_start = if numbering.metres_per_number > 0.0 { 0.0 } else { self.chainage.length };
        let start = start.unwrap_or(KnownHouse { number: 0, chainage: street_start });
        let metres = numbering.metres_per_number * (number as f32 - start.number as f32);
        Prediction { chainage: start.chainage + metres, deviation: self.deviation(metres) }
    }

    fn deviation(&self, metres: f32) -> f32 {
        DEVIATION_METRES.max(self.street.sample_metres) + DEVIATION_SHARE * metres.abs()
    }

    /// Spreads `weight` over the samples round a prediction. Less is added if that lies beyond the street's end.
    fn add_prediction(&self, probabilities: &mut [f32], prediction: Prediction, weight: f32) {
        let on_street = prediction.chainage.clamp(0.0, self.chainage.length);
        let density = |chainage: f32| student_t((chainage - on_street) / prediction.deviation);
        let densities = self.chainage.of_samples.iter().map(|&chainage| density(chainage));
        let scale = weight * density(prediction.chainage) / densities.clone().sum::<f32>();
        for (probability, density) in probabilities.iter_mut().zip(densities) {
            *probability += scale * density;
        }
    }

    /// The known houses next below and above a number.
    fn houses_around(&self, number: HouseNumber) -> [Option<&'a House>; 2] {
        let houses = &self.street.houses;
        let (below, above) = houses.split_at(houses.partition_point(|house| house.number.first < number.first));
        let distance = |house: &&House| {
            let across = if house.number.is_on_same_side_as(number) { 0 } else { OTHER_SIDE_NUMBERS };
            house.number.first.abs_diff(number.first) + across
        };
        let tried = OTHER_SIDE_NUMBERS as usize;
        [below.iter().rev().take(tried).min_by_key(distance), above.iter().take(tried).min_by_key(distance)]
    }

    /// The house to extrapolate from.
    fn nearest_known(&self, number: HouseNumber) -> Option<KnownHouse> {
        let houses = self.houses_around(number).into_iter().flatten();
        let nearest = houses.min_by_key(|house| house.number.first.abs_diff(number.first))?;
        // The street's start is nearer to a low number than a house far above it is.
        (nearest.number.first < 2 * number.first + OTHER_SIDE_NUMBERS).then(|| self.locate(nearest))
    }
}

/// Student's t with three degrees of freedom, scaled to 1 at its peak. Its long tails allow for a bad prediction.
fn student_t(deviations: f32) -> f32 {
    let base = 1.0 + deviations * deviations / 3.0;
    1.0 / (base * base)
}

/// Numbers are in order if neighbours by number are much closer together than the street is long.
fn is_in_order(street: &Street) -> bool {
    let gaps = street.houses.windows(3).map(|houses| houses[0].location.metres_to(houses[2].location));
    let gaps: Vec<f32> = gaps.collect();
    gaps.len() < 2 * HOUSES_TRIED || quantile(gaps, 0.5) <= Some(street.circle.radius / 3.0 + 2.0 * DEVIATION_METRES)
}
