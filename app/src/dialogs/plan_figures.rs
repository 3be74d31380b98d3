//! A table of two plans' figures, and the change from one to the other.

use leptos::prelude::*;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{Money, Report, Scenario, Summary};

use crate::widgets::FigureTable;

pub(super) fn plan_figures(scenario: &Scenario, reports: [&Report; 2], names: [&'static str; 2]) -> AnyView {
    let costs = reports.map(|report| report.bill.total.get());
    let mut rows = vec![row("Cost a month", costs, &|cost| scenario.money(Money(cost), 0))];
    for (name, decimals, figure) in Summary::COMPARED {
        rows.push(row(name, reports.map(|report| figure(&report.summary)), &|value| grouped(value, decimals)));
    }
    for contract in &scenario.contracts {
        let hired = |report: &Report| report.vehicles.iter().filter(|vehicle| vehicle.contract == contract.id).count();
        let counts = reports.map(hired);
        if counts != [0, 0] {
            rows.push(row(contract.label(), counts.map(|count| count as f64), &|count| grouped(count, 0)));
        }
    }
    let headers = vec!["Figure", names[0], names[1], "Change"];
    view! { <FigureTable label="The two plans in figures" headers rows /> }.into_any()
}

fn row(name: &str, [first, second]: [f64; 2], show: &dyn Fn(f64) -> String) -> Vec<String> {
    let sign = if second > first { "+" } else { "" };
    let change = if show(first) == show(second) { "–".to_owned() } else { format!("{sign}{}", show(second - first)) };
    vec![name.to_owned(), show(first), show(second), change]
}
