//! Where along a street a house number lies, when the map does not have it.
//!
//! Numbers are taken to rise evenly from one end. Which end, and how fast, is unknown, so every [`Scheme`] is weighed:
//! by how usual it is, by the street's known houses, and by the clues of the list's other rows on that street.

use super::course::Course;
use crate::gazetteer::{House, Street};
use crate::house_number::HouseNumber;
use crate::plane::{Spot, quantile, thinned};

/// The paces tried run this many steps above and below the town's usual one, each step this many times the last.
const PACE_STEPS: i32 = 6;
const PACE_STEP: f32 = 1.35;
/// The steps from the usual pace within which most streets lie.
const USUAL_PACE_STEPS: f32 = 1.8;
/// Most towns number their streets outwards from the centre.
const OUTWARD_SHARE: f32 = 0.7;

/// A position is expected to be off by these metres and this share of its distance from what it is reckoned from.
const SLACK_METRES: f32 = 25.0;
const SLACK_SHARE: f32 = 0.2;
/// The share of numbers that follow no scheme: slips, lots, and streets that start again at a town's border.
const STRAY_SHARE: f32 = 0.08;
const STRAY_SHARE_BETWEEN_HOUSES: f32 = 0.02;
/// Schemes less likely than this are not worth their time.
const LEAST_SCHEME_SHARE: f32 = 0.003;

const HOUSES_TRIED: usize = 10;
/// Rows of one street often share their clues, so each counts as less than a whole witness.
const WITNESS_POWER: f32 = 0.7;
/// Two known houses are of one run of numbers if they lie within this many times the usual pace of each other.
const MOST_PACE_FACTOR: f32 = 8.0;
/// A house on the same side is preferred to one across the road that is up to this many numbers closer.
const OTHER_SIDE_NUMBERS: u32 = 20;

#[derive(Clone, Copy)]
struct Scheme {
    /// Negative if numbers rise towards the start of the course.
    metres_per_number: f32,
}

/// A position along the course, and by how much it may be off.
#[derive(Clone, Copy)]
struct Expectation {
    along: f32,
    slack: f32,
}

/// What one row's clues say of each scheme.
struct Witness {
    number: u32,
    likelihoods: Vec<f32>,
}

pub(super) struct Numbering<'a> {
    street: &'a Street,
    course: Course,
    /// In metres for each number.
    pace: f32,
    schemes: Vec<Scheme>,
    /// Of each scheme, before any row is heard.
    weights: Vec<f32>,
    witnesses: Vec<Witness>,
    /// False in a village whose houses are numbered as they were built.
    is_in_order: bool,
}

