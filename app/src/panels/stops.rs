//! The Stops step: the workplace, and a table of where people are.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Point, Scenario, Section};

use super::alerts::ProblemNotice;
use super::group_form::{GroupForm, OversizedNotice};
use super::homes::HomesToStops;
use super::moved_stops::{UnplacedNotice, WaitingMoves};
use super::stop_table::StopTable;
use crate::browser::is_from_keyboard;
use crate::components::ScenarioField;
use crate::site::AddressSearch;
use crate::stores::{Dialog, Focus, ScenarioStore, Session, SnapStore, Tool, ViewStore};

/// Metres east and north of the workplace, where a stop that is added by keyboard waits for its position.
const NEW_STOP_OFFSET: [f64; 2] = [200.0, 200.0];

#[component]
pub(super) fn StopsStep() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let session: Session = expect_context();
    let snaps: SnapStore = expect_context();
    let ui: ViewStore = expect_context();
    let chosen = Memo::new(move |_| {
        let id = ui.chosen_group.get()?;
        scenarios.current.read().groups.iter().position(|group| group.id == id)
    });
    let totals = move || {
        let scenario = scenarios.current.read();
        format!("{} at {}", counted(scenario.riders(), "rider"), counted(scenario.groups.len(), "stop"))
    };
    let add_stop = move |click: web_sys::MouseEvent| {
        if is_from_keyboard(&click) {
            session.add_group(scenarios.current.get_untracked().workplace.point().moved(NEW_STOP_OFFSET));
        } else {
            ui.tool.set(Some(Tool::NewStop));
        }
    };
    let forms = move || match chosen.get() {
        Some(index) => view! { <GroupForm index /> }.into_any(),
        None => view! {
            <WorkplaceForm />
            <HomesToStops />
        }
        .into_any(),
    };
    view! {
        <div class="row">
            <h2>{totals}</h2>
            <span class="gap"></span>
            <button on:click=add_stop>"Add stop"</button>
            <button on:click=move |_| ui.open(Dialog::Import)>"Import"</button>
        </div>
        <ShowLet some=move || snaps.problem() let:problem>
            <ProblemNotice problem />
        </ShowLet>
        <OversizedNotice />
        <UnplacedNotice />
        <WaitingMoves />
        {forms}
        <StopTable />
    }
}

#[component]
fn WorkplaceForm() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let move_to = move |point: Point| {
        scenarios.edit(|scenario| scenario.workplace.move_to(point));
        ui.focus.set(Focus::Everything);
    };
    let near = Signal::derive(move || Some(scenarios.current.read().workplace.point()));
    view! {
        <details class="fold" open=scenarios.current.read_untracked().groups.is_empty()>
            <summary>
                "Workplace" <span class="muted">{move || scenarios.current.read().workplace.name.clone()}</span>
            </summary>
            <div class="grid">
                <ScenarioField
                    label="Name"
                    path=Section::Workplace.key("name")
                    get=|scenario: &Scenario| Some(scenario.workplace.name.clone())
                    set=|scenario, name| scenario.workplace.name = name
                />
                <ScenarioField
                    label="Latitude, longitude"
                    path=Section::Workplace.path()
                    get=|scenario: &Scenario| Some(scenario.workplace.point())
                    set=|scenario, point| scenario.workplace.move_to(point)
                />
            </div>
            <AddressSearch label="Find it by its address" near on_pick=move_to />
            <div class="row">
                <button on:click=move |_| ui.tool.set(Some(Tool::Workplace))>"Place on the map"</button>
                <span class="muted">"or drag its marker"</span>
            </div>
        </details>
    }
}
