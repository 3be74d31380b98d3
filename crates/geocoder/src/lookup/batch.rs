//! The rounds of a lookup: first each row alone, then again with what the other rows have shown.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, AddressLookup};

use super::clues::Clues;
use super::guess::{self, Guess, houses_numbered};
use super::leads::{GOOD_FIT, Lead, Target};
use super::neighbours::{Anchor, Neighbours};
use super::numbering::Numbering;
use super::reading::Reading;
use super::verdict::Verdict;
use crate::gazetteer::Gazetteer;
use crate::house_number::HouseNumber;
use crate::names::Searcher;
use crate::plane::{Spot, quantile, thinned};

/// Rounds before the last, each of which places more rows for the next to go by.
const LEARNING_ROUNDS: usize = 2;

/// Of a name that hundreds of streets share, only those that best suit the clues are worked out.
const MOST_LEADS: usize = 8;
const MOST_WITNESSES: usize = 16;
/// Metres for each house number, when neither the map nor the list shows it. Towns range from 1 to 10.
const DEFAULT_PACE: f32 = 3.0;
const LEAST_ROWS_FOR_PACE: usize = 10;

/// By street.
type Numberings<'a> = FxHashMap<usize, Numbering<'a>>;

pub(super) struct Batch<'a> {
    gazetteer: &'a Gazetteer,
    readings: Vec<Reading>,
    near: Option<Spot>,
}

impl<'a> Batch<'a> {
    pub(super) fn read(gazetteer: &'a Gazetteer, addresses: &[&Address], near: Option<Point>) -> Batch<'a> {
        let near = near.map(|point| gazetteer.plane.spot(point));
        // One searcher for each thread, since it gains from the words that it remembers.
        let rows_each = addresses.len().div_ceil(rayon::current_num_threads()).max(1);
        let readings = addresses.par_chunks(rows_each).flat_map_iter(|chunk| {
            let mut searcher = Searcher::new(&gazetteer.names);
            chunk.iter().map(move |address| {
                let mut reading = Reading::of(address, gazetteer, &mut searcher);
                keep_likeliest_leads(&mut reading, gazetteer, near);
                reading
            })
        });
        Batch { gazetteer, readings: readings.collect(), near }
    }

    /// `corrected` has the planner's position for each row that has one.
    pub(super) fn look_up(&self, corrected: &[Option<Point>]) -> Vec<AddressLookup> {
        let plane = self.gazetteer.plane;
        let mut numberings = self.numberings();
        let mut neighbours = Neighbours::default();
        for _ in 0..LEARNING_ROUNDS {
            let outcomes = self.readings.par_iter().map(|reading| {
                let verdict = self.judge(reading, &neighbours, &numberings);
                (verdict.anchor(), verdict.guessed_street())
            });
            let (mut anchors, streets): (Vec<Option<Anchor>>, Vec<Option<usize>>) = outcomes.unzip();
            for (anchor, point) in anchors.iter_mut().zip(corrected) {
                if let Some(point) = point {
                    *anchor = Some(Anchor { spot: plane.spot(*point), guessed_on: None });
                }
            }
            let anchored = self.readings.iter().zip(anchors).filter_map(|(reading, anchor)| Some((reading, anchor?)));
            neighbours = Neighbours::new(anchored);
            self.hear_witnesses(&streets, &neighbours, &mut numberings);
        }
        let usual_city = self.usual_unknown_city();
        let lookup = |reading: &Reading| {
            let mut lookup = self.judge(reading, &neighbours, &numberings).lookup(plane);
            // The street that was found may be a namesake of one in a town beyond the map.
            let is_elsewhere = reading.unknown_city.is_some() && reading.unknown_city.as_deref() != usual_city;
            lookup.is_doubtful |= is_elsewhere && lookup.found.is_some();
            lookup
        };
        self.readings.par_iter().map(lookup).collect()
    }

    fn judge(&self, reading: &Reading, neighbours: &Neighbours, numberings: &Numberings) -> Verdict {
        let clues = Clues::of(reading, self.gazetteer, neighbours, self.near);
        let mut guesses: Vec<Guess> = guess::of_areas(reading, self.gazetteer, &clues);
        for lead in &reading.leads {
            let numbering = lead.street().and_then(|street| numberings.get(&street));
            guesses.push(guess::of_lead(lead, self.gazetteer, numbering, &clues));
        }
        Verdict::new(guesses, &clues)
    }

    /// Of each street on which some lead has a number that the map lacks.
    fn numberings(&self) -> Numberings<'a> {
        let gazetteer = self.gazetteer;
        let leads = self.readings.iter().flat_map(|reading| &reading.leads);
        let numbers = leads.filter_map(|lead| lead.street().zip(lead.number));
        let missing = numbers.filter(|&(at, number)| houses_numbered(&gazetteer.streets[at], number).next().is_none());
        let mut streets: Vec<usize> = missing.map(|(street, _)| street).collect();
        streets.sort_unstable();
        streets.dedup();
        let pace = gazetteer.metres_per_number.or_else(|| self.pace_of_list()).unwrap_or(DEFAULT_PACE);
        let numbering = |at: usize| (at, Numbering::new(&gazetteer.streets[at], &gazetteer.town_centres, pace));
        streets.into_par_iter().map(numbering).collect()
    }

