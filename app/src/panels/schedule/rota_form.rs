//! One rota: its shifts as rows, which unfold into their hours, days, speed and teams.

use leptos::prelude::*;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{FieldPath, Rota, Scenario, Shift, ShiftPattern, TeamId, Weekday};

use crate::components::{DAY_NAMES, ScenarioField, shift_rows, team_names};
use crate::stores::ScenarioStore;
use crate::widgets::{Glyph, IconButton, Select, Typed, sentence};

/// A rota's fields in the scenario file. The main rotation's stand among the schedule's others.
const KEYS: [&str; 6] = ["shifts", "shifts_per_day", "weekdays", "teams", "workdays", "speed_factor"];
/// Those that have no text field to show a fault beside.
const KEYS_WITHOUT_FIELD: [&str; 4] = ["shifts", "shifts_per_day", "weekdays", "teams"];

#[derive(Clone, PartialEq)]
enum Joiner {
    Nobody,
    Team(TeamId),
    NewTeam,
}

/// `index` is the rota's place among all of the schedule's, and `path` its place in the scenario file.
#[component]
pub(super) fn RotaForm(index: usize, path: FieldPath) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let rota: Memo<Option<Rota>> = Memo::new(move |_| rota_at(&scenarios.current.read(), index));
    let is_only_rota = scenarios.current.read_untracked().schedule.all_rotas().len() == 1;
    let shift_count = Memo::new(move |_| rota.read().as_ref().map_or(0, |rota| rota.shifts.len()));
    let path = StoredValue::new(path);
    let key = move |key: &'static str| -> FieldPath { path.read_value().key(key) };
    let has_faults = move || KEYS.into_iter().any(|name| scenarios.fault_within(&key(name)).is_some());
    let other_fault = move || {
        let paths = KEYS_WITHOUT_FIELD.map(key);
        let faults = scenarios.faults.read();
        let fault = faults.iter().find(|fault| fault.place.field().is_some_and(|field| paths.contains(field)))?;
        Some(view! { <small class="fault">{sentence(&fault.to_string())}</small> })
    };
    let shift_fields = move || {
        let count = shift_count.get();
        let fields = |shift: usize| {
            view! { <ShiftFields index shift path=key("shifts").index(shift) is_only_shift=count == 1 /> }
        };
        (0..count).map(fields).collect_view()
    };
    let add_shift = move |_| scenarios.edit(|scenario| edit_rota(scenario, index, &Rota::add_shift));
    view! {
        <details class="rota" class:faulty=has_faults open=is_only_rota>
            <summary>{move || rota.read().as_ref().map(shift_rows)}</summary>
            <div class="stack">
                {shift_fields} <WeekdayButtons index rota /> <div class="grid">
                    <ScenarioField
                        label="Workdays a month"
                        path=key("workdays")
                        get=move |scenario: &Scenario| Some(rota_at(scenario, index)?.workdays)
                        set=move |scenario, days| edit_rota(scenario, index, &|rota| rota.workdays = days)
                    />
                    <ScenarioField
                        label="Speed, × the usual"
                        path=key("speed_factor")
                        placeholder="1"
                        get=move |scenario: &Scenario| Some(rota_at(scenario, index)?.speed_factor)
                        set=move |scenario, factor| edit_rota(scenario, index, &|rota| rota.speed_factor = factor)
                    />
                </div> {other_fault} <p class="muted">{move || rota.read().as_ref().map(describe_turns)}</p>
                <div class="grid">
                    <TeamMenu index rota />
                    <button on:click=add_shift>"Add a shift to it"</button>
                </div>
            </div>
        </details>
    }
}

/// `None` while the rota is being removed.
fn rota_at(scenario: &Scenario, index: usize) -> Option<Rota> {
    scenario.schedule.all_rotas().into_iter().nth(index)
}

fn edit_rota(scenario: &mut Scenario, index: usize, change: &dyn Fn(&mut Rota)) {
    scenario.schedule.edit_rotas(|rotas| change(&mut rotas[index]));
}

/// Says what the bill will count, since a team too many or too few changes it unseen.
fn describe_turns(rota: &Rota) -> String {
    let teams = team_names(&rota.teams);
    let round_trips = rota.workdays * rota.shifts.len() as f64 / rota.teams.len() as f64;
    let decimals = usize::from(round_trips.fract() != 0.0);
    let trips = format!("{} round trips a month", grouped(round_trips, decimals));
    match ShiftPattern::of(rota) {
        ShiftPattern::Fixed => format!("{teams} makes {trips}."),
        ShiftPattern::AlternateDays => format!("{teams} work on alternate days. Each makes {trips}."),
        ShiftPattern::Rotation => format!("{teams} take turns through these shifts. Each makes {trips}."),
    }
}

