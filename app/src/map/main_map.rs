//! The map that fills the page.

use leptos::prelude::*;

use super::canvas::{Canvas, CanvasView};
use super::gestures::Gestures;
use super::main_sources::{MainSources, Mode};
use super::playback::Playback;
use super::toolbar::Toolbar;
use crate::stores::ViewStore;

#[component]
pub(crate) fn MainMap() -> impl IntoView {
    let ui: ViewStore = expect_context();
    let sources = MainSources::new();
    let mode = sources.mode;
    let gestures = Gestures::new(mode);
    let canvas = Canvas::new(move |gesture| gestures.handle(gesture));
    canvas.fit(move || sources.points_in_focus());
    canvas.set("focus", move || sources.vehicle_in_focus().map(String::from).into());
    canvas.draw("routes", move || sources.routes());
    canvas.draw("backtracks", move || sources.backtracks());
    canvas.draw("rings", move || sources.rings());
    canvas.draw("places", move || sources.places());
    canvas.draw("stops", move || sources.stops());
    canvas.draw("calls", move || sources.numbered_stops().unwrap_or_default());
    canvas.draw("walks", move || sources.walks());
    canvas.draw("closures", move || sources.closed_streets());
    canvas.draw("moves", move || sources.moves());
    canvas.draw("hazards", move || sources.hazards());
    canvas.draw("express", move || sources.express_line());
    canvas.draw("pointer", move || sources.pointed_stop().unwrap_or_default());
    view! {
        <section
            class="map"
            class:aiming=move || ui.tool.read().is_some()
            class:pointing=gestures.is_over_feature
            aria-label="Map and its controls"
        >
            <CanvasView canvas label="Map of the stops and routes" />
            <Toolbar mode shows_backtracking=sources.shows_backtracking />
            <Show when=move || mode.get() == Mode::Plan>
                <Playback canvas />
            </Show>
        </section>
    }
}
