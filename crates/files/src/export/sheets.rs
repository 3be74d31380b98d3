//! A printable page with one sheet for each route: its map, stops and times. It needs no script and no other file.

use maud::{DOCTYPE, Markup, PreEscaped, html};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Call, ClockTime, Direction, RouteReport, Run, VehicleReport};

use super::contents::Export;
use super::sheet_map::{self, Backdrop};

const STYLE: &str = include_str!("sheets.css");

pub(super) fn write(export: &Export, backdrop: Backdrop) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (export.title()) ": drivers' sheets" }
                style { (PreEscaped(STYLE)) }
            }
            body { main {
                p.hint { "Print with Ctrl+P or ⌘P. Each route starts a new page." }
                @for &(vehicle, route) in &export.routes { (sheet(export, vehicle, route, backdrop)) }
            } }
        }
    };
    page.into_string()
}

fn sheet(export: &Export, vehicle: &VehicleReport, route: &RouteReport, backdrop: Backdrop) -> Markup {
    let load = format!("{} in {}", counted(route.riders, "rider"), counted(vehicle.passengers, "place"));
    html! {
        article {
            header {
                h1 { (export.route_name(vehicle, route)) }
                p { (export.title()) " · " (vehicle.contract_name) " · " (load) }
            }
            @for warning in export.timed_route_warnings(vehicle, route) { p.warning { (warning) } }
            (sheet_map::draw(export, vehicle, route, backdrop))
            div.trips { @for direction in Direction::BOTH { (trip_table(export, route, direction)) } }
        }
    }
}

/// A row for each stop, and a column of times for each shift.
fn trip_table(export: &Export, route: &RouteReport, direction: Direction) -> Markup {
    let trip = route.trip(direction);
    let is_outward = direction == Direction::Outward;
    let shifts = &export.timetable.shifts;
    let runs: Vec<Run> = shifts.iter().map(|shift| export.timetable.run(route, shift, direction)).collect();
    html! {
        table {
            caption {
                @if is_outward { "To work" } @else { "Home" }
                span { (format!("{:.1} km · {:.0} min", trip.km, trip.minutes.ceil())) }
            }
            thead { tr {
                th { "No." }
                th { "Stop" }
                th { @if is_outward { "On" } @else { "Off" } }
                @for shift in shifts { th { (shift.name) } }
            } }
            tbody {
                @if !is_outward { (workplace_row(export, &runs)) }
                @for (index, call) in trip.calls.iter().enumerate() {
                    tr {
                        // A stop has the same number on both trips, and on the map.
                        td { (if is_outward { index + 1 } else { trip.calls.len() - index }) }
                        th scope="row" { (call.name) @if is_outward { (rider_names(export, route, call)) } }
                        td { (call.riders) }
                        @for run in &runs { td { (run.calls[index].time()) } }
                    }
                }
                @if is_outward { (workplace_row(export, &runs)) }
            }
        }
    }
}

fn workplace_row(export: &Export, runs: &[Run]) -> Markup {
    html! {
        tr.workplace {
            td { "■" }
            th scope="row" { (export.scenario.workplace_label()) }
            td {}
            @for run in runs { td { (ClockTime::from_minutes(run.at_workplace)) } }
        }
    }
}

fn rider_names(export: &Export, route: &RouteReport, call: &Call) -> Markup {
    let people = export.people(&call.group, &route.team);
    let names: Vec<&str> = people.iter().filter_map(|person| person.name.as_deref()).collect();
    html! {
        @if !names.is_empty() { small { (names.join(", ")) } }
    }
}
