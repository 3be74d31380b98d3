//! The model's promises, on small scenarios that each test states.
#![cfg(test)]

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};
use shuttleplan_model::{Changes, ClockTime, Direction, Pairing, Plan, Report, Scenario, Timetable, Travel, check};

/// A street through the workplace: `near` and `far` lie 2 and 5 km east, `west` 3 km west. A km takes a minute.
fn street() -> Value {
    let km = [0, 2, 5, -3];
    let table = |unit: i32| km.map(|from| km.map(|to| i32::abs(from - to) * unit));
    let group = |id: &str, riders: Value| json!({ "id": id, "riders": riders, "stops": [{ "lat": 0, "lon": 0 }] });
    json!({
        "version": 1,
        "workplace": { "lat": 0, "lon": 0 },
        "schedule": { "workdays": 10, "shifts_per_day": 2, "teams": ["A", "B"] },
        "groups": [group("near", json!({ "A": 2, "B": 1 })), group("far", json!({ "A": 1 })), group("west", json!({ "A": 1 }))],
        "contracts": [{ "id": "van", "passengers": 4, "kind": "per_km", "fixed_cost": 1000, "km_cost": 2 }],
        "rules": { "stop_minutes": 1 },
        "travel": { "source": "matrix", "metres": table(1000), "seconds": table(60) },
    })
}

fn route(team: &str, groups: &[&str]) -> Value {
    json!({ "team": team, "visits": groups.iter().map(|group| json!({ "group": group, "board": 0 })).collect::<Vec<_>>() })
}

/// The first van drives 140 km a month, and the second 60.
fn two_vans() -> Value {
    json!({ "version": 1, "monthly_cost": 2400, "vehicles": [
        { "id": "1", "contract": "van", "routes": [route("A", &["far", "near"]), route("B", &["near"])] },
        { "id": "2", "contract": "van", "routes": [route("A", &["west"])] },
    ] })
}

fn with(mut file: Value, pointer: &str, value: Value) -> Value {
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    match file.pointer_mut(parent).unwrap() {
        Value::Array(items) => items[key.parse::<usize>().unwrap()] = value,
        object => object[key] = value,
    }
    file
}

fn read(scenario: &Value, plan: &Value) -> (Scenario, Travel, Plan) {
    let scenario = Scenario::from_json(scenario.to_string().as_bytes()).unwrap();
    (scenario.clone(), Travel::of(&scenario).unwrap(), Plan::from_json(plan.to_string().as_bytes()).unwrap())
}

fn faults(scenario: &Value, plan: &Value) -> String {
    let (scenario, travel, plan) = read(scenario, plan);
    check(&scenario, &travel, &plan).faults.iter().map(|fault| format!("{fault}\n")).collect()
}

fn report(scenario: &Value, plan: &Value) -> Report {
    let (scenario, travel, plan) = read(scenario, plan);
    Report::new(&scenario, &travel, &plan).unwrap()
}

#[test]
fn each_kind_of_contract_is_billed_as_written() {
    let cases = [
        ("per_km", 0, 2400.0),
        ("vehicle_allowance", 0, 2120.0),
        ("pooled_allowance", 0, 2080.0),
        ("pooled_allowance", 3, 3000.0),
    ];
    for (kind, committed, total) in cases {
        let contract = json!({ "id": "van", "passengers": 4, "kind": kind, "committed": committed, "fixed_cost": 1000, "km_cost": 2, "included_km": 80 });
        let bill = report(&with(street(), "/contracts/0", contract), &two_vans()).bill;
        assert_eq!(bill.total, total, "{kind}");
        assert_eq!(bill.lines.iter().map(|line| line.amount()).sum::<f64>() + bill.rounding, total);
    }
}

#[test]
fn a_rule_holds_at_equality_and_is_broken_just_past_it() {
    let cases = [
        ("/contracts/0/passengers", json!(3), json!(2), "3 riders are in a vehicle for 2"),
        ("/contracts/0/available", json!(2), json!(1), "2 vehicles are used; 1 are available"),
        ("/rules/outward", json!({ "max_km": 5 }), json!({ "max_km": 4.999 }), "outward trip is 5 km"),
        ("/rules/return", json!({ "max_km": 5 }), json!({ "max_km": 4.999 }), "return trip is 5 km"),
        ("/rules/outward", json!({ "max_minutes": 6 }), json!({ "max_minutes": 5.99 }), "outward trip takes 6 min"),
        ("/rules/return", json!({ "max_minutes": 6 }), json!({ "max_minutes": 5.99 }), "return trip takes 6 min"),
        (
            "/rules/max_detour",
            json!({ "factor": 1, "extra_minutes": 1 }),
            json!({ "factor": 1.1, "extra_minutes": 0.4 }),
            "ride of far takes 6 min",
        ),
    ];
    for (pointer, enough, too_little, cause) in cases {
        assert_eq!(faults(&with(street(), pointer, enough), &two_vans()), "");
        let found = faults(&with(street(), pointer, too_little), &two_vans());
        assert!(found.contains(cause), "{pointer}: {found}");
    }
}

