//! The tables of the routes: their figures, their timetables and their hazards.

use shuttleplan_model::{Direction, Halt, RouteReport, Trip};

use super::{Cell, Row, Table, exact, optional_text, rounded, text, time, unserved_note};
use crate::export::contents::{self, Export, kerbside};
use crate::export::phrases::Phrase;
use crate::export::phrases::headings::*;

const VEHICLE_HEADINGS: [Phrase; 13] = [
    VEHICLE,
    CONTRACT,
    TEAM,
    RIDERS,
    PLACES,
    STOPS,
    OUTWARD_KM,
    OUTWARD_MINUTES,
    RETURN_KM,
    RETURN_MINUTES,
    BACKTRACK_KM,
    MONTHLY_KM,
    WARNING,
];
const TIMETABLE_HEADINGS: [Phrase; 13] =
    [VEHICLE, TEAM, SHIFT, DIRECTION, ORDER, STOP, STREET, SIDE, TIME, RIDERS, LATITUDE, LONGITUDE, WARNING];
const HAZARD_HEADINGS: [Phrase; 8] = [VEHICLE, TEAM, DIRECTION, HAZARD, STOP, STREET, LATITUDE, LONGITUDE];

pub(in crate::export) fn vehicles(export: &Export) -> Table {
    let mut table = Table::new(VEHICLES, &VEHICLE_HEADINGS);
    for &(vehicle, route) in &export.routes {
        let RouteReport { outward, homeward, .. } = route;
        table.push(vec![
            (VEHICLE, text(&vehicle.id)),
            (CONTRACT, text(export.contract_name(&vehicle.contract))),
            (TEAM, text(&route.team)),
            (RIDERS, exact(route.riders as f64)),
            (PLACES, exact(vehicle.passengers)),
            (STOPS, exact(outward.calls.len() as f64)),
            (OUTWARD_KM, rounded(outward.km)),
            (OUTWARD_MINUTES, rounded(outward.minutes)),
            (RETURN_KM, rounded(homeward.km)),
            (RETURN_MINUTES, rounded(homeward.minutes)),
            (BACKTRACK_KM, rounded(outward.backtrack_km.max(homeward.backtrack_km))),
            (MONTHLY_KM, rounded(vehicle.monthly_km)),
            (WARNING, text(export.route_warnings(vehicle, route).join(" "))),
        ]);
    }
    table
}

/// A row for each halt of each shift's trips, and one for each stop that is left out.
pub(in crate::export) fn timetable(export: &Export) -> Table {
    let mut table = Table::stable(export, TIMETABLE, &TIMETABLE_HEADINGS);
    for &(vehicle, route) in &export.routes {
        let warning = export.timed_route_warnings(vehicle, route).join(" ");
        for shift in export.timetable.shifts_of(&route.team) {
            for direction in Direction::BOTH {
                let halts = export.timetable.run(route, shift, direction).halts();
                for (halt, order) in halts.iter().zip(1..) {
                    let mut row: Row = vec![
                        (VEHICLE, text(&vehicle.id)),
                        (TEAM, text(&route.team)),
                        (SHIFT, text(export.shift_name(&shift.name))),
                        (DIRECTION, text(export.direction_name(direction))),
                        (ORDER, exact(order)),
                        (WARNING, text(&warning)),
                    ];
                    row.extend(halt_cells(export, route.trip(direction), halt));
                    table.push(row);
                }
            }
        }
    }
    for (entry, group) in export.unserved() {
        table.push(vec![
            (TEAM, text(&entry.team)),
            (STOP, text(group.label())),
            (RIDERS, exact(group.riders_of(&entry.team))),
            (LATITUDE, exact(group.stops[0].lat)),
            (LONGITUDE, exact(group.stops[0].lon)),
            (WARNING, unserved_note(export, entry)),
        ]);
    }
    table
}

fn halt_cells<'a>(export: &Export<'a>, trip: &Trip, halt: &Halt<'a>) -> Row {
    let (name, point) = export.name_and_point(halt);
    let kerbside = halt.call.and_then(|call| kerbside(trip, call));
    vec![
        (STOP, text(name)),
        (STREET, optional_text(kerbside.and_then(|kerbside| kerbside.street.as_deref()))),
        (SIDE, optional_text(kerbside.and_then(|kerbside| kerbside.side).map(|side| export.side_name(side)))),
        (TIME, time(halt.minute)),
        (RIDERS, halt.call.filter(|call| call.riders > 0).map_or(Cell::Empty, |call| exact(call.riders))),
        (LATITUDE, exact(point.lat)),
        (LONGITUDE, exact(point.lon)),
    ]
}

pub(in crate::export) fn hazards(export: &Export) -> Table {
    let mut table = Table::new(HAZARDS, &HAZARD_HEADINGS);
    for (vehicle, route, direction) in export.trips() {
        let trip = route.trip(direction);
        for hazard in contents::hazards(trip) {
            let call = hazard.call.and_then(|index| trip.calls.get(index));
            table.push(vec![
                (VEHICLE, text(&vehicle.id)),
                (TEAM, text(&route.team)),
                (DIRECTION, text(export.direction_name(direction))),
                (HAZARD, text(export.hazard_name(hazard.kind))),
                (STOP, optional_text(call.map(|call| call.name.as_str()))),
                (STREET, optional_text(hazard.street.as_deref())),
                (LATITUDE, exact(hazard.lat)),
                (LONGITUDE, exact(hazard.lon)),
            ]);
        }
    }
    table
}
