//! The bill, line by line.

use leptos::prelude::*;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{Bill, BillLine, Contract, Money, Report, Scenario, TripLine};

use crate::stores::{PlanStore, ScenarioStore};
use crate::widgets::FigureTable;

const CENTS: usize = 2;
/// Sets a contract's km and trips in from its vehicles.
const INDENT: char = '\u{2003}';

#[component]
pub(super) fn BillTab() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let table = move |report: &Report| {
        let scenario = scenarios.current.get();
        let rows = rows(&scenario, &report.bill);
        let bound = report.bound.filter(|bound| !bound.optimal).map(|bound| {
            let least = scenario.money(bound.lower_bound, CENTS);
            format!("No plan that keeps the rules and carries these riders can cost less than {least}.")
        });
        view! {
            <div class="bill">
                <FigureTable label="The monthly bill" headers=vec!["Item", "Amount"] rows />
            </div>
            <p class="muted">{bound}</p>
        }
        .into_any()
    };
    move || plans.with_report(table)
}

fn rows(scenario: &Scenario, bill: &Bill) -> Vec<Vec<String>> {
    let mut items: Vec<(String, Money)> = Vec::new();
    for line in &bill.lines {
        items.push((describe_vehicles(scenario, line), line.fixed_amount));
        if line.km_cost > Money::ZERO || line.trip_lines.is_empty() {
            items.push((describe_km(scenario, line), line.km_amount));
        }
        items.extend(line.trip_lines.iter().map(|trips| (describe_trips(scenario, trips), trips.amount)));
    }
    if bill.rounding != Money::ZERO {
        items.push(("Rounding".to_owned(), bill.rounding));
    }
    items.push(("Total a month".to_owned(), bill.total));
    items.into_iter().map(|(item, amount)| vec![item, scenario.money(amount, CENTS)]).collect()
}

fn describe_vehicles(scenario: &Scenario, line: &BillLine) -> String {
    let name = scenario.contract(&line.contract).map_or(line.contract.as_str(), Contract::label);
    let text = format!("{name}: {} × {}", line.vehicles_paid, scenario.money(line.fixed_cost, CENTS));
    if line.vehicles_paid > line.vehicles_used { format!("{text} ({} in use)", line.vehicles_used) } else { text }
}

fn describe_km(scenario: &Scenario, line: &BillLine) -> String {
    let mut km = grouped(line.km_charged, 1);
    if line.km_charged < line.km_driven {
        km = format!("{km} of {}", grouped(line.km_driven, 0));
    }
    format!("{INDENT}{km} km × {}", scenario.money(line.km_cost, CENTS))
}

fn describe_trips(scenario: &Scenario, line: &TripLine) -> String {
    // Teams that take turns can make a fraction of a trip in an average month.
    let decimals = if line.trips.fract() == 0.0 { 0 } else { 2 };
    format!("{INDENT}{} trips {} × {}", grouped(line.trips, decimals), line.band(), scenario.money(line.price, CENTS))
}
