//! The rounds of a lookup: first each row alone, then again with what the other rows have shown.

use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, AddressLookup, AddressMatch};
use shuttleplan_slices::{parallel_for_each, parallel_map, sort_by, sort_by_key, thread_count};

use super::candidates::{Candidate, GOOD_SCORE, Target};
use super::estimate::{self, Estimate};
use super::interpolation::Interpolator;
use super::placed_rows::{PlacedRow, PlacedRows};
use super::priors::Priors;
use super::query::{OffMap, Query};
use super::ranking::Ranking;
use crate::gazetteer::Gazetteer;
use crate::geometry::Location;
use crate::house_number::HouseNumber;
use crate::names::Searcher;
use crate::statistics::{evenly_spaced, quantile};

/// Rounds before the last. Each places more rows, which improve the priors of the next.
const LEARNING_ROUNDS: usize = 2;

/// Hundreds of streets may share a name, so only the candidates that best suit the priors are estimated.
const MAX_CANDIDATES: usize = 8;
/// In choosing them, the priors are tried at so many points of each street.
const SAMPLES_TRIED: usize = 8;
const MAX_OBSERVATIONS_OF_A_STREET: usize = 16;
/// Used when neither the map nor the list shows the spacing. Towns range from 1 to 10.
const DEFAULT_METRES_PER_NUMBER: f32 = 3.0;
const MIN_ROWS_FOR_SPACING: usize = 10;

/// Each with its street's index, and in the order of those.
type Interpolators<'a> = Vec<(usize, Interpolator<'a>)>;

/// A row that was put on a street without a known house.
struct EstimatedRow<'a> {
    street: usize,
    number: HouseNumber,
    query: &'a Query,
}

pub(super) struct Batch<'a> {
    gazetteer: &'a Gazetteer,
    queries: Vec<Query>,
    near: Option<Location>,
}

impl<'a> Batch<'a> {
    pub(super) fn new(gazetteer: &'a Gazetteer, addresses: &[&Address], near: Option<Point>) -> Batch<'a> {
        let near = near.map(|point| gazetteer.projection.project(point));
        // One searcher for each thread, since a searcher caches the words that it has seen.
        let chunks: Vec<&[&Address]> = addresses.chunks(addresses.len().div_ceil(thread_count()).max(1)).collect();
        let queries = parallel_map(chunks.len(), |index| -> Vec<Query> {
            let mut searcher = Searcher::new(&gazetteer.names);
            let query = |address: &&Address| {
                let mut query = Query::new(address, gazetteer, &mut searcher);
                prune_candidates(&mut query, gazetteer, near);
                query
            };
            chunks[index].iter().map(query).collect()
        });
        Batch { gazetteer, queries: queries.into_iter().flatten().collect(), near }
    }

    /// `corrected` has the planner's position for each row that has one.
    pub(super) fn look_up(&self, corrected: &[Option<Point>]) -> Vec<AddressLookup> {
        let mut interpolators = self.interpolators();
        let mut placed = PlacedRows::default();
        for _ in 0..LEARNING_ROUNDS {
            let outcomes = parallel_map(self.queries.len(), |row| {
                let ranking = self.rank(&self.queries[row], &placed, &interpolators);
                (ranking.placed_row(), ranking.estimated_street())
            });
            let (rows, streets): (Vec<Option<PlacedRow>>, Vec<Option<usize>>) = outcomes.into_iter().unzip();
            placed = self.placed_rows(&rows, corrected);
            self.observe_rows(&streets, &placed, &mut interpolators);
        }

        let usual_signs = self.usual_off_map_signs();
        parallel_map(self.queries.len(), |row| {
            let query = &self.queries[row];
            let mut lookup = self.rank(query, &placed, &interpolators).lookup(self.gazetteer.projection);
            if let Some(sign) = query.off_map.iter().find(|sign| !usual_signs.contains(sign)) {
                mark_off_map(&mut lookup, sign);
            }
            match corrected[row] {
                Some(point) => corrected_to(point, lookup),
                None => lookup,
            }
        })
    }

    fn rank(&self, query: &Query, placed: &PlacedRows, interpolators: &Interpolators) -> Ranking {
        let priors = Priors::new(query, self.gazetteer, placed, self.near);
        let mut estimates: Vec<Estimate> = estimate::of_areas(query, self.gazetteer, &priors);
        for candidate in &query.candidates {
            let position = |street: usize| interpolators.binary_search_by_key(&street, |entry| entry.0).ok();
            let interpolator = candidate.street().and_then(position).map(|position| &interpolators[position].1);
            estimates.push(estimate::of_candidate(candidate, self.gazetteer, interpolator, &priors));
        }
        Ranking::new(estimates, &priors)
    }

    fn placed_rows(&self, rows: &[Option<PlacedRow>], corrected: &[Option<Point>]) -> PlacedRows<'_> {
        let by_planner =
            |point: Point| PlacedRow { location: self.gazetteer.projection.project(point), estimated_street: None };
        let rows = rows.iter().zip(corrected).map(|(&row, correction)| correction.map(by_planner).or(row));
        PlacedRows::new(self.queries.iter().zip(rows).filter_map(|(query, row)| Some((query, row?))))
    }

    /// One for each street on which some candidate has a number that the map lacks.
    fn interpolators(&self) -> Interpolators<'a> {
        let gazetteer = self.gazetteer;
        let candidates = self.queries.iter().flat_map(|query| &query.candidates);
        let numbers = candidates.filter_map(Candidate::street_and_number);
        let unknown = numbers.filter(|&(street, number)| !gazetteer.streets[street].has_number(number));
        let mut streets: Vec<usize> = unknown.map(|(street, _)| street).collect();
        sort_by(&mut streets, Ord::cmp);
        streets.dedup();

