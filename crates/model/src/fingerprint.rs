//! Tells whether a plan's report still describes the scenario and the routes.

use serde::Serialize;

use crate::{Plan, Report, Scenario};

impl Plan {
    /// The plan's report, unless the scenario or the routes have changed since it was made.
    pub fn current_report(&self, scenario: &Scenario) -> Option<&Report> {
        self.report.as_ref().filter(|report| report.fingerprint == fingerprint(scenario, self))
    }
}

/// Covers only what a report's figures and rules depend on: not the scenario's name or people, nor the plan's pins,
/// nor shift times unless there are rotas.
/// Stored reports hold this hash, so a change to what is hashed, or to its order, would make them all stale.
/// An optional part of the formats is therefore appended, and only where it is used.
pub(crate) fn fingerprint(scenario: &Scenario, plan: &Plan) -> String {
    let Scenario { workplace, schedule, groups, contracts, rules, travel, .. } = scenario;
    let days = (schedule.workdays, schedule.shifts_per_day, &schedule.teams);
    let groups: Vec<_> = groups.iter().map(|group| (&group.id, &group.name, &group.riders, &group.stops)).collect();
    let mut visits = Vec::new();
    for (vehicle, route) in plan.routes() {
        for visit in &route.visits {
            visits.push((&vehicle.id, &vehicle.contract, &route.team, &visit.group, visit.board));
        }
    }
    let mut json = Vec::new();
    append(&mut json, &(workplace, days, groups, contracts, rules, travel, (visits, &plan.unserved)));

    if let Some(speed_factor) = schedule.speed_factor {
        append(&mut json, &speed_factor);
    }
    if !schedule.rotas.is_empty() {
        append(&mut json, &(&schedule.shifts, schedule.margin_minutes));
        for rota in &schedule.rotas {
            append(&mut json, &(&rota.teams, rota.workdays, &rota.shifts, rota.speed_factor));
        }
    }
    for (index, (_, route)) in plan.routes().enumerate() {
        if let Some(return_visits) = &route.return_visits {
            append(&mut json, &(index, return_visits));
        }
    }
    // A report flags each move that waits.
    for (group, _) in scenario.waiting_moves() {
        append(&mut json, &group.id);
    }
    format!("{:016x}", seahash::hash(&json))
}

fn append(json: &mut Vec<u8>, value: &impl Serialize) {
    serde_json::to_writer(json, value).expect("scenarios and plans have only text keys");
}
