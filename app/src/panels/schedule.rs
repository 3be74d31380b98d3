//! Teams and shifts.

use leptos::prelude::*;
use shuttleplan_model::{Scenario, Shift, Timetable};

use crate::state::App;
use crate::widgets::{Field, Icon, Typed, icon_button};

#[component]
pub(super) fn ScheduleForm() -> impl IntoView {
    let app = App::get();
    let teams = Memo::new(move |_| app.scenario.read().schedule.teams.len());
    let shifts = Memo::new(move |_| Timetable::new(&app.scenario.read().schedule).shifts.len());
    let set_shifts = |scenario: &mut Scenario, count: u32| {
        let schedule = &mut scenario.schedule;
        (schedule.shifts_per_day, schedule.shifts) =
            (count, if schedule.shifts.is_empty() { Vec::new() } else { Shift::usual(count) });
    };
    let team = move |index: usize| {
        let name = Field::new(format!("Team {}", index + 1), format!("schedule.teams[{index}]"));
        view! {
            <div class="row top">
                {name.bind_checked(move |scenario| scenario.schedule.teams.get(index).cloned(), move |scenario, name: String| scenario.rename_team(index, name))}
                {icon_button(Icon::Trash, format!("Remove team {} and its riders", index + 1), Signal::derive(move || teams.get() > 1), move || app.edit(|scenario| scenario.remove_team(index)))}
            </div>
        }
    };
    let shift = |index: usize| {
        view! {
            <div class="grid thirds">
                {shift_field(index, "Shift", "name", |shift| shift.name.clone(), |shift, name| shift.name = name)}
                {shift_field(index, "Starts", "start", |shift| shift.start, |shift, start| shift.start = start)}
                {shift_field(index, "Ends", "end", |shift| shift.end, |shift, end| shift.end = end)}
            </div>
        }
    };
    view! {
        <h2>"Shifts"</h2>
        <div class="grid">
            {Field::new("Workdays a month", "schedule.workdays").bind(|scenario| Some(scenario.schedule.workdays), |scenario, days| scenario.schedule.workdays = days)}
            {Field::new("Shifts a day", "schedule.shifts_per_day").bind(|scenario| Some(scenario.schedule.shifts_per_day), set_shifts)}
        </div>
        {move || (0..shifts.get()).map(shift).collect_view()}
        <div class="grid">
            {Field::new("Minutes to spare at work", "schedule.margin_minutes").bind(|scenario| Some(scenario.schedule.margin_minutes), |scenario, minutes| scenario.schedule.margin_minutes = minutes)}
            {Field::new("Time zone, for GTFS", "schedule.timezone").or("UTC").bind(|scenario| Some(scenario.schedule.timezone.clone()), |scenario, zone| scenario.schedule.timezone = zone)}
        </div>
        <div class="row"><h2>"Teams"</h2><span class="gap"></span><button on:click=move |_| app.edit(Scenario::add_team)>"Add team"</button></div>
        <p class="muted">"Teams rotate through the shifts and share the vehicles."</p>
        <div class="grid thirds">{move || (0..teams.get()).map(team).collect_view()}</div>
    }
    .into_any()
}

/// A schedule with no shift times shows the usual ones, and takes them over when one is edited.
fn shift_field<T: Typed>(
    index: usize,
    label: &str,
    name: &str,
    get: fn(&Shift) -> T,
    set: fn(&mut Shift, T),
) -> AnyView {
    let edit = move |scenario: &mut Scenario, value: T| {
        scenario.schedule.shifts = Timetable::new(&scenario.schedule).shifts;
        set(&mut scenario.schedule.shifts[index], value);
    };
    Field::new(label, format!("schedule.shifts[{index}].{name}"))
        .bind(move |scenario| Timetable::new(&scenario.schedule).shifts.get(index).map(get), edit)
}
