//! Stored scenarios and plans, and the limits on requests.

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{TestDir, estimated_example, example, items, text};
use crate::proxy::{Fault, Proxy};

#[tokio::test]
async fn a_save_from_an_older_revision_is_refused() {
    const SQL: &str = "'; DROP TABLE scenarios; --";
    let dir = TestDir::new();
    let server = dir.serve("");
    let mut scenario = estimated_example();
    let stored = server.create("/scenarios", &scenario).await;
    for (name, expected) in [(SQL, 200), ("Second tab", 409)] {
        scenario["name"] = json!(name);
        let (status, _) = server.call(Method::PUT, &stored, &json!({ "revision": 1, "scenario": scenario })).await;
        assert_eq!(status, expected);
    }
    assert_eq!(server.get("/scenarios").await[0]["name"], SQL);
}

#[tokio::test]
async fn scenarios_are_copied_archived_deleted_and_restored_with_their_plans() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let (stored, job) = server.start_long_solve(&estimated_example()).await;
    server.post(&format!("{job}/stop"), &Value::Null).await;
    server.wait_until_over(&job).await;

    let archive = server.get(&format!("{stored}/archive")).await;
    let reopened = server.create("/scenarios", &archive).await;
    assert_eq!(server.get(&format!("{reopened}/archive")).await, archive);

    let copy = server.post(&format!("{stored}/copies"), &Value::Null).await;
    assert_eq!(items(&copy["plans"]).len(), 1);

    server.call(Method::DELETE, &stored, &Value::Null).await;
    let (status, _) = server.call(Method::GET, &stored, &Value::Null).await;
    assert_eq!(status, 404);
    assert_eq!(items(&server.get("/scenarios").await).len(), 2);

    server.post(&format!("{stored}/restore"), &Value::Null).await;
    assert_eq!(server.get(&format!("{stored}/archive")).await, archive);
}

#[tokio::test]
async fn a_bad_request_is_refused_with_a_code_a_place_and_a_cause() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let scenario = estimated_example();
    let mut crowded = scenario.clone();
    crowded["schedule"]["teams"] = (0..51).map(|team| team.to_string()).collect();
    let with_options = |options: Value| json!({ "scenario": scenario, "options": options });
    let cases = [
        (with_options(json!({ "seconds": 3601 })), "out_of_range", "seconds: must be above 0 and at most 3600"),
        (with_options(json!({ "iterations": u64::MAX })), "out_of_range", "iterations: must be at most 1000000000"),
        (json!({ "scenario": scenario, "osrm": "elsewhere" }), "malformed", "osrm: unknown field"),
        (json!({ "scenario": crowded }), "out_of_range", "schedule.teams: must have from 1 to 50"),
    ];
    for (request, code, message) in cases {
        let (status, problem) = server.call(Method::POST, "/jobs", &request).await;
        assert_eq!(status, 400, "{message}");
        assert!(text(&problem["message"]).starts_with(message), "{problem}");
        assert_eq!(problem["faults"][0]["code"], code);
    }

    let huge = server.request(Method::POST, "/api/v1/imports").header("content-length", 65 << 20);
    assert_eq!(huge.send().await.unwrap().status(), 413);
}

#[tokio::test(flavor = "multi_thread")]
async fn all_heavy_routes_share_one_limit_and_the_rest_still_answer() {
    const RUNNING_AND_WAITING: usize = 16;
    // Only the probe at the server's start is answered, so each report holds its place.
    let osrm = Proxy::start(|number, _| (number > 0).then_some(Fault::Hang)).await;
    let dir = TestDir::new();
    let server = dir.serve(&format!("--osrm {}", osrm.address));
    let scenario = example();
    let plan = json!({ "version": 1, "monthly_cost": 0, "vehicles": [] });
    let with_plan = json!({ "scenario": scenario, "plan": plan });

    let report = |_| server.call(Method::POST, "/reports?quick=true", &with_plan);
    let mut reports: FuturesUnordered<_> = (0..=RUNNING_AND_WAITING).map(report).collect();
    let (first_status, _) = reports.next().await.unwrap();
    assert_eq!(first_status, 429);

    let graph =
        json!({ "version": 1, "directed": false, "source": 0, "target": 1, "prizes": [0, 0], "edges": [[0, 1, 1]] });
    let express = json!({ "scenario": scenario, "team": "Day", "start": "g1", "minutes_per_rider": 1 });
    let heavy = [
        (Method::POST, "/reports", with_plan.clone()),
        (Method::POST, "/exports", with_plan.clone()),
        (Method::GET, "/plans/any/export", Value::Null),
        (Method::POST, "/comparisons", json!({ "before": plan, "after": plan })),
        (Method::POST, "/imports", json!("lat,lon")),
        (Method::POST, "/generated", json!({ "riders": 10 })),
        (Method::GET, "/examples/single-shift", Value::Null),
        (Method::POST, "/stop-choices", json!({ "scenario": scenario, "walk_metres": 300 })),
        (Method::POST, "/snaps", json!({ "scenario": scenario })),
        (Method::POST, "/curb-sides", json!({ "scenario": scenario })),
        (Method::POST, "/express-lines", express),
        (Method::POST, "/prize-paths", graph),
    ];
    for (method, path, body) in heavy {
        let (status, problem) = server.call(method, path, &body).await;
        assert_eq!(status, 429, "{path}: {problem}");
    }
    let stored = server.create("/scenarios", &scenario).await;
    assert_eq!(server.get(&stored).await["revision"], 1);
}

#[tokio::test]
async fn without_roads_the_example_is_on_estimates_and_roads_are_refused() {
    let dir = TestDir::new();
    let server = dir.serve("");
    assert_eq!(server.get("/examples/five-teams").await["travel"]["source"], "estimate");
    let job = server.create("/jobs", &json!({ "scenario": example() })).await;
    assert_eq!(server.wait_until_over(&job).await["error"]["no_roads"], true);
}
