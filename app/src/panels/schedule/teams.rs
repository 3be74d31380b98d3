//! Naming, adding and removing teams.

use leptos::prelude::*;
use shuttleplan_model::{Scenario, Section};

use crate::components::CheckedField;
use crate::stores::ScenarioStore;
use crate::widgets::{Glyph, IconButton};

#[component]
pub(in crate::panels) fn TeamsForm() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let team_count = Memo::new(move |_| scenarios.current.read().schedule.teams.len());
    // Where there are rotas, a team is added in the one that it works.
    let has_one_rotation = move || scenarios.current.read().schedule.rotas.is_empty();
    view! {
        <div class="row">
            <h2>"Teams"</h2>
            <span class="gap"></span>
            <Show when=has_one_rotation>
                <button on:click=move |_| scenarios.edit(Scenario::add_team)>"Add team"</button>
            </Show>
        </div>
        <div class="grid">
            {move || (0..team_count.get()).map(|index| view! { <TeamField index /> }).collect_view()}
        </div>
    }
}

#[component]
fn TeamField(index: usize) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let number = index + 1;
    let show = Box::new(move |scenario: &Scenario| scenario.schedule.teams.get(index).map(ToString::to_string));
    let take = Box::new(move |scenario: &mut Scenario, name: &str| scenario.rename_team(index, name.into()));
    let is_only_team = Signal::derive(move || !scenarios.has_teams());
    let remove = move || scenarios.edit(|scenario| scenario.remove_team(index));
    view! {
        <div class="row top">
            <CheckedField label=format!("Team {number}") path=Section::Schedule.key("teams").index(index) show take />
            <IconButton
                glyph=Glyph::Trash
                label=format!("Remove team {number} and its riders")
                disabled=is_only_team
                on_press=remove
            />
        </div>
    }
}
