//! `auto` with an own order home, rotas and trip prices. A budget of iterations keeps the prover out of it.

use std::path::Path;

use proptest::prelude::*;
use serde_json::{Value, json};
use shuttleplan_model::{Algorithm, Money, Plan, ReturnOrder, Scenario, SolveOptions, Travel};

use super::{checked_plan, options, unserved_riders};
use crate::observer::Unobserved;
use crate::solve::solve;
use crate::testing::{assert_same_cost, parsed, random_scenario, seeded, with_features};

pub(super) fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(name)).unwrap()
}

fn searched(scenario: &Scenario) -> Plan {
    checked_plan(scenario, &options(Algorithm::Auto, 1), None)
}

/// Groups of two riders, each given as its team and its minutes east of the workplace. A minute is 500 m.
fn along_one_road(groups: &[(&str, i32)], schedule: Value, contracts: Value) -> Scenario {
    let anywhere = json!({ "lat": 0, "lon": 0 });
    let group = |(index, &(team, _)): (usize, &(&str, i32))| {
        let id = format!("g{index}");
        json!({ "id": id, "riders": { team: 2 }, "stops": [anywhere] })
    };
    let places: Vec<i32> = [0].into_iter().chain(groups.iter().map(|&(_, minutes)| minutes)).collect();
    let table = |unit: i32| -> Vec<Vec<i32>> {
        places.iter().map(|from| places.iter().map(|to| unit * (from - to).abs()).collect()).collect()
    };
    parsed(json!({
        "version": 1, "workplace": anywhere, "schedule": schedule, "contracts": contracts,
        "groups": groups.iter().enumerate().map(group).collect::<Vec<Value>>(),
        "travel": { "source": "matrix", "metres": table(500), "seconds": table(60) },
    }))
}

fn shift(start: &str, end: &str) -> Value {
    json!({ "name": start, "start": start, "end": end })
}

/// Team A works from 07:00 to 16:00, and team B from `start` to `end`.
fn two_rotas(start: &str, end: &str, speed_factor: f64) -> Value {
    json!({
        "workdays": 20, "shifts_per_day": 1, "teams": ["A", "B"], "shifts": [shift("07:00", "16:00")],
        "rotas": [{ "teams": ["B"], "workdays": 10, "shifts": [shift(start, end)], "speed_factor": speed_factor }],
    })
}

fn buses() -> Value {
    json!([{ "id": "bus", "passengers": 20, "kind": "per_km", "fixed_cost": 10_000, "km_cost": 1 }])
}

#[test]
fn the_search_alone_reaches_each_known_optimum() {
    for name in ["own-order", "rotas", "trip-prices", "rotas-prices", "all-three"] {
        let scenario = Scenario::from_json(&fixture(&format!("features/{name}.json"))).unwrap();
        let optimum: Plan = serde_json::from_slice(&fixture(&format!("features/{name}.plan.json"))).unwrap();
        for seed in 0..3 {
            let options = SolveOptions { seed, iterations: Some(10_000), ..options(Algorithm::Auto, 1) };
            let plan = checked_plan(&scenario, &options, None);
            assert_eq!(unserved_riders(&scenario, &plan), unserved_riders(&scenario, &optimum), "{name}");
            assert_same_cost(plan.monthly_cost.get(), optimum.monthly_cost.get(), &format!("{name}, seed {seed}"));
        }
    }
}

#[test]
fn a_group_that_only_an_own_order_can_serve_is_served() {
    // The second stop can't be reached or left, so the group must board and alight at the first.
    let anywhere = json!({ "lat": 0, "lon": 0 });
    let table = json!([[0, 900, null], [900, 0, null], [null, null, 0]]);
    let mut scenario = parsed(json!({
        "version": 1, "workplace": anywhere, "contracts": buses(),
        "schedule": { "workdays": 20, "shifts_per_day": 1, "teams": ["A"] },
        "groups": [{ "id": "g", "riders": { "A": 2 }, "stops": [anywhere, anywhere] }],
        "travel": { "source": "matrix", "metres": table, "seconds": table },
    }));
    assert_eq!(searched(&scenario).unserved.len(), 1);
    scenario.rules.return_order = ReturnOrder::Own;
    assert_eq!(searched(&scenario).unserved, []);
}

#[test]
fn trips_are_reordered_even_if_the_time_is_up_at_once() {
    let mut scenario = Scenario::from_json(&fixture("features/own-order.json")).unwrap();
    let no_time = SolveOptions { seconds: Some(1e-6), iterations: None, ..options(Algorithm::Auto, 1) };
    let own = checked_plan(&scenario, &no_time, None);
    scenario.rules.return_order = ReturnOrder::Mirrored;
    let mirrored = checked_plan(&scenario, &no_time, None);
    assert!(own.monthly_cost < mirrored.monthly_cost, "{:?} against {:?}", own.monthly_cost, mirrored.monthly_cost);
}

