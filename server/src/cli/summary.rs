//! The summary of a plan that is printed on standard error.

use shuttleplan_model::present::counted;
use shuttleplan_model::{Changes, Fault, FaultCode, Plan, Scenario, Timetable, TravelBasis};

use super::exit_status::ExitStatus;
use super::io::{print_notes, print_stderr};

/// Prints the unserved, the notices, the warnings, the broken rules and the cost.
pub(super) fn summarise(scenario: &Scenario, plan: &Plan) -> ExitStatus {
    for entry in &plan.unserved {
        let name = scenario.group(&entry.group).map_or(entry.group.as_str(), |group| group.label());
        print_stderr(format!("unserved: {name}, team {}: {}", entry.team, entry.reason));
    }
    if let Some(report) = &plan.report {
        print_notes(&report.notices);
        // A table's caveat is about how lines are drawn, and none are drawn here.
        if report.travel != TravelBasis::Matrix {
            print_notes(report.travel.caveat());
        }
        if scenario.schedule.sample {
            print_notes(Timetable::new(&scenario.schedule).caveat());
        }
        print_notes(report.own_order.map(|saving| saving.describe(scenario)));
        let riders_unserved = report.summary.riders_unserved;
        print_notes(report.fresh_plan.map(|fresh| fresh.describe(scenario, plan.monthly_cost, riders_unserved)));
        print_warnings(&report.warnings);
        for fault in &report.broken_rules {
            print_stderr(format!("broken rule: {fault}"));
        }
        let cost = scenario.money(plan.monthly_cost, 2);
        let riders = counted(report.summary.riders_served, "rider");
        let vehicles = counted(report.summary.vehicles, "vehicle");
        let quality = report.bound.map(|bound| format!("; {}", bound.verdict())).unwrap_or_default();
        print_stderr(format!("{cost} a month for {riders} in {vehicles}{quality}"));
    }
    ExitStatus::partial_if(!plan.unserved.is_empty())
}

/// Each with the way to mend it.
pub(super) fn print_warnings(warnings: &[Fault]) {
    for warning in warnings {
        let remedy = match warning.code {
            FaultCode::Clash => ". If the teams have fixed shifts, give each a rota, and the plan will allow for it.",
            FaultCode::MergeableGroups => " with `shuttleplan merge`",
            _ => "",
        };
        print_stderr(format!("warning: {warning}{remedy}"));
    }
}

/// A line for each group that is affected, then the totals.
pub(super) fn change_lines(scenario: &Scenario, changes: &Changes) -> Vec<String> {
    let lines = changes.list.iter().map(|change| change.sentence(scenario));
    lines.chain([changes.describe()]).collect()
}
