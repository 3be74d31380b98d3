//! How travel tables are fetched and kept: a real OSRM, behind the proxy.

use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::time::Duration;

use serde_json::{Value, json};
use shuttleplan_model::{Point, RoadOptions, RoadVehicle};
use shuttleplan_roads::Profile;

use crate::harness::{CommandOutput, TestDir, example, items, items_mut, number};
use crate::proxy::{Fault, FaultScript, Proxy, start_example_osrm};

/// It keeps its tables in the test's own folder.
fn freeze(dir: &TestDir, proxy: &Proxy, options: &str) -> CommandOutput {
    dir.run(&format!("freeze scenario.json --cache cache --osrm {} {options}", proxy.address))
}

fn point_count(scenario: &Value) -> usize {
    1 + items(&scenario["groups"]).iter().map(|group| items(&group["stops"]).len()).sum::<usize>()
}

/// The example's first stops, few enough that each cell can be asked for by route.
fn small_example() -> Value {
    let mut scenario = example();
    items_mut(&mut scenario["groups"]).truncate(12);
    scenario
}

/// A route and a table may round a drive differently.
#[track_caller]
fn assert_same_table(frozen: &Value, dir: &TestDir) {
    let expected = dir.run("freeze scenario.json --map example").json();
    for unit in ["metres", "seconds"] {
        let cells = |scenario: &Value| -> Vec<f64> {
            items(&scenario["travel"][unit]).iter().flat_map(items).map(number).collect()
        };
        let pairs = cells(frozen).into_iter().zip(cells(&expected));
        assert_eq!(pairs.filter(|(cell, expected)| (cell - expected).abs() > 1.0).collect::<Vec<_>>(), []);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn blocks_grow_to_what_the_server_takes_and_give_the_table_of_a_local_osrm() {
    let mut scenario = example();
    let workplace = Point { lat: number(&scenario["workplace"]["lat"]), lon: number(&scenario["workplace"]["lon"]) };
    let group = |n: i32| {
        let stop = workplace.moved([f64::from(n % 20 * -20), f64::from(n / 20 * 20)]);
        json!({ "id": n.to_string(), "riders": scenario["groups"][0]["riders"], "stops": [stop] })
    };
    scenario["groups"] = (0..450).map(group).collect();
    let dir = TestDir::with_scenario(&scenario);
    let proxy = Proxy::start(|_, _| None).await;
    proxy.switch_to(start_example_osrm(Profile::default(), 160).await);
    let through_proxy = freeze(&dir, &proxy, "").assert_exit(0, "").stdout;
    assert!(proxy.answered_cells().contains(&(150 * 150)), "{:?}", proxy.answered_cells());
    assert!(through_proxy == dir.run("freeze scenario.json --map example").stdout);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_pause_that_the_server_asks_for_is_kept_and_later_requests_are_spaced() {
    let scripts: [FaultScript; 2] = [
        |number, _| (number == 0).then_some(Fault::RetryAfter(429, "1")),
        |number, _| (number == 0).then_some(Fault::RetryAfter(503, "Sun, 06 Nov 1994 08:49:38 GMT")),
    ];
    for script in scripts {
        let proxy = Proxy::start(script).await;
        let dir = TestDir::with_scenario(&small_example());
        freeze(&dir, &proxy, "").assert_exit(0, "is limiting requests");
        let times = proxy.arrival_times();
        assert!(times[1] - times[0] >= Duration::from_secs(1));
        assert!(times[3] - times[0] >= Duration::from_millis(1150));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_limit_that_does_not_lift_is_named_as_the_cause() {
    let dir = TestDir::with_scenario(&small_example());
    let for_long = Proxy::start(|_, _| Some(Fault::RetryAfter(429, "900"))).await;
    freeze(&dir, &for_long, "").assert_exit(1, "(429 Too Many Requests) for longer than can be waited; try again in");
    assert_eq!(for_long.arrival_times().len(), 1);
    let for_ever = Proxy::start(|_, _| Some(Fault::Html(429))).await;
    freeze(&dir, &for_ever, "--osrm-timeout 0.5").assert_exit(1, "(429 Too Many Requests) for longer");
}

/// Changes a table's cell in both units, if the reply has it.
fn spoil(reply: &mut Value, row: usize, column: usize, value: Value) {
    for unit in ["distances", "durations"] {
        if let Some(cell) = reply.pointer_mut(&format!("/{unit}/{row}/{column}")) {
            *cell = value.clone();
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn empty_and_negative_cells_are_asked_for_again_by_route() {
    fn spoil_some(reply: &mut Value) {
        spoil(reply, 2, 5, Value::Null);
        spoil(reply, 4, 3, json!(-0.4));
        for other in 0..30 {
            spoil(reply, 7, other, Value::Null);
        }
    }
    let proxy = Proxy::start(|_, _| Some(Fault::Edit(spoil_some))).await;
    let dir = TestDir::with_scenario(&small_example());
    assert_same_table(&freeze(&dir, &proxy, "").json(), &dir);
    assert_eq!(proxy.route_count(), 2 + point_count(&small_example()) - 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_stop_that_has_truly_no_way_costs_two_routes_and_not_two_rows() {
    fn cut_off(reply: &mut Value) {
        for other in 0..30 {
            spoil(reply, 7, other, Value::Null);
            spoil(reply, other, 7, Value::Null);
        }
    }
    let faults: FaultScript =
        |_, request| Some(if request.starts_with("/route") { Fault::NoRoute } else { Fault::Edit(cut_off) });
    let proxy = Proxy::start(faults).await;
    let dir = TestDir::with_scenario(&small_example());
    assert_eq!(freeze(&dir, &proxy, "").json()["travel"]["metres"][7][3], Value::Null);
    assert_eq!(proxy.route_count(), 2);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_table_outlasts_the_run_but_not_a_torn_file_or_a_change_of_the_server() {
    let proxy = Proxy::start(|_, _| None).await;
    let dir = TestDir::with_scenario(&example());
    let all_cells = point_count(&example()).pow(2);
    let first = freeze(&dir, &proxy, "").json();
    assert!(proxy.take_cells() >= all_cells);
    assert_eq!(freeze(&dir, &proxy, "").json(), first);
    assert!(proxy.take_cells() < all_cells / 5);

    let file = std::fs::read_dir(dir.path("cache/tables")).unwrap().next().unwrap().unwrap().path();
    let mode = |path: &std::path::Path| path.metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!([mode(file.parent().unwrap()), mode(&file)], [0o700, 0o600]);
    std::fs::write(&file, &std::fs::read(&file).unwrap()[..5000]).unwrap();
    assert_eq!(freeze(&dir, &proxy, "").assert_exit(0, "will be measured again").json(), first);

    let bus = Profile::of(&RoadOptions { vehicle: RoadVehicle::Bus, ..RoadOptions::default() });
    proxy.switch_to(start_example_osrm(bus, 100).await);
    let changed = freeze(&dir, &proxy, "").json();
    assert_ne!(changed, first);
    assert_eq!(freeze(&dir, &proxy, "--table-cache 0").json(), changed);
    assert_eq!(std::fs::read_dir(dir.path("cache/tables")).unwrap().count(), 0);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_server_keeps_its_local_tables_with_its_data_and_reads_them_after_a_restart() {
    let dir = TestDir::new();
    let plan = json!({ "version": 1, "monthly_cost": 0, "vehicles": [] });
    let request = json!({ "scenario": small_example(), "plan": plan });
    let file_after_a_run = async || {
        dir.serve("--map example").post("/reports?quick=true", &request).await;
        let files: Vec<_> = std::fs::read_dir(dir.path("data/tables")).unwrap().flatten().collect();
        assert_eq!(files.len(), 1);
        files[0].metadata().unwrap()
    };
    let written = file_after_a_run().await;
    let read = file_after_a_run().await;
    // Reading sets its time, and measuring again would replace it.
    assert!(read.modified().unwrap() > written.modified().unwrap());
    assert_eq!(read.ino(), written.ino());
}
