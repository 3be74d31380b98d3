//! "What if this shift started earlier or later?": what each of a few times saves, and adopting one.

use std::cmp::Ordering;

use leptos::prelude::*;
use shuttleplan_model::api::PlanEntry;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Money, Scenario, Schedule, ShiftTrial, TeamId, WhatIf};

use crate::components::{hours, team_names};
use crate::stores::{JobStore, PlanStore, ScenarioStore, Search, Step, ViewStore};
use crate::widgets::{Select, SignalSelect, labelled};

/// The shift is tried one and two steps earlier and later.
const STEPS: [(i32, &str); 3] = [(5, "± 5, 10 min"), (15, "± 15, 30 min"), (30, "± 30, 60 min")];
const USUAL_STEP: i32 = 15;

/// A shift's name, and a team that works it.
type ShiftKey = (String, TeamId);

#[component]
pub(super) fn WhatIfForm() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let ui: ViewStore = expect_context();
    let has_rotas = Memo::new(move |_| scenarios.current.read().schedule.all_rotas().len() > 1);
    let tried: Memo<Vec<PlanEntry>> =
        Memo::new(move |_| latest_trials(&plans.trials.read(), &scenarios.current.read()));
    let shifts = Memo::new(move |_| shift_choices(&scenarios.current.read().schedule));
    let picked = RwSignal::new(None::<ShiftKey>);
    let chosen = move || {
        let last_tried = tried.get().pop().and_then(|entry| entry.trial).map(|trial| (trial.shift.name, trial.team));
        let offered: Vec<Option<ShiftKey>> = shifts.get().into_iter().map(|(key, _)| key).collect();
        let wanted = picked.get().or(last_tried);
        if offered.contains(&wanted) { wanted } else { offered.into_iter().flatten().next() }
    };
    let step = RwSignal::new(USUAL_STEP);
    let ask = move |_| {
        let Some((shift, team)) = untrack(chosen) else { return };
        let minutes = [-2, -1, 1, 2].map(|steps| steps * step.get_untracked()).to_vec();
        jobs.start(Search::WhatIf(WhatIf { shift, team: Some(team), minutes }));
    };
    let one_rotation = move || {
        view! {
            <p class="muted">
                "These teams are all in one rotation, so its times change no cost. They do once a bus can serve a "
                "second one, such as an office shift."
            </p>
            <div>
                <button on:click=move |_| ui.step.set(Step::Rules)>"Go to the shifts"</button>
            </div>
        }
    };
    view! {
        <h3>"What if a shift started earlier or later?"</h3>
        <Show when=move || has_rotas.get() fallback=one_rotation>
            <div class="row what-if">
                {move || {
                    view! {
                        <Select
                            label="Shift to move"
                            choices=shifts.get()
                            chosen
                            on_choose=move |key| picked.set(key)
                        />
                    }
                }} <SignalSelect label="By how much" choices=labelled(&STEPS) value=step />
                <button disabled=move || !jobs.can_start() on:click=ask>
                    "Try"
                </button>
            </div>
            {move || results(tried.get())}
        </Show>
    }
}

fn shift_choices(schedule: &Schedule) -> Vec<(Option<ShiftKey>, String)> {
    let rotas = schedule.all_rotas();
    let namesakes = |name: &str| rotas.iter().flat_map(|rota| &rota.shifts).filter(|shift| shift.name == name).count();
    let mut choices: Vec<(Option<ShiftKey>, String)> = Vec::new();
    for rota in &rotas {
        for shift in &rota.shifts {
            let key = rota.teams.first().map(|team| (shift.name.clone(), team.clone()));
            let label = match namesakes(&shift.name) {
                1 => shift.name.clone(),
                _ => format!("{} ({})", shift.name, team_names(&rota.teams)),
            };
            choices.push((key, label));
        }
    }
    choices
}

/// The plans of the last what-if, from the earliest time to the latest. There are none if they are out of date.
fn latest_trials(entries: &[PlanEntry], scenario: &Scenario) -> Vec<PlanEntry> {
    let Some(latest) = entries.first() else { return Vec::new() };
    let mut tried: Vec<PlanEntry> = entries.iter().filter(|entry| entry.sweep == latest.sweep).cloned().collect();
    tried.sort_by_key(|entry| entry.trial.as_ref().map(|trial| trial.minutes));
    let holds = |trial: &ShiftTrial| trial.is_in_force(&scenario.schedule) && trial.still_describes(scenario);
    if tried.iter().filter_map(|entry| entry.trial.as_ref()).any(holds) { tried } else { Vec::new() }
}

/// Less is better.
fn rank(entry: &PlanEntry) -> (u64, Money) {
    (entry.riders_unserved, entry.monthly_cost)
}

