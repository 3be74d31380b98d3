//! `auto` and the bound against the optima, and the cases against what they are meant to cover. The exact methods have
//! their tests beside them.

use std::time::Duration;

use shuttleplan_model::{
    Contract, ContractKind, FaultCode, Money, Plan, Route, Scenario, SolveOptions, Vehicle, check,
};

use super::cases::{Case, cases};
use crate::observer::Unobserved;
use crate::solve::{lower_bound, solve};

/// Of every hundred cases.
const MOST_MISSES_OF_THE_SEARCH: usize = 3;

#[test]
fn auto_reaches_every_optimum_and_most_by_its_search_alone() {
    let plan_by = |case: &Case, options: SolveOptions| {
        let options = SolveOptions { threads: Some(1), ..options };
        solve(&case.scenario, &case.travel, &options, None, &Unobserved).unwrap().plan
    };
    let mut missed_seeds: Vec<u64> = Vec::new();
    for case in cases() {
        // With a budget of iterations, `auto` attempts no proof.
        let plan = plan_by(case, SolveOptions { iterations: Some(10_000), ..SolveOptions::default() });
        let verdict = check(&case.scenario, &case.travel, &plan);
        assert_eq!(verdict.faults, [], "seed {}", case.seed);
        let is_dearer = plan.monthly_cost > case.optimum.plan.monthly_cost + Money::TOLERANCE;
        if !is_dearer && verdict.unserved_riders == case.optimum.unserved_riders {
            case.assert_is_optimal(&plan, "the search");
            continue;
        }
        missed_seeds.push(case.seed);
        if cfg!(feature = "highs") {
            let timed = SolveOptions { seconds: Some(2.0), ..SolveOptions::default() };
            case.assert_is_optimal(&plan_by(case, timed), "auto");
        }
    }
    assert!(100 * missed_seeds.len() <= MOST_MISSES_OF_THE_SEARCH * cases().len(), "{missed_seeds:?}");
}

#[test]
fn the_lower_bound_is_below_every_optimum_and_near_most() {
    let mut shares: Vec<f64> = Vec::new();
    for case in cases().iter().filter(|case| case.optimal_cost() > 0.0) {
        // The ascent ends on reaching the plan's cost, so it is told of a far higher one.
        let optimum = case.optimum.plan.monthly_cost;
        let inflated = Plan { monthly_cost: optimum * 2.0, ..case.optimum.plan.clone() };
        let bound = lower_bound(&case.scenario, &case.travel, &inflated, Duration::from_secs(60)).lower_bound;
        assert!(bound <= optimum + Money::TOLERANCE, "seed {}: {bound} against {optimum}", case.seed);
        shares.push(bound / optimum);
    }
    let mean_share = shares.iter().sum::<f64>() / shares.len() as f64;
    assert!(mean_share > 0.75, "{mean_share}");
}

/// A feature that is present but changes nothing would test nothing.
#[test]
fn each_feature_decides_some_optima() {
    type Decides = fn(&Case) -> bool;
    let features: [(&str, Decides); 17] = [
        ("an own order home", |case| !keeps_its_cost(case, &case.scenario, &case.optimum.plan.mirrored())),
        ("a clash", |case| binds(case, FaultCode::Clash)),
        ("two rotas on one vehicle", |case| vehicles(case).any(|vehicle| serves_two_rotas(case, vehicle))),
        ("a rota's workdays", |case| depends_on(case, equalise_workdays)),
        ("a speed factor", |case| depends_on(case, remove_speed_factors)),
        ("a flat trip price", |case| contracts(case).any(|contract| contract.trip_prices.len() == 1)),
        ("a higher band", |case| depends_on(case, flatten_trip_prices)),
        ("a garage", |case| contracts(case).any(|contract| contract.garage.is_some())),
        ("a vehicle allowance", |case| contracts(case).any(|contract| contract.kind == ContractKind::VehicleAllowance)),
        ("a pooled allowance", |case| contracts(case).any(|contract| contract.kind == ContractKind::PooledAllowance)),
        ("a commitment", |case| contracts(case).any(|contract| contract.committed > 0)),
        ("the backtrack rule", |case| binds(case, FaultCode::Backtrack)),
        ("the detour rule or a time limit", |case| binds(case, FaultCode::Detour) || binds(case, FaultCode::TooLong)),
        ("boarding at a second stop", |case| routes(case).flat_map(|route| &route.visits).any(|visit| visit.board > 0)),
        ("boarding and alighting at one of two stops", |case| routes(case).any(|route| reuses_a_stop(case, route))),
        ("unserved riders", |case| case.optimum.unserved_riders > 0),
        ("all three new features at once", has_all_three),
    ];
    let counts = features.map(|(name, decides)| (name, cases().iter().filter(|case| decides(case)).count()));
    assert!(counts.iter().all(|&(_, count)| count >= 3), "{counts:#?}");
}

