//! Generates one scenario, in two steps: its places, and then, once its travel is known, its fleet and limits.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use shuttleplan_model::{
    Group, InputError, Km, Place, PointId, PointIndex, Recipe, ReturnOrder, Scenario, Schedule, Seeded, TeamId, Travel,
    TravelSource,
};

use crate::design::{LAYOUTS, SITINGS, TEAM_COUNTS};
use crate::limits::{DirectTrips, Tightness};
use crate::rotas::add_rotas;
use crate::sites::Sites;
use crate::town::Town;
use crate::{fleet, witness};

/// No group is larger than a 27-seat microbus takes.
const LARGEST_GROUP: u64 = 26;
const WORKDAYS: f64 = 30.0;
const MAX_SHIFTS: u32 = 3;

/// Each attempt at a servable scenario loosens the limits by this factor.
const EASING: f64 = 1.1;
const MAX_ATTEMPTS: i32 = 60;

/// A scenario that still lacks its contracts and limits, which depend on its travel times.
pub struct Sketch {
    pub scenario: Scenario,
    recipe: Recipe,
    random: Random,
}

impl Sketch {
    /// On `sites` it uses real roads; without, the `seeded` travel source.
    pub fn new(recipe: &Recipe, sites: Option<&Sites>) -> Result<Sketch, InputError> {
        recipe.validate()?;
        let riders = recipe.riders;
        let mut random = Random::seed_from_u64(u64::from(recipe.seed) << 32 | u64::from(riders));
        // Each value is drawn even if the recipe gives it, so that giving one does not change the others.
        let groups = recipe.groups.unwrap_or(random.random_range(riders.div_ceil(10)..=riders));
        let team_count = recipe.teams.unwrap_or(one_of(&TEAM_COUNTS, &mut random).max(recipe.rotas + 1));
        let layout = recipe.layout.unwrap_or(one_of(&LAYOUTS, &mut random));
        let siting = recipe.workplace.unwrap_or(one_of(&SITINGS, &mut random));
        let town = Town::new(recipe.size_km, sites, &mut random);
        let (workplace, stops) = town.populate(layout, siting, groups as usize, &mut random);
        let seeded = Seeded { seed: random.random(), min_speed_kmh: 10.0, max_speed_kmh: 50.0, asymmetry_km: Km(0.5) };
        let teams: Vec<TeamId> = ('A'..='Z').take(team_count as usize).map(|name| name.to_string().into()).collect();
        let shifts_per_day = team_count.min(MAX_SHIFTS);
        let mut scenario = Scenario {
            name: Some(format!("Generated: {riders} riders, seed {}", recipe.seed)),
            workplace,
            groups: share_out(riders, stops, &teams, &mut random),
            schedule: Schedule { workdays: WORKDAYS, shifts_per_day, teams, ..Schedule::default() },
            travel: match sites {
                Some(_) => TravelSource::Roads(Default::default()),
                None => TravelSource::Seeded(seeded),
            },
            ..Scenario::default()
        };
        if recipe.rotas > 0 {
            add_rotas(&mut scenario.schedule, recipe.rotas as usize, &mut side_stream(&random));
        }
        Ok(Sketch { scenario, recipe: recipe.clone(), random })
    }

    /// An extract's edge cuts some streets off. A group on one moves to the nearest group that is not cut off.
    /// Returns whether any moved, which leaves `travel` out of date.
    pub fn move_stranded(&mut self, travel: &Travel) -> bool {
        let points = PointIndex::new(&self.scenario);
        let groups = &mut self.scenario.groups;
        let has_both_ways = |point: PointId| {
            travel.leg(point, PointId::WORKPLACE).is_some() && travel.leg(PointId::WORKPLACE, point).is_some()
        };
        let is_linked =
            |&group: &usize| (0..groups[group].stops.len()).all(|stop| has_both_ways(points.stop(group, stop)));
        let (linked, stranded): (Vec<usize>, Vec<usize>) = (0..groups.len()).partition(is_linked);
        for &group in &stranded {
            let from = groups[group].stops[0].point();
            let metres = |&other: &usize| groups[other].stops[0].point().metres_to(from) as u32;
            let Some(nearest) = linked.iter().copied().min_by_key(metres) else { return false };
            groups[group].name = groups[nearest].name.clone();
            groups[group].stops = groups[nearest].stops.clone();
        }
        !stranded.is_empty()
    }

    /// Draws the contracts and limits, easing them until a plan that serves everyone is known to exist.
    pub fn finish(self, travel: &Travel) -> Result<Scenario, InputError> {
        let Sketch { mut scenario, recipe, mut random } = self;
        let direct_trips = DirectTrips::of(&scenario, travel)?;
        let tightness = Tightness::draw(&mut random);
        for attempt in 0..MAX_ATTEMPTS {
            scenario.contracts = fleet::contracts(&scenario, direct_trips.mean_km, &mut random);
            scenario.rules = tightness.rules(&direct_trips, recipe.radial, EASING.powi(attempt));
            if recipe.rotas > 0 {
                // Rotations may be unable to share vehicles, which looser limits would not mend.
                fleet::offer_more(&mut scenario.contracts, attempt.unsigned_abs());
            }
            if witness::serves_everyone(&scenario, travel) {
                // Neither of these makes any plan break a rule.
                if recipe.own_order {
                    scenario.rules.return_order = ReturnOrder::Own;
                }
                if recipe.trip_prices {
                    fleet::price_by_the_trip(&mut scenario, direct_trips.mean_km, &mut random);
                }
                return Ok(scenario);
            }
        }
        Err(InputError::at("seed", "gives stops that no fleet can serve; try another"))
    }
}

/// Other draws than those that `random` will give, so that an option leaves the rest of a scenario as it was.
fn side_stream(random: &Random) -> Random {
    let mut stream = random.clone();
    stream.jump();
    stream
}

fn one_of<T: Copy>(values: &[T], random: &mut Random) -> T {
    values[random.random_range(0..values.len())]
}

/// Each group gets one rider, and the rest join groups at random.
fn share_out(riders: u32, stops: Vec<Vec<Place>>, teams: &[TeamId], random: &mut Random) -> Vec<Group> {
    let empty_group = |(stops, number): (Vec<Place>, u32)| Group {
        id: format!("g{number}").into(),
        name: stops[0].name.clone(),
        stops: stops.into_iter().map(|stop| stop.point().into()).collect(),
        ..Group::default()
    };
    let mut groups: Vec<Group> = stops.into_iter().zip(1..).map(empty_group).collect();
    for rider in 0..riders as usize {
        let mut group = rider;
        while group >= groups.len() || groups[group].total_riders() == LARGEST_GROUP {
            group = random.random_range(0..groups.len());
        }
        let team = teams.choose(random).cloned().unwrap_or_default();
        *groups[group].riders.entry(team).or_default() += 1;
    }
    groups
}
