//! The chosen route's stops with their times.

use leptos::prelude::*;
use shuttleplan_model::{ClockTime, Direction, GroupId, Route, RouteKey, RouteReport, Timetable};

use super::editor::RouteEditor;
use super::route_stop::RouteStop;
use super::stop_tools::StopTools;
use crate::components::{ShiftSelect, chosen_shift};
use crate::stores::{JobStore, PlanStore, ScenarioStore, ViewStore};
use crate::widgets::{Glyph, Icon};

#[component]
pub(super) fn RouteStops(key: RouteKey, route: Route, report: RouteReport, colour: String) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let team = key.team.clone();
    let rows = move || {
        let scenario = scenarios.current.get();
        let timetable = Timetable::new(&scenario.schedule);
        let shift = chosen_shift(&timetable, &report.team, ui)?;
        let direction = ui.listed_direction(&scenario);
        let journeys = timetable.journeys(&report, shift);
        let calls = &report.trip(direction).calls;
        let mut rows: Vec<AnyView> = Vec::new();
        for (position, call) in calls.iter().enumerate() {
            let journey = journeys.iter().find(|journey| journey.pick_up.call.group == call.group)?;
            let stop = RouteStop {
                route: key.clone(),
                direction,
                call: call.clone(),
                position,
                is_last: position + 1 == calls.len(),
                is_pinned: route.visits.iter().any(|visit| visit.group == call.group && visit.pinned),
            };
            let times = both_times([journey.pick_up.minute, journey.drop_off.minute]);
            rows.push(view! { <StopRow stop times /> }.into_any());
        }
        let at_work = Direction::BOTH.map(|direction| timetable.run(&report, shift, direction).at_workplace);
        let workplace = view! {
            <li class="call">
                <div class="call-head">
                    <span class="number end"></span>
                    <b class="clipped">{scenario.workplace_label().to_owned()}</b>
                    <span class="whole">{both_times(at_work)}</span>
                </div>
            </li>
        };
        Some(direction.with_workplace(rows, workplace.into_any()))
    };
    view! {
        <div class="row">
            <h3>"Stops"</h3>
            <ShiftSelect label="Shift of the times" team=Some(team) />
            <span class="gap"></span>
            <span class="muted whole">"pick-up · back"</span>
        </div>
        <ol class="calls" style=("--route", colour)>
            {rows}
        </ol>
    }
}

fn both_times(minutes: [i32; 2]) -> String {
    let [there, back] = minutes.map(ClockTime::from_minutes);
    format!("{there} · {back}")
}

#[component]
fn StopRow(stop: RouteStop, times: String) -> impl IntoView {
    let ui: ViewStore = expect_context();
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let editor: RouteEditor = expect_context();
    let RouteStop { call, position, is_pinned, .. } = stop.clone();
    let stop = StoredValue::new(stop);
    let group = move || -> GroupId { stop.read_value().call.group.clone() };
    let is_open = move || editor.opened.get() == Some(group());
    let toggle = move |_| editor.opened.set((!untrack(is_open)).then(group));
    let start_drag = move |event: web_sys::DragEvent| {
        // Firefox starts no drag that carries no data.
        if let Some(transfer) = event.data_transfer() {
            let _ = transfer.set_data("application/x-stop", "");
        }
        ui.dragged_group.set(Some(group()));
    };
    let take_dragged = move |_| {
        let dragged = ui.dragged_group.write().take();
        if let Some(dragged) = dragged.filter(|dragged| *dragged != group()) {
            jobs.edit_plan_if_allowed(stop.read_value().placing(dragged, position));
        }
    };
    let hazards = move || {
        let labels = plans.with_report(|report| stop.read_value().hazards(report))?;
        (!labels.is_empty()).then(|| view! { <p class="hazard">{labels.join(" · ")}</p> })
    };
    view! {
        <li
            class="call"
            class:lit=move || ui.is_hovered(&group())
            draggable=move || jobs.allows_hand_edits().to_string()
            on:dragstart=start_drag
            on:dragend=move |_| ui.dragged_group.set(None)
            on:dragover=|event| event.prevent_default()
            on:drop=take_dragged
            on:mouseenter=move |_| ui.hovered_group.set(Some(group()))
            on:mouseleave=move |_| ui.hovered_group.set(None)
        >
            <div data-control="stop">
                <button class="call-head" aria-expanded=move || is_open().to_string() on:click=toggle>
                    <span class="number">{position + 1}</span>
                    <span class="clipped">{call.name}<span class="muted">{format!(" · {}", call.riders)}</span></span>
                    <Show when=move || is_pinned>
                        <span role="img" aria-label="pinned">
                            <Icon glyph=Glyph::Pin />
                        </span>
                    </Show>
                    <span class="whole">{times}</span>
                </button>
            </div>
            {hazards}
            <Show when=is_open>
                <StopTools stop=stop.get_value() />
            </Show>
        </li>
    }
}
