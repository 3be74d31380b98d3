//! The working solution's running figures against the model's plain check, after every step.

use rand::SeedableRng;
use shuttleplan_model::{Scenario, Travel, check};

use super::annealing::{CoolingSchedule, Keep, Steps};
use super::penalties::Penalties;
use super::vehicle_costs::FixedCosts;
use super::working::WorkingSolution;
use crate::anneal::construct::construct;
use crate::anneal::decompose::decompose;
use crate::anneal::solution::Solution;
use crate::anneal::tables::TableCache;
use crate::instance::Instance;
use crate::plan_reader;
use crate::random::Random;
use crate::testing::{assert_same_cost, random_scenario, with_features};

/// Makes a change and says whether it did.
type Change = fn(&mut WorkingSolution, u32, usize, &mut Random) -> bool;

/// Calls `examine` on each subproblem of a first solution. In every other case it is a re-plan from that solution.
fn for_each_subproblem(seeds: u64, mut examine: impl FnMut(&Solution, &mut WorkingSolution, &mut Random, &str)) {
    for seed in 0..seeds {
        let mut scenario: Scenario = random_scenario(seed, 20);
        if seed % 3 > 0 {
            scenario = with_features(scenario, seed);
        }
        // A subproblem decides beforehand which vehicles are the committed ones, so with those its cost is an estimate.
        for contract in &mut scenario.contracts {
            contract.committed = 0;
        }
        let travel = Travel::of(&scenario).unwrap();
        let random = &mut Random::seed_from_u64(seed);
        let mut instance = Instance::new(&scenario, &travel);
        if seed % 2 == 0 {
            let earlier = construct(&instance, &TableCache::new(&instance, instance.ways()), random);
            instance.warm_start = plan_reader::read(&instance, &earlier.to_result().to_plan(&instance)).unwrap();
            instance.warm_start.move_price = 40.0;
            instance.warm_start.move_allowance = 3;
            instance.warm_start.excess_move_price = 25.0;
            instance.warm_start.time_price = 3.0;
        }
        let cache = TableCache::new(&instance, instance.ways());
        let start = construct(&instance, &cache, random);
        for subproblem in decompose(&start, 1, random) {
            let tables = cache.tables_for(&start, &subproblem);
            let penalties = Penalties::initial(&start);
            let mut working = WorkingSolution::new(&start, &subproblem, &tables, FixedCosts::IfUsed, penalties);
            examine(&start, &mut working, random, &format!("seed {seed}, team {}", subproblem.team));
        }
    }
}

/// `cost_outside` is what `start` costs beyond the subproblem.
fn assert_agrees_with_check(start: &Solution, working: &WorkingSolution, cost_outside: f64, case: &str) {
    let instance = start.instance;
    let mut solution = start.clone();
    solution.apply(working.to_patch());
    let result = solution.to_result();
    let verdict = check(instance.scenario, instance.travel, &result.to_plan(instance));
    assert_eq!(working.is_feasible(), verdict.faults.is_empty(), "{case}: {:?}", verdict.faults);
    let change_cost = result.score.cost - result.bill;
    assert_same_cost(cost_outside + working.cost() - change_cost, verdict.monthly_cost.unwrap().get(), case);
}

#[test]
fn each_step_is_priced_and_checked_as_a_full_recomputation_would() {
    // The steps after which a rule was broken, and those after which none was.
    let mut seen = [0; 2];
    for_each_subproblem(90, |start, working, random, case| {
        let temperatures = [10.0 * start.mean_visit_cost(); 2];
        let one_step = CoolingSchedule { steps: 1, temperatures, keep: Keep::Latest, kinds: Steps::All };
        let cost_outside = start.score().cost - working.cost();
        for step in 0..25 {
            working.anneal(&one_step, random, &|| false);
            assert_agrees_with_check(start, working, cost_outside, &format!("{case}, step {step}"));
            seen[usize::from(working.is_feasible())] += 1;
        }
    });
    assert!(seen.iter().all(|&steps| steps > 100), "too few steps of one kind: {seen:?}");
}

#[test]
fn each_kind_of_move_is_priced_as_a_full_recomputation_would_and_can_be_undone() {
    let changes: [(&str, Change); 5] = [
        ("2-opt", |working, client, path, random| working.two_opt(client, path, random).is_some()),
        ("swap", |working, client, _, random| working.swap_vehicles_at_random(client, random).is_some()),
        ("split", |working, client, path, random| working.split_route_at(client, path, random).is_some()),
        ("ruin", |working, client, path, random| {
            working.ruin(client, path, random);
            true
        }),
        ("reorder", |working, client, path, random| working.reorder_trip(client, path, random).is_some()),
    ];
    let mut made = [0; 5];
    for_each_subproblem(90, |start, working, random, case| {
        let cost_outside = start.score().cost - working.cost();
        let routes_before = working.to_patch().routes;
        for (path, kind) in (0..working.tables.networks.len()).flat_map(|path| (0..5).map(move |kind| (path, kind))) {
            let (name, change) = changes[kind];
            let Some(client) = working.draw_centre(random) else { return };
            made[kind] += usize::from(change(working, client, path, random));
            assert_agrees_with_check(start, working, cost_outside, &format!("{case}, {name}"));
            working.roll_back();
            assert_eq!(working.to_patch().routes, routes_before, "{case}, {name} undone");
            assert_same_cost(cost_outside + working.cost(), start.score().cost, &format!("{case}, {name} undone"));
        }
    });
    assert!(made.iter().all(|&moves| moves > 20), "too few moves of one kind: {made:?}");
}

#[test]
fn an_insertion_costs_what_it_was_priced_at() {
    let mut insertions = 0;
    for_each_subproblem(150, |_, working, random, case| {
        let Some(centre) = working.draw_centre(random) else { return };
        working.ruin(centre, 0, random);
        while let Some(client) = working.removed.pop() {
            let Some(insertion) = working.cheapest_insertion(client, f64::INFINITY, random) else { continue };
            let before = working.penalised_cost();
            working.insert(client, insertion);
            let added = working.penalised_cost() - before;
            // Penalties are priced in single precision.
            assert!((added - insertion.cost).abs() < 0.01 + 1e-5 * added.abs(), "{case}: {added}, {}", insertion.cost);
            insertions += 1;
        }
    });
    assert!(insertions > 500, "{insertions}");
}
