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

#[test]
fn import_plans_a_lists_own_shifts_unless_told_to_ignore_them() {
    let dir = TestDir::new();
    let imported = import(&dir, "fixed-shifts.csv", "")
        .assert_exit(0, r#"shifts of "19:00-05:00": 19:00-05:00, 22 days a month"#)
        .assert_exit(0, "22 workdays a month are assumed")
        .assert_exit(0, "The vehicles and prices are samples");
    dir.write("site.json", &imported.stdout);
    assert_eq!(imported.json()["schedule"]["rotas"][1]["shifts"][0]["end"], "05:00");
    dir.run("solve site.json --iterations 50 --threads 1 -o plan.json").assert_exit(0, "");
    dir.run("check site.json plan.json").assert_exit(0, "");

    let sample = &import(&dir, "fixed-shifts.csv", "--ignore-times").json()["schedule"];
    assert_eq!(
        (&sample["rotas"], &sample["shifts_per_day"], &sample["sample"]),
        (&Value::Null, &json!(2), &json!(true))
    );
}

#[test]
fn import_suggests_the_options_for_a_bus_and_takes_none_unasked() {
    let dir = TestDir::new();
    let plain = import(&dir, "names.csv", "")
        .assert_exit(0, "Add --vehicle bus")
        .assert_exit(0, "Add --curb-side")
        .assert_exit(0, "Add --return-order own")
        .json();
    assert_eq!((&plain["travel"]["source"], &plain["rules"]), (&json!("estimate"), &json!({"stop_minutes": 0.5})));

    let asked = import(&dir, "names.csv", "--vehicle bus --bus-lanes --return-order own");
    assert!(!asked.stderr.contains("Add --vehicle") && !asked.stderr.contains("Add --return"), "{}", asked.stderr);
    let scenario = asked.json();
    assert_eq!(scenario["travel"], json!({"source": "roads", "vehicle": "bus", "bus_lanes": true}));
    assert_eq!(scenario["rules"]["return_order"], "own");
}

#[tokio::test]
async fn a_starter_takes_the_rosters_schedule_and_suggests_what_is_left_out() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let list = std::fs::read(repository("fixtures/hard-rosters/fixed-shifts.csv")).unwrap();
    let reply = server.request(Method::POST, "/api/v1/imports").body(list).send().await.unwrap();
    let roster: Value = reply.json().await.unwrap();
    assert!(roster["suggestions"].to_string().contains("curb_side"), "{roster}");
    let start = async |request: &Value| {
        let reply = server.request(Method::POST, "/api/v1/starters").json(request).send().await.unwrap();
        let notice = reply.headers().get("shuttleplan-notice").map(|notice| notice.to_str().unwrap().to_owned());
        (reply.json::<Value>().await.unwrap(), notice)
    };

    let workplace = json!({"lat": -22.9058, "lon": -43.1326});
    let mut request = json!({"workplace": workplace, "teams": roster["teams"], "groups": roster["groups"]});
    let (plain, notice) = start(&request).await;
    assert_eq!((&plain["travel"], &plain["schedule"]["sample"]), (&json!({"source": "roads"}), &json!(true)));
    assert!(notice.unwrap().contains(r#""vehicle": "bus""#));

    request["schedule"] = roster["schedule"].clone();
    request["vehicle"] = json!("van");
    request["curb_side"] = json!(false);
    request["return_order"] = json!("own");
    let (asked, notice) = start(&request).await;
    assert_eq!((&asked["schedule"], notice), (&roster["schedule"], None));
    assert_eq!((&asked["travel"]["vehicle"], &asked["rules"]["return_order"]), (&json!("van"), &json!("own")));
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