fn vehicles(case: &Case) -> impl Iterator<Item = &Vehicle> {
    case.optimum.plan.vehicles.iter()
}

fn routes(case: &Case) -> impl Iterator<Item = &Route> {
    vehicles(case).flat_map(|vehicle| &vehicle.routes)
}

/// Those under which the optimum hires a vehicle.
fn contracts(case: &Case) -> impl Iterator<Item = &Contract> {
    vehicles(case).map(|vehicle| case.scenario.contract(&vehicle.contract).unwrap())
}

fn binds(case: &Case, rule: FaultCode) -> bool {
    case.optimum.binding_rules.contains(&rule)
}

/// Whether the plan is valid, and costs what the optimum does.
fn keeps_its_cost(case: &Case, scenario: &Scenario, plan: &Plan) -> bool {
    check(scenario, &case.travel, plan).faults.is_empty()
}

/// Whether the optimal plan would break a rule, or cost something else, after a change to the scenario.
fn depends_on(case: &Case, change: fn(&mut Scenario)) -> bool {
    let mut scenario = case.scenario.clone();
    change(&mut scenario);
    !keeps_its_cost(case, &scenario, &case.optimum.plan)
}

fn equalise_workdays(scenario: &mut Scenario) {
    for rota in &mut scenario.schedule.rotas {
        rota.workdays = scenario.schedule.workdays;
    }
}

fn remove_speed_factors(scenario: &mut Scenario) {
    scenario.schedule.speed_factor = None;
    for rota in &mut scenario.schedule.rotas {
        rota.speed_factor = None;
    }
}

fn flatten_trip_prices(scenario: &mut Scenario) {
    for contract in &mut scenario.contracts {
        contract.trip_prices.truncate(1);
        if let Some(band) = contract.trip_prices.first_mut() {
            band.up_to_km = None;
        }
    }
}

fn serves_two_rotas(case: &Case, vehicle: &Vehicle) -> bool {
    let rota = |route: &Route| case.scenario.schedule.rotation_of(&route.team).rota;
    vehicle.routes.iter().any(|route| rota(route) != rota(&vehicle.routes[0]))
}

fn reuses_a_stop(case: &Case, route: &Route) -> bool {
    route.visits.iter().any(|visit| {
        let has_two_stops = case.scenario.group(&visit.group).unwrap().stops.len() == 2;
        let mut drop_offs = route.return_visits.iter().flatten();
        has_two_stops && drop_offs.any(|drop_off| drop_off.group == visit.group && drop_off.alight == visit.board)
    })
}

fn has_all_three(case: &Case) -> bool {
    let has_own_order = !keeps_its_cost(case, &case.scenario, &case.optimum.plan.mirrored());
    let has_rotas = binds(case, FaultCode::Clash) || vehicles(case).any(|vehicle| serves_two_rotas(case, vehicle));
    has_own_order && has_rotas && contracts(case).any(|contract| !contract.trip_prices.is_empty())
}
