//! The searches and the bound, against the scenarios in `fixtures/optimal` whose best plans are proven.

use serde_json::Value;
use shuttleplan_model::Money;

use crate::harness::{TestDir, estimated_example, number, read_json, repository};

const TOLERANCE: f64 = Money::TOLERANCE.get();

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
