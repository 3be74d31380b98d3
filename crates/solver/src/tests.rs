//! Whole searches on random scenarios, judged by the model's check.

use proptest::prelude::*;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use shuttleplan_model::{Algorithm, Money, Plan, Scenario, SolveOptions, Travel, TravelSource, check};

use crate::testing::{rough_scenario, seeded};
use crate::{Random, Unobserved, solve};

fn options(algorithm: Algorithm, threads: usize) -> SolveOptions {
    let iterations = if algorithm == Algorithm::MilsRvnd { 30 } else { 4000 };
    SolveOptions {
        algorithm,
        iterations: Some(iterations),
        threads: Some(threads),
        move_price: Some(Money::ZERO),
        ..SolveOptions::default()
    }
}

fn valid_plan(scenario: &Scenario, options: &SolveOptions, from: Option<&Plan>) -> (Plan, u64) {
    let travel = Travel::of(scenario).unwrap();
    let plan = solve(scenario, &travel, options, from, &Unobserved).unwrap().plan;
    let verdict = check(scenario, &travel, &plan);
    assert_eq!(verdict.faults, []);
    (plan, verdict.unserved_riders)
}

/// The same people and contracts, spread over a town.
fn on_estimates(mut scenario: Scenario, random: &mut Random) -> Scenario {
    for stop in scenario.groups.iter_mut().flat_map(|group| &mut group.stops) {
        (stop.lat, stop.lon) = (random.random_range(-0.03..0.03), random.random_range(-0.03..0.03));
    }
    Scenario { travel: TravelSource::Estimate(Default::default()), ..scenario }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_plan_keeps_the_rules_and_states_its_cost(seed: u64, threads in 1..=3usize) {
        for algorithm in [Algorithm::Auto, Algorithm::MilsRvnd] {
            valid_plan(&rough_scenario(seed, 40), &options(algorithm, threads), None);
        }
    }

    #[test]
    fn a_seed_fixes_the_plan_whatever_the_order_of_the_groups(seed: u64, threads in 1..=2usize) {
        let random = &mut Random::seed_from_u64(seed);
        let scenario = on_estimates(rough_scenario(seed, 25), random);
        let mut shuffled = scenario.clone();
        shuffled.groups.shuffle(random);
        for algorithm in [Algorithm::Auto, Algorithm::MilsRvnd] {
            let options = options(algorithm, threads);
            prop_assert_eq!(valid_plan(&scenario, &options, None), valid_plan(&shuffled, &options, None));
        }
    }

    #[test]
    fn a_search_from_a_plan_is_never_worse_than_it(seed: u64) {
        let scenario = rough_scenario(seed, 30);
        let (start, unserved_before) = valid_plan(&scenario, &options(Algorithm::MilsRvnd, 1), None);
        let hasty = SolveOptions { iterations: Some(300), ..options(Algorithm::Auto, 2) };
        let (plan, unserved) = valid_plan(&scenario, &hasty, Some(&start));
        prop_assert!((unserved, plan.monthly_cost) <= (unserved_before, start.monthly_cost + Money::TOLERANCE));
    }

    #[test]
    fn pins_hold(seed: u64, threads in 1..=2usize) {
        let (scenario, random) = (rough_scenario(seed, 30), &mut Random::seed_from_u64(seed));
        let careless = SolveOptions { iterations: Some(0), ..options(Algorithm::MilsRvnd, 1) };
        let (mut start, _) = valid_plan(&scenario, &careless, None);
        for route in start.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes) {
            route.pinned = random.random_bool(0.2);
            route.visits.iter_mut().for_each(|visit| visit.pinned = random.random_bool(0.2));
        }
        let (plan, _) = valid_plan(&scenario, &options(Algorithm::Auto, threads), Some(&start));
        for vehicle in &start.vehicles {
            let now = plan.vehicles.iter().find(|now| (&now.id, &now.contract) == (&vehicle.id, &vehicle.contract));
            for route in &vehicle.routes {
                let now = now.and_then(|now| now.routes.iter().find(|now| now.team == route.team));
                prop_assert!(!route.pinned || now == Some(route));
                for visit in route.visits.iter().filter(|visit| visit.pinned) {
                    prop_assert!(now.is_some_and(|now| now.visits.iter().any(|now| now.group == visit.group && now.pinned)));
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    /// Large enough to be searched in parts, by threads that work together.
    #[test]
    fn large_plans_are_valid_and_repeatable(seed in 500..900u64) {
        let mut scenario = on_estimates(rough_scenario(seed, 900), &mut Random::seed_from_u64(seed));
        scenario.contracts[2].available = (seed % 2 == 0).then_some(40);
        let options = SolveOptions { iterations: Some(30_000), ..options(Algorithm::Auto, 2) };
        prop_assert_eq!(valid_plan(&scenario, &options, None), valid_plan(&scenario, &options, None));
    }
}
