//! The one control from "cheapest" to "strictly radial".

use leptos::prelude::*;
use shuttleplan_model::{Km, Radiality};

use crate::stores::ScenarioStore;

#[component]
pub(super) fn RadialitySlider() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let levels = Memo::new(move |_| Radiality::levels(&scenarios.current.read()));
    let rules = Memo::new(move |_| Radiality::of(&scenarios.current.read().rules));
    let level = move || levels.read().iter().position(|level| *level == rules.get());
    let name = move || level().map_or("Your own", |level| Radiality::LEVEL_NAMES[level]);
    let position = move || level().unwrap_or_else(|| strictest_level_kept(&levels.read(), rules.get()));
    let choose = move |event: web_sys::Event| {
        let Ok(index) = event_target_value(&event).parse::<usize>() else { return };
        if let Some(&level) = levels.get_untracked().get(index) {
            scenarios.edit(|scenario| level.apply_to(&mut scenario.rules));
        }
    };
    view! {
        <div class="slider">
            <span>"Cheapest"</span>
            <input
                type="range"
                aria-label="Radiality"
                aria-valuetext=name
                min="0"
                max=Radiality::LEVEL_NAMES.len() - 1
                prop:value=position
                on:input=choose
            />
            <span>"Strictly radial"</span>
            <output>
                <b>{name}</b>
                ": "
                {move || rules.get().describe()}
            </output>
        </div>
    }
}

/// Where the thumb stands for rules that were typed by hand.
fn strictest_level_kept(levels: &[Radiality], rules: Radiality) -> usize {
    let backtrack = |radiality: Radiality| radiality.max_backtrack_km.unwrap_or(Km(f64::INFINITY));
    levels.iter().rposition(|&level| backtrack(level) >= backtrack(rules)).unwrap_or(0)
}
