//! The searches and the bound, against the scenarios in `fixtures/optimal` and `fixtures/features`, whose best plans
//! are proven.

use reqwest::Method;
use serde_json::{Value, json};
use shuttleplan_model::Money;

use crate::harness::{TestDir, estimated_example, number, read_json, repository};

const TOLERANCE: f64 = Money::TOLERANCE.get();

/// The scenarios in `fixtures/features`, each with a feature that the thesis lacks.
const FEATURES: [(&str, &str); 5] = [
    ("own-order", "return_order"),
    ("rotas", "schedule.rotas"),
    ("trip-prices", "trip_prices"),
    ("rotas-prices", "trip_prices"),
    ("all-three", "return_order"),
];

fn cost(plan: &Value) -> f64 {
    number(&plan["monthly_cost"])
}

fn optimum_of(name: &str) -> f64 {
    cost(&read_json(repository(&format!("fixtures/optimal/{name}.plan.json"))))
}

fn scenario_names() -> Vec<String> {
    let mut names = Vec::new();
    for entry in std::fs::read_dir(repository("fixtures/optimal")).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        names.extend(file.strip_suffix(".plan.json").map(str::to_owned));
    }
    assert_eq!(names.len(), 12);
    names
}

/// Each plan must pass the check, and cost from the optimum to `worst_ratio` times that. No bound may be above it.
fn assert_near_every_optimum(search_options: &str, worst_ratio: f64) {
    let dir = TestDir::new();
    for name in scenario_names() {
        let scenario = format!("@fixtures/optimal/{name}.json");
        dir.run(&format!("solve {scenario} {search_options} --threads 1 -o plan.json")).assert_exit(0, "");
        dir.run(&format!("check {scenario} plan.json")).assert_exit(0, "0 riders unserved, 0 faults");
        let plan = dir.read("plan.json");
        let optimum = optimum_of(&name);
        assert!(number(&plan["report"]["bound"]["lower_bound"]) <= optimum + TOLERANCE, "{name}");
        assert!((optimum - TOLERANCE..=worst_ratio * optimum).contains(&cost(&plan)), "{name}: {}", cost(&plan));
    }
}

#[test]
fn every_proven_plan_passes_the_check() {
    let dir = TestDir::new();
    for name in scenario_names() {
        let stem = format!("@fixtures/optimal/{name}");
        dir.run(&format!("check {stem}.json {stem}.plan.json")).assert_exit(0, "0 faults");
    }
}

#[test]
fn the_default_search_comes_within_3_percent() {
    assert_near_every_optimum("--iterations 60000", 1.03);
}

#[test]
fn mils_rvnd_comes_within_25_percent() {
    assert_near_every_optimum("--algorithm mils-rvnd --iterations 300", 1.25);
}

#[test]
fn exact_proves_a_small_scenario_and_refuses_a_large_one() {
    const NAME: &str = "single-garage-committed";
    let small = format!("@fixtures/optimal/{NAME}.json");
    let dir = TestDir::with_scenario(&estimated_example());
    let output = dir.run(&format!("solve {small} --algorithm exact --iterations 0 --threads 1"));
    if cfg!(feature = "highs") {
        let plan = output.json();
        assert!((cost(&plan) - optimum_of(NAME)).abs() < TOLERANCE);
        assert_eq!(plan["report"]["bound"]["optimal"], true);
        dir.run("solve scenario.json --algorithm exact").assert_exit(2, "use auto");
    } else {
        output.assert_exit(2, "this build has no HiGHS");
    }
    dir.run(&format!("model {small} --format mps")).assert_exit(0, "ENDATA");
}

/// Returns the plans, each of which must pass the check and cost what the optimum does.
fn solve_each_feature(search_options: &str) -> Vec<Value> {
    let dir = TestDir::new();
    let mut plans = Vec::new();
    for (name, _) in FEATURES {
        let scenario = format!("@fixtures/features/{name}.json");
        dir.run(&format!("solve {scenario} {search_options} --threads 1 -o plan.json")).assert_exit(0, "");
        dir.run(&format!("check {scenario} plan.json")).assert_exit(0, "0 riders unserved, 0 faults");
        let plan = dir.read("plan.json");
        let optimum = cost(&read_json(repository(&format!("fixtures/features/{name}.plan.json"))));
        assert!((cost(&plan) - optimum).abs() < TOLERANCE, "{name}: {} instead of {optimum}", cost(&plan));
        assert!(number(&plan["report"]["bound"]["lower_bound"]) <= optimum + TOLERANCE, "{name}");
        plans.push(plan);
    }
    plans
}

#[test]
fn the_default_search_reaches_each_optimum_with_rotas_trip_prices_and_an_own_order() {
    solve_each_feature("--iterations 20000");
}

#[cfg(feature = "highs")]
#[test]
fn exact_proves_each_optimum_with_rotas_trip_prices_and_an_own_order() {
    for plan in solve_each_feature("--algorithm exact --iterations 0") {
        assert_eq!(plan["report"]["bound"]["optimal"], true);
    }
}

#[tokio::test]
async fn mils_rvnd_refuses_what_the_thesis_lacks() {
    let dir = TestDir::new();
    let server = dir.serve("");
    for (name, field) in FEATURES {
        let path = format!("fixtures/features/{name}.json");
        dir.run(&format!("solve @{path} --algorithm mils-rvnd")).assert_exit(2, field).assert_exit(2, "use auto");

        let request = json!({ "scenario": read_json(repository(&path)), "options": { "algorithm": "mils-rvnd" } });
        let (status, problem) = server.call(Method::POST, "/jobs", &request).await;
        assert_eq!(status, 400, "{problem}");
        assert_eq!(problem["faults"][0]["code"], "inconsistent");
        assert_eq!(problem["faults"][0]["place"], "algorithm");
    }
}
