//! Menus of the scenario's plans and shifts.

use leptos::prelude::*;
use shuttleplan_model::api::PlanEntry;
use shuttleplan_model::{PlanId, Shift, TeamId, Timetable};

use crate::browser::local_time;
use crate::stores::{PlanStore, ScenarioStore, ViewStore};
use crate::widgets::Select;

#[component]
pub(crate) fn PlanSelect(
    label: &'static str,
    #[prop(into)] chosen: Signal<Option<PlanId>>,
    #[prop(into)] on_choose: Callback<(PlanEntry,)>,
) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let choice = move |entry: &PlanEntry| {
        let cost = scenarios.money(entry.monthly_cost, 0);
        (Some(entry.id.clone()), format!("{} · {cost} · {}", entry.name, local_time(&entry.updated)))
    };
    let choices = Memo::new(move |_| plans.entries.read().iter().map(choice).collect::<Vec<_>>());
    let choose = move |id: Option<PlanId>| {
        let entry = plans.entries.get_untracked().into_iter().find(|entry| Some(&entry.id) == id.as_ref());
        if let Some(entry) = entry {
            on_choose.run((entry,));
        }
    };
    move || view! { <Select label choices=choices.get() chosen=move || chosen.get() on_choose=choose /> }
}

/// Chooses the shift whose times the page shows. With one shift there is no menu.
#[component]
pub(crate) fn ShiftSelect(
    label: &'static str,
    /// Whose shifts are offered. With none, each choice names the shift that it means in every rotation.
    #[prop(optional, into)]
    team: Signal<Option<TeamId>>,
) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let choices = Memo::new(move |_| shift_choices(&Timetable::new(&scenarios.current.read().schedule), team.get()));
    move || {
        let choices = Some(choices.get()).filter(|choices| choices.len() > 1)?;
        Some(
            view! { <Select label choices chosen=move || ui.shift.get() on_choose=move |index| ui.shift.set(index) /> },
        )
    }
}

fn shift_choices(timetable: &Timetable, team: Option<TeamId>) -> Vec<(usize, String)> {
    let mut names: Vec<Vec<&str>> = Vec::new();
    for rotation in timetable.rotations() {
        if rotation.shifts.len() > 1 && team.as_ref().is_none_or(|team| rotation.teams.contains(team)) {
            names.resize(names.len().max(rotation.shifts.len()), Vec::new());
            for (names, shift) in names.iter_mut().zip(&rotation.shifts) {
                names.push(&shift.name);
            }
        }
    }
    names.iter().map(|names| names.join(" / ")).enumerate().collect()
}

/// One of a team's own shifts. Its first stands in where it has too few.
pub(crate) fn chosen_shift<'a>(timetable: &'a Timetable, team: &TeamId, ui: ViewStore) -> Option<&'a Shift> {
    let shifts = timetable.shifts_of(team);
    shifts.get(ui.shift.get()).or(shifts.first())
}
