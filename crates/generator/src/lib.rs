//! The scenario generator of Santos (2019), section 3.4.1. One recipe always gives one scenario.

mod fleet;
mod limits;
mod places;
mod witness;

use std::collections::BTreeMap;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use shuttleplan_model::{
    Group, InputError, Layout, Place, PointIndex, Recipe, Rules, Scenario, Schedule, Seeded, Siting, Travel,
    TravelSource,
};

pub use self::places::Sites;

type Random = rand_xoshiro::Xoshiro256PlusPlus;

const LAYOUTS: [Layout; 3] = [Layout::Uniform, Layout::OneCluster, Layout::FiveClusters];
const SITINGS: [Siting; 3] = [Siting::Centre, Siting::Inside, Siting::Outside];
const TEAMS: [u32; 2] = [1, 5];

/// The thesis's six data sets.
const DESIGN_RIDERS: [u32; 6] = [100, 250, 500, 750, 1000, 1500];
const DESIGN_GROUP_BANDS: u32 = 4;

/// No group is larger than a 27-seat microbus takes.
const LARGEST_GROUP: u32 = 26;

/// The 432 recipes of the thesis's design, each with a name: for each size, every layout, siting and team count,
/// with groups from each quarter of their range.
pub fn design(seed: u32) -> Vec<(String, Recipe)> {
    let random = &mut Random::seed_from_u64(seed.into());
    let mut recipes = Vec::new();
    for riders in DESIGN_RIDERS {
        let kinds = LAYOUTS
            .into_iter()
            .flat_map(|layout| SITINGS.into_iter().flat_map(move |siting| TEAMS.map(|teams| (layout, siting, teams))));
        let cells = kinds.flat_map(|kind| (0..DESIGN_GROUP_BANDS).map(move |band| (kind, band)));
        for (number, ((layout, siting, teams), band)) in (1..).zip(cells) {
            let edge = |band: u32| riders / 10 + (riders - riders / 10) * band / DESIGN_GROUP_BANDS;
            let groups = random.random_range(edge(band)..=edge(band + 1));
            let (layout, workplace, teams, seed) = (Some(layout), Some(siting), Some(teams), random.random());
            let recipe = Recipe { riders, seed, groups: Some(groups), teams, layout, workplace, ..Recipe::default() };
            recipes.push((format!("i{riders}-{number:02}-n{groups}"), recipe));
        }
    }
    recipes
}

/// A scenario that still lacks its limits, which depend on its travel times.
pub struct Sketch {
    pub scenario: Scenario,
    radial: bool,
    random: Random,
}

impl Sketch {
    /// On `sites` it uses real roads; without, the `seeded` travel source.
    pub fn new(recipe: &Recipe, sites: Option<&Sites>) -> Result<Sketch, InputError> {
        recipe.validate()?;
        let mut random = Random::seed_from_u64(u64::from(recipe.seed) << 32 | u64::from(recipe.riders));
        let riders = recipe.riders;
        let groups = recipe.groups.unwrap_or(random.random_range(riders.div_ceil(10)..=riders));
        let teams = recipe.teams.unwrap_or(TEAMS[random.random_range(0..TEAMS.len())]);
        let layout = recipe.layout.unwrap_or(LAYOUTS[random.random_range(0..LAYOUTS.len())]);
        let siting = recipe.workplace.unwrap_or(SITINGS[random.random_range(0..SITINGS.len())]);
        let town = places::Town::new(recipe.size_km, sites, &mut random);
        let (workplace, stops) = town.populate(layout, siting, groups as usize, &mut random);
        let teams: Vec<String> = ('A'..='Z').take(teams as usize).map(String::from).collect();
        let seeded = Seeded { seed: random.random(), min_speed_kmh: 10.0, max_speed_kmh: 50.0, asymmetry_km: 0.5 };
        let scenario = Scenario {
            name: Some(format!("Generated: {riders} riders, seed {}", recipe.seed)),
            workplace,
            groups: share_out(riders, stops, &teams, &mut random),
            schedule: Schedule {
                workdays: 30.0,
                shifts_per_day: if teams.len() == 1 { 1 } else { 3.min(teams.len() as u32) },
                teams,
                ..Schedule::default()
            },
            contracts: Vec::new(),
            rules: Rules::default(),
            travel: if sites.is_some() {
                TravelSource::Roads(Default::default())
            } else {
                TravelSource::Seeded(seeded)
            },
            ..Scenario::default()
        };
        Ok(Sketch { scenario, radial: recipe.radial, random })
    }

    /// An extract's edge cuts some streets off. A group on one moves to the nearest group that is not cut off.
    /// Returns whether any moved, which leaves `travel` out of date.
    pub fn move_stranded(&mut self, travel: &Travel) -> bool {
        let (index, groups) = (PointIndex::new(&self.scenario), &mut self.scenario.groups);
        let work = PointIndex::WORKPLACE;
        let is_linked = |point: usize| travel.leg(point, work).and(travel.leg(work, point)).is_some();
        let (linked, stranded): (Vec<usize>, Vec<usize>) = (0..groups.len())
            .partition(|&group| (0..groups[group].stops.len()).all(|side| is_linked(index.stop(group, side))));
        for &group in &stranded {
            let from = groups[group].stops[0].point();
            let metres = |other: &usize| groups[*other].stops[0].point().metres_to(from) as u32;
            let Some(host) = linked.iter().copied().min_by_key(metres) else { return false };
            (groups[group].name, groups[group].stops) = (groups[host].name.clone(), groups[host].stops.clone());
        }
        !stranded.is_empty()
    }

    /// Draws the contracts and limits, easing them until a plan that serves everyone is known to exist.
    pub fn finish(self, travel: &Travel) -> Result<Scenario, InputError> {
        const MOST_EASINGS: i32 = 60;
        let Sketch { mut scenario, radial, mut random } = self;
        let reach = limits::Reach::of(&scenario, travel)?;
        let tightness = limits::Tightness::draw(&mut random);
        for easing in 0..MOST_EASINGS {
            scenario.contracts = fleet::contracts(&scenario, reach.mean_km, &mut random);
            scenario.rules = tightness.rules(&reach, radial, 1.1f64.powi(easing));
            if witness::serves_everyone(&scenario, travel) {
                return Ok(scenario);
            }
        }
        Err(InputError::at("seed", "gives stops that no fleet can serve; try another"))
    }
}

/// Each group gets one rider, and the rest join groups at random.
fn share_out(riders: u32, stops: Vec<Vec<Place>>, teams: &[String], random: &mut Random) -> Vec<Group> {
    let group = |(stops, number): (Vec<Place>, u32)| Group {
        id: format!("g{number}"),
        name: stops[0].name.clone(),
        riders: BTreeMap::new(),
        stops: stops.into_iter().map(|stop| stop.point().into()).collect(),
        ..Group::default()
    };
    let mut groups: Vec<Group> = stops.into_iter().zip(1..).map(group).collect();
    for rider in 0..riders as usize {
        let mut group = rider;
        while groups.get(group).is_none_or(|group| group.total_riders() == u64::from(LARGEST_GROUP)) {
            group = random.random_range(0..groups.len());
        }
        *groups[group].riders.entry(teams.choose(random).cloned().unwrap_or_default()).or_default() += 1;
    }
    groups
}
