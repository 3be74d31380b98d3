//! A printable page with a sheet for each trip: its maps, stops, times and directions. It needs no script.

mod directions;
mod map;
mod qr;
mod stop_table;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use shuttleplan_model::{Direction, RouteReport, Trip, VehicleReport};

pub use self::map::{Backdrop, MapLine, MapLineKind};
use super::contents::Export;
use super::phrases::{Phrase, common, sheet as words};

const STYLE: &str = include_str!("sheets.css");

pub(super) fn write(export: &Export, backdrop: Backdrop) -> String {
    let locale = export.locale;
    let page = html! {
        (DOCTYPE)
        html lang=(locale.language().code()) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (locale.fill(words::TITLE, &[("title", &export.title())])) }
                style { (PreEscaped(STYLE)) }
            }
            body { main {
                p.hint { (locale.say(if export.routes.is_empty() { words::NO_ROUTES } else { words::HINT })) }
                @for (vehicle, route, direction) in export.trips() {
                    @let trip_name = trip_name(export, vehicle, route, direction);
                    article {
                        (header(export, vehicle, route, direction))
                        (map::draw(export, vehicle, route, direction, backdrop))
                        (stop_table::write(export, route, direction, &trip_name))
                    }
                }
            } }
        }
    };
    page.into_string()
}

fn trip_name(export: &Export, vehicle: &VehicleReport, route: &RouteReport, direction: Direction) -> String {
    format!("{} · {}", export.route_name(&vehicle.id, &route.team), export.direction_title(direction))
}

fn header(export: &Export, vehicle: &VehicleReport, route: &RouteReport, direction: Direction) -> Markup {
    let locale = export.locale;
    let trip = route.trip(direction);
    let riders = locale.counted(route.riders, common::RIDERS);
    let places = locale.counted(vehicle.passengers.into(), words::PLACES);
    let mut figures: Vec<String> = vec![
        locale.counted(trip.calls.len() as u64, words::STOPS),
        format!("{} km", locale.number(trip.km, 1)),
        format!("{} min", locale.number(trip.minutes.ceil(), 0)),
        locale.fill(words::LOAD, &[("riders", &riders), ("places", &places)]),
    ];
    let weekdays = &export.timetable.rotation_of(&route.team).weekdays;
    if !weekdays.is_empty() {
        figures.push(locale.weekdays(weekdays));
    }
    let issued = locale.fill(common::ISSUED, &[("date", &locale.date(export.today))]);
    html! {
        header {
            h1 {
                span { (export.route_name(&vehicle.id, &route.team)) } " "
                b { (export.direction_title(direction)) }
            }
            p.figures { (figures.join(" · ")) }
            p { (export.title()) " · " (export.contract_name(&vehicle.contract)) " · " (issued) }
        }
        @for warning in export.timed_route_warnings(vehicle, route) { p.warning { (warning) } }
        @if let Some(lack) = lack(trip) { p.lack { (locale.say(lack)) } }
    }
}

/// What the sheet must say if it has no directions.
fn lack(trip: &Trip) -> Option<Phrase> {
    match &trip.road {
        None => Some(words::NO_ROADS),
        Some(road) if road.directions.is_empty() => Some(words::NO_DIRECTIONS),
        Some(_) => None,
    }
}
