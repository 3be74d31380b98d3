//! Planning again after a scenario has changed. Pins and changes must stay with their stops.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::harness::{TestDir, estimated_example, items, items_mut, number, read_json, repository, text};

const WORKPLACE: &str = "--workplace 43.73,7.42";
const KEEP_RIDERS: &str = "--move-price 100000 --iterations 5000 --threads 1";

#[test]
fn re_planning_moves_few_and_lists_who() {
    let mut scenario = estimated_example();
    let dir = TestDir::with_scenario(&scenario);
    dir.run("solve scenario.json --iterations 20000 --threads 1 -o plan.json").assert_exit(0, "");
    let groups = items_mut(&mut scenario["groups"]);
    let mut stop = groups.remove(0)["stops"][0].take();
    stop["lat"] = json!(stop["lat"].as_f64().unwrap() + 0.0001);
    groups.push(json!({ "id": "new", "riders": { "Day": 1 }, "stops": [stop] }));
    dir.write("changed.json", &scenario);

    dir.run(&format!("solve changed.json --from plan.json {KEEP_RIDERS}"))
        .assert_exit(0, "new (1 rider), team Day: joins")
        .assert_exit(0, ": leaves")
        .assert_exit(0, ", 0 change vehicle");
}

/// The names of the stops on each vehicle, in the order of the pick-ups.
fn stop_names(plan: &Value) -> HashMap<&str, Vec<&str>> {
    let mut names = HashMap::new();
    for vehicle in items(&plan["report"]["vehicles"]) {
        let calls = items(&vehicle["routes"][0]["outward"]["calls"]);
        names.insert(text(&vehicle["id"]), calls.iter().map(|call| text(&call["name"])).collect());
    }
    names
}

#[test]
fn pins_and_changes_follow_the_stops_of_a_list_imported_in_another_order() {
    let dir = TestDir::new();
    let import = |rows: [&str; 4], output: &str| {
        dir.write("list.csv", format!("stop,lat,lon,riders\n{}\n", rows.join("\n")));
        dir.run(&format!("import list.csv {WORKPLACE} -o {output}")).assert_exit(0, "");
    };
    let [north, far_north] = ["North,43.76,7.42,20", "Far north,43.79,7.42,20"];
    let [east, far_east] = ["East,43.73,7.46,20", "Far east,43.73,7.50,20"];
    import([north, far_north, east, far_east], "before.json");
    import([far_east, north, east, far_north], "after.json");
    let mut before = dir.run("solve before.json --iterations 2000 --threads 1").json();
    for vehicle in items_mut(&mut before["vehicles"]) {
        vehicle["routes"][0]["pinned"] = json!(true);
    }
    dir.write("plan.json", &before);

    let nobody = "Of 80 riders, 0 change vehicle and 0 only their pick-up time.";
    dir.run(&format!("solve after.json --from plan.json {KEEP_RIDERS} -o next.json"))
        .assert_exit(0, nobody)
        .assert_exit(0, "the ids differ for 3 groups");
    assert_eq!(stop_names(&dir.read("next.json")), stop_names(&before));
    dir.run("compare after.json plan.json next.json").assert_exit(0, nobody);
}

#[test]
fn choosing_stops_again_gives_no_id_to_another_place() {
    let dir = TestDir::new();
    dir.run("generate --riders 60 --groups 60 --teams 1 --size-km 3 -o scenario.json").assert_exit(0, "");
    let mut stops_by_id: HashMap<String, Value> = HashMap::new();
    for walk_metres in [200, 600, 300] {
        dir.run(&format!("stops scenario.json --walk {walk_metres} -o scenario.json")).assert_exit(0, "");
        for group in items(&dir.read("scenario.json")["groups"]) {
            let first_seen_at = stops_by_id.entry(text(&group["id"]).to_owned()).or_insert(group["stops"].clone());
            assert_eq!(*first_seen_at, group["stops"], "{}", group["id"]);
        }
    }
}

const FROM_TWO_BUSES: &str =
    "solve @fixtures/faults/replan.json --from @fixtures/faults/replan.plan.json --iterations 2000 --threads 1";

#[test]
fn changed_times_are_listed_though_the_earlier_plan_has_no_report() {
    TestDir::new()
        .run(&format!("{FROM_TWO_BUSES} --move-price 0"))
        .assert_exit(0, "e3 (10 riders), team A: is picked up 19 min later");
}

#[tokio::test]
async fn a_job_that_also_searches_afresh_stores_one_plan() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let file = |name: &str| read_json(repository(&format!("fixtures/faults/{name}.json")));
    let options = json!({ "iterations": 2000, "threads": 1, "compare_fresh": true });
    let request = json!({ "scenario": file("replan"), "from": file("replan.plan"), "options": options });
    let status = server.wait_until_over(&server.create("/jobs", &request).await).await;
    assert_eq!(items(&status["plans"]).len(), 1);
    let plan = server.plan_of(&status, 0).await;
    assert_eq!(plan["monthly_cost"], status["monthly_cost"]);
    assert!(plan["report"]["fresh_plan"]["monthly_cost"].is_number());
}

#[test]
fn a_plan_with_its_own_order_home_is_mirrored_for_rules_that_ask_for_that() {
    let mut scenario = read_json(repository("fixtures/features/own-order.json"));
    scenario["rules"]["return_order"] = json!("mirrored");
    let dir = TestDir::with_scenario(&scenario);
    let earlier = "@fixtures/features/own-order.plan.json";
    dir.run(&format!("check scenario.json {earlier}")).assert_exit(1, "has its own order");
    dir.run(&format!("solve scenario.json --from {earlier} {KEEP_RIDERS} -o plan.json")).assert_exit(0, "is set down");
    dir.run("check scenario.json plan.json").assert_exit(0, "0 faults");
}

#[test]
fn a_re_plan_says_what_staying_put_costs() {
    let dir = TestDir::new();
    let plan = dir.run(&format!("{FROM_TWO_BUSES} --compare-fresh")).assert_exit(0, "Staying put costs").json();
    let fresh = dir.run("solve @fixtures/faults/replan.json --iterations 2000 --threads 1").json();
    assert_eq!(plan["report"]["fresh_plan"]["monthly_cost"], fresh["monthly_cost"]);
    assert!(number(&plan["monthly_cost"]) > number(&fresh["monthly_cost"]));
    assert!(dir.run(FROM_TWO_BUSES).json()["report"]["fresh_plan"].is_null());
}