#[component]
fn ShiftFields(index: usize, shift: usize, path: FieldPath, is_only_shift: bool) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let remove = move || scenarios.edit(|scenario| edit_rota(scenario, index, &|rota| drop(rota.shifts.remove(shift))));
    let remove_button = (!is_only_shift).then(
        || view! { <IconButton glyph=Glyph::Trash label=format!("Remove shift {}", shift + 1) on_press=remove /> },
    );
    view! {
        <div class="row top shift-fields" role="group" aria-label=format!("Shift {}", shift + 1)>
            <ShiftField
                index
                shift
                label="Name"
                path=path.key("name")
                get=|shift| shift.name.clone()
                set=|shift, name| shift.name = name
            />
            <ShiftField
                index
                shift
                label="Starts"
                path=path.key("start")
                get=|shift| shift.start
                set=|shift, start| shift.start = start
            />
            <ShiftField
                index
                shift
                label="Ends"
                path=path.key("end")
                get=|shift| shift.end
                set=|shift, end| shift.end = end
            />
            {remove_button}
        </div>
    }
}

/// A planner who edits a shift has looked at the times, so they no longer count as samples.
#[component]
fn ShiftField<T: Typed + Clone>(
    index: usize,
    shift: usize,
    label: &'static str,
    path: FieldPath,
    get: fn(&Shift) -> T,
    set: fn(&mut Shift, T),
) -> impl IntoView {
    let edit = move |scenario: &mut Scenario, value: T| {
        edit_rota(scenario, index, &|rota| set(&mut rota.shifts[shift], value.clone()));
        scenario.schedule.sample = false;
    };
    view! {
        <ScenarioField
            label
            path
            get=move |scenario: &Scenario| rota_at(scenario, index)?.shifts.get(shift).map(get)
            set=edit
        />
    }
}

#[component]
fn WeekdayButtons(index: usize, rota: Memo<Option<Rota>>) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let is_worked = move |day: Weekday| rota.read().as_ref().is_some_and(|rota| rota.weekdays.contains(&day));
    let button = move |(day, name): (Weekday, &'static str)| {
        let toggle = move |_| {
            let is_worked_after = |other: &Weekday| untrack(|| is_worked(*other)) != (*other == day);
            let days: Vec<Weekday> = Weekday::ALL.into_iter().filter(is_worked_after).collect();
            scenarios.edit(|scenario| edit_rota(scenario, index, &|rota| rota.set_weekdays(days.clone())));
        };
        view! {
            <button aria-pressed=move || is_worked(day).to_string() on:click=toggle>
                {name}
            </button>
        }
    };
    view! {
        <div class="weekdays" role="group" aria-label="Days of the week">
            {Weekday::ALL.into_iter().zip(DAY_NAMES).map(button).collect_view()}
        </div>
    }
}

/// Brings a team over from another rota, or adds a new one.
#[component]
fn TeamMenu(index: usize, rota: Memo<Option<Rota>>) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let choices: Memo<Vec<(Joiner, String)>> = Memo::new(move |_| {
        let own: Vec<TeamId> = rota.get().map(|rota| rota.teams).unwrap_or_default();
        let mut choices = vec![(Joiner::Nobody, "Add a team to it…".to_owned())];
        for team in scenarios.current.read().schedule.teams.iter().filter(|team| !own.contains(team)) {
            choices.push((Joiner::Team(team.clone()), team.to_string()));
        }
        choices.push((Joiner::NewTeam, "A new team".to_owned()));
        choices
    });
    let choose = move |joiner: Joiner| match joiner {
        Joiner::Nobody => {}
        Joiner::Team(team) => scenarios.edit(|scenario| scenario.schedule.move_team(&team, index)),
        Joiner::NewTeam => scenarios.edit(|scenario| scenario.add_team_to_rota(index)),
    };
    move || {
        // The menu is made anew after each choice, so that it shows its prompt again.
        rota.track();
        view! { <Select label="Add a team to it" choices=choices.get() chosen=|| Joiner::Nobody on_choose=choose /> }
    }
}