    /// The typical row lives halfway along its street, which shows how fast the town's numbers rise.
    fn pace_of_list(&self) -> Option<f32> {
        let leads = self.readings.iter().filter_map(|reading| reading.leads.first());
        let numbers = leads.filter(|lead| lead.fit >= GOOD_FIT).filter_map(|lead| lead.street().zip(lead.number));
        let paces = numbers.map(|(street, number)| self.gazetteer.streets[street].circle.radius / number.first as f32);
        let paces: Vec<f32> = paces.filter(|&pace| pace > 0.0).collect();
        if paces.len() < LEAST_ROWS_FOR_PACE { None } else { quantile(paces, 0.5) }
    }

    /// Tells each street's numbering of the rows that were put on it. `streets` has the street of each row.
    fn hear_witnesses(&self, streets: &[Option<usize>], neighbours: &Neighbours, numberings: &mut Numberings) {
        let mut rows: FxHashMap<usize, BTreeMap<HouseNumber, &Reading>> = FxHashMap::default();
        for (reading, &street) in self.readings.iter().zip(streets) {
            let lead = reading.leads.iter().find(|lead| lead.street() == street);
            if let Some((street, number)) = street.zip(lead.and_then(|lead| lead.number)) {
                rows.entry(street).or_default().insert(number, reading);
            }
        }
        numberings.par_iter_mut().for_each(|(street, numbering)| {
            numbering.forget_witnesses();
            let rows: Vec<(&HouseNumber, &&Reading)> = rows.get(street).into_iter().flatten().collect();
            for &(&number, reading) in thinned(&rows, MOST_WITNESSES) {
                let clues = Clues::of(reading, self.gazetteer, neighbours, self.near);
                let samples = self.gazetteer.streets[*street].samples.iter();
                numbering.hear(number, &samples.map(|&spot| clues.likelihood(spot)).collect::<Vec<f32>>());
            }
        });
    }

    /// A city that most rows name is the map's own, even if the map does not say so.
    fn usual_unknown_city(&self) -> Option<&str> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for city in self.readings.iter().filter_map(|reading| reading.unknown_city.as_deref()) {
            *counts.entry(city).or_default() += 1;
        }
        counts.into_iter().find(|&(_, rows)| rows > 1 && 2 * rows > self.readings.len()).map(|(city, _)| city)
    }
}

fn keep_likeliest_leads(reading: &mut Reading, gazetteer: &Gazetteer, near: Option<Spot>) {
    let clues = Clues::of(reading, gazetteer, &Neighbours::default(), near);
    let promise = |lead: &Lead| {
        let likelihood = match lead.target {
            Target::Street(street) => {
                let spots = thinned(&gazetteer.streets[street].samples, MOST_LEADS);
                spots.map(|&spot| clues.likelihood(spot)).fold(0.0, f32::max)
            }
            Target::Landmark(landmark) => clues.likelihood(gazetteer.landmarks[landmark].circle.centre),
            Target::Crossing { spot, .. } => clues.likelihood(spot),
        };
        lead.weight * likelihood
    };
    let mut ranked: Vec<(f32, Lead)> = reading.leads.iter().map(|lead| (promise(lead), *lead)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    reading.leads = Vec::new();
    for (_, lead) in ranked {
        // A street may have been found under several of its names.
        if reading.leads.len() < MOST_LEADS && reading.leads.iter().all(|kept| kept.target != lead.target) {
            reading.leads.push(lead);
        }
    }
}
