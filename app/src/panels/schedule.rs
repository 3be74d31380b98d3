//! Shifts and teams.

use leptos::prelude::*;
use shuttleplan_model::{Scenario, Section, Shift, Timetable};

use crate::components::{CheckedField, ScenarioField};
use crate::stores::ScenarioStore;
use crate::widgets::{Glyph, IconButton, Typed};

#[component]
pub(super) fn ShiftsForm() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let shift_count = Memo::new(move |_| Timetable::new(&scenarios.current.read().schedule).shifts.len());
    let shift_row = |index: usize| {
        view! {
            <div class="grid thirds">
                <ShiftField
                    index
                    label="Shift"
                    key="name"
                    get=|shift| shift.name.clone()
                    set=|shift, name| shift.name = name
                />
                <ShiftField
                    index
                    label="Starts"
                    key="start"
                    get=|shift| shift.start
                    set=|shift, start| shift.start = start
                />
                <ShiftField index label="Ends" key="end" get=|shift| shift.end set=|shift, end| shift.end = end />
            </div>
        }
    };
    let accept_sample = move |_| scenarios.edit(|scenario| scenario.schedule.sample = false);
    view! {
        <h2>"Shifts"</h2>
        <Show when=move || scenarios.current.read().schedule.sample>
            <div class="notice warn row">
                <span class="gap">"These days and times are samples."</span>
                <button on:click=accept_sample>"They are right"</button>
            </div>
        </Show>
        <div class="grid">
            <ScenarioField
                label="Workdays a month"
                path=Section::Schedule.key("workdays")
                get=|scenario: &Scenario| Some(scenario.schedule.workdays)
                set=|scenario, days| scenario.schedule.workdays = days
            />
            <ScenarioField
                label="Shifts a day"
                path=Section::Schedule.key("shifts_per_day")
                get=|scenario: &Scenario| Some(scenario.schedule.shifts_per_day)
                set=set_shifts_per_day
            />
        </div>
        {move || (0..shift_count.get()).map(shift_row).collect_view()}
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

/// Another number of shifts brings sample times with it.
fn set_shifts_per_day(scenario: &mut Scenario, count: u32) {
    let schedule = &mut scenario.schedule;
    if count != schedule.shifts_per_day && !schedule.shifts.is_empty() {
        schedule.shifts = Shift::usual(count);
        schedule.sample = true;
    }
    schedule.shifts_per_day = count;
}

/// A schedule with no shift times shows the usual ones, and takes them over when one is edited.
#[component]
fn ShiftField<T: Typed>(
    index: usize,
    label: &'static str,
    /// The field's name in the scenario file.
    key: &'static str,
    get: fn(&Shift) -> T,
    set: fn(&mut Shift, T),
) -> impl IntoView {
    let edit = move |scenario: &mut Scenario, value: T| {
        scenario.schedule.shifts = Timetable::new(&scenario.schedule).shifts;
        scenario.schedule.sample = false;
        set(&mut scenario.schedule.shifts[index], value);
    };
    view! {
        <ScenarioField
            label
            path=Section::Schedule.key("shifts").index(index).key(key)
            get=move |scenario: &Scenario| Timetable::new(&scenario.schedule).shifts.get(index).map(get)
            set=edit
        />
    }
}

#[component]
pub(super) fn TeamsForm() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let team_count = Memo::new(move |_| scenarios.current.read().schedule.teams.len());
    view! {
        <div class="row">
            <h2>"Teams"</h2>
            <span class="gap"></span>
            <button on:click=move |_| scenarios.edit(Scenario::add_team)>"Add team"</button>
        </div>
        <p class="muted">"Teams rotate through the shifts and share the vehicles."</p>
        <div class="grid thirds">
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
