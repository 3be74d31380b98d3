//! Two plans side by side.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::StoredPlan;
use shuttleplan_model::present::{counted, grouped};
use shuttleplan_model::{Changes, Pairing, Report, Scenario, Summary};

use crate::http;
use crate::map::linked_maps;
use crate::panels::plan_choices;
use crate::state::App;
use crate::widgets::{Errand, bullets, select, table};

#[component]
pub(super) fn Compare() -> impl IntoView {
    let (app, errand) = (App::get(), Errand::default());
    let shown = app.plan.get_untracked().map(|shown| shown.entry.id.clone()).unwrap_or_default();
    let other = app
        .plans
        .read_untracked()
        .iter()
        .map(|entry| entry.id.clone())
        .find(|id| *id != shown)
        .unwrap_or(shown.clone());
    let ids = [other, shown].map(RwSignal::new);
    let plans = ids.map(|id| {
        let plan = RwSignal::new(None::<Arc<StoredPlan>>);
        Effect::new(move || {
            let wanted = id.get();
            errand.run(async move {
                let stored = http::get(&format!("/plans/{wanted}")).await?;
                if id.try_get_untracked() == Some(wanted) {
                    plan.set(Some(Arc::new(stored)));
                }
                Ok(())
            });
        });
        plan
    });
    let maps = linked_maps(plans.map(Into::into), app.view.team.into(), [Signal::stored(None); 2]);
    let sides = maps.into_iter().zip(ids).zip(["First plan", "Second plan"]).map(|((map, id), label)| {
        view! { <div class="stack">{select(label, untrack(|| plan_choices(app)), id.into(), move |chosen| id.set(chosen))}{map}</div> }
    });
    let figures = move || {
        let (before, after) = (plans[0].get()?, plans[1].get()?);
        Some(differences(&app.scenario.read(), before.plan.report.as_ref()?, after.plan.report.as_ref()?))
    };
    view! {
        <div class="compare">
            {sides.collect_view()}
            <div class="verdict" tabindex="0" role="group" aria-label="Differences">{figures}{errand.status()}</div>
        </div>
    }
    .into_any()
}

pub(super) fn figure_table(scenario: &Scenario, reports: [&Report; 2], names: [&str; 2]) -> AnyView {
    let row = |name: &str, [first, second]: [f64; 2], show: &dyn Fn(f64) -> String| {
        let change = if show(first) == show(second) {
            "–".to_owned()
        } else {
            format!("{}{}", if second > first { "+" } else { "" }, show(second - first))
        };
        vec![name.to_owned(), show(first), show(second), change]
    };
    let mut rows = vec![row("Cost a month", reports.map(|report| report.bill.total), &|cost| scenario.money(cost, 0))];
    for (name, decimals, figure) in Summary::COMPARED {
        rows.push(row(name, reports.map(|report| figure(&report.summary)), &|value| grouped(value, decimals)));
    }
    for contract in &scenario.contracts {
        let counts = reports
            .map(|report| report.vehicles.iter().filter(|vehicle| vehicle.contract == contract.id).count() as f64);
        rows.extend((counts != [0.0; 2]).then(|| row(contract.label(), counts, &|count| grouped(count, 0))));
    }
    table("The two plans in figures", ["Figure", names[0], names[1], "Change"].map(str::to_owned).into(), rows)
}

fn differences(scenario: &Scenario, before: &Report, after: &Report) -> AnyView {
    let (saving, changes) =
        (before.bill.total - after.bill.total, Changes::between(before, after, Pairing::fitting(before, after)));
    let amount = format!(
        "{} a month ({:.1}%)",
        scenario.money(saving.abs(), 0),
        100.0 * saving.abs() / before.bill.total.max(0.01)
    );
    let verdict = match saving {
        0.005.. => format!("The second plan saves {amount}"),
        ..-0.005 => format!("The second plan costs {amount} more"),
        _ => "The two plans cost the same".to_owned(),
    };
    let flags = [("first", before), ("second", after)].map(|(which, report)| {
        let count = report.broken_rules.len();
        let title = format!("The {which} plan breaks {}", counted(count, "rule"));
        (count > 0).then(|| view! { <details class="notice bad"><summary>{title}</summary>{bullets(report.broken_rules.iter().map(ToString::to_string))}</details> })
    });
    view! {
        <div class="stack">
            <h3>{verdict}</h3>
            {flags}
            <details><summary>{changes.describe()}</summary>{bullets(changes.list.iter().map(|change| change.sentence(scenario)))}</details>
        </div>
        {figure_table(scenario, [before, after], ["First", "Second"])}
    }
    .into_any()
}
