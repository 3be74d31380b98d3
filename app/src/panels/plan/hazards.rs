//! The places on a plan's trips that the planner should look at before a driver meets them.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Direction, RouteKey, TripHazard};

use crate::stores::{Focus, PlanStore, ViewStore};

/// The rest are on the map, and in each route's own list of stops.
const MAX_HAZARDS_LISTED: usize = 100;

#[component]
pub(super) fn HazardsNotice() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    move || {
        let shown = plans.shown.get()?;
        let report = shown.plan.report.as_ref()?;
        let summary = report.hazards_notice()?;
        let mut hazards = report.hazards();
        hazards.sort_by_key(|found| found.hazard.kind);
        let rows = hazards.iter().take(MAX_HAZARDS_LISTED).map(|found| row(found, ui)).collect_view();
        Some(view! {
            <details class="notice warn hazards">
                <summary>{format!("{} to check on the road", counted(hazards.len(), "hazard"))}</summary>
                <p>{summary}</p>
                <ul class="picks">{rows}</ul>
            </details>
        })
    }
}

fn row(found: &TripHazard, ui: ViewStore) -> AnyView {
    let TripHazard { vehicle, route, direction, hazard } = *found;
    let stop = hazard.call.and_then(|call| route.trip(direction).calls.get(call)).map(|call| &call.name);
    let way = if direction == Direction::Outward { "to work" } else { "home" };
    let mut whereabouts: Vec<String> = stop.or(hazard.street.as_ref()).into_iter().cloned().collect();
    whereabouts.push(format!("{} {way}", vehicle.id));
    let key = RouteKey { vehicle: vehicle.id.clone(), team: route.team.clone() };
    let point = hazard.point();
    let show = move |_| {
        ui.direction_filter.set(Some(direction));
        ui.choose_route_with(key.clone(), Focus::Points(vec![point]));
    };
    view! {
        <li>
            <button on:click=show>
                <span>{hazard.kind.label()}</span>
                <span class="muted">{whereabouts.join(" · ")}</span>
            </button>
        </li>
    }
    .into_any()
}
