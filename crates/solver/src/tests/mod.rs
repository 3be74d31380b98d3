//! Whole searches, judged by the model's check.

mod features;
mod replan;

use std::time::Duration;

use proptest::prelude::*;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::json;
use shuttleplan_model::{
    Algorithm, FaultCode, Money, Plan, Route, Rules, Scenario, SolveOptions, Travel, TravelSource, Vehicle, check,
};

use crate::demand::Visit;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::observer::Unobserved;
use crate::random::Random;
use crate::result::SearchResult;
use crate::solve::{Outcome, lower_bound, solve};
use crate::testing::{
    assert_same_cost, plans_with_visit, random_scenario, scenario_at_one_place, seeded, with_features,
};
use crate::trips::Trips;

const HEURISTICS: [Algorithm; 2] = [Algorithm::Auto, Algorithm::MilsRvnd];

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

/// Solves, and checks that the plan keeps the rules, states its cost, and does not beat its own bound.
fn checked_solve(scenario: &Scenario, options: &SolveOptions, from: Option<&Plan>) -> Outcome {
    let travel = Travel::of(scenario).unwrap();
    let outcome = solve(scenario, &travel, options, from, &Unobserved).unwrap();
    assert_eq!(check(scenario, &travel, &outcome.plan).faults, []);
    assert!(outcome.bound.lower_bound <= outcome.plan.monthly_cost, "{:?}", outcome.bound);
    outcome
}

fn checked_plan(scenario: &Scenario, options: &SolveOptions, from: Option<&Plan>) -> Plan {
    checked_solve(scenario, options, from).plan
}

fn unserved_riders(scenario: &Scenario, plan: &Plan) -> u64 {
    check(scenario, &Travel::of(scenario).unwrap(), plan).unserved_riders
}

/// The groups left out that could be added to the plan with nobody else moved, each with its team.
fn needlessly_unserved(scenario: &Scenario, plan: &Plan) -> Vec<String> {
    let travel = Travel::of(scenario).unwrap();
    let keeps_rules =
        |plan: &Plan| check(scenario, &travel, plan).faults.iter().all(|fault| fault.code == FaultCode::WrongCost);
    let mut names = Vec::new();
    for index in 0..plan.unserved.len() {
        let mut without = plan.clone();
        let entry = without.unserved.remove(index);
        let group = scenario.group(&entry.group).unwrap();
        if plans_with_visit(scenario, &without, group, &entry.team).iter().any(keeps_rules) {
            names.push(format!("{} of {}", entry.group, entry.team));
        }
    }
    names
}

/// The same people and contracts, spread over a town.
fn on_estimates(mut scenario: Scenario, random: &mut Random) -> Scenario {
    for stop in scenario.groups.iter_mut().flat_map(|group| &mut group.stops) {
        stop.lat = random.random_range(-0.03..0.03);
        stop.lon = random.random_range(-0.03..0.03);
    }
    Scenario { travel: TravelSource::Estimate(Default::default()), ..scenario }
}

/// Every other one has own orders, rotas or trip prices, which the thesis's search does not take.
fn scenario_with_plan(seed: u64, iterations: u64) -> (Scenario, Plan) {
    let scenario = random_scenario(seed, 30);
    let (scenario, algorithm) = if seed.is_multiple_of(2) {
        (scenario, Algorithm::MilsRvnd)
    } else {
        (with_features(scenario, seed), Algorithm::Auto)
    };
    let plan = checked_plan(&scenario, &SolveOptions { iterations: Some(iterations), ..options(algorithm, 1) }, None);
    (scenario, plan)
}

fn pin_at_random(plan: &mut Plan, random: &mut Random) {
    for route in plan.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes) {
        route.pinned = random.random_bool(0.2);
        for visit in &mut route.visits {
            visit.pinned = random.random_bool(0.2);
        }
    }
}

/// What an earlier plan's route has become in `plan`, on the same vehicle.
fn successor<'a>(plan: &'a Plan, vehicle: &Vehicle, route: &Route) -> Option<&'a Route> {
    let vehicle = plan.vehicles.iter().find(|now| now.id == vehicle.id && now.contract == vehicle.contract)?;
    vehicle.routes.iter().find(|now| now.team == route.team)
}

