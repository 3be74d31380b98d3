//! Each vehicle's day, under the map: its trips, its empty drives and its idle time.

mod lane;
mod scale;

use leptos::prelude::*;
use shuttleplan_model::{Activity, Report, Timetable};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use self::lane::{lane, percent};
use self::scale::Scale;
use crate::stores::{PlanStore, PlanTab, ScenarioStore, Step, ViewStore};
use crate::widgets::{Glyph, IconButton, SignalSelect};

/// Each entry's class and its words.
const LEGEND: [(&str, &str); 5] =
    [("trip", "To work"), ("trip home", "Home"), ("empty", "Empty"), ("trip late", "Late"), ("skip", "Hours left out")];

#[component]
pub(crate) fn Timeline() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    let is_open = Memo::new(move |_| {
        ui.step.get() == Step::Plan && ui.plan_tab.get() == PlanTab::Timeline && plans.has_plan.get()
    });
    // The map is fitted again once the timeline has taken or given up its room.
    Effect::watch(move || is_open.get(), move |_, _, _| request_animation_frame(move || ui.focus.notify()), false);
    move || is_open.get().then(|| view! { <Sheet /> })
}

#[component]
fn Sheet() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    let schedule = Memo::new(move |_| scenarios.current.read().schedule.clone());
    let turn = RwSignal::new(0);
    let turn_menu = move || {
        let choices = turn_choices(&Timetable::new(&schedule.read()));
        (choices.len() > 1).then(|| view! { <SignalSelect label="Which day of the rotation" choices value=turn /> })
    };
    let lanes = move || plans.with_report(|report| lanes(&Timetable::new(&schedule.read()), report, turn.get()));
    let key = |(class, words): (&'static str, &'static str)| {
        view! {
            <li>
                <span class=class></span>
                {words}
            </li>
        }
    };
    let scroller = NodeRef::<leptos::html::Div>::new();
    Effect::new(move || {
        if let (Some(_), Some(scroller)) = (ui.chosen_route.get(), scroller.get()) {
            request_animation_frame(move || reveal_chosen_lane(&scroller));
        }
    });
    view! {
        <section class="timeline" aria-label="Each vehicle's day">
            <div class="row">
                <h2 class="whole">"Each vehicle's day"</h2>
                {turn_menu}
                <ul class="legend gap" aria-hidden="true">
                    {LEGEND.into_iter().map(key).collect_view()}
                </ul>
                <IconButton
                    glyph=Glyph::Close
                    label="Close the timeline"
                    on_press=move || ui.plan_tab.set(PlanTab::Vehicles)
                />
            </div>
            <div class="lanes" node_ref=scroller>
                {lanes}
            </div>
        </section>
    }
}

/// Each turn is named by who has the first shift then, in the rotation that takes the most turns.
fn turn_choices(timetable: &Timetable) -> Vec<(usize, String)> {
    let longest = timetable.rotations().iter().find(|rotation| rotation.teams.len() == timetable.turns());
    let Some((teams, first_shift)) = longest.and_then(|rotation| Some((&rotation.teams, rotation.shifts.first()?)))
    else {
        return Vec::new();
    };
    teams.iter().map(|team| format!("{team} on {}", first_shift.name)).enumerate().collect()
}

fn lanes(timetable: &Timetable, report: &Report, turn: usize) -> AnyView {
    let days: Vec<Vec<Activity>> = report.vehicles.iter().map(|vehicle| timetable.day(vehicle, turn)).collect();
    let scale = Scale::new(&days);
    let marks = scale.marks().into_iter().map(|(share, time)| {
        view! { <span style:left=percent(share)>{time.to_string()}</span> }
    });
    let skips = scale.skipped_stretches().into_iter().map(|[left, right]| {
        view! { <span class="skip" style:left=percent(left) style:width=percent(right - left)></span> }
    });
    let lanes: Vec<AnyView> =
        report.vehicles.iter().zip(&days).map(|(vehicle, day)| lane(timetable, vehicle, day, &scale)).collect();
    view! {
        <div class="hours" aria-hidden="true">
            <div>{marks.collect_view()}</div>
        </div>
        <div class="days">
            <div class="skips">{skips.collect_view()}</div>
            <ul>{lanes}</ul>
        </div>
    }
    .into_any()
}

/// A route may have been chosen on the map, with its vehicle scrolled out of view here.
fn reveal_chosen_lane(scroller: &HtmlElement) {
    let Ok(Some(lane)) = scroller.query_selector(".lane:has([aria-pressed=true])") else { return };
    let lane: HtmlElement = lane.unchecked_into();
    // The hours stay in view above the lanes, and are less high than one.
    let lowest_top = lane.offset_top() + 2 * lane.offset_height() - scroller.client_height();
    scroller.set_scroll_top(scroller.scroll_top().max(lowest_top).min(lane.offset_top()));
}
