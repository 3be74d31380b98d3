//! Scenarios and checks that the tests share.

use proptest::test_runner::{Config, RngSeed};
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};
use shuttleplan_model::{Group, Money, Plan, ReturnVisit, Route, Scenario, TeamId, Vehicle, Visit};

use crate::random::Random;

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2019), failure_persistence: None, ..Config::default() }
}

#[track_caller]
pub(crate) fn assert_same_cost(actual: f64, expected: f64, case: &str) {
    assert!((actual - expected).abs() < Money::TOLERANCE.get(), "{case}: {actual} instead of {expected}");
}

/// Where the travel is a given table, positions do not matter.
fn anywhere() -> Value {
    json!({ "lat": 0, "lon": 0 })
}

pub(crate) fn parsed(scenario: Value) -> Scenario {
    Scenario::from_json(scenario.to_string().as_bytes()).unwrap()
}

/// Groups `g0`, `g1` and so on, each with so many `riders` in every team. All are `metres` from the workplace and from
/// each other. The one contract is `van`.
pub(crate) fn scenario_at_one_place(teams: &[&str], riders: &[u32], metres: u32, mut contract: Value) -> Scenario {
    contract["id"] = json!("van");
    let group = |(index, &riders): (usize, &u32)| {
        let riders: Value = teams.iter().map(|&team| (team, riders)).collect();
        json!({ "id": format!("g{index}"), "riders": riders, "stops": [anywhere()] })
    };
    let groups: Vec<Value> = riders.iter().enumerate().map(group).collect();
    let points = 0..=groups.len();
    let row = |from: usize| points.clone().map(|to| if from == to { 0 } else { metres }).collect();
    let table: Vec<Vec<u32>> = points.clone().map(row).collect();
    parsed(json!({
        "version": 1, "workplace": anywhere(), "groups": groups, "contracts": [contract],
        "schedule": { "workdays": 30, "shifts_per_day": teams.len().min(3), "teams": teams },
        "travel": { "source": "matrix", "metres": table, "seconds": table },
    }))
}

/// Uses every contract and rule at random. Its table is asymmetric, has gaps, and ignores the triangle inequality.
pub(crate) fn random_scenario(seed: u64, most_groups: usize) -> Scenario {
    let random = &mut Random::seed_from_u64(seed);
    let teams = &["A", "B", "C"][..random.random_range(1..=3)];
    let group_count = 1 + seed as usize % most_groups;
    let groups: Vec<Value> = (0..group_count).map(|index| random_group(index, teams, random)).collect();
    let capacities = [3, 6, 14].into_iter().enumerate();
    let contracts: Vec<Value> = capacities.map(|(index, capacity)| random_contract(index, capacity, random)).collect();

    let stops: usize = groups.iter().map(|group| group["stops"].as_array().unwrap().len()).sum();
    let garages = contracts.iter().filter(|contract| !contract["garage"].is_null()).count();
    let points = 1 + stops + garages;
    let metres = random_table(points, 9000, 0.02, random);
    let seconds = random_table(points, 900, 0.0, random);
    parsed(json!({
        "version": 1, "workplace": anywhere(), "groups": groups, "contracts": contracts,
        "rules": random_rules(seed % 5, random),
        "schedule": { "workdays": 22, "shifts_per_day": 2, "teams": teams },
        "travel": { "source": "matrix", "metres": metres, "seconds": seconds },
    }))
}

fn random_group(index: usize, teams: &[&str], random: &mut Random) -> Value {
    let stops = vec![anywhere(); random.random_range(1..=2)];
    let riders: Value = teams.iter().map(|&team| (team, random.random_range(0..4))).collect();
    json!({ "id": format!("g{index}"), "riders": riders, "stops": stops })
}

fn random_contract(index: usize, passengers: u32, random: &mut Random) -> Value {
    let garage = random.random_bool(0.3).then(anywhere);
    let kind = ["per_km", "vehicle_allowance", "pooled_allowance"][random.random_range(0..3)];
    json!({
        "id": format!("c{index}"), "passengers": passengers, "kind": kind, "garage": garage,
        "available": random.random_bool(0.6).then(|| random.random_range(1..5)),
        "committed": u32::from(random.random_bool(0.2)),
        "fixed_cost": passengers * random.random_range(100..400), "km_cost": random.random_range(1.0..5.0),
        "included_km": random.random_range(100..1200),
    })
}

fn random_table(points: usize, limit: u32, gap_chance: f64, random: &mut Random) -> Vec<Vec<Option<u32>>> {
    let mut cell = || (!random.random_bool(gap_chance)).then(|| random.random_range(0..limit));
    (0..points).map(|_| (0..points).map(|_| cell()).collect()).collect()
}

fn random_rules(backtrack_km: u64, random: &mut Random) -> Value {
    let mut maybe = |value: Value| if random.random_bool(0.4) { value } else { Value::Null };
    json!({
        "outward": { "max_km": maybe(json!(18.5)), "max_minutes": maybe(json!(35)) },
        "return": { "max_km": maybe(json!(21)), "max_minutes": maybe(json!(12.25)) },
        "stop_minutes": maybe(json!(0.33)),
        "max_backtrack_km": maybe(json!(backtrack_km)),
        "max_detour": maybe(json!({ "factor": 1.7, "extra_minutes": 15 })),
    })
}

