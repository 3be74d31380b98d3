//! Tells whether a plan's report still describes the scenario and the routes.

use crate::{Plan, Report, Scenario};

impl Plan {
    /// The plan's report, unless the scenario or the routes have changed since it was made.
    pub fn current_report(&self, scenario: &Scenario) -> Option<&Report> {
        self.report.as_ref().filter(|report| report.fingerprint == fingerprint(scenario, self))
    }
}

/// Covers only what a report depends on: not the scenario's name, shift times or people, nor the plan's pins.
/// Stored reports hold this hash, so a change to what is hashed, or to its order, would make them all stale.
pub(crate) fn fingerprint(scenario: &Scenario, plan: &Plan) -> String {
    let Scenario { workplace, schedule, groups, contracts, rules, travel, .. } = scenario;
    let schedule = (schedule.workdays, schedule.shifts_per_day, &schedule.teams);
    let groups: Vec<_> = groups.iter().map(|group| (&group.id, &group.name, &group.riders, &group.stops)).collect();
    let mut visits = Vec::new();
    for (vehicle, route) in plan.routes() {
        for visit in &route.visits {
            visits.push((&vehicle.id, &vehicle.contract, &route.team, &visit.group, visit.board));
        }
    }
    let hashed = (workplace, schedule, groups, contracts, rules, travel, (visits, &plan.unserved));
    let json = serde_json::to_vec(&hashed).expect("scenarios and plans have only text keys");
    format!("{:016x}", seahash::hash(&json))
}
