use serde_json::{Value, json};

use crate::harness::{TestDir, estimated_example, items, read_json, repository};

fn proven() -> Vec<(String, f64)> {
    let names = std::fs::read_dir(repository("fixtures/optimal"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let cases: Vec<_> =
        names.filter_map(|name| Some(format!("fixtures/optimal/{}", name.strip_suffix(".plan.json")?))).collect();
    assert_eq!(cases.len(), 12);
    cases
        .into_iter()
        .map(|case| {
            (format!("@{case}"), read_json(repository(&format!("{case}.plan.json")))["monthly_cost"].as_f64().unwrap())
        })
        .collect()
}

fn cost(plan: &Value) -> f64 {
    plan["monthly_cost"].as_f64().unwrap()
}

#[test]
fn proven_optima_pass_the_check_and_lie_between_the_bound_and_any_plan() {
    let dir = TestDir::new();
    for (case, optimum) in proven() {
        dir.run(&format!("check {case}.json {case}.plan.json")).assert_exit(0, "0 faults");
        for (search, allowed) in [("--algorithm mils-rvnd --iterations 300", 1.25), ("--iterations 60000", 1.03)] {
            dir.run(&format!("solve {case}.json {search} --threads 1 -o plan.json")).assert_exit(0, "");
            dir.run(&format!("check {case}.json plan.json")).assert_exit(0, "0 riders unserved, 0 faults");
            let plan = dir.read("plan.json");
            assert!(plan["report"]["bound"]["lower_bound"].as_f64().unwrap() <= optimum + 0.011, "{case}");
            assert!((optimum - 0.011..=allowed * optimum).contains(&cost(&plan)), "{case} {search}: {}", cost(&plan));
        }
    }
}

#[test]
fn exact_proves_a_small_scenario_and_refuses_a_large_one() {
    let dir = TestDir::with_scenario(&estimated_example());
    let (case, optimum) = proven().into_iter().find(|case| case.0.ends_with("single-garage-committed")).unwrap();
    let ran = dir.run(&format!("solve {case}.json --algorithm exact --iterations 0 --threads 1"));
    if cfg!(feature = "highs") {
        let plan = ran.json();
        assert!((cost(&plan) - optimum).abs() < 0.011 && plan["report"]["bound"]["optimal"] == true);
        dir.run("solve scenario.json --algorithm exact").assert_exit(2, "use auto");
    } else {
        ran.assert_exit(2, "this build has no HiGHS");
    }
    dir.run(&format!("model {case}.json --format mps")).assert_exit(0, "ENDATA");
}

#[test]
fn exit_statuses_tell_what_happened() {
    let mut scenario = estimated_example();
    scenario["groups"][0]["riders"]["Day"] = json!(58);
    scenario["groups"][1]["stops"] = json!([{ "lat": 44.5, "lon": 7.4 }]);
    let dir = TestDir::with_scenario(&scenario);
    let ran = dir
        .run("solve scenario.json --iterations 500 -o plan.json")
        .assert_exit(3, "58 riders; the largest vehicle takes 32");
    ran.assert_exit(3, "even with no other stop, the outward trip takes 223.");
    dir.run("check scenario.json plan.json").assert_exit(0, "0 faults");
    dir.write("cheap.json", dir.read("plan.json").to_string().replacen("\"monthly_cost\":", "\"monthly_cost\":1", 1));
    dir.run("check scenario.json cheap.json").assert_exit(1, "but the bill comes to");
    dir.run("solve missing.json").assert_exit(2, "missing.json");
    dir.run("solve plan.json").assert_exit(2, "plan.json: monthly_cost: unknown field");
    dir.run("solve scenario.json --seconds NaN").assert_exit(2, "seconds: must be above 0");
    dir.run("solve scenario.json -o nowhere/plan.json").assert_exit(1, "nowhere/plan.json");
}

#[test]
fn a_fleet_that_is_too_small_is_filled_and_says_what_is_short() {
    let mut scenario = estimated_example();
    scenario["contracts"] =
        json!([{ "id": "van", "passengers": 15, "available": 3, "kind": "per_km", "fixed_cost": 900, "km_cost": 1 }]);
    let dir = TestDir::with_scenario(&scenario);
    dir.run("solve scenario.json --iterations 20000 --threads 1 -o plan.json").assert_exit(3, "the fleet is too small");
    assert_eq!(dir.read("plan.json")["report"]["summary"]["riders_served"], 45);
}

#[test]
fn odd_but_valid_scenarios_are_planned() {
    let all_at = |lat: f64, lon: f64, apart: f64| {
        let mut scenario = estimated_example();
        scenario["workplace"] = json!({ "lat": lat, "lon": lon });
        for (group, turn) in scenario["groups"].as_array_mut().unwrap().iter_mut().zip([1.0, -1.0].into_iter().cycle())
        {
            group["stops"] = json!([{ "lat": lat, "lon": if apart > 0.0 { turn * (180.0 - apart) } else { lon } }]);
        }
        scenario
    };
    let (mut nobody, mut free) = (estimated_example(), estimated_example());
    nobody["groups"] = json!([]);
    free["contracts"] = json!([{ "id": "gift", "passengers": 9, "kind": "per_km", "fixed_cost": 0, "km_cost": 0 }]);
    for scenario in [nobody, free, all_at(10.0, 10.0, 0.0), all_at(90.0, 0.0, 0.0), all_at(-16.8, 180.0, 0.02)] {
        let dir = TestDir::with_scenario(&scenario);
        for algorithm in ["auto --iterations 2000", "mils-rvnd --iterations 10"] {
            dir.run(&format!("solve scenario.json --algorithm {algorithm} -o plan.json")).assert_exit(0, "");
            dir.run("check scenario.json plan.json").assert_exit(0, "0 riders unserved, 0 faults");
        }
        for format in ["geojson", "csv", "xlsx", "gpx", "kml", "gtfs", "sheets"] {
            dir.run(&format!("export scenario.json plan.json --format {format} -o out")).assert_exit(0, "");
        }
    }
}

#[test]
fn an_imported_list_solves_as_it_is() {
    let dir = TestDir::new();
    let import = |name: &str| {
        dir.run(&format!("import @fixtures/rosters/{name} --workplace -22.9058,-43.1326 -o scenario.json"))
    };
    import("bad-rows.csv").assert_exit(3, "line 11 was left out: the rider count -2 is negative");
    import("excel-brazil.csv").assert_exit(0, "17 riders at 6 stops, in 2 teams");
    dir.run("solve scenario.json").assert_exit(0, "for 17 riders");
}

#[test]
fn freezing_changes_no_plan() {
    let dir = TestDir::new();
    dir.run("generate --riders 100 --seed 4 --radial -o scenario.json").assert_exit(0, "");
    dir.run("freeze scenario.json -o frozen.json").assert_exit(0, "");
    let [seeded, frozen] =
        ["scenario", "frozen"].map(|name| dir.run(&format!("solve {name}.json --iterations 3000 --threads 2")).json());
    assert_eq!((&seeded["vehicles"], cost(&seeded)), (&frozen["vehicles"], cost(&frozen)));
}

#[test]
fn a_looser_setting_of_a_sweep_is_never_dearer() {
    let dir = TestDir::with_scenario(&estimated_example());
    let table = dir.run("sweep scenario.json --iterations 2000 --threads 1 --plans levels").assert_exit(0, "").stdout;
    let costs: Vec<f64> = table.lines().skip(1).map(|line| line.split('\t').nth(1).unwrap().parse().unwrap()).collect();
    assert!(costs.len() == 6 && costs.is_sorted() && costs[0] < costs[5], "{table}");
    dir.run("check levels/5-strictly-radial.json levels/5-strictly-radial.plan.json").assert_exit(0, "0 faults");
    dir.run("compare scenario.json levels/0-cheapest.plan.json levels/5-strictly-radial.plan.json")
        .assert_exit(0, "change vehicle");
}

#[test]
fn re_planning_moves_few_and_lists_who() {
    let mut scenario = estimated_example();
    let dir = TestDir::with_scenario(&scenario);
    dir.run("solve scenario.json --iterations 20000 --threads 1 -o plan.json").assert_exit(0, "");
    let left = scenario["groups"].as_array_mut().unwrap().remove(0);
    scenario["groups"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "id": "new", "riders": { "Day": 1 }, "stops": left["stops"] }));
    dir.write("changed.json", &scenario);
    let ran = dir.run("solve changed.json --from plan.json --move-price 100000 --iterations 5000 --threads 1");
    ran.assert_exit(0, "new (1 rider), team Day: joins")
        .assert_exit(0, ": leaves")
        .assert_exit(0, ", 0 change vehicle");
}

