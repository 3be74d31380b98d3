//! Kills, signals, full disks and damaged databases.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::Duration;

use reqwest::Method;
use rustix::process::Signal;
use serde_json::{Value, json};

use crate::harness::{
    Server, TestDir, child_of, estimated_example, eventually, example, is_group_alive, number, signal, trips,
};
use crate::proxy::{Fault, Proxy};

#[tokio::test]
async fn a_kill_in_mid_solve_keeps_the_best_plan_and_leaves_no_osrm() {
    let dir = TestDir::new();
    let server = dir.serve("--map example");
    let osrm = child_of(server.child.id()).unwrap();
    let (stored, job) = server.start_long_solve(&example()).await;
    let acknowledged_cost = number(&server.get(&job).await["monthly_cost"]);
    assert!(is_group_alive(osrm));
    drop(server);
    eventually(async || (!is_group_alive(osrm)).then_some(())).await;

    let server = dir.serve("");
    let status = server.get(&job).await;
    assert_eq!(status["state"], "interrupted");
    assert_eq!(server.get(&stored).await["job"], status["id"]);
    assert!(number(&server.plan_of(&status, 0).await["monthly_cost"]) <= acknowledged_cost);
}

/// Names each revision of the scenario by its number. Returns the last that the server acknowledged.
async fn save_until_killed(server: Server, stored: &str, kill_after: Duration) -> u64 {
    let mut scenario = estimated_example();
    let mut revision = server.get(stored).await["revision"].as_u64().unwrap();
    let pid = server.child.id();
    let killer = std::thread::spawn(move || {
        std::thread::sleep(kill_after);
        signal(pid, Signal::KILL);
    });
    loop {
        scenario["name"] = json!((revision + 1).to_string());
        let body = json!({ "revision": revision, "scenario": scenario });
        let save = server.request(Method::PUT, &format!("/api/v1{stored}")).json(&body);
        let Ok(reply) = save.send().await else { break };
        assert_eq!(reply.status(), 200);
        revision += 1;
    }
    killer.join().unwrap();
    revision
}

#[tokio::test]
async fn a_kill_in_mid_save_loses_nothing_that_was_acknowledged() {
    let dir = TestDir::new();
    let mut scenario = estimated_example();
    scenario["name"] = json!("1");
    let stored = dir.serve("").create("/scenarios", &scenario).await;
    for millis in [20, 45, 90] {
        let acknowledged = save_until_killed(dir.serve(""), &stored, Duration::from_millis(millis)).await;
        let found = dir.serve("").get(&stored).await;
        let revision = found["revision"].as_u64().unwrap();
        // The last save may have been stored and not acknowledged.
        assert!(revision == acknowledged || revision == acknowledged + 1, "{revision} after {acknowledged}");
        assert_eq!(found["scenario"]["name"], revision.to_string());
    }
}

#[tokio::test]
async fn an_osrm_that_dies_is_started_again() {
    let dir = TestDir::new();
    let server = dir.serve("--map example");
    let first = child_of(server.child.id()).unwrap();
    signal(first, Signal::KILL);
    eventually(async || child_of(server.child.id()).filter(|&second| second != first)).await;
    let healthy = (200, json!({ "database": true, "roads": true }));
    eventually(async || (server.call(Method::GET, "/health", &Value::Null).await == healthy).then_some(())).await;
    assert!(dir.log().contains("starting it again"));
}

#[tokio::test]
async fn sigterm_stops_the_server_s_job_and_keeps_the_plan() {
    let dir = TestDir::new();
    let mut server = dir.serve("");
    let (_, job) = server.start_long_solve(&estimated_example()).await;
    signal(server.child.id(), Signal::TERM);
    assert!(server.child.wait().unwrap().success());

    let server = dir.serve("");
    let status = server.get(&job).await;
    assert_eq!(status["state"], "stopped");
    assert_eq!(server.plan_of(&status, 0).await["monthly_cost"], status["monthly_cost"]);
}

#[test]
fn ctrl_c_writes_the_best_plan_so_far() {
    let dir = TestDir::with_scenario(&example());
    let mut command = dir.command("solve scenario.json --map example --seconds 600 --threads 1 -o plan.json");
    let mut solve = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(solve.stderr.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().starts_with("Searching")));
    signal(solve.id(), Signal::INT);
    assert!(solve.wait().unwrap().success());
    assert!(trips(&dir.read("plan.json")).all(|trip| trip["road"].is_object()));
    dir.run("check scenario.json plan.json --map example").assert_exit(0, "0 riders unserved, 0 faults");
}

#[test]
fn a_port_or_a_data_folder_in_use_is_named() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let port = server.address.rsplit(':').next().unwrap();
    dir.run(&format!("serve --port {port} --data other")).assert_exit(1, &format!("port {port} is in use"));
    dir.run("serve --port 0 --data data").assert_exit(1, "in use by another Shuttleplan");
}

#[test]
fn a_database_from_a_newer_version_is_named_and_left_untouched() {
    let dir = TestDir::new();
    dir.database().execute_batch("CREATE TABLE future (x); PRAGMA user_version = 99").unwrap();
    let before = std::fs::read(dir.database_path()).unwrap();
    dir.run("serve --port 0 --data data").assert_exit(1, "from a newer Shuttleplan");
    assert_eq!(std::fs::read(dir.database_path()).unwrap(), before);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_server_error_is_logged_with_its_route_and_its_cause() {
    let osrm = Proxy::start(|number, _| (number > 0).then_some(Fault::Html(404))).await;
    let dir = TestDir::new();
    let server = dir.serve(&format!("--osrm {}", osrm.address));
    let stored = server.create("/scenarios", &example()).await;
    dir.database().execute_batch(r#"UPDATE scenarios SET body = '{"version": "Fontvieille"}'"#).unwrap();
    server.call(Method::GET, &stored, &Value::Null).await;
    server.call(Method::POST, "/snaps", &json!({ "scenario": example() })).await;
    server.call(Method::GET, "/scenarios/unknown", &Value::Null).await;

    let log = dir.log();
    let errors: Vec<&str> = log.lines().filter_map(|line| Some(line.split_once("ERROR ")?.1)).collect();
    let id = stored.rsplit('/').next().unwrap();
    let expected = [
        format!(
            "GET /api/v1/scenarios/{{id}} failed with 500 Internal Server Error: the stored scenario {id} is damaged"
        ),
        format!("POST /api/v1/snaps failed with 502 Bad Gateway: OSRM at {} refused a request", osrm.address),
    ];
    assert_eq!(errors, expected);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_named_on_the_command_line() {
    let dir = TestDir::with_scenario(&estimated_example());
    dir.run("freeze scenario.json -o /dev/full").assert_exit(1, "No space left on device");
}

#[tokio::test]
async fn a_backup_made_while_the_server_works_is_whole() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let (stored, _) = server.start_long_solve(&estimated_example()).await;
    dir.run("backup copy.sqlite --data data").assert_exit(0, "");
    dir.run("backup copy.sqlite --data data").assert_exit(1, "exists");

    let other_dir = TestDir::new();
    std::fs::copy(dir.path("copy.sqlite"), other_dir.database_path()).unwrap();
    let restored = other_dir.serve("").get(&stored).await;
    assert_eq!(restored["scenario"], server.get(&stored).await["scenario"]);
    assert!(restored["plans"][0]["monthly_cost"].is_number());
}
