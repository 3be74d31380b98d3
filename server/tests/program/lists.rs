//! What `import` says about a staff list, and the flags that overrule it.

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{CommandOutput, TestDir, repository};

fn import(dir: &TestDir, list: &str, flags: &str) -> CommandOutput {
    dir.run(&format!("import @fixtures/hard-rosters/{list} --workplace -22.9058,-43.1326 {flags}"))
}

#[test]
fn import_names_the_columns_and_both_readings_with_their_flags() {
    let dir = TestDir::new();
    import(&dir, "names.csv", "")
        .assert_exit(0, r#"columns read: "Employee Name" as name, "lat" as latitude"#)
        .assert_exit(0, r#"columns not used: "Manager Name", "Zone Name""#)
        .assert_exit(0, "are samples");
    import(&dir, "staff-no.csv", "")
        .assert_exit(0, "assumed: None: each row is one rider (--badge 4)")
        .assert_exit(0, r#"or: "Staff No", which adds up to 234 riders (--riders 4)"#)
        .assert_exit(0, "6 riders at 6 stops");
    let settled = import(&dir, "staff-no.csv", "--riders 4").assert_exit(0, "234 riders at 6 stops");
    assert!(!settled.stderr.contains("assumed"), "{}", settled.stderr);
}

#[test]
fn flags_overrule_rows_teams_and_sheets() {
    let dir = TestDir::new();
    import(&dir, "inactive.csv", "")
        .assert_exit(0, r#"line 3 (Bravo) was set aside: Status is "Terminated""#)
        .assert_exit(0, "--keep leavers, or --keep-row N");
    import(&dir, "inactive.csv", "--keep leavers --skip-row 5").assert_exit(0, "5 riders at 5 stops");
    import(&dir, "team-placeholders.csv", "--team-name N/A=B").assert_exit(3, "4 riders at 4 stops, in 2 teams");
    import(&dir, "sheet-per-shift.xlsx", "--team-per-sheet no").assert_exit(0, "6 riders at 6 stops, in 1 team");
    import(&dir, "lookup-sheet.xlsx", "").assert_exit(0, "or: Districts (--sheet='Districts')");
}

#[tokio::test]
async fn a_question_in_the_reply_is_settled_by_the_options() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let list = std::fs::read(repository("fixtures/hard-rosters/staff-no.csv")).unwrap();
    let read = async |query: &str| -> Value {
        let request = server.request(Method::POST, &format!("/api/v1/imports{query}"));
        request.body(list.clone()).send().await.unwrap().json().await.unwrap()
    };
    let asked = read("").await;
    assert_eq!(asked["columns"], json!(["person", "latitude", "longitude", "badge"]));
    assert_eq!(asked["questions"][0]["answers"][1]["change"], json!({"columns": [[4, "riders"]]}));
    let settled = read(r#"?options={"columns":[["4","riders"]]}"#).await;
    assert_eq!((&settled["groups"][0]["riders"], &settled["questions"]), (&json!({"A": 11}), &json!([])));
}
