//! Two plans' trips to work, side by side, with their backtracking marked. Moving one map moves the other.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::StoredPlan;
use shuttleplan_model::{Direction, Point, TeamId, VehicleId};

use super::canvas::{Canvas, CanvasView};
use super::geojson::Features;
use super::shapes::{self, ShownTrips};

pub(crate) struct Side {
    /// What stands above the map.
    pub heading: AnyView,
    pub plan: Signal<Option<Arc<StoredPlan>>>,
    /// The vehicle that stands out, and that the maps are fitted to.
    pub focus: Signal<Option<VehicleId>>,
}

#[component]
pub(crate) fn LinkedMaps(
    sides: [Side; 2],
    /// All teams are shown when there is none.
    #[prop(optional, into)]
    team: Signal<Option<TeamId>>,
) -> impl IntoView {
    let subjects = sides.each_ref().map(|side| (side.plan, side.focus));
    let points: Memo<Vec<Point>> =
        Memo::new(move |_| subjects.iter().flat_map(|(plan, focus)| waypoints(plan.get(), focus.get())).collect());
    let [left, right] = sides.each_ref().map(|side| canvas_of(side, team));
    left.follow(right);
    right.follow(left);
    left.fit(move || points.get());
    right.fit(move || points.get());
    let [first, second] = sides;
    view! {
        <div class="stack">
            {first.heading} <div class="map">
                <CanvasView canvas=left label="Map of the first plan" />
            </div>
        </div>
        <div class="stack">
            {second.heading} <div class="map">
                <CanvasView canvas=right label="Map of the second plan" />
            </div>
        </div>
    }
}

fn canvas_of(side: &Side, team: Signal<Option<TeamId>>) -> Canvas {
    let Side { plan, focus, .. } = *side;
    let canvas = Canvas::new(drop);
    let draw = move |source: &'static str, shape: fn(&ShownTrips) -> Features| {
        let features = move || {
            let stored = plan.get()?;
            let report = stored.plan.report.as_ref()?;
            let team = team.get();
            let routes = report.routes().filter(|(_, route)| team.as_ref().is_none_or(|team| *team == route.team));
            Some(shape(&ShownTrips { report, routes: routes.collect(), directions: vec![Direction::Outward] }))
        };
        canvas.draw(source, move || features().unwrap_or_default());
    };
    draw("routes", |trips| trips.lines());
    draw("stops", |trips| trips.stops());
    draw("backtracks", |trips| trips.backtracks());
    draw("rings", |trips| shapes::distance_rings(trips.report));
    draw("places", |trips| shapes::workplace(trips.report.workplace, "", false));
    canvas.set("focus", move || focus.get().map(String::from).into());
    canvas
}

/// Of the vehicle in focus, or of all.
fn waypoints(stored: Option<Arc<StoredPlan>>, focus: Option<VehicleId>) -> Vec<Point> {
    let Some(report) = stored.as_ref().and_then(|stored| stored.plan.report.as_ref()) else { return Vec::new() };
    let routes = report.routes().filter(|(vehicle, _)| focus.as_ref().is_none_or(|id| *id == vehicle.id));
    routes.flat_map(|(_, route)| route.outward.waypoints(Direction::Outward, report.workplace)).collect()
}
