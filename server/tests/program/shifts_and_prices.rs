//! Rotas, trip prices and the own order home, and the warnings on clashes and crowded points.

use serde_json::{Value, json};

use crate::harness::{TestDir, items, number, read_json, repository};

const QUICK: &str = "--iterations 500 --threads 1";

fn fixture(name: &str) -> Value {
    read_json(repository(&format!("fixtures/{name}.json")))
}

#[test]
fn each_best_plan_passes_the_check_and_its_bill_adds_up() {
    let dir = TestDir::new();
    for name in ["all-three", "own-order", "rotas", "rotas-prices", "trip-prices"] {
        let files = format!("@fixtures/features/{name}.json @fixtures/features/{name}.plan.json");
        dir.run(&format!("check {files}")).assert_exit(0, "0 riders unserved, 0 faults");
        let bill = dir.run(&format!("price {files}")).json()["report"]["bill"].take();
        let mut added = number(&bill["rounding"]);
        for line in items(&bill["lines"]) {
            let trip_lines = line["trip_lines"].as_array().into_iter().flatten();
            added += number(&line["fixed_amount"]) + number(&line["km_amount"]);
            added += trip_lines.map(|trips| number(&trips["amount"])).sum::<f64>();
        }
        let stated = number(&fixture(&format!("features/{name}.plan"))["monthly_cost"]);
        assert!((added - stated).abs() < 0.011, "{name}: {added}");
    }
}

#[test]
fn pricing_says_what_the_own_order_saves() {
    let files = "@fixtures/features/own-order.json @fixtures/features/own-order.plan.json";
    let priced = TestDir::new().run(&format!("price {files}")).assert_exit(0, "in their own order saves").json();
    assert!(number(&priced["report"]["own_order"]["monthly_km"]) > 0.0);
}

#[test]
fn a_clash_within_one_rota_is_a_warning_from_solve_and_check() {
    let dir = TestDir::new();
    for (name, cause) in [("two-runs", "the empty drive takes 39 min"), ("overlap", "is due on two trips at once")] {
        let scenario = format!("@fixtures/faults/{name}.json");
        dir.run(&format!("solve {scenario} {QUICK} -o plan.json")).assert_exit(0, cause);
        assert_eq!(dir.read("plan.json")["report"]["warnings"][0]["code"], "clash");
        dir.run(&format!("check {scenario} plan.json")).assert_exit(0, cause).assert_exit(0, "0 faults");
    }
}

#[test]
fn merging_the_groups_at_one_point_saves_two_buses() {
    let dir = TestDir::with_scenario(&fixture("faults/one-point-limit"));
    dir.run(&format!("solve scenario.json {QUICK}"))
        .assert_exit(0, "can be merged into 1 group with `shuttleplan merge`")
        .assert_exit(0, "12 riders in 3 vehicles");
    dir.run("merge scenario.json -o merged.json").assert_exit(0, "12 groups became 1.");
    let solved = dir.run(&format!("solve merged.json {QUICK}")).assert_exit(0, "12 riders in 1 vehicle");
    assert!(!solved.stderr.contains("warning"));
}

#[test]
fn freezing_keeps_a_speed_factor_out_of_the_table() {
    let mut scenario = fixture("faults/two-runs");
    scenario["schedule"]["speed_factor"] = json!(1.5);
    let dir = TestDir::with_scenario(&scenario);
    dir.run("freeze scenario.json -o frozen.json").assert_exit(0, "keeps its speed factors");
    dir.run(&format!("solve scenario.json {QUICK} -o plan.json")).assert_exit(0, "");
    let vehicles = |file: &str| dir.run(&format!("price {file} plan.json")).json()["report"]["vehicles"].take();
    assert_eq!(vehicles("frozen.json"), vehicles("scenario.json"));
    assert_eq!(vehicles("frozen.json")[0]["routes"][0]["outward"]["minutes"], 26.0);
}

#[test]
fn an_express_line_goes_at_its_rota_s_speed_and_home_in_its_own_order() {
    let group = |id: &str, lon: f64| json!({ "id": id, "riders": { "A": 5 }, "stops": [{ "lat": 0, "lon": lon }] });
    // A one-way ring, from the workplace past `first` and `second`.
    let table = |unit: u32| [[0, 1, 2], [2, 0, 1], [1, 2, 0]].map(|row| row.map(|steps| steps * unit));
    let mut scenario = fixture("faults/replan");
    scenario["groups"] = json!([group("first", 0.01), group("second", 0.02)]);
    scenario["travel"] = json!({ "source": "matrix", "metres": table(1000), "seconds": table(60) });
    scenario["schedule"]["speed_factor"] = json!(0.5);
    scenario["rules"] = json!({ "return_order": "own", "return": { "max_km": 2 } });
    let line =
        TestDir::with_scenario(&scenario).run("express scenario.json --start first --minutes-per-rider 1").json();
    assert_eq!(line["minutes"], 4.0);
    assert_eq!(line["return_visits"], json!([{ "group": "first", "alight": 0 }, { "group": "second", "alight": 0 }]));
    assert_eq!(line["contracts"], json!(["bus"]));
}

#[test]
fn a_plan_says_when_its_cost_rests_on_sample_prices() {
    let mut scenario = fixture("faults/replan");
    scenario["contracts"][0]["sample"] = json!(true);
    TestDir::with_scenario(&scenario).run(&format!("solve scenario.json {QUICK}")).assert_exit(0, "on sample prices");
}

#[test]
fn a_sweep_with_every_feature_gives_valid_plans_that_never_get_dearer() {
    let dir = TestDir::new();
    dir.run("generate --riders 40 --rotas 2 --own-order --trip-prices -o scenario.json").assert_exit(0, "");
    let table = dir.run(&format!("sweep scenario.json {QUICK} --plans levels")).stdout;
    let figure = |row: &str, column: usize| row.split('\t').nth(column).unwrap().parse::<f64>().unwrap();
    let unserved_and_cost: Vec<(f64, f64)> =
        table.lines().skip(1).map(|row| (figure(row, 5), figure(row, 1))).collect();
    assert_eq!(unserved_and_cost.len(), 6);
    assert!(unserved_and_cost.is_sorted(), "{table}");
    dir.run("check levels/0-cheapest.json levels/0-cheapest.plan.json").assert_exit(0, "0 faults");
}
