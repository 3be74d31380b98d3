//! Generating an example.

use leptos::prelude::*;
use shuttleplan_model::{Layout, Recipe, Siting};

use super::opening::{OpenAction, Opening};
use crate::stores::MapStore;
use crate::widgets::{Input, Segments, labelled};

const TEAMS: [(u32, &str); 2] = [(1, "One team"), (5, "Five teams")];
const LAYOUTS: [(Layout, &str); 3] =
    [(Layout::Uniform, "Spread out"), (Layout::OneCluster, "One town"), (Layout::FiveClusters, "Five towns")];
const SITINGS: [(Siting, &str); 3] =
    [(Siting::Centre, "Work at the centre"), (Siting::Inside, "Inside"), (Siting::Outside, "Outside")];

#[component]
pub(super) fn Generate(open: OpenAction) -> impl IntoView {
    let maps: MapStore = expect_context();
    let has_map = !maps.available.read_untracked().is_empty();
    let riders = RwSignal::new(250);
    let groups = RwSignal::new(None::<u32>);
    let seed = RwSignal::new(1);
    let teams = RwSignal::new(1);
    let layout = RwSignal::new(Layout::FiveClusters);
    let siting = RwSignal::new(Siting::Inside);
    let on_map = RwSignal::new(has_map);
    let recipe = move || Recipe {
        riders: riders.get(),
        seed: seed.get(),
        groups: groups.get(),
        teams: Some(teams.get()),
        layout: Some(layout.get()),
        workplace: Some(siting.get()),
        on_map: on_map.get(),
        ..Recipe::default()
    };
    let generate = move |_| drop(open.dispatch_local(Opening::Generated(untrack(recipe))));
    view! {
        <details class="fold">
            <summary>"Generate an example"</summary>
            <div class="grid thirds">
                <Input label="Riders" value=riders />
                <Input label="Stops" placeholder="Any" value=groups />
                <Input label="Seed" value=seed />
            </div>
            <div class="row wrap">
                <Segments label="Teams" choices=labelled(&TEAMS) value=teams />
                <Segments label="Homes" choices=labelled(&LAYOUTS) value=layout />
                <Segments label="Workplace" choices=labelled(&SITINGS) value=siting />
            </div>
            <div class="row">
                <label class="check gap">
                    <input type="checkbox" disabled=!has_map bind:checked=on_map />
                    "On the streets of the server's map"
                </label>
                <button class="primary" disabled=open.pending() on:click=generate>
                    "Generate and plan"
                </button>
            </div>
        </details>
    }
}
