//! The one control from "cheapest" to "strictly radial".

use leptos::prelude::*;
use shuttleplan_model::Radiality;

use crate::state::App;

#[component]
pub(super) fn RadialitySlider() -> impl IntoView {
    let app = App::get();
    let levels = Memo::new(move |_| Radiality::levels(&app.scenario.read()));
    let rules = Memo::new(move |_| Radiality::of(&app.scenario.read().rules));
    let name = move || {
        levels
            .read()
            .iter()
            .position(|level| *level == rules.get())
            .map_or("Your own", |level| Radiality::LEVEL_NAMES[level])
    };
    // For values typed by hand, the thumb stands at the strictest level that they keep.
    let position = move || {
        let km = |radiality: Radiality| radiality.max_backtrack_km.unwrap_or(f64::INFINITY);
        levels
            .read()
            .iter()
            .position(|level| *level == rules.get())
            .or_else(|| levels.read().iter().rposition(|&level| km(level) >= km(rules.get())))
            .unwrap_or(0)
    };
    let choose = move |event: web_sys::Event| {
        let level = event_target_value(&event)
            .parse()
            .ok()
            .and_then(|level: usize| levels.read_untracked().get(level).copied());
        level.into_iter().for_each(|level| app.set_radiality(level));
    };
    view! {
        <div class="slider">
            <span>"Cheapest"</span>
            <input type="range" aria-label="Radiality" aria-valuetext=name min="0" max=Radiality::LEVEL_NAMES.len() - 1 prop:value=position on:input=choose />
            <span>"Strictly radial"</span>
            <output><b>{name}</b>": "{move || rules.get().describe()}</output>
        </div>
    }
    .into_any()
}
