use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Server, TestDir, estimated_example, items};

/// A stored scenario, and a solve for it that runs until it is stopped. Returns their paths.
pub(crate) async fn long_solve(server: &Server, scenario: &Value) -> (String, String) {
    let stored = server.create("/scenarios", scenario).await;
    let request = json!({ "scenario": scenario, "options": { "seconds": 600, "threads": 1 }, "save_to": stored.rsplit('/').next() });
    let job = server.create("/jobs", &request).await;
    server.wait_for_job(&job, |status| status["monthly_cost"].is_number()).await;
    (stored, job)
}

#[tokio::test]
async fn a_stream_that_is_dropped_and_opened_again_misses_nothing_and_a_stop_keeps_the_best_plan() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let (stored, job) = long_solve(&server, &estimated_example()).await;
    let open = async || server.request(Method::GET, &format!("/api/v1{job}/events")).send().await.unwrap();
    assert!(open().await.chunk().await.unwrap().unwrap().starts_with(b"event: plan"));
    let again = open().await;
    server.post(&format!("{job}/stop"), &Value::Null).await;
    let events = again.text().await.unwrap();
    assert!(
        events.starts_with("event: plan") && events.trim_end().lines().last().unwrap().contains(r#""state":"stopped""#)
    );
    let status = server.wait_until_over(&job).await;
    assert_eq!(server.get(&stored).await["plans"][0]["id"], status["plans"][0]);
    assert_eq!(server.plan_of(&status, 0).await["monthly_cost"], status["monthly_cost"]);
}

#[tokio::test]
async fn a_save_from_an_older_revision_is_refused() {
    let dir = TestDir::new();
    let (server, mut scenario) = (dir.serve(""), estimated_example());
    let stored = server.create("/scenarios", &scenario).await;
    for (name, status) in [("'; DROP TABLE scenarios; --", 200), ("Second tab", 409)] {
        scenario["name"] = json!(name);
        assert_eq!(server.call(Method::PUT, &stored, &json!({ "revision": 1, "scenario": scenario })).await.0, status);
    }
    assert_eq!(server.get("/scenarios").await[0]["name"], "'; DROP TABLE scenarios; --");
}

#[tokio::test]
async fn scenarios_are_copied_archived_deleted_and_restored_with_their_plans() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let (stored, job) = long_solve(&server, &estimated_example()).await;
    server.post(&format!("{job}/stop"), &Value::Null).await;
    server.wait_until_over(&job).await;
    let archive = server.get(&format!("{stored}/archive")).await;
    let reopened = server.create("/scenarios", &archive).await;
    assert_eq!(server.get(&format!("{reopened}/archive")).await, archive);
    assert_eq!(items(&server.post(&format!("{stored}/copies"), &Value::Null).await["plans"]).len(), 1);
    server.call(Method::DELETE, &stored, &Value::Null).await;
    assert_eq!(
        (server.call(Method::GET, &stored, &Value::Null).await.0, items(&server.get("/scenarios").await).len()),
        (404, 2)
    );
    server.post(&format!("{stored}/restore"), &Value::Null).await;
    assert_eq!(server.get(&format!("{stored}/archive")).await, archive);
}

#[tokio::test]
async fn requests_past_a_limit_are_refused_clearly() {
    let dir = TestDir::new();
    let (server, scenario) = (dir.serve(""), estimated_example());
    let refusal = async |body: Value| {
        let (status, problem) = server.call(Method::POST, "/jobs", &body).await;
        format!("{status} {}", problem["message"].as_str().unwrap_or_default())
    };
    assert!(
        refusal(json!({ "scenario": scenario, "options": { "seconds": 3601 } }))
            .await
            .starts_with("400 seconds: must be above 0 and at most 3600")
    );
    assert!(refusal(json!({ "scenario": scenario, "osrm": "elsewhere" })).await.starts_with("400 osrm: unknown field"));
    let mut crowded = scenario.clone();
    crowded["schedule"]["teams"] = (0..51).map(|team| team.to_string()).collect();
    assert!(refusal(json!({ "scenario": crowded })).await.starts_with("400 schedule.teams: must have from 1 to 50"));
    let huge = server.request(Method::POST, "/api/v1/imports").header("content-length", 65 << 20).send().await.unwrap();
    assert_eq!(huge.status(), 413);
    long_solve(&server, &scenario).await;
    for _ in 0..8 {
        server.post("/jobs", &json!({ "scenario": scenario })).await;
    }
    assert!(refusal(json!({ "scenario": scenario })).await.starts_with("429 you already have 8 jobs waiting"));
}

#[tokio::test]
async fn without_roads_the_example_is_on_estimates_and_roads_are_refused() {
    let dir = TestDir::new();
    let server = dir.serve("");
    assert_eq!(server.get("/examples/five-teams").await["travel"]["source"], "estimate");
    let job = server.create("/jobs", &json!({ "scenario": crate::harness::example() })).await;
    assert_eq!(server.wait_until_over(&job).await["error"]["no_roads"], true);
}
