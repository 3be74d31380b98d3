//! How radial the plan is, and what being more so would cost.

use leptos::prelude::*;
use shuttleplan_model::api::PlanEntry;
use shuttleplan_model::{Radiality, Report};

use super::ride_histogram::ride_histogram;
use super::sweep_chart::SweepChart;
use crate::panels::radiality::RadialitySlider;
use crate::stores::{JobStore, PlanStore, Search};
use crate::widgets::Figure;

#[component]
pub(super) fn RadialityTab() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let sweep = Memo::new(move |_| latest_sweep(&plans.entries.read()));
    let chart = move || (!sweep.read().is_empty()).then(|| view! { <SweepChart entries=sweep.get() /> });
    let hint = move || match sweep.read().is_empty() {
        true => "Plan every setting from cheapest to strictly radial, and see what each costs.",
        false => "Click a point for its plan. Red ones leave riders out.",
    };
    view! {
        <RadialitySlider />
        <div class="row">
            <h3>"The price of radiality"</h3>
            <span class="gap"></span>
            <button disabled=move || !jobs.can_start() on:click=move |_| jobs.start(Search::Sweep)>
                "Price every setting"
            </button>
        </div>
        {chart}
        <p class="muted">{hint}</p>
        {move || plans.with_report(rides)}
    }
}

/// Its plans, from the cheapest level to the strictest.
fn latest_sweep(entries: &[PlanEntry]) -> Vec<PlanEntry> {
    let Some(latest) = entries.iter().find_map(|entry| entry.sweep.as_ref()) else { return Vec::new() };
    let mut sweep: Vec<PlanEntry> =
        entries.iter().filter(|entry| entry.sweep.as_ref() == Some(latest)).cloned().collect();
    sweep.sort_by_key(|entry| Radiality::LEVEL_NAMES.iter().position(|name| *name == entry.name));
    sweep
}

fn rides(report: &Report) -> AnyView {
    let summary = report.summary.clone();
    view! {
        <h3>"Rides in this plan"</h3>
        <dl class="figures">
            <Figure label="worst backtrack" value=format!("{:.1} km", summary.worst_backtrack_km) />
            <Figure label="riders backtrack" value=summary.riders_backtracked.to_string() />
            <Figure label="worst detour" value=format!("{:.0} min", summary.worst_detour_minutes) />
            <Figure label="mean ride" value=format!("{:.0} min", summary.mean_ride_minutes) />
        </dl>
        <p class="muted">
            <mark>"Yellow"</mark>
            " on the map is where riders are carried the wrong way."
        </p>
        {ride_histogram(report)}
    }
    .into_any()
}
