//! The Rules step: ride limits, radiality, shifts, teams and roads.

use leptos::prelude::*;
use shuttleplan_model::{Detour, Direction, Minutes, ReturnOrder, Scenario, Section};

use super::radiality::RadialitySlider;
use super::schedule::{ShiftsForm, TeamsForm};
use super::travel::TravelForm;
use crate::components::ScenarioField;
use crate::stores::ScenarioStore;
use crate::widgets::Check;

const NO_LIMIT: &str = "No limit";

#[component]
pub(super) fn RulesStep() -> impl IntoView {
    let detour = Section::Rules.key("max_detour");
    view! {
        <h2>"Trips"</h2>
        <div class="grid">
            <TripLimitFields direction=Direction::Outward name="To work" />
            <TripLimitFields direction=Direction::Return name="Home" />
            <ScenarioField
                label="Minutes at each stop"
                path=Section::Rules.key("stop_minutes")
                get=|scenario: &Scenario| Some(scenario.rules.stop_minutes)
                set=|scenario, minutes| scenario.rules.stop_minutes = minutes
            />
        </div>
        <OrderHome />
        <h2>"Radiality"</h2>
        <p class="muted">"A radial route never carries riders away from work again."</p>
        <RadialitySlider />
        <div class="grid thirds">
            <ScenarioField
                label="Backtrack, km"
                path=Section::Rules.key("max_backtrack_km")
                placeholder=NO_LIMIT
                get=|scenario: &Scenario| Some(scenario.rules.max_backtrack_km)
                set=|scenario, km| scenario.rules.max_backtrack_km = km
            />
            <ScenarioField
                label="Ride ≤ direct ×"
                path=detour.key("factor")
                placeholder=NO_LIMIT
                get=|scenario: &Scenario| Some(scenario.rules.max_detour.map(|detour| detour.factor))
                set=set_detour_factor
            />
            <ScenarioField
                label="plus minutes"
                path=detour.key("extra_minutes")
                placeholder=NO_LIMIT
                get=|scenario: &Scenario| Some(scenario.rules.max_detour.map(|detour| detour.extra_minutes))
                set=set_detour_minutes
            />
        </div>
        <ShiftsForm />
        <TeamsForm />
        <TravelForm />
    }
}

#[component]
fn OrderHome() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let is_own = Signal::derive(move || scenarios.current.read().rules.return_order == ReturnOrder::Own);
    let choose = move |is_own: bool| {
        let order = if is_own { ReturnOrder::Own } else { ReturnOrder::Mirrored };
        scenarios.edit(|scenario| scenario.rules.return_order = order);
    };
    view! { <Check label="Go home in the best order, not the morning's reversed" is_on=is_own on_toggle=choose /> }
}

#[component]
fn TripLimitFields(direction: Direction, name: &'static str) -> impl IntoView {
    let limits = Section::Rules.key(direction.to_string());
    view! {
        <ScenarioField
            label=format!("{name}: longest, min")
            path=limits.key("max_minutes")
            placeholder=NO_LIMIT
            get=move |scenario: &Scenario| Some(scenario.rules.limits(direction).max_minutes)
            set=move |scenario, most| scenario.rules.limits_mut(direction).max_minutes = most
        />
        <ScenarioField
            label=format!("{name}: longest, km")
            path=limits.key("max_km")
            placeholder=NO_LIMIT
            get=move |scenario: &Scenario| Some(scenario.rules.limits(direction).max_km)
            set=move |scenario, most| scenario.rules.limits_mut(direction).max_km = most
        />
    }
}

/// The rule needs both numbers, so giving one brings in the other at a value that changes nothing.
fn set_detour_factor(scenario: &mut Scenario, factor: Option<f64>) {
    let extra_minutes = scenario.rules.max_detour.map_or(Minutes::ZERO, |detour| detour.extra_minutes);
    scenario.rules.max_detour = factor.map(|factor| Detour { factor, extra_minutes });
}

fn set_detour_minutes(scenario: &mut Scenario, minutes: Option<Minutes>) {
    let factor = scenario.rules.max_detour.map_or(1.0, |detour| detour.factor);
    scenario.rules.max_detour = minutes.map(|extra_minutes| Detour { factor, extra_minutes });
}
