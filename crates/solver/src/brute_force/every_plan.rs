//! Finds an optimum by giving every plan to the model's check. It shares nothing with the solver.

use std::collections::HashMap;

use shuttleplan_model::{
    FaultCode, Group, Money, Plan, ReturnOrder, ReturnVisit, Route, Scenario, TeamId, Travel, Unserved, check,
};

use crate::testing::plans_with_visit;

pub(crate) struct Optimum {
    /// It states its true cost.
    pub plan: Plan,
    pub unserved_riders: u64,
    /// The rules that bind: each is the only one that some better plan breaks.
    pub binding_rules: Vec<FaultCode>,
}

/// Unserved riders, and the cost.
type Rank = (u64, f64);

pub(super) fn optimum(scenario: &Scenario, travel: &Travel) -> Optimum {
    let mut best: Option<(Rank, Plan)> = None;
    let mut best_breaking_only: HashMap<FaultCode, Rank> = HashMap::new();
    for choice in choices_of_riders(scenario) {
        if best.as_ref().is_some_and(|&((unserved_riders, _), _)| unserved_riders < choice.unserved_riders) {
            break;
        }
        for_each_plan(scenario, &choice, &mut |plan| {
            let verdict = check(scenario, travel, plan);
            let Some(cost) = verdict.monthly_cost else { return };
            let rank = (verdict.unserved_riders, cost.get());
            let mut codes: Vec<FaultCode> = verdict.faults.iter().map(|fault| fault.code).collect();
            codes.retain(|&code| code != FaultCode::WrongCost);
            codes.dedup();
            if codes.is_empty() && best.as_ref().is_none_or(|(best_rank, _)| rank < *best_rank) {
                best = Some((rank, Plan { monthly_cost: cost, ..plan.clone() }));
            }
            if let [code] = codes[..]
                && best_breaking_only.get(&code).is_none_or(|best_rank| rank < *best_rank)
            {
                best_breaking_only.insert(code, rank);
            }
        });
    }
    let (best_rank, plan) = best.expect("the plan that serves nobody keeps every rule");
    best_breaking_only.retain(|_, rank| *rank < best_rank);
    Optimum { plan, unserved_riders: best_rank.0, binding_rules: best_breaking_only.into_keys().collect() }
}

/// Whom a plan serves, and whom it leaves out.
#[derive(Clone, Default)]
struct Choice<'a> {
    served: Vec<(&'a Group, &'a TeamId)>,
    unserved: Vec<Unserved>,
    unserved_riders: u64,
}

/// Those that leave out the fewest come first.
fn choices_of_riders(scenario: &Scenario) -> Vec<Choice<'_>> {
    let mut choices = vec![Choice::default()];
    for group in &scenario.groups {
        for team in scenario.schedule.teams.iter().filter(|team| group.riders_of(team) > 0) {
            let mut leaving_out = choices.clone();
            for choice in &mut leaving_out {
                choice.unserved.push(Unserved {
                    group: group.id.clone(),
                    team: team.clone(),
                    reason: "left out".into(),
                });
                choice.unserved_riders += u64::from(group.riders_of(team));
            }
            for choice in &mut choices {
                choice.served.push((group, team));
            }
            choices.extend(leaving_out);
        }
    }
    choices.sort_by_key(|choice| choice.unserved_riders);
    choices
}

fn for_each_plan(scenario: &Scenario, choice: &Choice, judge: &mut dyn FnMut(&Plan)) {
    let mut plans = vec![Plan::new(Money::ZERO, Vec::new(), choice.unserved.clone())];
    for &(group, team) in &choice.served {
        plans = plans.iter().flat_map(|plan| plans_with_visit(scenario, plan, group, team)).collect();
    }
    for mut plan in plans {
        match scenario.rules.return_order {
            ReturnOrder::Mirrored => judge(&plan),
            ReturnOrder::Own => for_each_way_home(scenario, &mut plan, 0, judge),
        }
    }
}

/// Gives the plan's routes, but for the first `settled`, every combination of trips home.
fn for_each_way_home(scenario: &Scenario, plan: &mut Plan, settled: usize, judge: &mut dyn FnMut(&Plan)) {
    let Some(route) = nth_route(plan, settled) else { return judge(plan) };
    for trip_home in trips_home(scenario, route) {
        nth_route(plan, settled).unwrap().return_visits = Some(trip_home);
        for_each_way_home(scenario, plan, settled + 1, judge);
    }
}

fn nth_route(plan: &mut Plan, index: usize) -> Option<&mut Route> {
    plan.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes).nth(index)
}

/// In every order, and to either stop of each group.
fn trips_home(scenario: &Scenario, route: &Route) -> Vec<Vec<ReturnVisit>> {
    let mut trips: Vec<Vec<ReturnVisit>> = vec![Vec::new()];
    for visit in &route.visits {
        let mut longer_trips: Vec<Vec<ReturnVisit>> = Vec::new();
        for trip in &trips {
            for position in 0..=trip.len() {
                for alight in 0..scenario.group(&visit.group).unwrap().stops.len() as u32 {
                    let mut longer = trip.clone();
                    longer.insert(position, ReturnVisit { group: visit.group.clone(), alight });
                    longer_trips.push(longer);
                }
            }
        }
        trips = longer_trips;
    }
    trips
}
