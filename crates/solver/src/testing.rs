//! Random scenarios for the property tests.

use proptest::test_runner::{Config, RngSeed};
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};
use shuttleplan_model::Scenario;

use crate::Random;

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2019), failure_persistence: None, ..Config::default() }
}

/// Uses every contract and rule at random. Its table is asymmetric, has gaps, and ignores the triangle inequality.
pub(crate) fn rough_scenario(seed: u64, most_groups: usize) -> Scenario {
    let random = &mut Random::seed_from_u64(seed);
    let place = json!({ "lat": 0, "lon": 0 });
    let teams = &["A", "B", "C"][..random.random_range(1..=3)];
    let mut points = 1;
    let group = |index: usize| {
        let stops = vec![&place; random.random_range(1..=2)];
        points += stops.len();
        let riders: Value = teams.iter().map(|&team| (team, random.random_range(0..4))).collect();
        json!({ "id": format!("g{index}"), "riders": riders, "stops": stops })
    };
    let groups: Vec<Value> = (0..1 + seed as usize % most_groups).map(group).collect();
    let contract = |(index, passengers): (usize, u32)| {
        let garage = random.random_bool(0.3).then_some(&place);
        points += usize::from(garage.is_some());
        let kind = ["per_km", "vehicle_allowance", "pooled_allowance"][random.random_range(0..3)];
        json!({
            "id": format!("c{index}"), "passengers": passengers, "kind": kind, "garage": garage,
            "available": random.random_bool(0.6).then(|| random.random_range(1..5)),
            "committed": u32::from(random.random_bool(0.2)),
            "fixed_cost": passengers * random.random_range(100..400), "km_cost": random.random_range(1.0..5.0),
            "included_km": random.random_range(100..1200),
        })
    };
    let contracts: Vec<Value> = [3, 6, 14].into_iter().enumerate().map(contract).collect();
    let mut table = |most: u32, gaps: f64| -> Vec<Vec<Option<u32>>> {
        let mut cell = || (!random.random_bool(gaps)).then(|| random.random_range(0..most));
        (0..points).map(|_| (0..points).map(|_| cell()).collect()).collect()
    };
    let (metres, seconds) = (table(9000, 0.02), table(900, 0.0));
    let mut maybe = |value: Value| if random.random_bool(0.4) { value } else { Value::Null };
    let rules = json!({
        "outward": { "max_km": maybe(json!(18.5)), "max_minutes": maybe(json!(35)) },
        "return": { "max_km": maybe(json!(21)), "max_minutes": maybe(json!(12.25)) },
        "stop_minutes": maybe(json!(0.33)),
        "max_backtrack_km": maybe(json!(seed % 5)),
        "max_detour": maybe(json!({ "factor": 1.7, "extra_minutes": 15 })),
    });
    let scenario = json!({
        "version": 1, "workplace": place, "groups": groups, "contracts": contracts, "rules": rules,
        "schedule": { "workdays": 22, "shifts_per_day": 2, "teams": teams },
        "travel": { "source": "matrix", "metres": metres, "seconds": seconds },
    });
    Scenario::from_json(scenario.to_string().as_bytes()).unwrap()
}
