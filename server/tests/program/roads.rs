//! Planning on a real OSRM, and what happens when it fails.

use serde_json::{Value, json};
use shuttleplan_model::Point;

use crate::harness::{TestDir, estimated_example, example, items, items_mut, number, text, trips};
use crate::maps::own_cache;
use crate::proxy::{Fault, FaultScript, Proxy, installation, listen};

const QUICKLY: &str = "--iterations 3000 --threads 1";

fn drawn_km(trip: &Value) -> f64 {
    let legs: Vec<Vec<[f64; 2]>> = serde_json::from_value(trip["road"]["legs"].clone()).unwrap();
    let line: Vec<Point> = legs.concat().into_iter().map(Point::from_lon_lat).collect();
    let metres: f64 = line.windows(2).map(|ends| ends[0].metres_to(ends[1])).sum();
    metres / 1000.0
}

#[track_caller]
fn assert_drawn_as_billed(plan: &Value) {
    assert_eq!(plan["unserved"], json!([]));
    for trip in trips(plan) {
        let billed = number(&trip["km"]);
        assert!((drawn_km(trip) - billed).abs() <= 0.02 + 0.005 * billed, "{} against {billed}", drawn_km(trip));
    }
}

#[test]
fn the_km_drawn_are_the_km_billed_and_exporting_needs_no_osrm() {
    let mut scenario = example();
    scenario["contracts"][1]["garage"] = json!({ "lat": 43.7454, "lon": 7.4011 });
    scenario["contracts"][1]["committed"] = json!(2);
    let dir = TestDir::with_scenario(&scenario);
    dir.run(&format!("solve scenario.json --map example {QUICKLY} -o plan.json")).assert_exit(0, "a month");
    let plan = dir.read("plan.json");
    assert_drawn_as_billed(&plan);
    let has_garage_road = |trip: &Value| number(&trip["garage_km"]) > 0.0 && items(&trip["road"]["garage"]).len() > 2;
    assert!(trips(&plan).any(has_garage_road));
    dir.run("freeze scenario.json --map example -o frozen.json").assert_exit(0, "");
    dir.run("check frozen.json plan.json").assert_exit(0, "0 faults");
    let features = dir.run("export scenario.json plan.json").json();
    assert!(items(&features["features"][1]["geometry"]["coordinates"]).len() > 50);
}

#[test]
fn a_table_beyond_osrm_s_default_limit_is_fetched_in_blocks() {
    let dir = TestDir::new();
    dir.run("generate --riders 200 --groups 130 --teams 1 --on-map --map example -o scenario.json").assert_exit(0, "");
    assert_drawn_as_billed(&dir.run(&format!("solve scenario.json --map example {QUICKLY}")).json());
}

#[test]
fn at_the_curb_a_stop_has_two_sides_and_a_wrong_one_costs_km() {
    let dir = TestDir::with_scenario(&example());
    dir.run("stops scenario.json --curb-side --map example -o curb.json").assert_exit(0, "");
    let placed = dir.read("curb.json");
    let has_twin = |group: &&Value| items(&group["stops"]).len() == 2;
    let with_twins: Vec<&Value> = items(&placed["groups"]).iter().filter(has_twin).map(|group| &group["id"]).collect();
    dir.run(&format!("solve curb.json --map example {QUICKLY} -o plan.json")).assert_exit(0, "");
    let mut plan = dir.read("plan.json");
    assert_drawn_as_billed(&plan);
    for vehicle in items_mut(&mut plan["vehicles"]) {
        for visit in items_mut(&mut vehicle["routes"][0]["visits"]) {
            if with_twins.contains(&&visit["group"]) {
                visit["board"] = json!(1 - visit["board"].as_i64().unwrap());
            }
        }
    }
    dir.write("flipped.json", &plan);
    let flipped = dir.run("price curb.json flipped.json --map example").json();
    let km = |plan: &Value| number(&plan["report"]["summary"]["monthly_km"]);
    assert!(km(&flipped) > 1.1 * km(&plan));
}

#[test]
fn a_stop_off_the_roads_is_named_and_the_rest_are_planned() {
    let mut scenario = example();
    scenario["groups"][0]["stops"] = json!([{ "lat": 43.60, "lon": 7.50 }]);
    scenario["groups"][1]["stops"] = json!([{ "lat": 7.4270, "lon": 43.7400 }]);
    let dir = TestDir::with_scenario(&scenario);
    dir.run(&format!("solve scenario.json --map example {QUICKLY} -o plan.json"))
        .assert_exit(3, "km from the nearest road");
    let plan = dir.read("plan.json");
    let reasons = items(&plan["unserved"]).iter().map(|entry| text(&entry["reason"]));
    let looks_swapped: Vec<bool> = reasons.map(|reason| reason.contains("look swapped")).collect();
    assert_eq!(looks_swapped, [false, true]);

    scenario["workplace"] = json!({ "lat": -22.9, "lon": -43.1 });
    dir.write("elsewhere.json", &scenario);
    dir.run("solve elsewhere.json --map example").assert_exit(2, "the workplace is off the loaded map");
}

#[test]
fn without_osrm_nothing_falls_back_silently() {
    TestDir::with_scenario(&example()).run("solve scenario.json").assert_exit(1, "there is no OSRM");
    let dir = TestDir::with_scenario(&estimated_example());
    dir.run(&format!("solve scenario.json {QUICKLY} -o plan.json")).assert_exit(0, "not real roads");
    let exported = dir.run("export scenario.json plan.json").assert_exit(0, "").stdout;
    assert!(exported.contains("not real roads"));
}

