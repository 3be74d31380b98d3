//! The example scenario, and short ways to read JSON of a known shape.

use std::path::Path;

use serde_json::{Value, json};

/// The full path of a file in the repository.
pub(crate) fn repository(path: &str) -> String {
    format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))
}

pub(crate) fn read_json(path: impl AsRef<Path>) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// One team, on the roads of the example map.
pub(crate) fn example() -> Value {
    read_json(repository("examples/single-shift.json"))
}

/// The example with estimated travel, which needs no OSRM.
pub(crate) fn estimated_example() -> Value {
    let mut scenario = example();
    scenario["travel"] = json!({ "source": "estimate", "speed_kmh": 30, "circuity": 1.3 });
    scenario
}

#[track_caller]
pub(crate) fn items(list: &Value) -> &Vec<Value> {
    list.as_array().unwrap()
}

#[track_caller]
pub(crate) fn items_mut(list: &mut Value) -> &mut Vec<Value> {
    list.as_array_mut().unwrap()
}

#[track_caller]
pub(crate) fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// Both trips of each route in a plan's report.
pub(crate) fn trips(plan: &Value) -> impl Iterator<Item = &Value> {
    let routes = items(&plan["report"]["vehicles"]).iter().flat_map(|vehicle| items(&vehicle["routes"]));
    routes.flat_map(|route| [&route["outward"], &route["return"]])
}