impl<'a> Numbering<'a> {
    pub(super) fn new(street: &'a Street, town_centres: &[Spot], usual_pace: f32) -> Numbering<'a> {
        let mut numbering = Numbering {
            street,
            course: Course::of(street, town_centres),
            pace: street.metres_per_number().unwrap_or(usual_pace).max(usual_pace),
            schemes: Vec::new(),
            weights: Vec::new(),
            witnesses: Vec::new(),
            is_in_order: is_in_order(street),
        };
        let houses = thinned(&street.houses, HOUSES_TRIED);
        let known: Vec<(u32, f32)> = houses.map(|house| numbering.locate(house)).collect();
        for (direction, share) in [(1.0, OUTWARD_SHARE), (-1.0, 1.0 - OUTWARD_SHARE)] {
            for step in -PACE_STEPS..=PACE_STEPS {
                let scheme = Scheme { metres_per_number: direction * usual_pace * PACE_STEP.powi(step) };
                let usualness = share * bell(step as f32 / USUAL_PACE_STEPS);
                numbering.weights.push(usualness * numbering.likelihood_of_houses(scheme, &known));
                numbering.schemes.push(scheme);
            }
        }
        numbering
    }

    /// A house's number and its metres along the course.
    fn locate(&self, house: &House) -> (u32, f32) {
        (house.number.first, self.course.at(self.street, house.spot))
    }

    /// Each house is reckoned from the one before it. The result is relative to houses that lie anywhere.
    fn likelihood_of_houses(&self, scheme: Scheme, known: &[(u32, f32)]) -> f32 {
        let mut likelihood = 1.0;
        let mut previous: Option<(u32, f32)> = None;
        for &(number, along) in known {
            let expected = self.expect(scheme, number, previous);
            let density = bell((along - expected.along) / expected.slack) / (BELL_AREA * expected.slack);
            likelihood *= (STRAY_SHARE + (1.0 - STRAY_SHARE) * density * self.course.length).powf(WITNESS_POWER);
            previous = Some((number, along));
        }
        likelihood
    }

    /// Reckoned from a known house, or else from the end where the scheme starts.
    fn expect(&self, scheme: Scheme, number: u32, known: Option<(u32, f32)>) -> Expectation {
        let start = if scheme.metres_per_number > 0.0 { 0.0 } else { self.course.length };
        let (from_number, from_along) = known.unwrap_or((0, start));
        let metres = scheme.metres_per_number * (number as f32 - from_number as f32);
        Expectation { along: from_along + metres, slack: self.slack(metres) }
    }

    fn slack(&self, metres: f32) -> f32 {
        SLACK_METRES.max(self.street.sample_metres) + SLACK_SHARE * metres.abs()
    }

    /// Adds a bell of this weight to the shares. Less is added if the position is beyond the street's end.
    fn add_bell(&self, shares: &mut [f32], expected: Expectation, weight: f32) {
        let on_street = expected.along.clamp(0.0, self.course.length);
        let heights = self.course.along.iter().map(|along| bell((along - on_street) / expected.slack));
        let scale = weight * bell((expected.along - on_street) / expected.slack) / heights.clone().sum::<f32>();
        for (share, height) in shares.iter_mut().zip(heights) {
            *share += scale * height;
        }
    }

    /// The known houses next below and above a number.
    pub(super) fn houses_around(&self, number: HouseNumber) -> [Option<&'a House>; 2] {
        let houses = &self.street.houses;
        let (below, above) = houses.split_at(houses.partition_point(|house| house.number.first < number.first));
        let remoteness = |house: &&House| {
            let across = if house.number.is_on_same_side_as(number) { 0 } else { OTHER_SIDE_NUMBERS };
            house.number.first.abs_diff(number.first) + across
        };
        let tried = OTHER_SIDE_NUMBERS as usize;
        [below.iter().rev().take(tried).min_by_key(remoteness), above.iter().take(tried).min_by_key(remoteness)]
    }

    /// The two known houses that a number lies between, and its share of the way from one to the other.
    pub(super) fn between(&self, number: HouseNumber) -> Option<([&'a House; 2], f32)> {
        let [Some(below), Some(above)] = self.houses_around(number) else { return None };
        let numbers = (above.number.first - below.number.first) as f32;
        let is_one_run = below.spot.metres_to(above.spot) <= MOST_PACE_FACTOR * (SLACK_METRES + self.pace * numbers);
        let share = (number.first - below.number.first) as f32 / numbers;
        (self.is_in_order && is_one_run).then_some(([below, above], share))
    }

    fn nearest_known(&self, number: HouseNumber) -> Option<(u32, f32)> {
        let houses = self.houses_around(number).into_iter().flatten();
        let nearest = houses.min_by_key(|house| house.number.first.abs_diff(number.first))?;
        // The street's start is nearer to a low number than a house far above it is.
        (nearest.number.first < 2 * number.first + OTHER_SIDE_NUMBERS).then(|| self.locate(nearest))
    }

    pub(super) fn forget_witnesses(&mut self) {
        self.witnesses.clear();
    }

    /// Hears a row with this number, whose clues give each sample a likelihood.
    pub(super) fn hear(&mut self, number: HouseNumber, likelihoods: &[f32]) {
        let anywhere = likelihoods.iter().sum::<f32>() / likelihoods.len() as f32;
        let known = self.nearest_known(number);
        let of_scheme = |&scheme: &Scheme| {
            let mut shares = vec![0.0; likelihoods.len()];
            self.add_bell(&mut shares, self.expect(scheme, number.first, known), 1.0 - STRAY_SHARE);
            let expected: f32 = shares.iter().zip(likelihoods).map(|(share, likelihood)| share * likelihood).sum();
            (STRAY_SHARE + expected / anywhere).powf(WITNESS_POWER)
        };
        let likelihoods = self.schemes.iter().map(of_scheme).collect();
        self.witnesses.push(Witness { number: number.first, likelihoods });
    }

    /// The chance of the number being at each sample. They add up to less than 1 if it fits the street badly.
    pub(super) fn shares(&self, number: HouseNumber) -> Vec<f32> {
        let count = self.street.samples.len();
        if !self.is_in_order {
            return vec![1.0 / count as f32; count];
        }
        if let Some((houses, share)) = self.between(number) {
            let [from, to] = houses.map(|house| self.locate(house).1);
            let slack = self.slack((to - from) * share.min(1.0 - share));
            let mut shares = vec![STRAY_SHARE_BETWEEN_HOUSES / count as f32; count];
            self.add_bell(&mut shares, Expectation { along: from + share * (to - from), slack }, 1.0);
            return shares;
        }
        let mut weights: Vec<f64> = self.weights.iter().map(|&weight| weight.into()).collect();
        // A row is no witness for itself: its own clues are applied to the result.
        for witness in self.witnesses.iter().filter(|witness| witness.number != number.first) {
            for (weight, &likelihood) in weights.iter_mut().zip(&witness.likelihoods) {
                *weight *= f64::from(likelihood);
            }
        }
        let total: f64 = weights.iter().sum();
        let known = self.nearest_known(number);
        let mut shares = vec![STRAY_SHARE / count as f32; count];
        for (&scheme, weight) in self.schemes.iter().zip(weights) {
            let share = (weight / total) as f32;
            if share >= LEAST_SCHEME_SHARE {
                self.add_bell(&mut shares, self.expect(scheme, number.first, known), (1.0 - STRAY_SHARE) * share);
            }
        }
        shares
    }
}

/// Student's t with three degrees of freedom, scaled to 1 at its peak. Its long tails forgive a bad guess.
fn bell(deviations: f32) -> f32 {
    let base = 1.0 + deviations * deviations / 3.0;
    1.0 / (base * base)
}

const BELL_AREA: f32 = 2.72;

/// Numbers are in order if neighbours by number are much closer together than the street is long.
fn is_in_order(street: &Street) -> bool {
    let gaps: Vec<f32> = street.houses.windows(3).map(|houses| houses[0].spot.metres_to(houses[2].spot)).collect();
    gaps.len() < 2 * HOUSES_TRIED || quantile(gaps, 0.5) <= Some(street.circle.radius / 3.0 + 2.0 * SLACK_METRES)
}
