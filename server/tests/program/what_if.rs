//! "What if this shift started earlier or later?"

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{TestDir, estimated_example, items, items_mut, text};

/// Two crews live 20 minutes from work, on opposite sides. A bus that has brought the plant's needs 40 minutes to
/// bring the office's, and has 30.
fn plant_and_office() -> Value {
    let km = [0, 20, -20];
    let table = |unit: i32| km.map(|from| km.map(|to| i32::abs(from - to) * unit));
    let rota = |team: &str, start: &str, end: &str| {
        let shift = json!({ "name": team, "start": start, "end": end });
        json!({ "teams": [team], "workdays": 20, "shifts": [shift] })
    };
    json!({
        "version": 1,
        "workplace": { "lat": 0, "lon": 0 },
        "schedule": {
            "workdays": 20, "shifts_per_day": 1, "teams": ["Plant", "Office"],
            "rotas": [rota("Plant", "08:00", "16:00"), rota("Office", "08:30", "17:30")],
        },
        "groups": [
            { "id": "east", "riders": { "Plant": 30 }, "stops": [{ "lat": 0, "lon": 0.18 }] },
            { "id": "west", "riders": { "Office": 30 }, "stops": [{ "lat": 0, "lon": -0.18 }] },
        ],
        "contracts": [{ "id": "bus", "passengers": 44, "kind": "per_km", "fixed_cost": 10000, "km_cost": 1 }],
        "travel": { "source": "matrix", "metres": table(1000), "seconds": table(60) },
    })
}

#[test]
fn a_quarter_of_an_hour_is_worth_a_bus() {
    let dir = TestDir::with_scenario(&plant_and_office());
    let command = "what-if scenario.json --shift Office --minutes -15,9,10 --iterations 500 --threads 1 --plans tried";
    let table = dir.run(command).assert_exit(0, "").stdout;
    let expected = [
        "minutes\tstart\tend\tmonthly_cost\tsaving\tvehicles\tvehicles_saved\triders_unserved",
        "-15\t08:15\t17:15\t21600.00\t0.00\t2\t0\t0",
        "0\t08:30\t17:30\t21600.00\t0.00\t2\t0\t0",
        "9\t08:39\t17:39\t21600.00\t0.00\t2\t0\t0",
        "10\t08:40\t17:40\t11600.00\t10000.00\t1\t1\t0",
    ];
    assert_eq!(table.lines().collect::<Vec<_>>(), expected);
    dir.run("check tried/0840.json tried/0840.plan.json").assert_exit(0, "0 faults");
    dir.run("check scenario.json tried/0840.plan.json").assert_exit(1, "");

    // From the plan with one bus, going back to the old time costs the second again.
    dir.run("what-if tried/0840.json --from tried/0840.plan.json --shift Office --minutes -10 --iterations 500")
        .assert_exit(0, "-10\t08:30\t17:30\t21600.00\t-10000.00\t2\t-1\t0");
}

/// Searches that are limited by the clock end apart, and here the times make no difference to any plan.
#[test]
fn the_luck_of_a_search_is_not_shown_as_a_saving() {
    let mut scenario = estimated_example();
    let night = json!({ "name": "Night", "start": "22:00", "end": "02:00" });
    scenario["schedule"]["teams"] = json!(["Day", "Night"]);
    scenario["schedule"]["rotas"] = json!([{ "teams": ["Night"], "workdays": 22, "shifts": [night] }]);
    for group in items_mut(&mut scenario["groups"]) {
        group["riders"]["Night"] = json!(2);
    }
    let dir = TestDir::with_scenario(&scenario);
    let table = dir.run("what-if scenario.json --shift Night --seconds 0.02 --threads 1").assert_exit(0, "").stdout;
    let savings: Vec<&str> = table.lines().skip(1).map(|line| line.split('\t').nth(4).unwrap()).collect();
    assert_eq!(savings, ["0.00"; 5], "{table}");
}

#[tokio::test]
async fn a_job_stores_a_plan_for_each_time() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let stored = server.create("/scenarios", &plant_and_office()).await;
    let request = json!({
        "scenario": plant_and_office(),
        "options": { "iterations": 500, "threads": 1 },
        "what_if": { "shift": "Plant", "minutes": [-15] },
        "save_to": stored.rsplit('/').next(),
    });
    let job = server.create("/jobs", &request).await;
    let status = server.wait_until_over(&job).await;
    assert_eq!(status["state"], "done");

    let listed = server.get(&stored).await;
    let figures =
        |entry: &Value| json!([entry["name"], entry["trial"]["minutes"], entry["vehicles"], entry["monthly_cost"]]);
    let latest_first: Vec<Value> = items(&listed["plans"]).iter().map(figures).collect();
    assert_eq!(latest_first, [json!(["Plant at 08:00", 0, 2, 21600.0]), json!(["Plant at 07:45", -15, 1, 11600.0])]);
    assert_eq!(server.get(&format!("{stored}/archive")).await["plans"], json!([]));
}

#[tokio::test]
async fn a_question_that_cannot_be_answered_is_refused_with_its_cause() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let mut namesakes = plant_and_office();
    namesakes["schedule"]["rotas"][0]["shifts"][0]["name"] = json!("Office");
    let ask = |scenario: &Value, what_if: Value| json!({ "scenario": scenario, "what_if": what_if });
    let scenario = plant_and_office();
    let cases = [
        (ask(&scenario, json!({ "shift": "Ofice" })), "shift: there is no shift \"Ofice\"; the nearest is \"Office\""),
        (ask(&scenario, json!({ "shift": "Office", "team": "Plamt" })), "team: there is no team \"Plamt\""),
        (ask(&scenario, json!({ "shift": "Office", "minutes": [i32::MIN] })), "minutes: each must be from -720 to 720"),
        (ask(&namesakes, json!({ "shift": "Office" })), "team: several rotas have a shift \"Office\""),
        (ask(&estimated_example(), json!({ "shift": "Day" })), "schedule.rotas: all teams are in one rotation"),
        (json!({ "scenario": scenario, "what_if": { "shift": "Office" }, "sweep": true }), "what_if: it takes no"),
    ];
    for (request, message) in cases {
        let (status, problem) = server.call(Method::POST, "/jobs", &request).await;
        assert_eq!(status, 400, "{message}");
        assert!(text(&problem["message"]).starts_with(message), "{problem}");
    }
}
