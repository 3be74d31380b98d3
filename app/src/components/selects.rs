//! Menus of the scenario's plans and shifts.

use leptos::prelude::*;
use shuttleplan_model::api::PlanEntry;
use shuttleplan_model::{PlanId, Shift, Timetable};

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
pub(crate) fn ShiftSelect(label: &'static str) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let choices = Memo::new(move |_| {
        let shifts = Timetable::new(&scenarios.current.read().schedule).shifts;
        shifts.into_iter().map(|shift| shift.name).enumerate().collect::<Vec<(usize, String)>>()
    });
    move || {
        let choices = Some(choices.get()).filter(|choices| choices.len() > 1)?;
        Some(
            view! { <Select label choices chosen=move || ui.shift.get() on_choose=move |index| ui.shift.set(index) /> },
        )
    }
}

/// The first shift stands in for one that has been removed.
pub(crate) fn chosen_shift(timetable: &Timetable, ui: ViewStore) -> Option<&Shift> {
    timetable.shifts.get(ui.shift.get()).or(timetable.shifts.first())
}
