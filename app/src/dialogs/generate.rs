//! Generating an example.

use leptos::prelude::*;
use shuttleplan_model::{Layout, Recipe, Siting};

use super::library::opening;
use crate::http;
use crate::state::App;
use crate::widgets::{Errand, input, segments};

fn choices<T, const N: usize>(all: [(T, &str); N]) -> Vec<(T, String)> {
    all.map(|(value, text)| (value, text.to_owned())).into()
}

#[component]
pub(super) fn Generate(errand: Errand) -> impl IntoView {
    let app = App::get();
    let has_map = app.settings.read_untracked().as_ref().is_some_and(|settings| settings.map.is_some());
    let (riders, seed, groups) = (RwSignal::new(250), RwSignal::new(1), RwSignal::new(None));
    let (teams, layout, siting, on_map) =
        (RwSignal::new(1), RwSignal::new(Layout::FiveClusters), RwSignal::new(Siting::Inside), RwSignal::new(has_map));
    let generate = move |_| {
        let recipe = untrack(|| Recipe {
            riders: riders.get(),
            seed: seed.get(),
            groups: groups.get(),
            teams: Some(teams.get()),
            layout: Some(layout.get()),
            workplace: Some(siting.get()),
            on_map: on_map.get(),
            ..Recipe::default()
        });
        opening(app, errand, async move { app.create_and_plan(http::post("/generated", &recipe).await?).await });
    };
    view! {
        <details class="fold">
            <summary>"Generate an example"</summary>
            <div class="grid thirds">{input("Riders", "", riders)}{input("Stops", "Any", groups)}{input("Seed", "", seed)}</div>
            <div class="row wrap">
                {segments("Teams", teams, choices([(1, "One team"), (5, "Five teams")]))}
                {segments("Homes", layout, choices([(Layout::Uniform, "Spread out"), (Layout::OneCluster, "One town"), (Layout::FiveClusters, "Five towns")]))}
                {segments("Workplace", siting, choices([(Siting::Centre, "Work at the centre"), (Siting::Inside, "Inside"), (Siting::Outside, "Outside")]))}
            </div>
            <div class="row">
                <label class="check gap">
                    <input type="checkbox" disabled=!has_map prop:checked=on_map on:change=move |event| on_map.set(event_target_checked(&event)) />
                    "On the streets of the loaded map"
                </label>
                <button class="primary" disabled=errand.is_running on:click=generate>"Generate and plan"</button>
            </div>
        </details>
    }
    .into_any()
}
