//! Both formulations, the written files and the lower bound against brute force.

use std::collections::BTreeMap;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use proptest::prelude::*;
use serde_json::json;
use shuttleplan_highs::{Highs, Request};
use shuttleplan_model::{Algorithm, FaultCode, Money, Plan, Scenario, SolveOptions, Travel, Unserved, check};

use super::export::{ProgramFormat, write_arc_model};
use super::prover::Prover;
use crate::instance::Instance;
use crate::ledger::Ledger;
use crate::monitor::Monitor;
use crate::observer::{Observer, Unobserved};
use crate::result::SearchResult;
use crate::score::Score;
use crate::solve::{Outcome, lower_bound, solve};
use crate::testing::{assert_same_cost, plans_with_visit, random_scenario, scenario_at_one_place, seeded};

/// A random scenario cut down to five visits, and two vehicles of each contract.
fn tiny_scenario(seed: u64) -> Scenario {
    let mut scenario = random_scenario(seed, 4);
    let counts = scenario.groups.iter_mut().flat_map(|group| group.riders.values_mut());
    for riders in counts.filter(|riders| **riders > 0).skip(5) {
        *riders = 0;
    }
    for contract in &mut scenario.contracts {
        contract.available = Some(contract.available.unwrap_or(2).min(2));
    }
    scenario
}

/// Tries every plan with the model's own check. It shares nothing with the solver.
fn brute_force(scenario: &Scenario, travel: &Travel) -> Score {
    let mut plans = vec![Plan::new(Money::ZERO, Vec::new(), Vec::new())];
    for group in &scenario.groups {
        for team in scenario.schedule.teams.iter().filter(|team| group.riders_of(team) > 0) {
            let mut longer_plans = Vec::new();
            for mut plan in plans {
                longer_plans.extend(plans_with_visit(scenario, &plan, group, team));
                plan.unserved.push(Unserved { group: group.id.clone(), team: team.clone(), reason: "left out".into() });
                longer_plans.push(plan);
            }
            plans = longer_plans;
        }
    }
    let verdicts = plans.iter().map(|plan| check(scenario, travel, plan));
    verdicts
        .filter(|verdict| verdict.faults.iter().all(|fault| fault.code == FaultCode::WrongCost))
        .map(|verdict| Score { unserved_riders: verdict.unserved_riders, cost: verdict.monthly_cost.unwrap().get() })
        .min_by(|a, b| a.partial_cmp(b).unwrap())
        .unwrap()
}

fn optimum_of_file(highs: &mut Highs, text: &str, extension: &str) -> f64 {
    let file = tempfile::Builder::new().suffix(extension).tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    let request = Request::from_file(file.path().to_str().unwrap()).option("mip_rel_gap", 0.0);
    highs.solve(&request, || false).unwrap().unwrap().objective
}

/// A solution that serves nobody, from which a prover has everything to find.
fn empty_result(instance: &Instance) -> SearchResult {
    let bill = Ledger::new(&instance.tariffs).cost();
    let score = Score { unserved_riders: instance.total_riders(), cost: bill };
    SearchResult { score, bill, routes: BTreeMap::new() }
}

fn solve_exactly(scenario: &Scenario, observer: &dyn Observer) -> Outcome {
    let options =
        SolveOptions { algorithm: Algorithm::Exact, iterations: Some(3000), threads: Some(1), ..Default::default() };
    solve(scenario, &Travel::of(scenario).unwrap(), &options, None, observer).unwrap()
}

#[test]
fn auto_proves_the_optimum_of_a_small_scenario() {
    let scenario = tiny_scenario(1);
    let travel = Travel::of(&scenario).unwrap();
    let options = SolveOptions { threads: Some(1), ..SolveOptions::default() };
    let outcome = solve(&scenario, &travel, &options, None, &Unobserved).unwrap();
    assert!(outcome.bound.optimal);
    assert_same_cost(outcome.plan.monthly_cost.get(), brute_force(&scenario, &travel).cost, "auto");
}

