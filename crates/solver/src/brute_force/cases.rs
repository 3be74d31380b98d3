//! The scenarios. Their optima are found once, for all tests.

use std::sync::LazyLock;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use shuttleplan_model::{Money, Plan, ReturnOrder, Scenario, TeamId, Travel, Visit, check};

use super::every_plan::{Optimum, optimum};
use crate::random::Random;
use crate::testing::{assert_same_cost, plans_with_visit, random_scenario, with_features};

const CASE_COUNT: u64 = 100;
const MOST_GROUPS: u64 = 4;
/// That serve everyone, in one case.
const MOST_PLANS: usize = 1500;

pub(crate) struct Case {
    pub seed: u64,
    pub scenario: Scenario,
    pub travel: Travel,
    pub optimum: Optimum,
}

/// Set `BRUTE_FORCE_CASES` to try more of them.
pub(crate) fn cases() -> &'static [Case] {
    static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
        let count = std::env::var("BRUTE_FORCE_CASES").map_or(CASE_COUNT, |count| count.parse().unwrap());
        (0..count).map(Case::new).collect()
    });
    &CASES
}

impl Case {
    fn new(seed: u64) -> Case {
        let scenario = tiny_scenario(seed);
        let travel = Travel::of(&scenario).unwrap();
        let optimum = optimum(&scenario, &travel);
        Case { seed, scenario, travel, optimum }
    }

    pub(crate) fn optimal_cost(&self) -> f64 {
        self.optimum.plan.monthly_cost.get()
    }

    #[track_caller]
    pub(crate) fn assert_is_optimal(&self, plan: &Plan, method: &str) {
        let case = format!("{method}, seed {}", self.seed);
        let verdict = check(&self.scenario, &self.travel, plan);
        assert_eq!(verdict.faults, [], "{case}");
        assert_eq!(verdict.unserved_riders, self.optimum.unserved_riders, "{case}");
        assert_same_cost(plan.monthly_cost.get(), self.optimal_cost(), &case);
    }
}

/// A random mix of every feature, with one or two vehicles of each of two contracts.
fn tiny_scenario(seed: u64) -> Scenario {
    let random = &mut Random::seed_from_u64(seed);
    // This seed asks for the most groups.
    let plain = random_scenario(MOST_GROUPS * seed + MOST_GROUPS - 1, MOST_GROUPS as usize);
    let mut scenario = with_features(plain, seed);
    scenario.schedule.speed_factor = [None, None, Some(0.6), Some(1.6)][random.random_range(0..4)];
    for contract in &mut scenario.contracts {
        contract.available = Some(contract.available.unwrap_or(2).min(2));
    }
    // A third contract would multiply the plans, and add no kind of plan.
    let withdrawn = &mut scenario.contracts[random.random_range(0..3)];
    withdrawn.available = Some(0);
    withdrawn.committed = 0;
    keep_random_visits(&mut scenario, random);
    scenario
}

/// Takes the riders from all but as many visits as brute force has time for.
fn keep_random_visits(scenario: &mut Scenario, random: &mut Random) {
    let mut visits: Vec<(usize, TeamId)> = Vec::new();
    for (index, group) in scenario.groups.iter().enumerate() {
        let teams = scenario.schedule.teams.iter().filter(|team| group.riders_of(team) > 0);
        visits.extend(teams.map(|team| (index, team.clone())));
    }
    visits.shuffle(random);

    let mut plans = vec![Plan::new(Money::ZERO, Vec::new(), Vec::new())];
    let mut is_full = false;
    for (index, team) in visits {
        if !is_full {
            let longer = |plan: &Plan| plans_with_visit(scenario, plan, &scenario.groups[index], &team);
            plans = plans.iter().flat_map(longer).collect();
            let plan_count: usize = plans.iter().map(|plan| ways_home(scenario, plan)).sum();
            is_full = plan_count > MOST_PLANS;
        }
        if is_full {
            scenario.groups[index].riders.insert(team, 0);
        }
        // The fleet has no seats for this visit, and any more would only add ways to leave riders out.
        is_full |= plans.is_empty();
    }
}

/// The number of plans that differ from this one only in their trips home, itself included.
fn ways_home(scenario: &Scenario, plan: &Plan) -> usize {
    if scenario.rules.return_order == ReturnOrder::Mirrored {
        return 1;
    }
    let stop_count = |visit: &Visit| scenario.group(&visit.group).unwrap().stops.len();
    let routes = plan.vehicles.iter().flat_map(|vehicle| &vehicle.routes);
    routes.flat_map(|route| (1..).zip(&route.visits)).map(|(places, visit)| places * stop_count(visit)).product()
}