#[test]
fn unlimited_vehicles_may_outnumber_the_groups() {
    // Each team's route is 1,440 km a month, so a van each, at 6,000, is cheaper than paying for km on a shared one.
    let van = json!({
        "passengers": 15, "kind": "vehicle_allowance", "fixed_cost": 6000, "km_cost": 4.5, "included_km": 1500,
    });
    let scenario = scenario_at_one_place(&["A", "B", "C", "D", "E"], &[10], 40_000, van);
    let plan = checked_plan(&scenario, &options(Algorithm::Auto, 1), None);
    assert_eq!(plan.vehicles.len(), 5);
    assert_eq!(plan.monthly_cost, Money(30_000.0));

    // This search shares one van among the teams, and its bound must not call that optimal.
    let shared = checked_solve(&scenario, &options(Algorithm::MilsRvnd, 1), None);
    assert_eq!(shared.plan.monthly_cost, Money(31_650.0));
    let bound = lower_bound(&scenario, &Travel::of(&scenario).unwrap(), &shared.plan, Duration::from_secs(60));
    assert!(bound.lower_bound <= plan.monthly_cost, "{bound:?}");
}

#[test]
fn a_plan_that_needlessly_leaves_riders_out_is_not_optimal() {
    let two_vans = json!({
        "passengers": 6, "available": 2, "committed": 2,
        "kind": "pooled_allowance", "fixed_cost": 5000, "km_cost": 3, "included_km": 2000,
    });
    let scenario = scenario_at_one_place(&["A"], &[3, 3, 2, 2, 2], 1000, two_vans);
    let van = |id: &str, groups: [&str; 2]| {
        let visits = groups.map(|group| json!({ "group": group, "board": 0 }));
        json!({ "id": id, "contract": "van", "routes": [{ "team": "A", "visits": visits }] })
    };
    let badly_packed: Plan = serde_json::from_value(json!({
        "version": 1, "monthly_cost": 10_000,
        "vehicles": [van("van/1", ["g0", "g2"]), van("van/2", ["g1", "g3"])],
        "unserved": [{ "group": "g4", "team": "A", "reason": "no room" }],
    }))
    .unwrap();
    let bound = lower_bound(&scenario, &Travel::of(&scenario).unwrap(), &badly_packed, Duration::from_secs(60));
    assert_eq!(bound.lower_bound, Money(10_000.0));
    assert!(!bound.optimal);

    let outcome = checked_solve(&scenario, &options(Algorithm::Auto, 1), Some(&badly_packed));
    assert_eq!(outcome.plan.unserved, []);
    assert_eq!(outcome.plan.monthly_cost, Money(10_000.0));
    assert!(outcome.bound.optimal);
}

