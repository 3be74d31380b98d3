//! The commands that need no roads.

use serde_json::{Value, json};

use crate::harness::{TestDir, estimated_example, items, items_mut, number};

#[test]
fn exit_statuses_tell_what_happened() {
    let mut scenario = estimated_example();
    scenario["groups"][0]["riders"]["Day"] = json!(58);
    scenario["groups"][1]["stops"] = json!([{ "lat": 44.5, "lon": 7.4 }]);
    let dir = TestDir::with_scenario(&scenario);
    dir.run("solve scenario.json --iterations 500 -o plan.json")
        .assert_exit(3, "58 riders; the largest vehicle takes 32")
        .assert_exit(3, "even with no other stop, the outward trip takes 223.");
    dir.run("check scenario.json plan.json").assert_exit(0, "0 faults");

    let mut mispriced = dir.read("plan.json");
    mispriced["monthly_cost"] = json!(number(&mispriced["monthly_cost"]) - 1.0);
    dir.write("mispriced.json", mispriced);
    dir.run("check scenario.json mispriced.json").assert_exit(1, "but the bill comes to");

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

/// The example with its workplace at the first longitude, and its stops at each of the two by turns.
fn example_at(lat: f64, longitudes: [f64; 2]) -> Value {
    let mut scenario = estimated_example();
    scenario["workplace"] = json!({ "lat": lat, "lon": longitudes[0] });
    for (index, group) in items_mut(&mut scenario["groups"]).iter_mut().enumerate() {
        group["stops"] = json!([{ "lat": lat, "lon": longitudes[index % 2] }]);
    }
    scenario
}

#[test]
fn odd_but_valid_scenarios_are_planned_and_exported() {
    let mut nobody = estimated_example();
    nobody["groups"] = json!([]);
    let mut free = estimated_example();
    free["contracts"] = json!([{ "id": "gift", "passengers": 9, "kind": "per_km", "fixed_cost": 0, "km_cost": 0 }]);
    let at_one_point = example_at(10.0, [10.0, 10.0]);
    let at_the_pole = example_at(90.0, [0.0, 0.0]);
    let mut across_the_antimeridian = example_at(-16.8, [179.98, -179.98]);
    across_the_antimeridian["workplace"]["lon"] = json!(180);

    for scenario in [nobody, free, at_one_point, at_the_pole, across_the_antimeridian] {
        let dir = TestDir::with_scenario(&scenario);
        for algorithm in ["auto --iterations 2000", "mils-rvnd --iterations 10"] {
            dir.run(&format!("solve scenario.json --algorithm {algorithm} -o plan.json")).assert_exit(0, "");
            dir.run("check scenario.json plan.json").assert_exit(0, "0 riders unserved, 0 faults");
        }
        for format in ["geojson", "csv", "xlsx", "gpx", "kml", "gtfs", "sheets", "riders"] {
            dir.run(&format!("export scenario.json plan.json --format {format} -o out")).assert_exit(0, "");
        }
    }
}

#[test]
fn an_export_takes_a_language_and_needs_no_zone_files() {
    let mut scenario = estimated_example();
    scenario["schedule"]["timezone"] = json!("Europe/Monako");
    let dir = TestDir::with_scenario(&scenario);
    dir.run("solve scenario.json --iterations 100 -o plan.json").assert_exit(0, "");
    dir.run("export scenario.json plan.json --format riders --language pt")
        .assert_exit(0, "\"Passageiro\";\"Passageiros\";")
        .assert_exit(0, "estimados em linha reta");
    dir.run("export scenario.json plan.json --language fr").assert_exit(2, "en, pt, es");

    // This system's zone files have only the misspelled name.
    std::fs::create_dir_all(dir.path("zones/Europe")).unwrap();
    dir.write("zones/Europe/Monako", "TZif");
    let status = || {
        let mut export = dir.command("export scenario.json plan.json -o feed.zip");
        export.env("TZDIR", dir.path("zones")).output().unwrap().status.code()
    };
    assert_eq!(status(), Some(2));
    scenario["schedule"]["timezone"] = json!("Europe/Kiev");
    dir.write("scenario.json", &scenario);
    assert_eq!(status(), Some(0));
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
    let original = dir.run("solve scenario.json --iterations 3000 --threads 2").json();
    let frozen = dir.run("solve frozen.json --iterations 3000 --threads 2").json();
    assert_eq!(original["vehicles"], frozen["vehicles"]);
    assert_eq!(original["monthly_cost"], frozen["monthly_cost"]);
}

#[test]
fn a_looser_level_of_a_sweep_is_never_dearer() {
    let dir = TestDir::with_scenario(&estimated_example());
    let table = dir.run("sweep scenario.json --iterations 2000 --threads 1 --plans levels").assert_exit(0, "").stdout;
    let cost_in = |line: &str| line.split('\t').nth(1).unwrap().parse().unwrap();
    let costs: Vec<f64> = table.lines().skip(1).map(cost_in).collect();
    assert_eq!(costs.len(), 6);
    assert!(costs.is_sorted() && costs[0] < costs[5], "{table}");

    let [cheapest, strictest] = ["levels/0-cheapest", "levels/5-strictly-radial"];
    dir.run(&format!("check {strictest}.json {strictest}.plan.json")).assert_exit(0, "0 faults");
    dir.run(&format!("compare scenario.json {cheapest}.plan.json {strictest}.plan.json"))
        .assert_exit(0, "change vehicle");
}

#[test]
fn an_express_line_calls_at_more_stops_as_riders_are_worth_more() {
    let dir = TestDir::with_scenario(&estimated_example());
    let stops_at = |minutes_per_rider: f64| {
        let line = dir.run(&format!("express scenario.json --start g1 --minutes-per-rider {minutes_per_rider}")).json();
        items(&line["stops"]).len()
    };
    assert_eq!(stops_at(0.0), 1);
    assert!(stops_at(0.5) > 1);
}

#[test]
fn prize_paths_are_read_from_json_and_pace_files() {
    let dir = TestDir::new();
    let graph = json!({
        "version": 1, "directed": false, "source": 0, "target": 3,
        "prizes": [0, 5, 2, 0], "edges": [[0, 1, 2.0], [1, 2, 1.0], [2, 3, 1.0], [1, 3, 1.5]],
    });
    dir.write("graph.json", graph);
    let answer = dir.run("prize-path graph.json").json();
    assert_eq!(answer["path"], json!([0, 1, 2, 3]));
    assert_eq!(answer["cost"], -3.0);
    assert_eq!(answer["optimal"], true);
    assert_eq!(answer["method"], "treewidth");
    dir.run("prize-path graph.json --method bellman-ford").assert_exit(1, "negative cycle");

    dir.run("prize-graph hamiltonian-reduction --nodes 12 --format gr -o graph.gr").assert_exit(0, "");
    dir.run("prize-path graph.gr --decompose -o graph.td").assert_exit(0, "");
    assert_eq!(dir.run("prize-path graph.gr --decomposition graph.td --method treewidth").json()["cost"], -9.0);
    dir.run("prize-path graph.json --decomposition graph.td").assert_exit(2, "decomposition: the graph has no node");
}
