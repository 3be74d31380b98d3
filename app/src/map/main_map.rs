//! The map that fills the page: what it shows in each step.

use std::collections::HashSet;

use leptos::prelude::*;
use shuttleplan_model::{Direction, Point, RouteReport, VehicleReport};

use super::canvas::Canvas;
use super::features::{self, Features, IDLE_COLOUR, Kind, Shown, Thing, UNSERVED_COLOUR};
use super::gestures;
use super::playback::Playback;
use super::toolbar::Toolbar;
use crate::state::{App, PlanTab, Step};

/// A stop that is this near its road is on it.
const ON_ROAD_METRES: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Stops,
    Plan,
    Express,
}

#[component]
pub(crate) fn MainMap() -> impl IntoView {
    let (app, is_over_something) = (App::get(), RwSignal::new(false));
    let view = app.view;
    let mode = Memo::new(move |_| match (view.step.get(), view.plan_tab.get()) {
        (Step::Plan, PlanTab::Express) => Mode::Express,
        (Step::Stops, _) => Mode::Stops,
        _ if app.plan.read().is_none() => Mode::Stops,
        _ => Mode::Plan,
    });
    let canvas = Canvas::new(move |canvas, event| gestures::handle(app, canvas, mode.get(), is_over_something, event));
    let shown = move |draw: fn(&Shown) -> Features| {
        let directions: Vec<Direction> =
            view.direction.get().map_or(Direction::BOTH.into(), |direction| vec![direction]);
        let of_report = |report: &_| {
            draw(&Shown {
                report,
                routes: report.routes().filter(|(vehicle, route)| view.shows(vehicle, route)).collect(),
                directions,
            })
        };
        (mode.get() == Mode::Plan).then(|| app.with_report(of_report)).flatten().unwrap_or_default()
    };
    let shows_radiality = Memo::new(move |_| {
        mode.get() == Mode::Plan && (view.shows_radiality.get() || view.plan_tab.get() == PlanTab::Radiality)
    });
    canvas.fit(move || view.focus.get());
    canvas.set("focus", move || {
        (mode.get() == Mode::Plan)
            .then(|| view.hovered_vehicle.get().or(view.route.get().map(|route| route.vehicle)))
            .flatten()
            .into()
    });
    canvas.draw("routes", move || shown(|shown| shown.lines()));
    canvas.draw("backtracks", move || {
        if shows_radiality.get() { shown(|shown| shown.backtracks()) } else { Features::default() }
    });
    canvas.draw("rings", move || {
        shows_radiality.get().then(|| app.with_report(features::rings)).flatten().unwrap_or_default()
    });
    canvas.draw("places", move || {
        if app.id.read().is_empty() {
            Features::default()
        } else {
            features::places(&app.scenario.read(), view.step.get() == Step::Stops)
        }
    });
    canvas.draw("stops", move || match mode.get() {
        Mode::Stops => features::groups(&app.scenario.read().groups, view.group.read().as_deref(), None),
        Mode::Plan => with_uncarried(app, shown(|shown| shown.stops())),
        Mode::Express => express_stops(app),
    });
    canvas.draw("calls", move || numbered_stops(app, mode.get()));
    canvas.draw("walks", move || if view.step.get() == Step::Stops { walks(app) } else { Features::default() });
    canvas.draw("express", move || {
        let mut features = Features::default();
        app.express
            .read()
            .iter()
            .filter(|_| mode.get() == Mode::Express)
            .for_each(|express| features.line(&express.line, &Thing::default()));
        features
    });
    canvas.draw("pointer", move || Features::of_points(pointed_stop(app, mode.get())));
    view! {
        <section class="map" class:aiming=move || view.tool.read().is_some() class:pointing=is_over_something aria-label="Map and its controls">
            {canvas.view("Map of the stops and routes")}
            <Toolbar mode shows_radiality />
            {move || (mode.get() == Mode::Plan).then(|| view! { <Playback canvas /> })}
        </section>
    }
    .into_any()
}

