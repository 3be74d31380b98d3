//! Where each lead, or failing those each area, would put an address.

use std::f32::consts::PI;

use super::clues::{Clue, Clues, Source};
use super::leads::{Lead, Target};
use super::numbering::Numbering;
use super::reading::Reading;
use crate::gazetteer::{Gazetteer, House, Street};
use crate::house_number::HouseNumber;
use crate::plane::{Circle, Spot};

// How far from the map's position a home may be, even if all was matched rightly.
const HOUSE_METRES: f32 = 30.0;
const ESTIMATED_HOUSE_METRES: f32 = 60.0;
const STREET_METRES: f32 = 25.0;
const CROSSING_METRES: f32 = 50.0;
const LANDMARK_METRES: f32 = 50.0;

/// Two known houses this close need no road between them to interpolate on.
const CLOSE_HOUSES_METRES: f32 = 120.0;
/// A street is this many times as likely to be meant if it has the very number.
const KNOWN_HOUSE_FACTOR: f32 = 3.0;
/// A house with another letter, as 12B for 12A, counts this much beside one with the same.
const OTHER_LETTER_FACTOR: f32 = 0.1;
/// More people live on a longer street. This one counts as 1.
const USUAL_STREET_METRES: f32 = 300.0;
const LEAST_SIZE: f32 = 0.5;
const MOST_SIZE: f32 = 3.0;
/// The weight of "the map lacks this street", on the scale of leads.
const UNMAPPED_WEIGHT: f32 = 0.004;
const AREA_SPOTS: usize = 40;
const MOST_AREA_GUESSES: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Basis {
    /// A house, a crossing or a landmark that the map has.
    Known,
    /// Somewhere along this street.
    Street(usize),
    Area,
}

pub(super) struct Guess {
    pub label: String,
    pub basis: Basis,
    /// How well the name fits.
    pub fit: f32,
    /// Spots, each with a weight in proportion to the chance that the home is there.
    pub cloud: Vec<(Spot, f32)>,
    /// How far from its spot the home may be.
    pub margin_metres: f32,
}

impl Guess {
    pub(super) fn weight(&self) -> f32 {
        self.cloud.iter().map(|entry| entry.1).sum()
    }
}

/// `numbering` is that of the lead's street, and is needed only for a number that the map lacks.
pub(super) fn of_lead(lead: &Lead, gazetteer: &Gazetteer, numbering: Option<&Numbering>, clues: &Clues) -> Guess {
    let known = |label: String, spot: Spot, margin_metres: f32| Guess {
        label,
        basis: Basis::Known,
        fit: lead.fit,
        cloud: vec![(spot, 1.0)],
        margin_metres,
    };
    let mut guess = match lead.target {
        Target::Street(index) => on_street(lead, index, &gazetteer.streets[index], numbering),
        Target::Landmark(index) => {
            let landmark = &gazetteer.landmarks[index];
            known(landmark.name.clone(), landmark.circle.centre, LANDMARK_METRES + landmark.circle.radius)
        }
        Target::Crossing { streets, spot } => {
            let [first, second] = streets.map(|street| &gazetteer.streets[street]);
            let margin = CROSSING_METRES.max(first.sample_metres).max(second.sample_metres);
            known(format!("{} at {}", first.names[0], second.names[0]), spot, margin)
        }
    };
    for (spot, weight) in &mut guess.cloud {
        *weight *= lead.weight * clues.likelihood(*spot);
    }
    guess
}

pub(super) fn houses_numbered(street: &Street, number: HouseNumber) -> impl Iterator<Item = &House> + Clone {
    let start = street.houses.partition_point(|house| house.number.first + HouseNumber::LONGEST_RANGE < number.first);
    let near = street.houses[start..].iter().take_while(move |house| house.number.first <= number.last);
    near.filter(move |house| house.number.overlaps(number))
}

