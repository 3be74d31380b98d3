use std::io::{BufRead, BufReader};
use std::process::Stdio;

use reqwest::Method;
use rustix::process::Signal;
use serde_json::{Value, json};

use crate::api::long_solve;
use crate::harness::{TestDir, child_of, estimated_example, eventually, example, is_group_alive, signal, trips};

#[tokio::test]
async fn a_kill_in_mid_solve_keeps_the_best_plan_and_leaves_no_osrm() {
    let dir = TestDir::new();
    let server = dir.serve("--map example");
    let (osrm, (stored, job)) = (child_of(server.child.id()).unwrap(), long_solve(&server, &example()).await);
    let acknowledged = server.get(&job).await["monthly_cost"].as_f64();
    assert!(is_group_alive(osrm));
    drop(server);
    eventually(async || (!is_group_alive(osrm)).then_some(())).await;
    let server = dir.serve("");
    let status = server.get(&job).await;
    assert_eq!((&status["state"], &server.get(&stored).await["job"]), (&json!("interrupted"), &status["id"]));
    assert!(server.plan_of(&status, 0).await["monthly_cost"].as_f64().unwrap() <= acknowledged.unwrap());
}

#[tokio::test]
async fn a_kill_in_mid_save_loses_nothing_that_was_acknowledged() {
    let (dir, mut scenario) = (TestDir::new(), estimated_example());
    let stored = dir.serve("").create("/scenarios", &scenario).await;
    for delay in [20, 45, 90] {
        let server = dir.serve("");
        let (pid, mut acknowledged) = (server.child.id(), server.get(&stored).await["revision"].as_u64().unwrap());
        let killer = std::thread::spawn(move || {
            std::thread::sleep(std::time::Duration::from_millis(delay));
            signal(pid, Signal::KILL);
        });
        loop {
            scenario["name"] = json!((acknowledged + 1).to_string());
            let save = server
                .request(Method::PUT, &format!("/api/v1{stored}"))
                .json(&json!({ "revision": acknowledged, "scenario": scenario }));
            let Ok(reply) = save.send().await else { break };
            assert_eq!(reply.status(), 200);
            acknowledged += 1;
        }
        killer.join().unwrap();
        drop(server);
        let found = dir.serve("").get(&stored).await;
        let revision = found["revision"].as_u64().unwrap();
        assert!(
            (acknowledged..=acknowledged + 1).contains(&revision)
                && (revision == 1 || found["scenario"]["name"] == revision.to_string().as_str())
        );
    }
}

#[tokio::test]
async fn an_osrm_that_dies_is_started_again() {
    let dir = TestDir::new();
    let server = dir.serve("--map example");
    let first = child_of(server.child.id()).unwrap();
    signal(first, Signal::KILL);
    eventually(async || child_of(server.child.id()).filter(|&second| second != first)).await;
    eventually(async || {
        (server.call(Method::GET, "/health", &Value::Null).await == (200, json!({ "database": true, "roads": true })))
            .then_some(())
    })
    .await;
    assert!(std::fs::read_to_string(dir.path("log")).unwrap().contains("starting it again"));
}

#[tokio::test]
async fn ending_the_server_politely_stops_its_job_and_keeps_the_plan() {
    let dir = TestDir::new();
    let mut server = dir.serve("");
    let (_, job) = long_solve(&server, &estimated_example()).await;
    signal(server.child.id(), Signal::TERM);
    assert!(server.child.wait().unwrap().success());
    assert_eq!(dir.serve("").get(&job).await["state"], "stopped");
}

#[test]
fn ctrl_c_writes_the_best_plan_so_far() {
    let dir = TestDir::with_scenario(&example());
    let mut solve = dir
        .command("solve scenario.json --map example --seconds 600 --threads 1 -o plan.json")
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(solve.stderr.take().unwrap()).lines();
    lines.find(|line| line.as_ref().unwrap().starts_with("Searching")).unwrap().unwrap();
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
    std::fs::create_dir(dir.path("data")).unwrap();
    let path = dir.path("data/shuttleplan.sqlite");
    rusqlite::Connection::open(&path)
        .unwrap()
        .execute_batch("CREATE TABLE future (x); PRAGMA user_version = 99")
        .unwrap();
    let before = std::fs::read(&path).unwrap();
    dir.run("serve --port 0 --data data").assert_exit(1, "from a newer Shuttleplan");
    assert_eq!(std::fs::read(&path).unwrap(), before);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_named_on_the_command_line() {
    TestDir::with_scenario(&estimated_example())
        .run("freeze scenario.json -o /dev/full")
        .assert_exit(1, "No space left on device");
}

#[tokio::test]
async fn a_backup_made_while_the_server_works_is_whole() {
    let (dir, restored) = (TestDir::new(), TestDir::new());
    let server = dir.serve("");
    let (stored, _) = long_solve(&server, &estimated_example()).await;
    dir.run("backup copy.sqlite --data data").assert_exit(0, "");
    dir.run("backup copy.sqlite --data data").assert_exit(1, "exists");
    std::fs::create_dir(restored.path("data")).unwrap();
    std::fs::copy(dir.path("copy.sqlite"), restored.path("data/shuttleplan.sqlite")).unwrap();
    let found = restored.serve("").get(&stored).await;
    assert!(
        found["scenario"] == server.get(&stored).await["scenario"] && found["plans"][0]["monthly_cost"].is_number()
    );
}
