//! Chooses among the guesses, and works out how far off the choice may be.

use shuttleplan_model::api::{AddressLookup, AddressMatch};

use super::clues::{Clues, Source};
use super::guess::{Basis, Guess};
use super::leads::GOOD_FIT;
use super::neighbours::Anchor;
use crate::plane::{Plane, Spot};

/// The stated distance holds the home with this chance.
const CONFIDENCE: f32 = 0.9;
/// A name that fits worse than this is offered, but not planned on.
const LEAST_FOUND_FIT: f32 = 0.62;
/// Nor is an area that leaves more doubt than this.
const MOST_AREA_METRES: f32 = 2000.0;
/// More doubt than a walk to a stop needs a planner's eye.
const MOST_TRUSTED_METRES: f32 = 400.0;
const MOST_ANCHOR_METRES: f32 = 600.0;
/// Below this agreement, the address lies far outside an area that it names.
const LEAST_AGREEMENT: f32 = 0.01;

/// The position chosen is the one with the most chance within about this distance.
const NEAR_METRES: f32 = 200.0;
const POSITIONS_TRIED: usize = 24;
/// A rival that passes this close to the choice is a second name for the same place.
const SAME_PLACE_METRES: f32 = 60.0;
const MOST_CANDIDATES: usize = 5;
/// Rivals this many times less likely than the best guess are not offered.
const CANDIDATE_ODDS: f32 = 2000.0;

pub(super) struct Verdict {
    /// The likeliest first.
    guesses: Vec<Guess>,
    choice: Option<Choice>,
}

#[derive(Clone, Copy)]
struct Choice {
    guess: usize,
    spot: Spot,
    within_metres: f32,
    is_doubtful: bool,
}

impl Verdict {
    pub(super) fn new(guesses: Vec<Guess>, clues: &Clues) -> Verdict {
        let mut weighed: Vec<(f32, Guess)> = guesses.into_iter().map(|guess| (guess.weight(), guess)).collect();
        weighed.sort_by(|a, b| b.0.total_cmp(&a.0));
        let guesses: Vec<Guess> = weighed.into_iter().map(|(_, guess)| guess).collect();
        Verdict { choice: choose(&guesses, clues), guesses }
    }

    /// The street that the address was put on without a known house.
    pub(super) fn guessed_street(&self) -> Option<usize> {
        match self.guesses[self.choice?.guess].basis {
            Basis::Street(street) => Some(street),
            _ => None,
        }
    }

    /// Its position, if that is sure enough to place other rows by.
    pub(super) fn anchor(&self) -> Option<Anchor> {
        let choice = self.choice.filter(|choice| choice.within_metres <= MOST_ANCHOR_METRES)?;
        let guess = &self.guesses[choice.guess];
        (guess.fit >= GOOD_FIT).then(|| Anchor { spot: choice.spot, guessed_on: self.guessed_street() })
    }

    pub(super) fn lookup(&self, plane: Plane) -> AddressLookup {
        let address_match = |guess: &Guess, spot: Spot, metres: f32| AddressMatch {
            point: plane.point(spot),
            matched: guess.label.clone(),
            within_metres: (metres / 10.0).ceil() as u32 * 10,
        };
        let mut offered: Vec<Spot> = self.choice.iter().map(|choice| choice.spot).collect();
        let mut candidates: Vec<AddressMatch> = Vec::new();
        let least_weight = self.guesses.first().map_or(0.0, |best| best.weight() / CANDIDATE_ODDS);
        for guess in self.guesses.iter().filter(|guess| guess.weight() >= least_weight) {
            let spot = likeliest_spot(guess);
            if candidates.len() < MOST_CANDIDATES && spot.metres_to_nearest(&offered) > SAME_PLACE_METRES {
                offered.push(spot);
                candidates.push(address_match(guess, spot, radius(spot, [guess])));
            }
        }
        AddressLookup {
            found: self.choice.map(|at| address_match(&self.guesses[at.guess], at.spot, at.within_metres)),
            is_doubtful: self.choice.is_some_and(|choice| choice.is_doubtful),
            is_corrected: false,
            candidates,
        }
    }
}

fn choose(guesses: &[Guess], clues: &Clues) -> Option<Choice> {
    let is_usable = |guess: &Guess| match guess.basis {
        Basis::Area => radius(likeliest_spot(guess), [guess]) <= MOST_AREA_METRES,
        _ => guess.fit >= LEAST_FOUND_FIT,
    };
    let index = guesses.iter().position(is_usable)?;
    let best = &guesses[index];
    let spot = likeliest_spot(best);
    let is_rival = |guess: &&Guess| {
        let passes = guess.cloud.iter().any(|entry| entry.0.metres_to(spot) <= SAME_PLACE_METRES);
        !(passes && best.basis == Basis::Known)
    };
    let others = guesses[..index].iter().chain(&guesses[index + 1..]);
    let within_metres = radius(spot, others.filter(is_rival).chain([best])).max(best.margin_metres);
    if best.basis == Basis::Area && within_metres > MOST_AREA_METRES {
        return None;
    }
    let mut areas = clues.0.iter().filter(|clue| matches!(clue.source, Source::Area(_)));
    let is_contradicted = areas.any(|clue| clue.agreement(spot) < LEAST_AGREEMENT);
    let is_doubtful = best.fit < GOOD_FIT || within_metres > MOST_TRUSTED_METRES || is_contradicted;
    Some(Choice { guess: index, spot, within_metres, is_doubtful })
}

/// Tries spots at even steps of the cloud's weight, so that the likely parts are tried closely.
fn likeliest_spot(guess: &Guess) -> Spot {
    let chance_near = |centre: Spot| -> f32 {
        let nearness = |spot: Spot| 1.0 / (1.0 + (centre.metres_to(spot) / NEAR_METRES).powi(2));
        guess.cloud.iter().map(|&(spot, weight)| weight * nearness(spot)).sum()
    };
    let step = guess.weight() / POSITIONS_TRIED as f32;
    let mut passed = step / 2.0;
    let heaviest = guess.cloud.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(Spot::default(), |entry| entry.0);
    let mut best = (heaviest, chance_near(heaviest));
    for &(spot, weight) in &guess.cloud {
        passed += weight;
        if passed >= step {
            passed %= step;
            let chance = chance_near(spot);
            if chance > best.1 {
                best = (spot, chance);
            }
        }
    }
    best.0
}

/// The distance from `centre` that holds the home with the stated confidence.
fn radius<'a>(centre: Spot, guesses: impl IntoIterator<Item = &'a Guess>) -> f32 {
    let mut reaches: Vec<(f32, f32)> = Vec::new();
    for guess in guesses {
        let reach = |&(spot, weight): &(Spot, f32)| (centre.metres_to(spot) + guess.margin_metres, weight);
        reaches.extend(guess.cloud.iter().map(reach));
    }
    reaches.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut wanted = CONFIDENCE * reaches.iter().map(|reach| reach.1).sum::<f32>();
    for &(metres, weight) in &reaches {
        wanted -= weight;
        if wanted <= 0.0 {
            return metres;
        }
    }
    reaches.last().map_or(0.0, |reach| reach.0)
}