#[test]
fn a_group_that_no_vehicle_holds_does_not_keep_a_plan_from_being_optimal() {
    let van = json!({ "passengers": 6, "committed": 1, "kind": "per_km", "fixed_cost": 5000, "km_cost": 0 });
    let scenario = scenario_at_one_place(&["A"], &[3, 7], 1000, van);
    let outcome = checked_solve(&scenario, &options(Algorithm::Auto, 1), None);
    assert_eq!(unserved_riders(&scenario, &outcome.plan), 7);
    assert!(outcome.bound.optimal);
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_plan_keeps_the_rules_and_leaves_out_nobody_who_fits(seed: u64, threads in 1..=3usize) {
        let scenario = random_scenario(seed, 40);
        for algorithm in HEURISTICS {
            let plan = checked_plan(&scenario, &options(algorithm, threads), None);
            prop_assert_eq!(needlessly_unserved(&scenario, &plan), Vec::<String>::new(), "{}", algorithm);
        }
    }

    #[test]
    fn so_does_every_plan_with_own_orders_rotas_and_trip_prices(seed: u64, threads in 1..=3usize) {
        let scenario = with_features(random_scenario(seed, 25), seed);
        let options = SolveOptions { iterations: Some(1000), ..options(Algorithm::Auto, threads) };
        let plan = checked_plan(&scenario, &options, None);
        prop_assert_eq!(needlessly_unserved(&scenario, &plan), Vec::<String>::new());
    }

    #[test]
    fn a_lone_route_is_priced_as_the_check_prices_it(seed: u64) {
        let scenario = on_estimates(random_scenario(seed, 6), &mut Random::seed_from_u64(seed));
        let mut scenario = with_features(scenario, seed);
        scenario.rules = Rules { return_order: scenario.rules.return_order, ..Rules::default() };
        let travel = Travel::of(&scenario).unwrap();
        let instance = Instance::new(&scenario, &travel);
        for team in instance.teams().filter(|&team| !instance.demands[team].is_empty()) {
            let visits = (0..instance.demands[team].len() as u32).map(|demand| Visit { demand, side: 0 });
            let outward: Vec<Visit> = visits.clone().collect();
            let homeward = if instance.has_own_order() { visits.rev().collect() } else { outward.clone() };
            let route = ((VehicleSlot { contract: 2, index: 0 }, team), Trips::new(outward, homeward));
            let result = SearchResult::of_routes(&instance, [route].into());
            let verdict = check(&scenario, &travel, &result.to_plan(&instance));
            assert_same_cost(result.bill, verdict.monthly_cost.unwrap().get(), "a lone route");
        }
    }

    #[test]
    fn with_enough_vehicles_and_no_limits_everyone_is_served(seed: u64) {
        let mut scenario = on_estimates(random_scenario(seed, 25), &mut Random::seed_from_u64(seed));
        scenario.rules = Rules::default();
        scenario.contracts[0].available = None;
        for algorithm in HEURISTICS {
            let first_plan_only = SolveOptions { iterations: Some(1), ..options(algorithm, 1) };
            prop_assert_eq!(checked_plan(&scenario, &first_plan_only, None).unserved, []);
        }
    }

    #[test]
    fn a_seed_fixes_the_plan_whatever_the_order_of_the_groups(seed: u64, threads in 1..=2usize) {
        let random = &mut Random::seed_from_u64(seed);
        let scenario = on_estimates(random_scenario(seed, 25), random);
        let mut shuffled = scenario.clone();
        shuffled.groups.shuffle(random);
        for algorithm in HEURISTICS {
            let options = options(algorithm, threads);
            prop_assert_eq!(checked_plan(&scenario, &options, None), checked_plan(&shuffled, &options, None));
        }
    }

    #[test]
    fn a_search_from_a_plan_is_never_worse_than_it(seed: u64) {
        let (scenario, start) = scenario_with_plan(seed, 30);
        let short_search = SolveOptions { iterations: Some(300), ..options(Algorithm::Auto, 2) };
        let plan = checked_plan(&scenario, &short_search, Some(&start));
        let before = (unserved_riders(&scenario, &start), start.monthly_cost + Money::TOLERANCE);
        let after = (unserved_riders(&scenario, &plan), plan.monthly_cost);
        prop_assert!(after <= before, "{after:?} after {before:?}");
    }

    #[test]
    fn pins_hold(seed: u64, threads in 1..=2usize) {
        let (scenario, mut start) = scenario_with_plan(seed, 0);
        pin_at_random(&mut start, &mut Random::seed_from_u64(seed));
        let plan = checked_plan(&scenario, &options(Algorithm::Auto, threads), Some(&start));
        for vehicle in &start.vehicles {
            for route in &vehicle.routes {
                let now = successor(&plan, vehicle, route);
                if route.pinned {
                    prop_assert_eq!(now, Some(route));
                }
                let visits_now = now.map_or(&[][..], |now| &now.visits);
                for visit in route.visits.iter().filter(|visit| visit.pinned) {
                    prop_assert!(visits_now.iter().any(|now| now.group == visit.group && now.pinned));
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    /// Large enough to be searched in subproblems, by threads that work together.
    #[test]
    fn large_plans_are_valid_and_repeatable(seed in 500..900u64) {
        let mut scenario = on_estimates(random_scenario(seed, 900), &mut Random::seed_from_u64(seed));
        if seed % 3 == 0 {
            scenario = with_features(scenario, seed);
        }
        scenario.contracts[2].available = (seed % 2 == 0).then_some(40);
        let options = SolveOptions { iterations: Some(15_000), ..options(Algorithm::Auto, 2) };
        prop_assert_eq!(checked_plan(&scenario, &options, None), checked_plan(&scenario, &options, None));
    }
}
