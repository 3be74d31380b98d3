//! Shifts and teams.

mod new_rota;
mod rota_form;
mod teams;

use leptos::prelude::*;
use shuttleplan_model::{FieldPath, Scenario, Section};

use self::new_rota::NewRota;
use self::rota_form::RotaForm;
pub(super) use self::teams::TeamsForm;
use crate::components::{ScenarioField, shift_headings};
use crate::stores::ScenarioStore;

#[component]
pub(super) fn ShiftsForm() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let rotas: Memo<Vec<(usize, FieldPath)>> = Memo::new(move |_| {
        let schedule = &scenarios.current.read().schedule;
        (0..schedule.all_rotas().len()).map(|index| (index, schedule.path_of_rota(index))).collect()
    });
    let accept_sample = move |_| scenarios.edit(|scenario| scenario.schedule.sample = false);
    view! {
        <h2>"Shifts"</h2>
        <Show when=move || scenarios.current.read().schedule.sample>
            <div class="notice warn row">
                <span class="gap">"Some of these days and times are samples."</span>
                <button on:click=accept_sample>"They are right"</button>
            </div>
        </Show>
        <div class="rotas">
            {shift_headings()} <For each=move || rotas.get() key=Clone::clone let:rota>
                <RotaForm index=rota.0 path=rota.1 />
            </For>
        </div>
        <NewRota />
        <div class="grid">
            <ScenarioField
                label="Minutes to spare at work"
                path=Section::Schedule.key("margin_minutes")
                get=|scenario: &Scenario| Some(scenario.schedule.margin_minutes)
                set=|scenario, minutes| scenario.schedule.margin_minutes = minutes
            />
            <ScenarioField
                label="Time zone, for GTFS"
                path=Section::Schedule.key("timezone")
                placeholder="UTC"
                get=|scenario: &Scenario| Some(scenario.schedule.timezone.clone())
                set=|scenario, zone| scenario.schedule.timezone = zone
            />
        </div>
    }
}