#[tokio::test(flavor = "multi_thread")]
async fn blocks_shrink_and_requests_are_repeated_until_they_pass() {
    let faults: FaultScript = |number, request| match number {
        _ if request.len() > 900 => Some(Fault::Html(414)),
        0 | 9 => Some(Fault::Html(429)),
        5 => Some(Fault::Html(504)),
        _ => None,
    };
    let proxy = Proxy::start(faults).await;
    let dir = TestDir::with_scenario(&example());
    let through_proxy = dir.run(&format!("freeze scenario.json --osrm {}", proxy.address)).json();
    assert_eq!(through_proxy, dir.run("freeze scenario.json --map example").json());
}

#[tokio::test(flavor = "multi_thread")]
async fn an_osrm_that_is_down_slow_dying_or_not_osrm_is_named() {
    let hanging = Proxy::start(|_, _| Some(Fault::Hang)).await;
    let dying = Proxy::start(|number, _| (number > 0).then_some(Fault::Html(502))).await;
    let not_osrm = Proxy::start(|_, _| Some(Fault::Html(200))).await;
    let wrong_path = Proxy::start(|_, _| Some(Fault::Html(404))).await;
    // Bound, so that nothing else can take the port, but not listening.
    let closed = tokio::net::TcpSocket::new_v4().unwrap();
    closed.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let cases = [
        (format!("{} --osrm-timeout 0.2", hanging.address), "did not answer within 200ms"),
        (dying.address.clone(), "answered 502 Bad Gateway (tried 4 times)"),
        (not_osrm.address.clone(), "something that is not OSRM's reply"),
        (wrong_path.address.clone(), "check the address"),
        (format!("http://{}", closed.local_addr().unwrap()), "could not be reached"),
    ];
    let dir = &TestDir::with_scenario(&example());
    // The cases run at once, since each spends seconds in the pauses between attempts.
    std::thread::scope(|scope| {
        for (osrm, message) in cases {
            scope.spawn(move || {
                let output = dir.run(&format!("solve scenario.json --osrm {osrm}")).assert_exit(1, message);
                assert!(!output.stderr.contains("43.7"), "no coordinates may be logged");
            });
        }
    });
}

#[tokio::test(flavor = "multi_thread")]
async fn moving_one_stop_fetches_one_row_and_one_column() {
    let proxy = Proxy::start(|_, _| None).await;
    let dir = TestDir::new();
    let mut scenario = example();
    let server = dir.serve(&format!("--osrm {}", proxy.address));
    let cells_fetched_for = async |scenario: &Value| {
        let plan = json!({ "version": 1, "monthly_cost": 0, "vehicles": [] });
        server.post("/reports?quick=true", &json!({ "scenario": scenario, "plan": plan })).await;
        proxy.take_cells()
    };
    let stops: usize = items(&scenario["groups"]).iter().map(|group| items(&group["stops"]).len()).sum();
    let points = 1 + stops;
    assert!(cells_fetched_for(&scenario).await >= points * points);
    assert_eq!(cells_fetched_for(&scenario).await, 0);
    scenario["groups"][3]["stops"][0] = json!({ "lat": 43.7401, "lon": 7.4261 });
    let cells_to_snap_it = 2;
    assert_eq!(cells_fetched_for(&scenario).await, 2 * points - 1 + cells_to_snap_it);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_map_can_be_a_url() {
    let serve_map = axum::routing::get(async || std::fs::read(installation().example_map()).unwrap());
    let address = listen(axum::Router::new().route("/town.osm.pbf", serve_map)).await;
    let dir = TestDir::with_scenario(&example());
    let freeze = |name: &str| dir.run(&format!("freeze scenario.json {} --map {address}/{name}", own_cache()));
    freeze("town.osm.pbf").assert_exit(0, "Downloading");
    assert_eq!(freeze("town.osm.pbf").assert_exit(0, "").stderr, "");
    freeze("missing.osm.pbf").assert_exit(1, "404");
    dir.run("freeze scenario.json --map scenario.json").assert_exit(2, "not a usable OpenStreetMap extract");
}

#[test]
fn homes_become_stops_on_the_map_s_streets() {
    let dir = TestDir::new();
    dir.run("generate --riders 300 --groups 300 --teams 1 --on-map --map example -o homes.json").assert_exit(0, "");
    dir.run("stops homes.json --walk 300 --map example -o scenario.json").assert_exit(0, "along the map's streets");
    assert!(items(&dir.read("scenario.json")["groups"]).len() < 150);
    dir.run(&format!("solve scenario.json --map example {QUICKLY}")).assert_exit(0, "300 riders");
}

/// The real pip, with a folder of wheels in place of its index.
#[test]
fn setup_tells_a_system_without_osrm_from_a_pip_that_fails() {
    const WRITE_WHEEL: &str = r#"
import sys, zipfile
with zipfile.ZipFile(f"osrm_bindings-26.10.0-cp312-abi3-{sys.argv[1]}.whl", "w") as wheel:
    wheel.writestr("osrm_bindings-26.10.0.dist-info/WHEEL", "Wheel-Version: 1.0")
    wheel.writestr("osrm_bindings-26.10.0.dist-info/METADATA", "Name: osrm-bindings\nVersion: 26.10.0")
"#;
    let dir = TestDir::new();
    let setup = || {
        let mut command = dir.command("setup --cache cache");
        let output = command.env("PIP_NO_INDEX", "1").env("PIP_FIND_LINKS", dir.path("")).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(setup().contains("pip failed"));

    let other_system = if cfg!(target_os = "macos") { "manylinux_2_28_x86_64" } else { "macosx_15_0_arm64" };
    let mut python = std::process::Command::new("python3");
    assert!(python.args(["-c", WRITE_WHEEL, other_system]).current_dir(dir.path("")).status().unwrap().success());
    let message = setup();
    assert!(message.contains("pip has no OSRM for this system") && message.contains("--osrm URL"), "{message}");
}
