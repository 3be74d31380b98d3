//! The chosen route's stops with their times, and the tools of the one that is open.

use leptos::prelude::*;
use shuttleplan_model::{
    Call, ClockTime, Direction, GroupId, PlanEdit, Route, RouteKey, RouteReport, Timetable, VehicleId,
};

use super::editor::RouteEditor;
use crate::components::{ShiftSelect, chosen_shift};
use crate::stores::{JobStore, PlanStore, ScenarioStore, ViewStore};
use crate::widgets::{Glyph, Icon, IconButton, Select};

/// One group's place on a route.
#[derive(Clone)]
struct RouteStop {
    route: RouteKey,
    call: Call,
    position: usize,
    is_last: bool,
    is_pinned: bool,
}

impl RouteStop {
    fn moved_to(&self, position: usize) -> PlanEdit {
        PlanEdit::Move { group: self.call.group.clone(), to: self.route.clone(), position: Some(position) }
    }

    fn moved_onto(&self, vehicle: VehicleId) -> PlanEdit {
        let to = RouteKey { vehicle, team: self.route.team.clone() };
        PlanEdit::Move { group: self.call.group.clone(), to, position: None }
    }

    fn flipped(&self) -> PlanEdit {
        PlanEdit::Flip { group: self.call.group.clone(), team: self.route.team.clone() }
    }

    fn pin_toggled(&self) -> PlanEdit {
        PlanEdit::PinGroup { group: self.call.group.clone(), team: self.route.team.clone(), pinned: !self.is_pinned }
    }
}

#[component]
pub(super) fn RouteStops(key: RouteKey, route: Route, report: RouteReport, colour: String) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let team = key.team.clone();
    let rows = move || {
        let scenario = scenarios.current.get();
        let timetable = Timetable::new(&scenario.schedule);
        let shift = chosen_shift(&timetable, &report.team, ui)?;
        let mut rows: Vec<AnyView> = Vec::new();
        for (position, journey) in timetable.journeys(&report, shift).into_iter().enumerate() {
            let stop = RouteStop {
                route: key.clone(),
                call: journey.pick_up.call.clone(),
                position,
                is_last: position + 1 == route.visits.len(),
                is_pinned: route.visits.get(position).is_some_and(|visit| visit.pinned),
            };
            let times = both_times([journey.pick_up.minute, journey.drop_off.minute]);
            rows.push(view! { <StopRow stop times /> }.into_any());
        }
        let at_work = Direction::BOTH.map(|direction| timetable.run(&report, shift, direction).at_workplace);
        Some(view! {
            {rows}
            <li class="call">
                <div class="call-head">
                    <span class="number end"></span>
                    <b class="clipped">{scenario.workplace_label().to_owned()}</b>
                    <span class="whole">{both_times(at_work)}</span>
                </div>
            </li>
        })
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
            let to = stop.read_value().route.clone();
            jobs.edit_plan_if_allowed(PlanEdit::Move { group: dragged, to, position: Some(position) });
        }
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
            <Show when=is_open>
                <StopTools stop=stop.get_value() />
            </Show>
        </li>
    }
}

#[component]
fn StopTools(stop: RouteStop) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let editor: RouteEditor = expect_context();
    let call = &stop.call;
    let ride = call.ride_minutes.ceil();
    let figures =
        format!("Ride {ride:.0} min, detour {:.0}, backtrack {:.1} km", call.detour_minutes(), call.backtrack_km);
    let has_one_stop = scenarios.current.read_untracked().group(&call.group).is_none_or(|group| group.stops.len() < 2);
    let pin_label = if stop.is_pinned { "Unpin from this vehicle" } else { "Pin to this vehicle" };

    let mut vehicles: Vec<(Option<VehicleId>, String)> = vec![(None, "Move to…".to_owned())];
    if let Some(shown) = plans.shown.get_untracked() {
        let others = shown.plan.vehicles.iter().filter(|vehicle| vehicle.id != stop.route.vehicle);
        vehicles.extend(others.map(|vehicle| (Some(vehicle.id.clone()), vehicle.id.to_string())));
    }
    let moved = stop.clone();
    let move_onto = move |vehicle: Option<VehicleId>| {
        if let Some(vehicle) = vehicle {
            editor.apply("stop", moved.moved_onto(vehicle));
        }
    };
    let earlier = stop.moved_to(stop.position.saturating_sub(1));
    let later = stop.moved_to(stop.position + 1);
    view! {
        <p class="muted">{figures}</p>
        <fieldset class="row" disabled=move || !jobs.allows_hand_edits()>
            <EditButton
                control="earlier"
                glyph=Glyph::Up
                label="Pick up earlier"
                disabled=stop.position == 0
                edit=earlier
            />
            <EditButton control="later" glyph=Glyph::Down label="Pick up later" disabled=stop.is_last edit=later />
            <EditButton
                control="flip"
                glyph=Glyph::Flip
                label="Board at the other stop"
                disabled=has_one_stop
                edit=stop.flipped()
            />
            <EditButton control="pin-group" glyph=Glyph::Pin label=pin_label edit=stop.pin_toggled() />
            <Select label="Move to another vehicle" choices=vehicles chosen=|| None on_choose=move_onto />
        </fieldset>
    }
}

#[component]
fn EditButton(
    /// Names the button, so that it gets the focus back after its edit.
    control: &'static str,
    glyph: Glyph,
    label: &'static str,
    #[prop(optional)] disabled: bool,
    edit: PlanEdit,
) -> impl IntoView {
    let editor: RouteEditor = expect_context();
    view! {
        <span data-control=control>
            <IconButton glyph label disabled on_press=move || editor.apply(control, edit.clone()) />
        </span>
    }
}