#[test]
fn one_bus_does_two_runs_exactly_when_it_has_the_time() {
    // For B, the bus drives 30 minutes out and 30 back. The empty drive goes at the slower rota's speed.
    let vehicles = |start: &str, speed_factor: f64| {
        let schedule = two_rotas(start, "19:00", speed_factor);
        searched(&along_one_road(&[("A", 10), ("B", 30)], schedule, buses())).vehicles.len()
    };
    assert_eq!(vehicles("08:00", 1.0), 1);
    assert_eq!(vehicles("07:59", 1.0), 2);
    assert_eq!(vehicles("07:50", 1.5), 1);
    assert_eq!(vehicles("07:49", 1.5), 2);
    assert_eq!(vehicles("08:14", 0.8), 2);
}

#[test]
fn both_teams_routes_are_shortened_where_that_saves_a_bus() {
    // An hour lies between the shifts at either end. Each team has two buses' worth of riders, and the fewest km go
    // with a far group on each. A bus can do both runs only if each team puts its far groups together.
    let mut groups = Vec::new();
    for team in ["A", "B"] {
        groups.extend([(team, 10), (team, 31), (team, -10), (team, -31)]);
    }
    let vans = json!([{ "id": "van", "passengers": 4, "kind": "per_km", "fixed_cost": 10_000, "km_cost": 1 }]);
    let scenario = along_one_road(&groups, two_rotas("08:00", "17:00", 1.0), vans);
    for seed in 0..4 {
        let options = SolveOptions { seed, iterations: Some(20_000), ..options(Algorithm::Auto, 1) };
        assert_eq!(checked_plan(&scenario, &options, None).vehicles.len(), 3, "seed {seed}");
    }
}

#[test]
fn a_band_of_trip_prices_can_make_two_routes_cheaper_than_one() {
    let schedule = json!({ "workdays": 20, "shifts_per_day": 1, "teams": ["A"] });
    let cost = |long_trip_price: u32| {
        let trip_prices = json!([{ "up_to_km": 5, "price": 50 }, { "price": long_trip_price }]);
        let vans = json!([{
            "id": "van", "passengers": 9, "kind": "per_km", "fixed_cost": 0, "km_cost": 0, "trip_prices": trip_prices,
        }]);
        searched(&along_one_road(&[("A", 10), ("A", -10)], schedule.clone(), vans)).monthly_cost
    };
    assert_eq!(cost(90), Money(20.0 * 2.0 * 90.0));
    assert_eq!(cost(110), Money(20.0 * 4.0 * 50.0));
}

#[test]
fn a_clash_within_a_rota_is_avoided_only_where_that_is_free() {
    // The two shifts start half an hour apart, and each trip takes 40 minutes.
    let shifts = [shift("07:00", "15:00"), shift("07:30", "15:30")];
    let schedule = json!({ "workdays": 20, "shifts_per_day": 2, "teams": ["A", "B"], "shifts": shifts });
    let mut scenario = along_one_road(&[("A", 40), ("B", 40)], schedule, buses());
    assert_eq!(searched(&scenario).vehicles.len(), 1);
    scenario.contracts[0].committed = 2;
    assert_eq!(searched(&scenario).vehicles.len(), 2);
}

#[test]
fn a_start_that_clashes_is_mended_unless_it_is_pinned() {
    let groups = [("A", 10), ("B", 30)];
    let mut start = searched(&along_one_road(&groups, two_rotas("08:00", "19:00", 1.0), buses()));
    let earlier = along_one_road(&groups, two_rotas("07:30", "19:00", 1.0), buses());
    start.vehicles[0].routes[1].pinned = true;
    let plan = checked_plan(&earlier, &options(Algorithm::Auto, 1), Some(&start));
    assert_eq!((plan.vehicles.len(), plan.unserved.len()), (2, 0));
    assert_eq!(plan.vehicles[0].routes, start.vehicles[0].routes[1..]);

    start.vehicles[0].routes[0].pinned = true;
    let travel = Travel::of(&earlier).unwrap();
    let error = solve(&earlier, &travel, &options(Algorithm::Auto, 1), Some(&start), &Unobserved).unwrap_err();
    assert!(error.to_string().contains("no time to drive what is pinned for teams B and A"), "{error}");
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn an_own_order_is_never_dearer_than_the_mirrored_plan(seed: u64, threads in 1..=2usize) {
        let mut scenario = with_features(random_scenario(seed, 25), seed);
        // With a way between any two stops and no limits, both orders can serve the same groups.
        scenario = super::on_estimates(scenario, &mut rand::SeedableRng::seed_from_u64(seed));
        scenario.rules = Default::default();
        let mirrored = checked_plan(&scenario, &options(Algorithm::Auto, threads), None);
        scenario.rules.return_order = ReturnOrder::Own;
        let own = checked_plan(&scenario, &options(Algorithm::Auto, threads), None);
        let score = |plan: &Plan| (unserved_riders(&scenario, plan), plan.monthly_cost);
        prop_assert!(score(&own) <= score(&mirrored), "{:?} against {:?}", score(&own), score(&mirrored));
    }
}
