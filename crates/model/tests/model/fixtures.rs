//! A scenario and a plan as JSON, and ways to vary and read them.

use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};
use shuttleplan_model::{Plan, Report, Scenario, Travel, check};

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A street through the workplace: `near` and `far` lie 2 and 5 km east, `west` 3 km west. A km takes a minute.
pub(crate) fn street() -> Value {
    let km = [0, 2, 5, -3];
    let table = |unit: i32| km.map(|from| km.map(|to| i32::abs(from - to) * unit));
    let group = |id: &str, km_east: i32, riders: Value| {
        let stop = json!({ "lat": 0, "lon": 0.009 * f64::from(km_east) });
        json!({ "id": id, "riders": riders, "stops": [stop] })
    };
    json!({
        "version": 1,
        "workplace": { "lat": 0, "lon": 0 },
        "schedule": { "workdays": 10, "shifts_per_day": 2, "teams": ["A", "B"] },
        "groups": [
            group("near", km[1], json!({ "A": 2, "B": 1 })),
            group("far", km[2], json!({ "A": 1 })),
            group("west", km[3], json!({ "A": 1 })),
        ],
        "contracts": [{ "id": "van", "passengers": 4, "kind": "per_km", "fixed_cost": 1000, "km_cost": 2 }],
        "rules": { "stop_minutes": 1 },
        "travel": { "source": "matrix", "metres": table(1000), "seconds": table(60) },
    })
}

pub(crate) fn route(team: &str, groups: &[&str]) -> Value {
    let visits: Vec<Value> = groups.iter().map(|group| json!({ "group": group, "board": 0 })).collect();
    json!({ "team": team, "visits": visits })
}

/// The first van drives 140 km a month, and the second 60.
pub(crate) fn two_vans() -> Value {
    json!({ "version": 1, "monthly_cost": 2400, "vehicles": [
        { "id": "1", "contract": "van", "routes": [route("A", &["far", "near"]), route("B", &["near"])] },
        { "id": "2", "contract": "van", "routes": [route("A", &["west"])] },
    ] })
}

/// The file with the value at a JSON pointer set.
pub(crate) fn with(mut file: Value, pointer: &str, value: Value) -> Value {
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    match file.pointer_mut(parent).unwrap() {
        Value::Array(items) => items[key.parse::<usize>().unwrap()] = value,
        object => object[key] = value,
    }
    file
}

pub(crate) fn scenario(file: &Value) -> Scenario {
    Scenario::from_json(file.to_string().as_bytes()).unwrap()
}

pub(crate) fn plan(file: &Value) -> Plan {
    Plan::from_json(file.to_string().as_bytes()).unwrap()
}

/// Why a scenario is refused.
pub(crate) fn refusal(file: &Value) -> String {
    Scenario::from_json(file.to_string().as_bytes()).unwrap_err().to_string()
}

/// What the check finds, with a line for each fault.
pub(crate) fn faults(scenario_file: &Value, plan_file: &Value) -> String {
    let scenario = scenario(scenario_file);
    let verdict = check(&scenario, &Travel::of(&scenario).unwrap(), &plan(plan_file));
    verdict.faults.iter().map(|fault| format!("{fault}\n")).collect()
}

pub(crate) fn report(scenario_file: &Value, plan_file: &Value) -> Report {
    let scenario = scenario(scenario_file);
    Report::new(&scenario, &Travel::of(&scenario).unwrap(), &plan(plan_file)).unwrap()
}
