//! Both formulations and the written files against brute force, and the lower bound against their proofs.

use std::collections::BTreeMap;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use proptest::prelude::*;
use serde_json::{Value, json};
use shuttleplan_highs::{Highs, Request};
use shuttleplan_model::{Algorithm, Money, Plan, Scenario, SolveOptions, Travel, check};

use super::export::{ProgramFormat, write_arc_model};
use super::proof::Proof;
use super::prover::Prover;
use super::rivals::has_unordered_trips;
use crate::brute_force::{Case, cases};
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::observer::{Observer, Unobserved};
use crate::result::SearchResult;
use crate::solve::{Outcome, lower_bound, solve};
use crate::testing::{assert_same_cost, random_scenario, scenario_at_one_place, seeded, with_features};

#[derive(Clone, Copy, Debug)]
enum Formulation {
    SetPartitioning,
    ArcModel,
}

/// It starts from a plan that serves nobody, so that the formulation has everything to find.
fn prove_from_nothing(scenario: &Scenario, formulation: Formulation) -> (Plan, Proof) {
    let travel = Travel::of(scenario).unwrap();
    let instance = Instance::new(scenario, &travel);
    let options = SolveOptions::default();
    let monitor = Monitor::new(&instance, &options, &Unobserved, Instant::now());
    let mut prover = Prover::new(&instance, &monitor, 600.0, SearchResult::of_routes(&instance, BTreeMap::new()));
    let proof = match formulation {
        Formulation::SetPartitioning => prover.by_set_partitioning(),
        Formulation::ArcModel => prover.by_arc_model(),
    };
    (prover.best.to_plan(&instance), proof.unwrap().unwrap())
}

fn provable_cases() -> impl Iterator<Item = &'static Case> {
    cases().iter().filter(|case| !has_unordered_trips(&Instance::new(&case.scenario, &case.travel)))
}

fn assert_proves(formulation: Formulation, cases: impl Iterator<Item = &'static Case>) {
    for case in cases {
        let (plan, proof) = prove_from_nothing(&case.scenario, formulation);
        case.assert_is_optimal(&plan, &format!("{formulation:?}"));
        assert!(proof.serves_most_riders, "seed {}", case.seed);
        assert_same_cost(proof.lower_bound, case.optimal_cost(), &format!("the bound, seed {}", case.seed));
    }
}

fn optimum_of_file(highs: &mut Highs, text: &str, extension: &str) -> f64 {
    let file = tempfile::Builder::new().suffix(extension).tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    let request = Request::from_file(file.path().to_str().unwrap()).option("mip_rel_gap", 0.0);
    highs.solve(&request, || false).unwrap().unwrap().objective
}

fn solve_exactly(scenario: &Scenario, observer: &dyn Observer) -> Outcome {
    let options =
        SolveOptions { algorithm: Algorithm::Exact, iterations: Some(3000), threads: Some(1), ..Default::default() };
    solve(scenario, &Travel::of(scenario).unwrap(), &options, None, observer).unwrap()
}

/// Teams `A` and `B` have a fixed shift each, and one van between them would save 5,000. `seconds` is the table of
/// times, and of metres: the workplace first, then a stop of `A`'s, and then any number of `B`'s.
fn two_fixed_shifts(shifts: [[&str; 2]; 2], seconds: Value) -> Scenario {
    let rota = |team: &str, [start, end]: [&str; 2]| {
        let shift = json!({ "name": team, "start": start, "end": end });
        json!({ "teams": [team], "workdays": 20, "shifts": [shift] })
    };
    let place = json!({ "lat": 0, "lon": 0 });
    let group = |point: usize| {
        let team = if point == 1 { "A" } else { "B" };
        json!({ "id": format!("g{point}"), "riders": { team: 1 }, "stops": [place] })
    };
    let groups: Vec<Value> = (1..seconds.as_array().unwrap().len()).map(group).collect();
    let scenario = json!({
        "version": 1, "workplace": place, "groups": groups,
        "contracts": [{ "id": "van", "passengers": 8, "kind": "per_km", "fixed_cost": 5000, "km_cost": 1 }],
        "schedule": {
            "workdays": 20, "shifts_per_day": 1, "teams": ["A", "B"],
            "rotas": [rota("A", shifts[0]), rota("B", shifts[1])],
        },
        "travel": { "source": "matrix", "metres": seconds, "seconds": seconds },
    });
    Scenario::from_json(scenario.to_string().as_bytes()).unwrap()
}

/// The number of vehicles in the optimum, on which both formulations must agree.
fn proven_vehicle_count(scenario: &Scenario) -> usize {
    let counts = [Formulation::SetPartitioning, Formulation::ArcModel].map(|formulation| {
        let (plan, proof) = prove_from_nothing(scenario, formulation);
        assert!(proof.shows_optimal(plan.monthly_cost.get()), "{formulation:?}");
        assert_eq!(plan.unserved, []);
        plan.vehicles.len()
    });
    assert_eq!(counts[0], counts[1]);
    counts[0]
}

#[test]
fn set_partitioning_proves_every_optimum() {
    assert_proves(Formulation::SetPartitioning, provable_cases());
}

/// It is slow, so this test has a third of the cases, and that of its files has the others.
#[test]
fn the_arc_model_proves_its_optima() {
    assert_proves(Formulation::ArcModel, provable_cases().filter(|case| case.seed % 3 == 0));
}

