//! The Plan step.

mod bill;
mod controls;
mod express;
mod hazards;
mod notices;
mod radiality_tab;
mod ride_histogram;
mod riders;
mod sweep_chart;
mod time_notices;
mod timeline_tab;
mod vehicles;
mod what_if;

use leptos::prelude::*;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{Bound, Report};

use self::bill::BillTab;
use self::controls::Controls;
use self::express::ExpressTab;
use self::notices::Notices;
use self::radiality_tab::RadialityTab;
use self::riders::RidersTab;
use self::timeline_tab::TimelineTab;
use self::vehicles::VehiclesTab;
use crate::stores::{PlanStore, PlanTab, ScenarioStore, ViewStore};
use crate::widgets::{Figure, Segments, labelled};

const TABS: [(PlanTab, &str); 6] = [
    (PlanTab::Vehicles, "Vehicles"),
    (PlanTab::Riders, "Riders"),
    (PlanTab::Timeline, "Timeline"),
    (PlanTab::Radiality, "Radiality"),
    (PlanTab::Bill, "Bill"),
    (PlanTab::Express, "Express"),
];

#[component]
pub(super) fn PlanStep() -> impl IntoView {
    let ui: ViewStore = expect_context();
    let tab = move || match ui.plan_tab.get() {
        PlanTab::Vehicles => view! { <VehiclesTab /> }.into_any(),
        PlanTab::Riders => view! { <RidersTab /> }.into_any(),
        PlanTab::Timeline => view! { <TimelineTab /> }.into_any(),
        PlanTab::Radiality => view! { <RadialityTab /> }.into_any(),
        PlanTab::Bill => view! { <BillTab /> }.into_any(),
        PlanTab::Express => view! { <ExpressTab /> }.into_any(),
    };
    view! {
        <Headline />
        <Controls />
        <Notices />
        <div class="tabs">
            <Segments label="Views of the plan" choices=labelled(&TABS) value=ui.plan_tab />
        </div>
        {tab}
    }
}

#[component]
fn Headline() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let quality = move |bound: Bound| {
        let least = scenarios.money(bound.lower_bound, 0);
        let title = format!("No plan for these riders can cost less than {least} a month.");
        view! {
            <span class="muted quality" title=title>
                {bound.verdict()}
            </span>
        }
    };
    let figures = move |report: &Report| {
        let summary = report.summary.clone();
        let vehicles_label = if summary.vehicles == 1 { "vehicle" } else { "vehicles" };
        let cost_per_rider = scenarios.money(summary.cost_per_rider, 0);
        view! {
            <section class="headline" class:stale=move || !plans.is_current.get() aria-label="The plan in figures">
                <h2>
                    <b class="cost">{scenarios.money(report.bill.total, 0)}</b>
                    " a month"
                </h2>
                {report.bound.map(quality)}
                <dl class="figures">
                    <Figure label="a rider" value=cost_per_rider />
                    <Figure label=vehicles_label value=summary.vehicles.to_string() />
                    <Figure label="seat use" value=format!("{:.0}%", 100.0 * summary.seat_use) />
                    <Figure label="longest ride" value=format!("{:.0} min", summary.longest_ride_minutes.ceil()) />
                    <Figure label="unserved" value=grouped(summary.riders_unserved as f64, 0) />
                </dl>
            </section>
        }
        .into_any()
    };
    move || plans.with_report(figures)
}
