//! A printable page with one sheet for each route: its map, stops and times. It needs no script and no other file.

use maud::{DOCTYPE, Markup, PreEscaped, html};
use shuttleplan_model::present::counted;
use shuttleplan_model::{ClockTime, Direction, RouteReport, Run, VehicleReport};

use super::{Backdrop, Export, sheet_map};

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
    html! {
        article {
            header {
                h1 { (export.route_name(vehicle, route)) }
                p { (export.title()) " · " (vehicle.contract_name) " · " (counted(route.riders, "rider")) " in " (counted(vehicle.passengers, "place")) }
            }
            @for warning in export.timed_route_warnings(vehicle, route) { p.warning { (warning) } }
            (sheet_map::draw(export, vehicle, route, backdrop))
            div.trips { @for direction in Direction::BOTH { (trip(export, route, direction)) } }
        }
    }
}

fn trip(export: &Export, route: &RouteReport, direction: Direction) -> Markup {
    let (trip, is_outward) = (route.trip(direction), direction == Direction::Outward);
    let runs: Vec<Run> =
        export.timetable.shifts.iter().map(|shift| export.timetable.run(route, shift, direction)).collect();
    let workplace = html! {
        tr.workplace { td { "■" } th scope="row" { (export.scenario.workplace_label()) } td {} @for run in &runs { td { (ClockTime::from_minutes(run.at_workplace)) } } }
    };
    html! {
        table {
            caption { @if is_outward { "To work" } @else { "Home" } span { (format!("{:.1} km · {:.0} min", trip.km, trip.minutes.ceil())) } }
            thead { tr { th { "No." } th { "Stop" } th { @if is_outward { "On" } @else { "Off" } } @for shift in &export.timetable.shifts { th { (shift.name) } } } }
            tbody {
                @if !is_outward { (workplace) }
                @for (index, call) in trip.calls.iter().enumerate() {
                    @let names: Vec<&str> = export.people(&call.group, &route.team).filter_map(|person| person.name.as_deref()).collect();
                    tr {
                        td { (if is_outward { index + 1 } else { trip.calls.len() - index }) }
                        th scope="row" { (call.name) @if is_outward && !names.is_empty() { small { (names.join(", ")) } } }
                        td { (call.riders) }
                        @for run in &runs { td { (ClockTime::from_minutes(run.calls[index].1)) } }
                    }
                }
                @if is_outward { (workplace) }
            }
        }
    }
}
