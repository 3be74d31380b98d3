//! What version 1 stored still opens, and what it offered is still there. The fixtures never change.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::harness::{TestDir, items, read_json, repository, text};

/// The places where `old` has something that `new` lacks. Wording may change, and more may be added.
fn missing_from(new: &Value, old: &Value, path: &str) -> Vec<String> {
    let mut missing = Vec::new();
    match (old, new) {
        _ if old == new => {}
        (Value::Object(old_fields), _) => {
            for (key, old_value) in old_fields {
                let is_wording = old_value.is_string() && (key == "description" || key == "summary");
                if !is_wording {
                    missing.extend(missing_from(&new[key], old_value, &format!("{path}/{key}")));
                }
            }
        }
        // A field that becomes required breaks whoever does not send it.
        (Value::Array(_), _) if path.ends_with("/required") => missing.push(path.to_owned()),
        (Value::Array(old_items), Value::Array(new_items)) => {
            for old_item in old_items {
                if !new_items.iter().any(|new_item| missing_from(new_item, old_item, path).is_empty()) {
                    missing.push(format!("{path}: {old_item}"));
                }
            }
        }
        (Value::Number(old), Value::Number(new)) if old.as_f64() == new.as_f64() => {}
        _ => missing.push(path.to_owned()),
    }
    missing
}

#[track_caller]
fn assert_keeps_all_of(new: &Value, old: &Value) {
    let missing = missing_from(new, old, "");
    assert!(missing.is_empty(), "{missing:#?}");
}

#[test]
fn the_comparison_notices_a_loss() {
    let less = json!({ "a": [1] });
    let more = json!({ "a": [1, 2], "b": 3 });
    assert_keeps_all_of(&more, &less);
    assert_eq!(missing_from(&less, &more, ""), ["/a: 2", "/b"]);
}

#[test]
fn version_1_files_still_check_and_export_without_osrm() {
    let dir = TestDir::new();
    dir.run("export @fixtures/v1/scenario.json @fixtures/v1/plan.json -o plan.xlsx").assert_exit(0, "");
    dir.run("check @fixtures/v1/seeded.json @fixtures/v1/seeded.plan.json").assert_exit(0, "0 faults");
}

#[tokio::test]
async fn a_version_1_database_and_archive_open_whole() {
    let dir = TestDir::new();
    // Not `copy`, which would keep the fixture's permissions.
    let database = std::fs::read(repository("fixtures/v1/database.sqlite")).unwrap();
    std::fs::write(dir.database_path(), database).unwrap();
    let server = dir.serve("");
    let from_database = format!("/scenarios/{}", text(&server.get("/scenarios").await[0]["id"]));
    let job = format!("/jobs/{}", text(&server.get(&from_database).await["job"]));
    assert_eq!(items(&server.get(&job).await["plans"]).len(), 1);

    let archive = read_json(repository("fixtures/v1/archive.json"));
    let from_archive = server.create("/scenarios", &archive).await;
    for scenario in [from_database, from_archive] {
        assert_keeps_all_of(&server.get(&format!("{scenario}/archive")).await, &archive);
    }
}

#[test]
fn the_http_api_keeps_all_that_version_1_offered() {
    let document = TestDir::new().run("openapi").json();
    assert_keeps_all_of(&document, &read_json(repository("fixtures/v1/openapi.json")));
}

#[test]
fn the_command_line_keeps_all_that_version_1_offered() {
    let dir = TestDir::new();
    let snapshot = std::fs::read_to_string(repository("fixtures/v1/command-line.txt")).unwrap();
    for line in snapshot.lines() {
        let (command, offered) = line.split_once(':').unwrap();
        let help = dir.run(&format!("{command} --help")).assert_exit(0, "").stdout;
        let is_separator = |letter: char| letter.is_whitespace() || ",[]=:".contains(letter);
        let words: BTreeSet<&str> = help.split(is_separator).collect();
        for word in offered.split_whitespace() {
            assert!(words.contains(word), "`{command}` has lost {word}");
        }
    }
}
