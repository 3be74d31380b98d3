//! The Plan step.

mod actions;
mod bill;
mod express;
mod notices;
mod radiality_tab;
mod riders;
mod vehicles;

use leptos::prelude::*;
use shuttleplan_model::Report;
use shuttleplan_model::present::grouped;

pub(crate) use self::actions::plan_choices;
use crate::state::{App, PlanTab};
use crate::widgets::{figure, segments};

const TABS: [(PlanTab, &str); 5] = [
    (PlanTab::Vehicles, "Vehicles"),
    (PlanTab::Riders, "Riders"),
    (PlanTab::Radiality, "Radiality"),
    (PlanTab::Bill, "Bill"),
    (PlanTab::Express, "Express"),
];

#[component]
pub(super) fn PlanStep() -> impl IntoView {
    let app = App::get();
    let tab = move || match app.view.plan_tab.get() {
        PlanTab::Vehicles => view! { <vehicles::Vehicles /> }.into_any(),
        PlanTab::Riders => view! { <riders::Riders /> }.into_any(),
        PlanTab::Radiality => view! { <radiality_tab::RadialityTab /> }.into_any(),
        PlanTab::Bill => view! { <bill::BillTab /> }.into_any(),
        PlanTab::Express => view! { <express::Express /> }.into_any(),
    };
    view! {
        {move || app.with_report(|report| headline(app, report))}
        <actions::Actions />
        <notices::Notices />
        <div class="tabs">{segments("Views of the plan", app.view.plan_tab, TABS.map(|(tab, name)| (tab, name.to_owned())).into())}</div>
        {tab}
    }
    .into_any()
}

fn headline(app: App, report: &Report) -> AnyView {
    let summary = &report.summary;
    let quality = report.bound.map(|bound| {
        let title = format!("No plan for these riders can cost less than {} a month.", app.money(bound.lower_bound, 0));
        view! { <span class="muted quality" title=title>{bound.verdict()}</span> }
    });
    view! {
        <section class="headline" class:stale=move || !app.is_current.get() aria-label="The plan in figures">
            <h2><b class="cost">{app.money(report.bill.total, 0)}</b>" a month"</h2>
            {quality}
            <dl class="figures">
                {figure("a rider", app.money(summary.cost_per_rider, 0))}
                {figure("vehicles", summary.vehicles.to_string())}
                {figure("seat use", format!("{:.0}%", 100.0 * summary.seat_use))}
                {figure("longest ride", format!("{:.0} min", summary.longest_ride_minutes.ceil()))}
                {figure("unserved", grouped(summary.riders_unserved as f64, 0))}
            </dl>
        </section>
    }
    .into_any()
}
