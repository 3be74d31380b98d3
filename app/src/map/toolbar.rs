//! The filters and hints that lie over the map.

use leptos::prelude::*;
use shuttleplan_model::Direction;

use super::main_map::Mode;
use crate::state::{App, Tool};
use crate::widgets::{Icon, icon_button, segments, select};

/// More teams than this get a menu instead of a row of buttons.
const MOST_TEAM_BUTTONS: usize = 6;

#[component]
pub(super) fn Toolbar(mode: Memo<Mode>, shows_radiality: Memo<bool>) -> impl IntoView {
    let app = App::get();
    let hint = move || {
        app.view.tool.get().map(|tool| {
            let what = match tool {
                Tool::AddStop => "the new stop",
                Tool::SecondStop => "the second stop",
                Tool::Workplace => "the workplace",
                Tool::Garage(_) => "the garage",
            };
            view! { <p class="float hint" role="status">"Click the map to place " {what} <button on:click=move |_| app.view.tool.set(None)>"Cancel"</button></p> }
        })
    };
    view! {
        <div class="toolbar">
            {move || (mode.get() == Mode::Plan).then(|| view! { <Filters shows_radiality /> })}
            <div class="float">{icon_button(Icon::Fit, "Show everything", Signal::stored(true), move || app.show_everything())}</div>
            {hint}
        </div>
    }
    .into_any()
}

fn optional_select(label: &'static str, all: &str, names: Vec<String>, chosen: RwSignal<Option<String>>) -> AnyView {
    let choices = [(String::new(), all.to_owned())]
        .into_iter()
        .chain(names.into_iter().map(|name| (name.clone(), name)))
        .collect();
    select(label, choices, Signal::derive(move || chosen.get().unwrap_or_default()), move |name| {
        chosen.set((!name.is_empty()).then_some(name));
    })
}

#[component]
fn Filters(shows_radiality: Memo<bool>) -> impl IntoView {
    let app = App::get();
    let view = app.view;
    let teams = Memo::new(move |_| app.scenario.read().schedule.teams.clone());
    let vehicles = Memo::new(move |_| {
        app.with_report(|report| report.vehicles.iter().map(|vehicle| vehicle.id.clone()).collect::<Vec<String>>())
            .unwrap_or_default()
    });
    Effect::new(move || {
        if view.vehicle.get().is_some_and(|id| !vehicles.read().contains(&id)) {
            view.vehicle.set(None);
        }
    });
    let team_filter = move || match teams.get() {
        teams if teams.len() < 2 => None,
        teams if teams.len() > MOST_TEAM_BUTTONS => Some(optional_select("Team", "All teams", teams, view.team)),
        teams => Some(segments(
            "Team",
            view.team,
            [(None, "All teams".to_owned())]
                .into_iter()
                .chain(teams.into_iter().map(|team| (Some(team.clone()), team)))
                .collect(),
        )),
    };
    let directions = [(None, "Both"), (Some(Direction::Outward), "To work"), (Some(Direction::Return), "Home")]
        .map(|(direction, text)| (direction, text.to_owned()));
    view! {
        {move || team_filter().map(|filter| view! { <div class="float">{filter}</div> })}
        <div class="float">{segments("Direction", view.direction, directions.into())}</div>
        <div class="float">{move || optional_select("Vehicle", "All vehicles", vehicles.get(), view.vehicle)}</div>
        <label class="float check">
            <input type="checkbox" prop:checked=shows_radiality disabled=move || shows_radiality.get() && !view.shows_radiality.get()
                on:change=move |event| view.shows_radiality.set(event_target_checked(&event)) />
            "Backtracking"
        </label>
    }
    .into_any()
}
