//! The filters and hints that lie over the map.

use leptos::prelude::*;
use shuttleplan_model::{Direction, TeamId, VehicleId};

use super::main_sources::Mode;
use crate::stores::{Focus, PlanStore, ScenarioStore, Tool, ViewStore};
use crate::widgets::{Glyph, IconButton, Segments, SignalSelect, labelled};

/// More teams than this get a menu instead of a row of buttons.
const MAX_TEAM_BUTTONS: usize = 6;

const DIRECTIONS: [(Option<Direction>, &str); 3] =
    [(None, "Both"), (Some(Direction::Outward), "To work"), (Some(Direction::Return), "Home")];

#[component]
pub(super) fn Toolbar(mode: Memo<Mode>, shows_backtracking: Memo<bool>) -> impl IntoView {
    let ui: ViewStore = expect_context();
    // The Radiality tab shows it whatever the box says.
    let is_forced = move || shows_backtracking.get() && !ui.shows_backtracking.get();
    view! {
        <div class="toolbar">
            <Show when=move || mode.get() == Mode::Plan>
                <TeamFilter />
                <div class="float">
                    <Segments label="Direction" choices=labelled(&DIRECTIONS) value=ui.direction_filter />
                </div>
                <VehicleFilter />
                <label class="float check">
                    <input
                        type="checkbox"
                        prop:checked=shows_backtracking
                        disabled=is_forced
                        on:change=move |event| ui.shows_backtracking.set(event_target_checked(&event))
                    />
                    "Backtracking"
                </label>
            </Show>
            <div class="float">
                <IconButton glyph=Glyph::Fit label="Show everything" on_press=move || ui.focus.set(Focus::Everything) />
            </div>
            <ShowLet some=ui.tool let:tool>
                <p class="float hint" role="status">
                    {instruction(tool)}
                    <button on:click=move |_| ui.tool.set(None)>"Cancel"</button>
                </p>
            </ShowLet>
        </div>
    }
}

fn instruction(tool: Tool) -> &'static str {
    match tool {
        Tool::NewStop => "Click the map to place the new stop",
        Tool::SecondStop => "Click the map to place the second stop",
        Tool::Workplace => "Click the map to place the workplace",
        Tool::Garage(_) => "Click the map to place the garage",
        Tool::CloseStreet => "Click the street to close",
    }
}

/// The choices of a filter, whose first lets everything through.
fn all_or_one<Id: ToString>(all: &str, ids: Vec<Id>) -> Vec<(Option<Id>, String)> {
    let mut choices: Vec<(Option<Id>, String)> = vec![(None, all.to_owned())];
    for id in ids {
        let label = id.to_string();
        choices.push((Some(id), label));
    }
    choices
}

#[component]
fn TeamFilter() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let filter = expect_context::<ViewStore>().team_filter;
    let teams: Memo<Vec<TeamId>> = Memo::new(move |_| scenarios.current.read().schedule.teams.clone());
    move || {
        let count = teams.read().len();
        let choices = all_or_one("All teams", teams.get());
        let control = match count {
            0 | 1 => return None,
            2..=MAX_TEAM_BUTTONS => view! { <Segments label="Team" choices value=filter /> }.into_any(),
            _ => view! { <SignalSelect label="Team" choices value=filter /> }.into_any(),
        };
        Some(view! { <div class="float">{control}</div> })
    }
}

#[component]
fn VehicleFilter() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let filter = expect_context::<ViewStore>().vehicle_filter;
    let vehicles: Memo<Vec<VehicleId>> = Memo::new(move |_| {
        plans.shown.read().iter().flat_map(|shown| &shown.plan.vehicles).map(|vehicle| vehicle.id.clone()).collect()
    });
    Effect::new(move || {
        if filter.get().is_some_and(|id| !vehicles.read().contains(&id)) {
            filter.set(None);
        }
    });
    let menu = move || {
        let choices = all_or_one("All vehicles", vehicles.get());
        view! { <SignalSelect label="Vehicle" choices value=filter /> }
    };
    view! { <div class="float">{menu}</div> }
}
