//! How radial the plan is, and what being more so would cost.

use leptos::prelude::*;
use shuttleplan_model::Report;
use shuttleplan_model::api::PlanEntry;

use crate::panels::radiality::RadialitySlider;
use crate::state::{App, Order};
use crate::widgets::{figure, histogram, sweep_plot};

#[component]
pub(super) fn RadialityTab() -> impl IntoView {
    let app = App::get();
    let sweep = Memo::new(move |_| {
        let plans = app.plans.read();
        let latest = plans.iter().find_map(|entry| entry.sweep.as_ref());
        let mut entries: Vec<PlanEntry> =
            plans.iter().filter(|entry| latest.is_some() && entry.sweep.as_ref() == latest).cloned().collect();
        entries
            .sort_by_key(|entry| shuttleplan_model::Radiality::LEVEL_NAMES.iter().position(|name| *name == entry.name));
        entries
    });
    let is_blocked = move || app.is_solving.get() || !app.faults.read().is_empty();
    let plot = move || {
        match sweep.get() {
        entries if entries.is_empty() => view! { <p class="muted">"Plan every setting from cheapest to strictly radial, and see what each costs."</p> }.into_any(),
        entries => view! { {sweep_plot(app, entries)}<p class="muted">"Click a point for its plan. Red ones leave riders out."</p> }.into_any(),
    }
    };
    view! {
        <RadialitySlider />
        <div class="row"><h3>"The price of radiality"</h3><span class="gap"></span><button disabled=is_blocked on:click=move |_| app.solve(Order::Sweep)>"Price every setting"</button></div>
        {plot}
        {move || app.with_report(rides)}
    }
    .into_any()
}

fn rides(report: &Report) -> AnyView {
    let summary = &report.summary;
    view! {
        <h3>"Rides in this plan"</h3>
        <dl class="figures">
            {figure("worst backtrack", format!("{:.1} km", summary.worst_backtrack_km))}
            {figure("riders backtrack", summary.riders_backtracked.to_string())}
            {figure("worst detour", format!("{:.0} min", summary.worst_detour_minutes))}
            {figure("mean ride", format!("{:.0} min", summary.mean_ride_minutes))}
        </dl>
        <p class="muted"><mark>"Yellow"</mark>" on the map is where riders are carried the wrong way."</p>
        {histogram(report)}
    }
    .into_any()
}
