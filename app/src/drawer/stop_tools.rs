//! What the open stop of a route shows, and the edits that it offers.

use leptos::prelude::*;
use shuttleplan_model::{Direction, PlanEdit, VehicleId};

use super::editor::RouteEditor;
use super::route_stop::RouteStop;
use crate::stores::{JobStore, PlanStore, ScenarioStore};
use crate::widgets::{Glyph, IconButton, Select};

#[component]
pub(super) fn StopTools(stop: RouteStop) -> impl IntoView {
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
    let [earlier_label, later_label, flip_label] = match stop.direction {
        Direction::Outward => ["Pick up earlier", "Pick up later", "Board at the other stop"],
        Direction::Return => ["Drop off earlier", "Drop off later", "Alight at the other stop"],
    };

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
    let described = stop.clone();
    let halt = move || plans.with_report(|report| described.halt(report)).flatten();
    let earlier = stop.placing(call.group.clone(), stop.position.saturating_sub(1));
    let later = stop.placing(call.group.clone(), stop.position + 1);
    view! {
        <p class="muted">{halt}</p>
        <p class="muted">{figures}</p>
        <fieldset class="row" disabled=move || !jobs.allows_hand_edits()>
            <EditButton
                control="earlier"
                glyph=Glyph::Up
                label=earlier_label
                disabled=stop.position == 0
                edit=earlier
            />
            <EditButton control="later" glyph=Glyph::Down label=later_label disabled=stop.is_last edit=later />
            <EditButton control="flip" glyph=Glyph::Flip label=flip_label disabled=has_one_stop edit=stop.flipped() />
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
