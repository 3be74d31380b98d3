//! Editing, splitting and removing one group.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Person, Scenario, Section, TeamId};

use super::moved_stops::MoveOfGroup;
use crate::browser::is_from_keyboard;
use crate::components::ScenarioField;
use crate::stores::{ScenarioStore, SnapStore, Tool, ViewStore};
use crate::widgets::{Bullets, Glyph, IconButton};

#[component]
pub(super) fn OversizedNotice() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let count = Memo::new(move |_| scenarios.current.read().oversized_groups().count());
    let text = move || format!("No vehicle is large enough for the riders at {}.", counted(count.get(), "stop"));
    let split = move |_| scenarios.edit(Scenario::split_oversized_groups);
    view! {
        <Show when=move || count.get() != 0>
            <div class="notice warn">
                <p>{text}</p>
                <button on:click=split>"Split into groups that fit"</button>
            </div>
        </Show>
    }
}

/// `index` is the group's place in the scenario.
#[component]
pub(super) fn GroupForm(index: usize) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let teams = Memo::new(move |_| scenarios.current.read().schedule.teams.clone());
    let stop_count =
        Memo::new(move |_| scenarios.current.read().groups.get(index).map_or(0, |group| group.stops.len()));
    let delete = move || scenarios.edit(|scenario| drop(scenario.groups.remove(index)));
    let toggle_second_stop = move |click: web_sys::MouseEvent| {
        if stop_count.get_untracked() == 2 {
            scenarios.edit(|scenario| scenario.groups[index].stops.truncate(1));
        } else if is_from_keyboard(&click) {
            scenarios.edit(|scenario| scenario.groups[index].stops.extend_from_within(..));
        } else {
            ui.tool.set(Some(Tool::SecondStop));
        }
    };
    let rider_fields = move || teams.get().into_iter().map(|team| view! { <RidersField index team /> }).collect_view();
    let stop_fields = move || (0..stop_count.get()).map(|stop| view! { <PositionField index stop /> }).collect_view();
    let people = move || {
        let lines: Vec<String> = scenarios.current.read().groups.get(index)?.people.iter().map(describe).collect();
        (!lines.is_empty()).then(|| view! { <Bullets lines /> })
    };
    view! {
        <section class="card group-form" aria-label="The chosen stop">
            <div class="row top">
                <ScenarioField
                    label="Name"
                    path=Section::Groups.index(index).key("name")
                    get=move |scenario: &Scenario| Some(scenario.groups.get(index)?.name.clone())
                    set=move |scenario, name| scenario.groups[index].name = name
                />
                <IconButton glyph=Glyph::Trash label="Delete this stop" on_press=delete />
                <IconButton glyph=Glyph::Close label="Close this stop" on_press=move || ui.chosen_group.set(None) />
            </div>
            <div class="grid narrow">{rider_fields}</div>
            <div class="grid">{stop_fields}</div>
            <div class="row">
                <button on:click=toggle_second_stop>
                    {move || if stop_count.get() == 2 { "Remove second stop" } else { "Add second stop" }}
                </button>
                <DistanceToRoad index />
            </div>
            <MoveOfGroup index />
            {people}
        </section>
    }
}

#[component]
fn RidersField(index: usize, team: TeamId) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let label = if untrack(|| scenarios.has_teams()) { format!("Team {team}") } else { "Riders".to_owned() };
    let path = Section::Groups.index(index).key("riders").key(team.to_string());
    let shown_team = team.clone();
    view! {
        <ScenarioField
            label
            path
            get=move |scenario: &Scenario| Some(scenario.groups.get(index)?.riders_of(&shown_team))
            set=move |scenario, riders| scenario.groups[index].set_riders(&team, riders)
        />
    }
}

#[component]
fn PositionField(index: usize, stop: usize) -> impl IntoView {
    let label = if stop == 0 { "Latitude, longitude" } else { "Second stop" };
    view! {
        <ScenarioField
            label
            path=Section::Groups.index(index).key("stops").index(stop)
            get=move |scenario: &Scenario| Some(scenario.groups.get(index)?.stops.get(stop)?.point())
            set=move |scenario, point| scenario.groups[index].stops[stop].move_to(point)
        />
    }
}

#[component]
fn DistanceToRoad(index: usize) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let snaps: SnapStore = expect_context();
    let metres = move || {
        let point = scenarios.current.read().groups.get(index)?.stops.first()?.point();
        snaps.all().iter().find(|snap| snap.from == point).map(|snap| snap.metres)
    };
    let text = move || match metres() {
        Some(metres) => format!("{metres:.0} m from the road. Drag to move."),
        None => "Drag it on the map to move it.".to_owned(),
    };
    view! { <span class="muted">{text}</span> }
}

fn describe(person: &Person) -> String {
    let walk = person.walk_metres.map(|metres| format!(", walks {metres} m")).unwrap_or_default();
    format!("{}, team {}{walk}", person.name.as_deref().unwrap_or("A rider"), person.team)
}
