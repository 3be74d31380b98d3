//! What version 1 stored still opens, and what it offered is still there. The fixtures never change.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::harness::{TestDir, items, read_json, repository};

/// The places where `old` has something that `new` lacks. Wording may change, and more may be added.
fn losses(old: &Value, new: &Value, path: &str) -> Vec<String> {
    match (old, new) {
        (Value::Object(fields), _) => {
            let kept = fields
                .iter()
                .filter(|(key, value)| !(value.is_string() && ["description", "summary"].contains(&key.as_str())));
            kept.flat_map(|(key, value)| losses(value, &new[key], &format!("{path}/{key}"))).collect()
        }
        // A field that becomes required breaks whoever does not send it.
        (Value::Array(_), _) if path.ends_with("/required") && old != new => vec![path.to_owned()],
        (Value::Array(olds), Value::Array(news)) => {
            let is_lost = |old: &&Value| news.iter().all(|new| !losses(old, new, path).is_empty());
            olds.iter().filter(is_lost).map(|old| format!("{path}: {old}")).collect()
        }
        (Value::Number(old), Value::Number(new)) if old.as_f64() == new.as_f64() => Vec::new(),
        _ if old == new => Vec::new(),
        _ => vec![path.to_owned()],
    }
}

#[test]
fn the_comparison_notices_a_loss() {
    let (less, more) = (serde_json::json!({ "a": [1] }), serde_json::json!({ "a": [1, 2], "b": 3 }));
    assert_eq!(
        (losses(&less, &more, ""), losses(&more, &less, "")),
        (vec![], vec!["/a: 2".to_owned(), "/b".to_owned()])
    );
}

#[test]
fn version_1_files_still_check_and_export_without_osrm() {
    let dir = TestDir::new();
    dir.run("export @fixtures/v1/scenario.json @fixtures/v1/plan.json -o plan.xlsx").assert_exit(0, "");
    dir.run("check @fixtures/v1/seeded.json @fixtures/v1/seeded.plan.json").assert_exit(0, "0 faults");
}

#[tokio::test]
async fn a_version_1_database_and_archive_open_whole() {
    let (dir, archive) = (TestDir::new(), read_json(repository("fixtures/v1/archive.json")));
    std::fs::create_dir(dir.path("data")).unwrap();
    std::fs::write(
        dir.path("data/shuttleplan.sqlite"),
        std::fs::read(repository("fixtures/v1/database.sqlite")).unwrap(),
    )
    .unwrap();
    let server = dir.serve("");
    let stored = format!("/scenarios/{}", server.get("/scenarios").await[0]["id"].as_str().unwrap());
    let job = server.get(&stored).await["job"].take();
    assert_eq!(items(&server.get(&format!("/jobs/{}", job.as_str().unwrap())).await["plans"]).len(), 1);
    for scenario in [stored, server.create("/scenarios", &archive).await] {
        assert_eq!(losses(&archive, &server.get(&format!("{scenario}/archive")).await, ""), [""; 0]);
    }
}

#[test]
fn the_http_api_keeps_all_that_version_1_offered() {
    assert_eq!(
        losses(&read_json(repository("fixtures/v1/openapi.json")), &TestDir::new().run("openapi").json(), ""),
        [""; 0]
    );
}

#[test]
fn the_command_line_keeps_all_that_version_1_offered() {
    let (dir, snapshot) =
        (TestDir::new(), std::fs::read_to_string(repository("fixtures/v1/command-line.txt")).unwrap());
    for (command, offered) in snapshot.lines().map(|line| line.split_once(':').unwrap()) {
        let help = dir.run(&format!("{command} --help")).assert_exit(0, "").stdout;
        let words: BTreeSet<&str> =
            help.split(|letter: char| letter.is_whitespace() || ",[]=:".contains(letter)).collect();
        assert_eq!(
            offered.split_whitespace().filter(|word| !words.contains(word)).collect::<Vec<_>>(),
            [""; 0],
            "{command}"
        );
    }
}