/// Adds the groups that the plan leaves out: in red if it could not serve them, in grey if they are newer than it.
fn with_uncarried(app: App, mut features: Features) -> Features {
    let (Some(stored), scenario, team) = (app.plan.get(), app.scenario.get(), app.view.team.get()) else {
        return features;
    };
    let routes = stored.plan.vehicles.iter().flat_map(|vehicle| &vehicle.routes);
    let carried: HashSet<&str> = routes.flat_map(|route| &route.visits).map(|visit| visit.group.as_str()).collect();
    let left_out = stored.plan.unserved.iter().filter(|entry| team.as_ref().is_none_or(|team| *team == entry.team));
    let left_out: HashSet<&str> = left_out.map(|entry| entry.group.as_str()).collect();
    for group in scenario.groups.iter().filter(|group| left_out.contains(&*group.id) || !carried.contains(&*group.id)) {
        let colour = Some(if left_out.contains(&*group.id) { UNSERVED_COLOUR } else { IDLE_COLOUR }.to_owned());
        features.point(
            group.stops[0].point(),
            &Thing { colour, riders: group.total_riders().max(4), group: Some(group.id.clone()), ..Thing::default() },
        );
    }
    features
}

/// Stops that the line passes by are amber.
fn express_stops(app: App) -> Features {
    let (scenario, express) = (app.scenario.get(), app.express.get());
    let mut features = features::groups(&scenario.groups, None, Some(IDLE_COLOUR));
    for stop in express.iter().flat_map(|express| &express.passed_by) {
        let riders =
            scenario.groups.iter().find(|group| group.id == stop.group).map_or(0, |group| group.total_riders());
        features.point(
            stop.point,
            &Thing { riders, colour: Some("#e69f00".to_owned()), group: Some(stop.group.clone()), ..Thing::default() },
        );
    }
    features
}

fn numbered_stops(app: App, mode: Mode) -> Features {
    let numbered = |stops: Vec<(Point, String)>, thing: Thing| {
        Features::of_points(stops.into_iter().zip(1..).map(|((point, group), number): (_, u32)| {
            (point, Thing { name: Some(number.to_string()), group: Some(group), ..thing.clone() })
        }))
    };
    let features = match mode {
        Mode::Stops => None,
        Mode::Express => app.express.get().map(|express| {
            numbered(
                express.stops.iter().map(|stop| (stop.point, stop.group.clone())).collect(),
                Thing { colour: Some("#1f5fd6".to_owned()), ..Thing::default() },
            )
        }),
        Mode::Plan => app.view.route.get().and_then(|key| {
            let direction = app.view.direction.get().unwrap_or(Direction::Outward);
            let of_route = |(vehicle, route): (&VehicleReport, &RouteReport)| {
                let stops = route
                    .trip(direction)
                    .calls_inward(direction)
                    .into_iter()
                    .map(|call| (call.point(), call.group.clone()));
                numbered(stops.collect(), Thing { draggable: app.can_edit_plan(), ..Thing::on_route(vehicle, route) })
            };
            app.with_report(|report| key.find(report).map(of_route))?
        }),
    };
    features.unwrap_or_default()
}

/// From each home to its stop, and from each stop to where it meets the road.
fn walks(app: App) -> Features {
    let mut features = Features::default();
    let mut link = |from: Point, to: Point, kind: Kind| {
        features.line(&[from.lon_lat(), to.lon_lat()], &Thing::default());
        features.point(from, &Thing::of_kind(kind));
    };
    for group in &app.scenario.read().groups {
        group
            .people
            .iter()
            .filter_map(|person| person.home)
            .for_each(|home| link(home, group.stops[0].point(), Kind::Home));
    }
    app.snaps
        .read()
        .iter()
        .filter(|snap| snap.metres > ON_ROAD_METRES)
        .for_each(|snap| link(snap.to, snap.from, Kind::Snap));
    features
}

fn pointed_stop(app: App, mode: Mode) -> Option<(Point, Thing)> {
    let id = app.view.hovered_group.get().or_else(|| app.view.group.get().filter(|_| mode != Mode::Plan))?;
    let scenario = app.scenario.read();
    scenario
        .groups
        .iter()
        .find(|group| group.id == id)
        .map(|group| (group.stops[0].point(), Thing::named(group.label())))
}