#[test]
fn backtracking_is_going_farther_out_or_passing_the_workplace() {
    let backtracks = |order: &[&str], limit: f64| {
        let plan = with(two_vans(), "/vehicles/0/routes/0", route("A", order));
        faults(&with(street(), "/rules/max_backtrack_km", json!(limit)), &plan).contains("outward trip backtracks")
    };
    assert!(!backtracks(&["far", "near"], 0.0));
    assert!(backtracks(&["near", "far"], 2.999) && !backtracks(&["near", "far"], 3.0));
    assert!(backtracks(&["west", "near"], 1.999) && !backtracks(&["west", "near"], 2.0));
}

#[test]
fn a_plan_broken_in_any_way_is_rejected_with_the_cause() {
    let cases = [
        ("/monthly_cost", json!(2400.02), "the bill comes to 2400.00"),
        ("/vehicles/1/id", json!("1"), "the id is used twice"),
        ("/vehicles/1/contract", json!("bus"), "no contract \"bus\""),
        ("/vehicles/1/routes", json!([]), "has no route"),
        ("/vehicles/1/routes/0/visits", json!([]), "a route with no visit"),
        ("/vehicles/1/routes/0/team", json!("Z"), "no team \"Z\""),
        ("/vehicles/0/routes/1/team", json!("A"), "two routes for one team"),
        ("/vehicles/1/routes/0/visits/0/group", json!("east"), "no group \"east\""),
        ("/vehicles/1/routes/0/visits/0/board", json!(1), "has no stop 1"),
        ("/vehicles/1/routes/0/visits/0/group", json!("far"), "group far, team A: is in the plan 2 times"),
        ("/vehicles/1/routes/0/visits/0/group", json!("far"), "group west, team A: is on no route"),
        ("/vehicles/1/routes/0/team", json!("B"), "group west, team B: is in the plan, but has no riders"),
        ("/unserved", json!([{ "group": "far", "team": "A", "reason": "x" }]), "is in the plan 2 times"),
        ("/unserved", json!([{ "group": "far", "team": "A" }]), "has no reason"),
    ];
    for (pointer, value, cause) in cases {
        let found = faults(&street(), &with(two_vans(), pointer, value));
        assert!(found.contains(cause), "{pointer}: {found}");
    }
    assert!(faults(&with(street(), "/travel/metres/2/1", Value::Null), &two_vans()).contains("no way between far"));
}