fn results(tried: Vec<PlanEntry>) -> AnyView {
    let scenarios: ScenarioStore = expect_context();
    let scenario = scenarios.current.get();
    let is_present =
        |entry: &&PlanEntry| entry.trial.as_ref().is_some_and(|trial| trial.is_in_force(&scenario.schedule));
    let Some(present) = tried.iter().find(is_present) else {
        let hint = "A quarter of an hour can let one bus do two runs. Each time is planned, and you can adopt any.";
        return view! { <p class="muted">{hint}</p> }.into_any();
    };
    // Of equally good times, the one nearest the present.
    let distance = |entry: &PlanEntry| minutes_from(present, entry).abs();
    let by_merit = |one: &&PlanEntry, other: &&PlanEntry| {
        (rank(one), distance(one)).partial_cmp(&(rank(other), distance(other))).unwrap_or(Ordering::Equal)
    };
    let best = tried.iter().min_by(by_merit).unwrap_or(present);
    let row = |entry: &PlanEntry| trial_row(&scenario, entry, present, entry == best && entry != present);
    let mut verdict = match best == present {
        true => "No other time saves anything.".to_owned(),
        false => format!("The best is {}.", best.name),
    };
    if betters_shown_plan(present) {
        verdict.push_str(" The search also found a better plan for the present time, and compares with that.");
    }
    view! {
        <table class="figures-table trials" aria-label="What each time saves">
            <thead>
                <tr>
                    <th scope="col">"Hours"</th>
                    <th scope="col">"Vehicles"</th>
                    <th scope="col">"A month"</th>
                    <td></td>
                </tr>
            </thead>
            <tbody>{tried.iter().map(row).collect_view()}</tbody>
        </table>
        <p class="muted" role="status">
            {verdict}
        </p>
    }
    .into_any()
}

fn betters_shown_plan(entry: &PlanEntry) -> bool {
    let plans: PlanStore = expect_context();
    !plans.is_current.get() || plans.shown.get().is_none_or(|shown| rank(entry) < rank(&shown.entry))
}

fn minutes_from(present: &PlanEntry, entry: &PlanEntry) -> i32 {
    let minutes = |entry: &PlanEntry| entry.trial.as_ref().map_or(0, |trial| trial.minutes);
    minutes(entry) - minutes(present)
}

fn trial_row(scenario: &Scenario, entry: &PlanEntry, present: &PlanEntry, is_best: bool) -> AnyView {
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let is_present = entry == present;
    let times = entry.trial.as_ref().map(|trial| hours(&trial.shift));
    let offset = if is_present { "now".to_owned() } else { signed(minutes_from(present, entry).into()) };
    let count = |entry: &PlanEntry| entry.vehicles.unwrap_or_default() as i64;
    let more_vehicles = count(entry) - count(present);
    let vehicles = match more_vehicles {
        0 => count(entry).to_string(),
        _ => format!("{} ({})", count(entry), signed(more_vehicles)),
    };
    let outcome = if is_present { scenario.money(entry.monthly_cost, 0) } else { compare(scenario, entry, present) };
    let is_better = rank(entry) < rank(present);
    let label = format!("Adopt {}", entry.name);
    let adopted = entry.clone();
    let button = (!is_present || betters_shown_plan(entry)).then(|| {
        view! {
            <button
                class:primary=is_best
                aria-label=label
                disabled=jobs.is_running
                on:click=move |_| plans.adopt(adopted.clone())
            >
                "Adopt"
            </button>
        }
    });
    view! {
        <tr class:present=is_present class:better=is_better>
            <th scope="row">{times} " " <span class="muted">{offset}</span></th>
            <td>{vehicles}</td>
            <td>{outcome}</td>
            <td>{button}</td>
        </tr>
    }
    .into_any()
}

/// Riders who are left out count for more than any money, so a difference in them is said instead.
fn compare(scenario: &Scenario, entry: &PlanEntry, present: &PlanEntry) -> String {
    let riders = counted(entry.riders_unserved.abs_diff(present.riders_unserved), "rider");
    let saving = present.monthly_cost - entry.monthly_cost;
    let amount = scenario.money(Money(saving.get().abs()), 0);
    match entry.riders_unserved.cmp(&present.riders_unserved) {
        Ordering::Less => format!("serves {riders} more"),
        Ordering::Greater => format!("loses {riders}"),
        Ordering::Equal if saving.get().abs() < 0.5 => "the same".to_owned(),
        Ordering::Equal if saving > Money::ZERO => format!("saves {amount}"),
        Ordering::Equal => format!("{amount} more"),
    }
}

fn signed(number: i64) -> String {
    format!("{number:+}").replace('-', "−")
}
