//! The Rules step: ride limits, radiality, shifts and roads.

use leptos::prelude::*;
use shuttleplan_model::{Detour, Direction, Scenario};

use super::radiality::RadialitySlider;
use super::schedule::ScheduleForm;
use super::travel::TravelForm;
use crate::widgets::Field;

const NO_LIMIT: &str = "No limit";

#[component]
pub(super) fn RulesStep() -> impl IntoView {
    let limits = |(direction, name): (Direction, &str)| {
        let minutes =
            Field::new(format!("{name}: longest, min"), format!("rules.{direction}.max_minutes")).or(NO_LIMIT);
        let km = Field::new(format!("{name}: longest, km"), format!("rules.{direction}.max_km")).or(NO_LIMIT);
        [
            minutes.bind(
                move |scenario| Some(scenario.rules.limits(direction).max_minutes),
                move |scenario, most| scenario.rules.limits_mut(direction).max_minutes = most,
            ),
            km.bind(
                move |scenario| Some(scenario.rules.limits(direction).max_km),
                move |scenario, most| scenario.rules.limits_mut(direction).max_km = most,
            ),
        ]
    };
    // The rule needs both numbers, so giving one brings in the other at a value that changes nothing.
    let set_factor = |scenario: &mut Scenario, factor: Option<f64>| {
        let extra_minutes = scenario.rules.max_detour.map_or(0.0, |detour| detour.extra_minutes);
        scenario.rules.max_detour = factor.map(|factor| Detour { factor, extra_minutes });
    };
    let set_extra = |scenario: &mut Scenario, minutes: Option<f64>| {
        let factor = scenario.rules.max_detour.map_or(1.0, |detour| detour.factor);
        scenario.rules.max_detour = minutes.map(|extra_minutes| Detour { factor, extra_minutes });
    };
    view! {
        <h2>"Trips"</h2>
        <div class="grid">
            {[(Direction::Outward, "To work"), (Direction::Return, "Home")].map(limits)}
            {Field::new("Minutes at each stop", "rules.stop_minutes").bind(|scenario| Some(scenario.rules.stop_minutes), |scenario, minutes| scenario.rules.stop_minutes = minutes)}
        </div>
        <h2>"Radiality"</h2>
        <p class="muted">"A radial route never carries riders away from work again."</p>
        <RadialitySlider />
        <div class="grid thirds">
            {Field::new("Backtrack, km", "rules.max_backtrack_km").or(NO_LIMIT).bind(|scenario| Some(scenario.rules.max_backtrack_km), |scenario, km| scenario.rules.max_backtrack_km = km)}
            {Field::new("Ride ≤ direct ×", "rules.max_detour.factor").or(NO_LIMIT).bind(|scenario| Some(scenario.rules.max_detour.map(|detour| detour.factor)), set_factor)}
            {Field::new("plus minutes", "rules.max_detour.extra_minutes").or(NO_LIMIT).bind(|scenario| Some(scenario.rules.max_detour.map(|detour| detour.extra_minutes)), set_extra)}
        </div>
        <ScheduleForm />
        <TravelForm />
    }
    .into_any()
}