/// A random mix of an own order home, rotas and trip prices. The shifts are so close that a vehicle often has time for
/// two of them only if its routes are short.
pub(crate) fn with_features(scenario: Scenario, seed: u64) -> Scenario {
    let random = &mut Random::seed_from_u64(!seed);
    let teams = scenario.schedule.teams.clone();
    let mut scenario = serde_json::to_value(scenario).unwrap();
    if random.random_bool(0.6) {
        scenario["rules"]["return_order"] = json!("own");
    }
    for contract in scenario["contracts"].as_array_mut().unwrap() {
        if random.random_bool(0.4) {
            contract["trip_prices"] = random_trip_prices(random);
        }
    }
    if random.random_bool(0.7) {
        let schedule = &mut scenario["schedule"];
        let main_shifts = 0..schedule["shifts_per_day"].as_u64().unwrap();
        schedule["shifts"] = main_shifts.map(|shift| random_shift(shift, random)).collect();
        schedule["margin_minutes"] = json!(5 * random.random_range(0..3));
        let in_rotas = &teams[random.random_range(0..teams.len().min(2))..];
        let rotas = in_rotas.chunks(if random.random_bool(0.3) { 2 } else { 1 });
        schedule["rotas"] = rotas.map(|teams| random_rota(teams, random)).collect();
    }
    parsed(scenario)
}

fn random_trip_prices(random: &mut Random) -> Value {
    let price = random.random_range(5..60);
    if random.random_bool(0.3) {
        return json!([{ "price": price }]);
    }
    json!([{ "up_to_km": 4.5, "price": price }, { "up_to_km": 9, "price": price + 15 }, { "price": price + 50 }])
}

fn random_rota(teams: &[TeamId], random: &mut Random) -> Value {
    let shifts: Vec<Value> = (0..random.random_range(1..=2)).map(|shift| random_shift(shift, random)).collect();
    let speed_factor = [1.0, 1.0, 0.85, 1.3][random.random_range(0..4)];
    json!({ "teams": teams, "workdays": random.random_range(10..=30), "shifts": shifts, "speed_factor": speed_factor })
}

/// Near the first, second or third of a day's eight-hour shifts, or now and then near the one after it.
fn random_shift(index: u64, random: &mut Random) -> Value {
    let usual_start = 6 * 60 + 8 * 60 * (index + u64::from(random.random_bool(0.3)));
    let mut near = |minutes: u64| {
        let minutes = minutes + 15 * random.random_range(0..7);
        format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
    };
    json!({ "name": format!("shift {index}"), "start": near(usual_start), "end": near(usual_start + 7 * 60) })
}

/// The plan with a visit to the group added in every way that has seats for it: to a route, on a vehicle that has none
/// for the team, or on a new vehicle. The other rules are not checked.
pub(crate) fn plans_with_visit(scenario: &Scenario, plan: &Plan, group: &Group, team: &TeamId) -> Vec<Plan> {
    let mut plans = Vec::new();
    for vehicle in 0..plan.vehicles.len() {
        plans.extend(plans_with_visit_on(scenario, plan, vehicle, group, team));
    }
    for contract in &scenario.contracts {
        let hired = plan.vehicles.iter().filter(|vehicle| vehicle.contract == contract.id).count();
        if contract.available.is_none_or(|available| hired < available as usize) {
            let mut larger = plan.clone();
            let id = format!("added/{}", plan.vehicles.len()).into();
            larger.vehicles.push(Vehicle { id, contract: contract.id.clone(), routes: Vec::new() });
            plans.extend(plans_with_visit_on(scenario, &larger, plan.vehicles.len(), group, team));
        }
    }
    plans
}

fn plans_with_visit_on(scenario: &Scenario, plan: &Plan, vehicle: usize, group: &Group, team: &TeamId) -> Vec<Plan> {
    let Vehicle { contract, routes, .. } = &plan.vehicles[vehicle];
    let route = routes.iter().position(|route| route.team == *team).unwrap_or(routes.len());
    let visits = routes.get(route).map_or(&[][..], |route| &route.visits);
    let riders: u32 = visits.iter().map(|visit| scenario.group(&visit.group).unwrap().riders_of(team)).sum();
    if riders + group.riders_of(team) > scenario.contract(contract).unwrap().passengers {
        return Vec::new();
    }
    let mut plans = Vec::new();
    for position in 0..=visits.len() {
        for board in 0..group.stops.len() as u32 {
            let mut plan = plan.clone();
            let routes = &mut plan.vehicles[vehicle].routes;
            if route == routes.len() {
                routes.push(Route::new(team.clone(), Vec::new()));
            }
            routes[route].visits.insert(position, Visit { group: group.id.clone(), board, pinned: false });
            if let Some(return_visits) = &mut routes[route].return_visits {
                return_visits.insert(visits.len() - position, ReturnVisit { group: group.id.clone(), alight: board });
            }
            plans.push(plan);
        }
    }
    plans
}