#[test]
fn a_bad_scenario_is_refused_with_the_place_and_the_cause() {
    let cases = [
        ("/version", json!(2), "version: is 2, but this release reads version 1; update"),
        (
            "/rules/max_bactrack_km",
            json!(1),
            "unknown field `max_bactrack_km` at line 1; the nearest known one is `max_backtrack_km`",
        ),
        ("/contracts/0/kind", json!("pooled"), "the nearest known one is `pooled_allowance`"),
        ("/contracts/0/kind", json!("pooled_allowance"), "contracts[0].included_km: an allowance contract needs"),
        ("/contracts/0/km_cost", json!(-1), "contracts[0].km_cost: must be from 0"),
        ("/contracts/0/fixed_cost", json!(1e300), "contracts[0].fixed_cost: must be from 0"),
        ("/contracts/0/passengers", json!(2.5), "contracts[0].passengers: invalid value"),
        ("/contracts", json!([]), "contracts: must have from 1"),
        ("/groups/1/id", json!("near"), "groups[1].id: \"near\" is already used by groups[0].id"),
        (
            "/groups/1/riders",
            json!({ "a": 1 }),
            "groups[1].riders.a: team \"a\" is not in schedule.teams; the nearest is \"A\"",
        ),
        ("/groups/1/stops/0/lat", json!(91), "groups[1].stops[0].lat: must be from -90 to 90"),
        ("/groups/1/stops", json!([]), "groups[1].stops: must have from 1 to 2"),
        ("/rules/max_detour", json!({ "factor": 2 }), "missing field `extra_minutes`"),
        ("/travel/seconds/2", json!([1]), "`seconds[2]` has 1 cells"),
        ("/travel/metres/1/1", json!(-4), "travel.metres[1][1]: invalid value"),
        ("/travel/circuity", json!(1.2), "`circuity` has no meaning for this source"),
    ];
    for (pointer, value, message) in cases {
        let error = Scenario::from_json(with(street(), pointer, value).to_string().as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{pointer}: {error}");
    }
    let twice = street().to_string().replace(r#"{"A":2,"B":1}"#, r#"{"A":2,"A":1}"#);
    assert!(Scenario::from_json(twice.as_bytes()).unwrap_err().to_string().contains("listed twice"));
    assert!(Scenario::from_json("[".repeat(100_000).as_bytes()).is_err());
}

#[test]
fn a_scenario_reads_the_same_however_it_was_saved() {
    let text = with(street(), "/name", json!("São João")).to_string();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let clean = Scenario::from_json(text.as_bytes()).unwrap();
    for bytes in [
        format!("\u{feff}{text}\r\n").into(),
        utf16(&text),
        utf16(&format!("\u{feff}{text}")),
        text.replace(":4,", ":4.0,").into(),
    ] {
        assert_eq!(Scenario::from_json(&bytes).unwrap(), clean);
    }
    assert_eq!(Scenario::from_json(&serde_json::to_vec(&clean).unwrap()).unwrap(), clean);
}

#[test]
fn timetables_cross_midnight_and_warn_of_overlaps() {
    let timetable =
        |shifts: Value| Timetable::new(&read(&with(street(), "/schedule/shifts", shifts), &two_vans()).0.schedule);
    let shift = |name: &str, start: &str, end: &str| json!({ "name": name, "start": start, "end": end });
    let van = &report(&street(), &two_vans()).vehicles[0];
    let night = timetable(json!([shift("Night", "00:03", "08:00"), shift("Late", "16:00", "23:57")]));
    let times = |shift: usize, direction| -> Vec<String> {
        let run = night.run(&van.routes[0], &night.shifts[shift], direction);
        run.calls.iter().map(|&(call, at)| format!("{} {}", call.group, ClockTime::from_minutes(at))).collect()
    };
    assert_eq!(times(0, Direction::Outward), ["far 23:57", "near 00:01"]);
    assert_eq!(times(1, Direction::Return), ["near 23:59", "far 00:03"]);
    assert!(night.overlap(van, 2).unwrap().contains("two trips at once"));
    assert_eq!(
        timetable(json!([shift("Early", "06:00", "14:00"), shift("Late", "14:00", "22:00")])).overlap(van, 2),
        None
    );
}

#[test]
fn a_comparison_lists_exactly_who_is_affected() {
    let moved = with(
        with(two_vans(), "/vehicles/0/routes/0", route("A", &["far"])),
        "/vehicles/1/routes/0",
        route("A", &["west", "near"]),
    );
    let changes = Changes::between(&report(&street(), &two_vans()), &report(&street(), &moved), Pairing::ById);
    let lines: Vec<_> = changes.list.iter().map(|change| change.sentence(&read(&street(), &moved).0)).collect();
    assert_eq!(
        lines,
        [
            "near (2 riders), team A: moves from 1 to 2",
            "far (1 rider), team A: is picked up 1 min later",
            "west (1 rider), team A: is picked up 5 min earlier",
        ]
    );
    let renamed = with(with(two_vans(), "/vehicles/0/id", json!("x")), "/vehicles/1/id", json!("1"));
    assert_eq!(
        Changes::between(&report(&street(), &two_vans()), &report(&street(), &renamed), Pairing::ByRiders).list,
        []
    );
}

#[test]
fn splitting_a_large_group_keeps_its_riders_its_people_and_its_travel() {
    let people: Vec<_> = (0..9).map(|number| json!({ "name": number.to_string(), "team": "A" })).collect();
    let (mut scenario, ..) = read(
        &with(with(street(), "/groups/1/riders", json!({ "A": 9, "B": 2 })), "/groups/1/people", json!(people)),
        &two_vans(),
    );
    let riders = scenario.riders();
    scenario.split_oversized_groups();
    assert_eq!((scenario.validate(), scenario.riders(), scenario.oversized_groups().count()), (Ok(()), riders, 0));
    assert_eq!(scenario.groups.iter().map(|group| group.people.len()).collect::<Vec<_>>(), [0, 4, 0, 4, 1]);
    assert_eq!(Travel::of(&scenario).unwrap().leg(5, 0).unwrap().metres, 5000);
}

fn pointers(value: &Value, path: String) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, child)| (key.clone(), child)).collect(),
        Value::Array(items) => items.iter().enumerate().map(|(index, child)| (index.to_string(), child)).collect(),
        _ => Vec::new(),
    };
    children
        .into_iter()
        .flat_map(|(key, child)| [vec![format!("{path}/{key}")], pointers(child, format!("{path}/{key}"))].concat())
        .collect()
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_value_anywhere_is_refused_or_judged(place: prop::sample::Index, value: prop::sample::Index, in_plan: bool) {
        let values = json!([null, true, -1, 0, 0.5, 1e308, 4_294_967_295u32, "", "A", "NaN", [], [[]], {}]);
        let mut files = [street(), two_vans()];
        let file = &mut files[usize::from(in_plan)];
        *file = with(file.clone(), place.get::<String>(&pointers(file, String::new())), value.get(values.as_array().unwrap()).clone());
        match (Scenario::from_json(files[0].to_string().as_bytes()), Plan::from_json(files[1].to_string().as_bytes())) {
            (Ok(scenario), Ok(plan)) => {
                let verdict = check(&scenario, &Travel::of(&scenario).unwrap(), &plan);
                prop_assert!(verdict.monthly_cost.map_or(!verdict.faults.is_empty(), f64::is_finite));
            }
            (Err(error), _) | (_, Err(error)) => prop_assert!(!error.to_string().is_empty()),
        }
    }

    #[test]
    fn a_time_that_parses_prints_as_itself(text in "[0-9]{0,3}:?[0-9]{0,3}(:00)?") {
        if let Ok(time) = text.parse::<ClockTime>() {
            prop_assert_eq!(time.to_string().parse(), Ok(time));
        }
    }
}
