//! The maps inside dialogs.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{Roster, StoredPlan};
use shuttleplan_model::{Direction, Point};

use super::canvas::{Canvas, MapEvent};
use super::features::{self, Features, Shown};

/// A list's points, before anything is imported. A click places the workplace.
pub(crate) fn preview_map(roster: Signal<Option<Arc<Roster>>>, workplace: RwSignal<Option<Point>>) -> AnyView {
    let canvas = Canvas::new(move |_, event| {
        if let MapEvent::Click { at, .. } = event {
            workplace.set(Some(Point::from_lon_lat(at).rounded()));
        }
    });
    let points = Memo::new(move |_| {
        roster
            .get()
            .map(|roster| roster.groups.iter().map(|group| group.stops[0].point()).collect::<Vec<Point>>())
            .unwrap_or_default()
    });
    canvas.draw("stops", move || {
        roster.get().map(|roster| features::groups(&roster.groups, None, None)).unwrap_or_default()
    });
    canvas.draw("places", move || {
        workplace.get().map(|point| features::workplace(point, "Workplace", false)).unwrap_or_default()
    });
    canvas.fit(move || points.get().into_iter().chain(workplace.get_untracked()).collect());
    view! { <div class="map aiming">{canvas.view("Map of the list's points")}</div> }.into_any()
}

/// Two plans' trips to work, with their backtracking marked. Moving one map moves the other.
pub(crate) fn linked_maps(
    plans: [Signal<Option<Arc<StoredPlan>>>; 2],
    team: Signal<Option<String>>,
    focus: [Signal<Option<String>>; 2],
) -> [AnyView; 2] {
    let canvases = [(); 2].map(|()| Canvas::new(|_, _| {}));
    for ((canvas, plan), focus) in canvases.into_iter().zip(plans).zip(focus) {
        let shown = move |draw: fn(&Shown) -> Features| {
            let (stored, team) = (plan.get(), team.get());
            let Some(report) = stored.as_ref().and_then(|stored| stored.plan.report.as_ref()) else {
                return Features::default();
            };
            let routes =
                report.routes().filter(|(_, route)| team.as_ref().is_none_or(|team| *team == route.team)).collect();
            draw(&Shown { report, routes, directions: vec![Direction::Outward] })
        };
        canvas.draw("routes", move || shown(|shown| shown.lines()));
        canvas.draw("stops", move || shown(|shown| shown.stops()));
        canvas.draw("backtracks", move || shown(|shown| shown.backtracks()));
        canvas.draw("rings", move || shown(|shown| features::rings(shown.report)));
        canvas.draw("places", move || shown(|shown| features::workplace(shown.report.workplace, "", false)));
        canvas.set("focus", move || focus.get().into());
    }
    // The routes in focus, or all of them.
    let points = Memo::new(move |_| {
        let sides = plans.into_iter().zip(focus).filter_map(|(plan, focus)| {
            let (stored, focus) = (plan.get()?, focus.get());
            let report = stored.plan.report.as_ref()?;
            let routes = report.routes().filter(|(vehicle, _)| focus.as_ref().is_none_or(|id| *id == vehicle.id));
            Some(
                routes
                    .flat_map(|(_, route)| route.outward.waypoints(Direction::Outward, report.workplace))
                    .collect::<Vec<Point>>(),
            )
        });
        sides.flatten().collect::<Vec<Point>>()
    });
    let [left, right] = canvases;
    for (canvas, other) in [(left, right), (right, left)] {
        canvas.follow(other);
        canvas.fit(move || points.get());
    }
    [(left, "Map of the first plan"), (right, "Map of the second plan")]
        .map(|(canvas, label)| view! { <div class="map">{canvas.view(label)}</div> }.into_any())
}
