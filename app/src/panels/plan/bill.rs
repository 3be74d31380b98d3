//! The bill, line by line.

use leptos::prelude::*;
use shuttleplan_model::Report;
use shuttleplan_model::present::grouped;

use crate::state::App;
use crate::widgets::table;

#[component]
pub(super) fn BillTab() -> impl IntoView {
    let app = App::get();
    move || app.with_report(|report| bill(app, report))
}

fn bill(app: App, report: &Report) -> AnyView {
    let (scenario, mut rows) = (app.scenario.get(), Vec::<Vec<String>>::new());
    let money = |amount: f64| scenario.money(amount, 2);
    for line in &report.bill.lines {
        let name = scenario
            .contracts
            .iter()
            .find(|contract| contract.id == line.contract)
            .map_or(line.contract.as_str(), |contract| contract.label());
        let idle = if line.vehicles_paid > line.vehicles_used {
            format!(" ({} in use)", line.vehicles_used)
        } else {
            String::new()
        };
        let of_driven = if line.km_charged < line.km_driven {
            format!(" of {}", grouped(line.km_driven, 0))
        } else {
            String::new()
        };
        rows.push(vec![
            format!("{name}: {} × {}{idle}", line.vehicles_paid, money(line.fixed_cost)),
            money(line.fixed_amount),
        ]);
        rows.push(vec![
            format!("\u{2003}{}{of_driven} km × {}", grouped(line.km_charged, 1), money(line.km_cost)),
            money(line.km_amount),
        ]);
    }
    rows.extend((report.bill.rounding != 0.0).then(|| vec!["Rounding".to_owned(), money(report.bill.rounding)]));
    rows.push(vec!["Total a month".to_owned(), money(report.bill.total)]);
    let bound = report.bound.map(|bound| {
        format!(
            "No plan that keeps the rules and carries these riders can cost less than {}.",
            money(bound.lower_bound)
        )
    });
    view! {
        <div class="bill">{table("The monthly bill", vec!["Item".to_owned(), "Amount".to_owned()], rows)}</div>
        <p class="muted">{bound.filter(|_| report.bound.is_some_and(|bound| !bound.optimal))}</p>
    }
    .into_any()
}