#[test]
fn a_plan_that_leaves_riders_out_is_optimal_once_it_is_proven_that_none_serves_more() {
    let van = json!({ "passengers": 6, "available": 1, "kind": "per_km", "fixed_cost": 5000, "km_cost": 3 });
    let scenario = scenario_at_one_place(&["A"], &[4, 3, 3], 1000, van);
    let outcome = solve_exactly(&scenario, &Unobserved);
    let left_out: Vec<&str> = outcome.plan.unserved.iter().map(|entry| entry.group.as_str()).collect();
    assert_eq!(left_out, ["g0"]);
    assert!(outcome.bound.optimal);
}

#[test]
fn a_solve_that_is_stopped_while_highs_runs_returns_its_plan_and_no_proof() {
    /// The first search reports no progress, so the first report comes while HiGHS is at work.
    #[derive(Default)]
    struct StopAtFirstReport(OnceLock<()>);

    impl Observer for StopAtFirstReport {
        fn should_stop(&self) -> bool {
            self.0.get().is_some()
        }

        fn progressed(&self, _share: f64) {
            self.0.get_or_init(|| ());
        }
    }

    // Each team has thousands of routes that cost the same, and each of those a column for every vehicle.
    let van =
        json!({ "passengers": 11, "kind": "vehicle_allowance", "fixed_cost": 900, "km_cost": 3, "included_km": 90 });
    let scenario = scenario_at_one_place(&["A", "B", "C"], &[2; 14], 1000, van);
    let observer = StopAtFirstReport::default();
    let outcome = solve_exactly(&scenario, &observer);
    assert!(observer.should_stop());
    assert_eq!(outcome.plan.unserved, []);
    assert!(!outcome.bound.optimal);
    assert!(outcome.bound.lower_bound < outcome.plan.monthly_cost);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn both_formulations_and_their_files_agree_with_brute_force(seed: u64) {
        let scenario = tiny_scenario(seed);
        let travel = Travel::of(&scenario).unwrap();
        let optimum = brute_force(&scenario, &travel);
        let instance = Instance::new(&scenario, &travel);
        let options = SolveOptions::default();
        let monitor = Monitor::new(&instance, &options, &Unobserved, Instant::now());

        let mut prover = Prover::new(&instance, &monitor, 600.0, empty_result(&instance));
        for formulation in [Prover::by_set_partitioning, Prover::by_arc_model] {
            prover.best = empty_result(&instance);
            let proof = formulation(&mut prover).unwrap().unwrap();
            let verdict = check(&scenario, &travel, &prover.best.to_plan(&instance));
            prop_assert_eq!(verdict.faults, []);
            prop_assert_eq!(verdict.unserved_riders, optimum.unserved_riders);
            prop_assert!(proof.serves_most_riders);
            assert_same_cost(prover.best.bill, optimum.cost, "the plan");
            assert_same_cost(proof.lower_bound, optimum.cost, "the bound");
        }

        // The files leave nobody out.
        if prover.best.score.unserved_riders == 0 {
            let mut highs = Highs::default();
            for (format, extension) in [(ProgramFormat::Lp, ".lp"), (ProgramFormat::Mps, ".mps")] {
                let text = write_arc_model(&scenario, &travel, format).unwrap();
                assert_same_cost(optimum_of_file(&mut highs, &text, extension), optimum.cost, extension);
            }
        }
    }

    #[test]
    fn the_lower_bound_never_exceeds_a_proven_optimum(seed: u64) {
        let scenario = random_scenario(seed, 7);
        let travel = Travel::of(&scenario).unwrap();
        let Outcome { plan, bound, .. } = solve_exactly(&scenario, &Unobserved);
        prop_assert!(bound.optimal, "{bound:?}");

        // The ascent ends on reaching the plan's cost, so it is told of a far higher one.
        let optimum = plan.monthly_cost;
        let inflated = Plan { monthly_cost: optimum * 2.0, ..plan };
        let relaxed = lower_bound(&scenario, &travel, &inflated, Duration::from_secs(60));
        prop_assert!(relaxed.lower_bound <= optimum + Money::TOLERANCE, "{relaxed:?} against {optimum}");
    }
}
