//! What a click, a hover and a drag on the main map mean.

use leptos::prelude::*;
use shuttleplan_model::{Place, Point};

use super::canvas::{Canvas, MapEvent};
use super::features::{Features, Kind, Thing};
use super::main_map::Mode;
use crate::panels::add_group;
use crate::state::{App, Edit, RouteKey, Step, Tool, set_if_changed};

fn route_of(thing: &Thing) -> Option<RouteKey> {
    Some(RouteKey { vehicle: thing.vehicle.clone()?, team: thing.team.clone()? })
}

pub(super) fn handle(app: App, canvas: Canvas, mode: Mode, is_over_something: RwSignal<bool>, event: MapEvent) {
    let point = |at: [f64; 2]| Point::from_lon_lat(at).rounded();
    match event {
        MapEvent::Hover { features } => {
            set_if_changed(is_over_something, !features.is_empty());
            set_if_changed(app.view.hovered_group, features.first().and_then(|thing| thing.group.clone()));
            set_if_changed(app.view.hovered_vehicle, features.first().and_then(|thing| thing.vehicle.clone()));
        }
        MapEvent::Click { at, features } => match app.view.tool.get() {
            Some(tool) => use_tool(app, tool, point(at)),
            None => select(app, mode, features.first()),
        },
        MapEvent::Drag { at } => {
            canvas.draw_now("pointer", Features::of_points(at.map(|at| (point(at), Thing::default()))));
        }
        MapEvent::Drop { held, at, features } => {
            canvas.draw_now("pointer", Features::default());
            if mode == Mode::Plan { drop_on_route(app, &held, &features) } else { move_place(app, &held, point(at)) }
        }
        MapEvent::Ready | MapEvent::Tile | MapEvent::NoTile | MapEvent::Moved { .. } => {}
    }
}

fn select(app: App, mode: Mode, thing: Option<&Thing>) {
    let group = thing.and_then(|thing| thing.group.clone());
    match (mode, thing.and_then(route_of)) {
        (Mode::Plan, Some(key)) => {
            app.view.step.set(Step::Plan);
            app.view.route.set(Some(key));
        }
        (Mode::Plan, None) if group.is_none() => app.view.route.set(None),
        (Mode::Express, _) if group.is_none() => {}
        (Mode::Express, _) => app.view.group.set(group),
        _ => {
            app.view.step.update(|step| *step = if group.is_some() { Step::Stops } else { *step });
            app.view.group.set(group);
        }
    }
}

fn use_tool(app: App, tool: Tool, point: Point) {
    app.view.tool.set(None);
    let chosen = app.view.group.get();
    match tool {
        Tool::AddStop => add_group(app, point),
        Tool::Workplace => move_place(app, &Thing::of_kind(Kind::Workplace), point),
        Tool::SecondStop => app.edit(|scenario| {
            let group =
                scenario.groups.iter_mut().find(|group| Some(&group.id) == chosen.as_ref() && group.stops.len() == 1);
            group.into_iter().for_each(|group| group.stops.push(point.into()));
        }),
        Tool::Garage(index) => app.edit(|scenario| {
            scenario.contracts.get_mut(index).into_iter().for_each(|contract| contract.garage = Some(point.into()));
        }),
    }
}

fn move_place(app: App, held: &Thing, to: Point) {
    app.edit(|scenario| {
        let place: Option<&mut Place> = match held.kind {
            Kind::Workplace => Some(&mut scenario.workplace),
            _ => scenario
                .groups
                .iter_mut()
                .find(|group| Some(&group.id) == held.group.as_ref())
                .and_then(|group| group.stops.get_mut(held.stop)),
        };
        place.into_iter().for_each(|place| (place.lat, place.lon) = (to.lat, to.lon));
    });
}

/// On a stop, the held one takes its place in that route. On another route's line, it goes where it adds least.
fn drop_on_route(app: App, held: &Thing, under: &[Thing]) {
    let is_target = |thing: &&Thing| {
        thing.team == held.team && thing.group != held.group && (thing.group.is_some() || thing.vehicle != held.vehicle)
    };
    let target = under.iter().find(is_target);
    let Some((group, to)) = held.group.clone().zip(target.and_then(route_of)) else {
        return app.message.set(Some("To move a stop, drop it on another stop or route of the same team.".to_owned()));
    };
    let position = app.with_report(|report| {
        to.find(report)?
            .1
            .outward
            .calls
            .iter()
            .position(|call| Some(&call.group) == target.and_then(|thing| thing.group.as_ref()))
    });
    app.edit_plan(Edit::Move { group, to, position: position.flatten() });
}