#[test]
fn an_express_line_calls_at_more_stops_as_riders_are_worth_more() {
    let dir = TestDir::with_scenario(&estimated_example());
    let line = |worth: f64| dir.run(&format!("express scenario.json --start g1 --minutes-per-rider {worth}")).json();
    assert_eq!(items(&line(0.0)["stops"]).len(), 1);
    assert!(items(&line(0.5)["stops"]).len() > 1);
}

#[test]
fn prize_paths_are_read_from_json_and_pace_files() {
    let dir = TestDir::new();
    dir.write("graph.json", json!({ "version": 1, "directed": false, "source": 0, "target": 3, "prizes": [0, 5, 2, 0], "edges": [[0, 1, 2.0], [1, 2, 1.0], [2, 3, 1.0], [1, 3, 1.5]] }));
    let answer = dir.run("prize-path graph.json").json();
    assert_eq!(
        [&answer["path"], &answer["cost"], &answer["optimal"], &answer["method"]],
        [&json!([0, 1, 2, 3]), &json!(-3.0), &json!(true), &json!("treewidth")]
    );
    dir.run("prize-path graph.json --method bellman-ford").assert_exit(1, "negative cycle");
    dir.run("prize-graph hamiltonian-reduction --nodes 12 --format gr -o graph.gr").assert_exit(0, "");
    dir.run("prize-path graph.gr --decompose -o graph.td").assert_exit(0, "");
    assert_eq!(dir.run("prize-path graph.gr --decomposition graph.td --method treewidth").json()["cost"], -9.0);
    dir.run("prize-path graph.json --decomposition graph.td").assert_exit(2, "decomposition: the graph has no node");
}