        let spacing = gazetteer.metres_per_number.or_else(|| self.metres_per_number_in_list());
        let spacing = spacing.unwrap_or(DEFAULT_METRES_PER_NUMBER);
        let interpolator =
            |street: usize| (street, Interpolator::new(&gazetteer.streets[street], &gazetteer.town_centres, spacing));
        parallel_map(streets.len(), |index| interpolator(streets[index]))
    }

    /// The typical row lives halfway along its street, which shows how fast the town's numbers rise.
    fn metres_per_number_in_list(&self) -> Option<f32> {
        let best = self.queries.iter().filter_map(|query| query.candidates.first());
        let numbers = best.filter(|candidate| candidate.score >= GOOD_SCORE).filter_map(Candidate::street_and_number);
        let half_length = |street: usize| self.gazetteer.streets[street].circle.radius;
        let spacings = numbers.map(|(street, number)| half_length(street) / number.first as f32);
        let spacings: Vec<f32> = spacings.filter(|&metres| metres > 0.0).collect();
        if spacings.len() < MIN_ROWS_FOR_SPACING { None } else { quantile(spacings, 0.5) }
    }

    /// Shows each interpolator the rows that were put on its street. `streets` has the street of each row.
    fn observe_rows(&self, streets: &[Option<usize>], placed: &PlacedRows, interpolators: &mut Interpolators) {
        let mut rows: Vec<EstimatedRow> = Vec::new();
        for (query, &street) in self.queries.iter().zip(streets).rev() {
            let candidate = query.candidates.iter().find(|candidate| candidate.street() == street);
            if let Some((street, number)) = candidate.and_then(Candidate::street_and_number) {
                rows.push(EstimatedRow { street, number, query });
            }
        }
        // Of the rows with one number, the last stands for them all.
        sort_by_key(&mut rows, |row| (row.street, row.number));
        rows.dedup_by_key(|row| (row.street, row.number));
        parallel_for_each(interpolators, |(street, interpolator)| {
            interpolator.clear_observations();
            let samples = &self.gazetteer.streets[*street].samples;
            let start = rows.partition_point(|row| row.street < *street);
            let on_street = &rows[start..rows.partition_point(|row| row.street <= *street)];
            for &EstimatedRow { number, query, .. } in evenly_spaced(on_street, MAX_OBSERVATIONS_OF_A_STREET) {
                let priors = Priors::new(query, self.gazetteer, placed, self.near);
                let likelihoods: Vec<f32> = samples.iter().map(|&sample| priors.likelihood(sample)).collect();
                interpolator.observe(number, &likelihoods);
            }
        });
    }

    /// A city or a postcode that most rows have is the map's own, even if the map does not say so.
    fn usual_off_map_signs(&self) -> Vec<&OffMap> {
        let mut signs: Vec<&OffMap> = self.queries.iter().flat_map(|query| &query.off_map).collect();
        sort_by(&mut signs, Ord::cmp);
        let is_usual = |same: &&[&OffMap]| same.len() > 1 && 2 * same.len() > self.queries.len();
        signs.chunk_by(|a, b| a == b).filter(is_usual).map(|same| same[0]).collect()
    }
}

fn mark_off_map(lookup: &mut AddressLookup, sign: &OffMap) {
    let Some(found) = &mut lookup.found else { return };
    found.matched.push_str(match sign {
        OffMap::City(_) => ", but its town is not on the map",
        OffMap::PostcodePrefix(_) => ", but no postcode on the map is like its own",
    });
    lookup.is_doubtful = true;
}

/// What the map gave stays on offer, so that a planner can go back to it.
fn corrected_to(point: Point, lookup: AddressLookup) -> AddressLookup {
    AddressLookup {
        found: Some(AddressMatch { point, matched: "Placed by the planner".to_owned(), within_metres: 0 }),
        is_doubtful: false,
        is_corrected: true,
        candidates: lookup.found.into_iter().chain(lookup.candidates).collect(),
    }
}

/// Keeps the candidates that are likeliest under the row's own priors, in that order.
fn prune_candidates(query: &mut Query, gazetteer: &Gazetteer, near: Option<Location>) {
    let priors = Priors::new(query, gazetteer, &PlacedRows::default(), near);
    let likelihood = |target: Target| match target {
        Target::Street(street) => {
            let samples = evenly_spaced(&gazetteer.streets[street].samples, SAMPLES_TRIED);
            samples.map(|&sample| priors.likelihood(sample)).fold(0.0, f32::max)
        }
        Target::Landmark(landmark) => priors.likelihood(gazetteer.landmarks[landmark].circle.centre),
        Target::Crossing { location, .. } => priors.likelihood(location),
    };
    let weighted = |candidate: Candidate| (candidate.weight * likelihood(candidate.target), candidate);
    let mut ranked: Vec<(f32, Candidate)> = std::mem::take(&mut query.candidates).into_iter().map(weighted).collect();
    sort_by(&mut ranked, |a, b| b.0.total_cmp(&a.0));
    for (_, candidate) in ranked {
        // A street may have been found under several of its names.
        let is_repeat = query.candidates.iter().any(|kept| kept.target == candidate.target);
        if query.candidates.len() < MAX_CANDIDATES && !is_repeat {
            query.candidates.push(candidate);
        }
    }
}
