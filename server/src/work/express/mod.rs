//! The express line: the single line from one stop to the workplace that best trades time for riders.

mod path;

use std::cmp::Reverse;

use shuttleplan_model::api::{ExpressLine, ExpressRequest, ExpressStop};
use shuttleplan_model::{Contract, Direction, GroupId, Km, Minutes, Money, Plan, Route, Scenario, Vehicle, Visit};

use self::path::{Node, PathProblem};
use super::engine::Engine;
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

const MAX_MINUTES_PER_RIDER: f64 = 1000.0;

/// A stop that would add no more than this to the line is shown as passed by.
const PASSED_BY_MINUTES: f64 = 4.0;

impl Engine {
    pub(crate) async fn express_line(&self, request: ExpressRequest) -> Result<ExpressLine> {
        let ExpressRequest { scenario, team, start, minutes_per_rider } = request;
        let minutes_per_rider = minutes_per_rider.get();
        if !(0.0..=MAX_MINUTES_PER_RIDER).contains(&minutes_per_rider) {
            return Err(Failure::input("minutes_per_rider", format!("must be from 0 to {MAX_MINUTES_PER_RIDER}")));
        }
        let measured = self.measure(scenario, &|_| {}).await?;
        let scenario = measured.scenario.clone();
        let speed_factor = scenario.schedule.rotation_of(&team).speed_factor;
        let find = move || {
            find_line(&PathProblem { measured: &measured, team: &team, minutes_per_rider, speed_factor }, &start)
        };
        let (mut line, mut plan) = blocking(find).await?;
        self.draw(&scenario, &mut plan).await;
        if let Some(report) = &plan.report {
            for (_, route) in report.routes() {
                line.line.extend(route.outward.line(Direction::Outward, report.workplace));
            }
        }
        Ok(line)
    }
}

/// The line without its geometry, and a priced plan of that one route.
fn find_line(problem: &PathProblem, start: &GroupId) -> Result<(ExpressLine, Plan)> {
    let scenario = problem.scenario();
    let nodes = problem.nodes(start)?;
    let (path, is_proven) = problem.best_path(&nodes)?;
    let candidates = &nodes[..nodes.len() - 1];
    let stops = &path[..path.len() - 1];
    let workplace = path[stops.len()];

    let visit = |node: &Node| Visit::new(scenario.groups[node.group].id.clone(), node.board as u32);
    let mut route = Route::new(problem.team.clone(), stops.iter().map(visit).collect());
    route.shorten_trip_home(scenario, problem.measured.travel());
    let plans = priced_under_each_contract(problem, &route);
    let feasible = plans.iter().filter(|plan| obstacles(plan).is_empty());
    let contracts = feasible.map(|plan| plan.vehicles[0].contract.clone()).collect();
    let Some(plan) = plans.into_iter().min_by_key(|plan| (obstacles(plan).len(), Reverse(passengers(plan)))) else {
        return Err(Failure::NoAnswer("no vehicle on offer can drive this line both ways".to_owned()));
    };

    let is_passed_by = |node: &&Node| {
        path.iter().all(|on_path| on_path.point != node.point)
            && path.windows(2).any(|leg| problem.detour(leg[0], **node, leg[1]) <= PASSED_BY_MINUTES)
    };
    let legs = path.windows(2).filter_map(|leg| problem.measured.travel().leg(leg[0].point, leg[1].point));
    // Only one side of each two-stop group was considered.
    let had_every_side = candidates.iter().all(|node| scenario.groups[node.group].stops.len() == 1);
    let line = ExpressLine {
        stops: stops.iter().map(|node| express_stop(scenario, node)).collect(),
        passed_by: candidates.iter().filter(is_passed_by).map(|node| express_stop(scenario, node)).collect(),
        riders: stops.iter().map(|node| u64::from(node.riders)).sum(),
        km: Km::from_metres(legs.map(|leg| f64::from(leg.metres)).sum::<f64>()),
        minutes: Minutes(path.windows(2).map(|leg| problem.minutes(leg[0], leg[1])).sum()),
        // JSON has no infinity.
        direct_minutes: Minutes(problem.minutes(path[0], workplace).min(f64::MAX)),
        line: Vec::new(),
        optimal: is_proven && had_every_side,
        contracts,
        obstacles: obstacles(&plan),
        visits: route.visits,
        return_visits: route.return_visits,
    };
    Ok((line, plan))
}

fn express_stop(scenario: &Scenario, node: &Node) -> ExpressStop {
    let group = &scenario.groups[node.group];
    ExpressStop {
        group: group.id.clone(),
        name: group.label().to_owned(),
        point: group.stops[node.board].point(),
        riders: node.riders,
    }
}

/// A plan of one vehicle for each contract that can drive the line, the cheapest first.
fn priced_under_each_contract(problem: &PathProblem, route: &Route) -> Vec<Plan> {
    let priced = |contract: &Contract| {
        let vehicle = Vehicle { id: "express".into(), contract: contract.id.clone(), routes: vec![route.clone()] };
        problem.measured.priced(Plan::new(Money::ZERO, vec![vehicle], Vec::new())).ok()
    };
    let on_offer = problem.scenario().contracts.iter().filter(|contract| contract.is_on_offer());
    let mut plans: Vec<Plan> = on_offer.filter_map(priced).collect();
    plans.sort_by(|a, b| a.monthly_cost.total_cmp(&b.monthly_cost));
    plans
}

/// The rules that the plan's route breaks.
fn obstacles(plan: &Plan) -> Vec<String> {
    let routes = plan.report.iter().flat_map(|report| report.routes());
    routes.flat_map(|(_, route)| route.broken_rules.clone()).collect()
}

/// How many the plan's vehicle takes.
fn passengers(plan: &Plan) -> Option<u32> {
    plan.report.as_ref().map(|report| report.vehicles[0].passengers)
}
