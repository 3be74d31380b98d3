//! Generating an example.

use leptos::prelude::*;
use shuttleplan_model::{Layout, Recipe, Siting};

use super::opening::{OpenAction, Opening};
use crate::stores::MapStore;
use crate::widgets::{Input, Segments, labelled};

const WORKFORCES: [(Workforce, &str); 3] = [
    (Workforce { teams: 1, rotas: 0 }, "One team"),
    (Workforce { teams: 5, rotas: 0 }, "Five teams"),
    (Workforce { teams: 5, rotas: 2 }, "Mixed shifts"),
];
const LAYOUTS: [(Layout, &str); 3] =
    [(Layout::Uniform, "Spread out"), (Layout::OneCluster, "One town"), (Layout::FiveClusters, "Five towns")];
const SITINGS: [(Siting, &str); 3] =
    [(Siting::Centre, "Work at the centre"), (Siting::Inside, "Inside"), (Siting::Outside, "Outside")];

#[derive(Clone, Copy, PartialEq)]
struct Workforce {
    teams: u32,
    /// Beside the main rotation.
    rotas: u32,
}

#[component]
pub(super) fn Generate(open: OpenAction) -> impl IntoView {
    let maps: MapStore = expect_context();
    let has_map = !maps.available.read_untracked().is_empty();
    let riders = RwSignal::new(250);
    let groups = RwSignal::new(None::<u32>);
    let seed = RwSignal::new(1);
    let workforce = RwSignal::new(WORKFORCES[0].0);
    let layout = RwSignal::new(Layout::FiveClusters);
    let siting = RwSignal::new(Siting::Inside);
    let on_map = RwSignal::new(has_map);
    let own_order = RwSignal::new(false);
    let trip_prices = RwSignal::new(false);
    let recipe = move || Recipe {
        riders: riders.get(),
        seed: seed.get(),
        groups: groups.get(),
        teams: Some(workforce.get().teams),
        rotas: workforce.get().rotas,
        own_order: own_order.get(),
        trip_prices: trip_prices.get(),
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
                <Segments label="Teams" choices=labelled(&WORKFORCES) value=workforce />
                <Segments label="Homes" choices=labelled(&LAYOUTS) value=layout />
                <Segments label="Workplace" choices=labelled(&SITINGS) value=siting />
            </div>
            <div class="row wrap">
                <label class="check">
                    <input type="checkbox" bind:checked=trip_prices />
                    "Some prices by the trip"
                </label>
                <label class="check">
                    <input type="checkbox" bind:checked=own_order />
                    "Trips home in their own order"
                </label>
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