fn on_street(lead: &Lead, index: usize, street: &Street, numbering: Option<&Numbering>) -> Guess {
    let name = &street.names[0];
    let count = street.samples.len();
    let mut guess = Guess {
        label: format!("{name} (street)"),
        basis: Basis::Street(index),
        fit: lead.fit,
        cloud: street.samples.iter().map(|&spot| (spot, 1.0 / count as f32)).collect(),
        margin_metres: STREET_METRES.max(street.sample_metres / 2.0),
    };
    match (lead.number, numbering) {
        (Some(number), _) if houses_numbered(street, number).next().is_some() => at_house(&mut guess, street, number),
        (Some(number), Some(numbering)) => at_missing_house(&mut guess, street, number, numbering),
        _ => {}
    }
    let least_size = if guess.basis == Basis::Known { 1.0 } else { LEAST_SIZE };
    let size = (count as f32 * street.sample_metres / USUAL_STREET_METRES).sqrt().clamp(least_size, MOST_SIZE);
    for (_, weight) in &mut guess.cloud {
        *weight *= size;
    }
    guess
}

fn at_house(guess: &mut Guess, street: &Street, number: HouseNumber) {
    let houses = houses_numbered(street, number);
    let likeness = |house: &House| if house.number == number { 1.0 } else { OTHER_LETTER_FACTOR };
    let total: f32 = houses.clone().map(likeness).sum();
    guess.cloud = houses.clone().map(|house| (house.spot, KNOWN_HOUSE_FACTOR * likeness(house) / total)).collect();
    guess.basis = Basis::Known;
    if let Some(house) = houses.min_by_key(|house| (house.number != number, house.is_estimated)) {
        guess.label = format!("{} {}", street.names[0], house.number);
        guess.margin_metres = if house.is_estimated { ESTIMATED_HOUSE_METRES } else { HOUSE_METRES };
    }
}

fn at_missing_house(guess: &mut Guess, street: &Street, number: HouseNumber, numbering: &Numbering) {
    let name = &street.names[0];
    guess.label = format!("{name} (street; number {number} estimated)");
    if let Some(([below, above], share)) = numbering.between(number) {
        guess.label = format!("{name}, between {} and {}", below.number, above.number);
        let metres = below.spot.metres_to(above.spot);
        if metres <= CLOSE_HOUSES_METRES {
            guess.cloud = vec![(below.spot.towards(above.spot, share), 1.0)];
            guess.margin_metres = HOUSE_METRES + metres / 2.0;
            guess.basis = Basis::Known;
            return;
        }
    }
    guess.cloud = street.samples.iter().copied().zip(numbering.shares(number)).collect();
}

/// Where the address is if the map lacks its street: in the smallest area or postcode that it names.
pub(super) fn of_areas(reading: &Reading, gazetteer: &Gazetteer, clues: &Clues) -> Vec<Guess> {
    let is_named = |clue: &&Clue| matches!(clue.source, Source::Area(_) | Source::Postcode | Source::District);
    let size = |clue: &&Clue| clue.regions.iter().map(|region| region.circle.radius).fold(0.0, f32::max);
    let Some(clue) = clues.0.iter().filter(is_named).min_by(|a, b| size(a).total_cmp(&size(b))) else {
        return Vec::new();
    };
    let mut regions: Vec<(usize, Circle)> = clue.regions.iter().map(|region| region.circle).enumerate().collect();
    regions.sort_by(|a, b| clues.likelihood(b.1.centre).total_cmp(&clues.likelihood(a.1.centre)));
    regions.truncate(MOST_AREA_GUESSES);
    let share = UNMAPPED_WEIGHT / (AREA_SPOTS * regions.len()) as f32;
    let guess = |(index, circle): (usize, Circle)| {
        let label = match clue.source {
            Source::Area(mention) => {
                format!("{} (area)", gazetteer.areas[reading.areas[mention].areas[index]].names[0])
            }
            Source::Postcode => format!("Postcode {} (area)", reading.postcode.to_uppercase()),
            _ => "Among the list's other addresses in that district (area)".to_owned(),
        };
        let cloud = disc(circle).map(|spot| (spot, share * clues.likelihood(spot))).collect();
        Guess { label, basis: Basis::Area, fit: 0.0, cloud, margin_metres: circle.radius / 4.0 }
    };
    regions.into_iter().map(guess).collect()
}

/// Spots spread evenly over a circle, along Vogel's spiral.
fn disc(Circle { centre, radius }: Circle) -> impl Iterator<Item = Spot> {
    let golden_angle = PI * (3.0 - 5.0_f32.sqrt());
    (0..AREA_SPOTS).map(move |step| {
        let metres = radius * (step as f32 / AREA_SPOTS as f32).sqrt();
        let (north, east) = (step as f32 * golden_angle).sin_cos();
        Spot { east: centre.east + metres * east, north: centre.north + metres * north }
    })
}