#[test]
fn the_written_files_have_the_same_optima() {
    let mut highs = Highs::default();
    let formats = [(ProgramFormat::Lp, ".lp"), (ProgramFormat::Mps, ".mps")].into_iter().cycle();
    // The files leave nobody out.
    let cases = provable_cases().filter(|case| case.optimum.unserved_riders == 0 && case.seed % 3 != 0);
    for (case, (format, extension)) in cases.zip(formats) {
        let text = write_arc_model(&case.scenario, &case.travel, format).unwrap();
        let optimum = optimum_of_file(&mut highs, &text, extension);
        assert_same_cost(optimum, case.optimal_cost(), &format!("{extension}, seed {}", case.seed));
    }
}

#[test]
fn exact_proves_every_optimum_from_the_plan_of_a_search() {
    for case in provable_cases() {
        let outcome = solve_exactly(&case.scenario, &Unobserved);
        case.assert_is_optimal(&outcome.plan, "exact");
        assert!(outcome.bound.optimal, "seed {}", case.seed);
    }
}

#[test]
fn auto_proves_the_optimum_of_a_small_scenario() {
    let case = &cases()[0];
    let options = SolveOptions { threads: Some(1), ..SolveOptions::default() };
    let outcome = solve(&case.scenario, &case.travel, &options, None, &Unobserved).unwrap();
    case.assert_is_optimal(&outcome.plan, "auto");
    assert!(outcome.bound.optimal);
}

#[test]
fn a_vehicle_does_two_runs_if_it_is_in_time_to_the_second() {
    let vehicles = |shifts: [[&str; 2]; 2], between_stops: u32, from_work: u32| {
        let seconds = json!([[0, 600, from_work], [600, 0, between_stops], [900, 9000, 0]]);
        proven_vehicle_count(&two_fixed_shifts(shifts, seconds))
    };
    // Between the two arrivals it drives out to B's stop and back.
    let half_an_hour_apart = [["06:00", "14:00"], ["06:30", "16:00"]];
    assert_eq!(vehicles(half_an_hour_apart, 0, 900), 1);
    assert_eq!(vehicles(half_an_hour_apart, 0, 901), 2);
    // It takes A home, drives on to B's stop, and brings B to work.
    let one_after_the_other = [["06:00", "14:00"], ["14:30", "22:00"]];
    assert_eq!(vehicles(one_after_the_other, 300, 900), 1);
    assert_eq!(vehicles(one_after_the_other, 301, 900), 2);
}

#[test]
fn a_longer_route_is_listed_if_it_starts_where_the_vehicle_is() {
    // B's shortest route starts at the last stop, which is too far from A's.
    let seconds = json!([[0, 600, 500, 700], [600, 0, 100, 2000], [500, 100, 0, 300], [700, 2000, 300, 0]]);
    let scenario = two_fixed_shifts([["06:00", "14:00"], ["14:30", "22:00"]], seconds);
    assert_eq!(proven_vehicle_count(&scenario), 1);
}

#[test]
fn a_route_that_fits_by_less_than_the_search_rounds_is_not_overlooked() {
    // Three halts take 0.99 s, and one second is left for them. The search counts them as 1.2 s.
    let van = json!({ "passengers": 8, "kind": "per_km", "fixed_cost": 5000, "km_cost": 1 });
    let mut scenario = scenario_at_one_place(&["A"], &[1; 4], 100, van);
    let rules = json!({ "stop_minutes": 0.0055, "outward": { "max_minutes": 401.0 / 60.0 } });
    scenario.rules = serde_json::from_value(rules).unwrap();
    assert_eq!(proven_vehicle_count(&scenario), 1);
}

#[test]
fn trips_that_the_models_cannot_put_in_order_get_no_proof_and_no_file() {
    let seconds = json!([[0, 0, 900], [0, 0, 900], [900, 900, 0]]);
    let scenario = two_fixed_shifts([["06:00", "14:00"], ["06:00", "16:00"]], seconds);
    let travel = Travel::of(&scenario).unwrap();
    let (plan, proof) = prove_from_nothing(&scenario, Formulation::SetPartitioning);
    assert_eq!(check(&scenario, &travel, &plan).faults, []);
    assert!(!proof.shows_optimal(plan.monthly_cost.get()));
    let refusal = write_arc_model(&scenario, &travel, ProgramFormat::Lp).unwrap_err();
    assert!(refusal.to_string().contains("move a shift by a minute"), "{refusal}");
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
    #![proptest_config(seeded(25))]

    /// These are too large for brute force.
    #[test]
    fn the_lower_bound_never_exceeds_a_proven_optimum(seed: u64) {
        let scenario = with_features(random_scenario(seed, 6), seed);
        let travel = Travel::of(&scenario).unwrap();
        prop_assume!(!has_unordered_trips(&Instance::new(&scenario, &travel)));
        let Outcome { plan, bound, .. } = solve_exactly(&scenario, &Unobserved);
        prop_assert_eq!(check(&scenario, &travel, &plan).faults, []);
        prop_assert!(bound.optimal, "{bound:?}");

        // The ascent ends on reaching the plan's cost, so it is told of a far higher one.
        let optimum = plan.monthly_cost;
        let inflated = Plan { monthly_cost: optimum * 2.0, ..plan };
        let relaxed = lower_bound(&scenario, &travel, &inflated, Duration::from_secs(60));
        prop_assert!(relaxed.lower_bound <= optimum + Money::TOLERANCE, "{relaxed:?} against {optimum}");
    }
}
