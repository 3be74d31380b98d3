//! Background solves: following them, stopping them, and that each one ends.

use std::time::Duration;

use reqwest::{Method, Response};
use rusqlite::{Connection, OptionalExtension};
use serde_json::{Value, json};

use crate::harness::{Server, TestDir, estimated_example, eventually, text};

fn short_solve() -> Value {
    json!({ "scenario": estimated_example(), "options": { "iterations": 100, "threads": 1 } })
}

async fn open_events(server: &Server, job: &str) -> Response {
    server.request(Method::GET, &format!("/api/v1{job}/events")).send().await.unwrap()
}

/// The status of the only job, as the database has it.
fn stored_status(database: &Connection) -> Option<Value> {
    let json: Option<String> = database.query_row("SELECT status FROM jobs", [], |row| row.get(0)).optional().unwrap();
    Some(serde_json::from_str(&json?).unwrap())
}

#[tokio::test]
async fn a_stream_that_is_opened_again_misses_nothing_and_a_stop_keeps_the_best_plan() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let (stored, job) = server.start_long_solve(&estimated_example()).await;
    let first_chunk = open_events(&server, &job).await.chunk().await.unwrap().unwrap();
    assert!(first_chunk.starts_with(b"event: plan"));

    let stream = open_events(&server, &job).await;
    server.post(&format!("{job}/stop"), &Value::Null).await;
    let events = stream.text().await.unwrap();
    assert!(events.starts_with("event: plan"));
    let data_lines = events.lines().filter_map(|line| line.strip_prefix("data: "));
    let data: Vec<Value> = data_lines.map(|json| serde_json::from_str(json).unwrap()).collect();

    let status = server.get(&job).await;
    assert_eq!(status["state"], "stopped");
    assert_eq!(data.last(), Some(&status));
    assert_eq!(server.get(&stored).await["plans"][0]["id"], status["plans"][0]);
    let plan = server.plan_of(&status, 0).await;
    assert_eq!(plan["monthly_cost"], status["monthly_cost"]);
    assert_eq!(data.iter().rfind(|event| event["plan"].is_object()).unwrap()["plan"], plan);
}

#[tokio::test]
async fn a_client_can_have_only_eight_jobs_waiting_and_can_stop_one_to_make_room() {
    let dir = TestDir::new();
    let server = dir.serve("");
    server.start_long_solve(&estimated_example()).await;
    let mut waiting = Vec::new();
    for _ in 0..8 {
        waiting.push(server.create("/jobs", &short_solve()).await);
    }
    let (status, problem) = server.call(Method::POST, "/jobs", &short_solve()).await;
    assert_eq!(status, 429);
    assert!(text(&problem["message"]).starts_with("you already have 8 jobs waiting"));

    assert_eq!(server.post(&format!("{}/stop", waiting[3]), &Value::Null).await["state"], "stopped");
    assert_eq!(server.post("/jobs", &short_solve()).await["state"], "queued");
}

/// Holds the database's write lock, so that the server is still storing the job when its client hangs up.
async fn submit_and_hang_up(server: &Server, database: &Connection, after: Duration) {
    database.execute_batch("BEGIN IMMEDIATE").unwrap();
    let request = server.request(Method::POST, "/api/v1/jobs").json(&short_solve()).timeout(after);
    assert!(request.send().await.unwrap_err().is_timeout());
    // One round trip lets the server notice that the connection has closed.
    server.get("/settings").await;
    database.execute_batch("COMMIT").unwrap();
    // This write waits behind the job's.
    server.create("/scenarios", &estimated_example()).await;
}

#[tokio::test]
async fn a_job_whose_client_hangs_up_while_it_is_stored_still_runs() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let database = dir.database();
    // On a busy machine the client may hang up before the server has begun to store anything.
    for millis in [200, 800, 3200] {
        if stored_status(&database).is_none() {
            submit_and_hang_up(&server, &database, Duration::from_millis(millis)).await;
        }
    }
    let job = format!("/jobs/{}", text(&stored_status(&database).unwrap()["id"]));
    assert_eq!(server.wait_until_over(&job).await["state"], "done");
}

#[tokio::test]
async fn a_job_whose_last_write_fails_is_shown_as_over_and_is_stored_later() {
    const REFUSE_THE_END: &str = "CREATE TRIGGER refuse BEFORE UPDATE ON jobs WHEN NEW.status ->> 'state' = 'done'
                                  BEGIN SELECT RAISE(ABORT, 'refused by the test'); END";
    let dir = TestDir::new();
    let server = dir.serve("");
    let database = dir.database();
    database.execute_batch(REFUSE_THE_END).unwrap();
    let job = server.create("/jobs", &short_solve()).await;
    eventually(async || dir.log().contains("refused by the test").then_some(())).await;
    assert_eq!(server.get(&job).await["state"], "done");
    assert_ne!(stored_status(&database).unwrap()["state"], "done");

    database.execute_batch("DROP TRIGGER refuse").unwrap();
    eventually(async || stored_status(&database).filter(|status| status["state"] == "done")).await;
}
