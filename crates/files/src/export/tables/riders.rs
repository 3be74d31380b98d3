//! The riders' list: where and when each person is picked up and dropped off.

use shuttleplan_model::{Call, Journey, Person, RouteReport, Trip};

use super::{Cell, Row, Table, exact, optional_text, rounded, text, time, unserved_note};
use crate::export::contents::{Export, kerbside};
use crate::export::phrases::Phrase;
use crate::export::phrases::headings::*;

const HEADINGS: [Phrase; 16] = [
    RIDER,
    RIDERS,
    WALK_METRES,
    TEAM,
    VEHICLE,
    SHIFT,
    PICK_UP_STOP,
    PICK_UP_STREET,
    PICK_UP_TIME,
    DROP_OFF_STOP,
    DROP_OFF_STREET,
    DROP_OFF_TIME,
    RIDE_MINUTES,
    DETOUR_MINUTES,
    BACKTRACK_KM,
    WARNING,
];

/// As a file of its own, each row has its route's warnings.
pub(in crate::export) fn riders(export: &Export) -> Table {
    filled(export, Table::new(RIDERS, &HEADINGS))
}

/// The workbook has a sheet for the warnings.
pub(in crate::export) fn riders_sheet(export: &Export) -> Table {
    let mut table = Table::stable(export, RIDERS, &HEADINGS);
    table.headings.retain(|&heading| heading != WARNING);
    filled(export, table)
}

/// One row for each person and shift, and one for those at a stop who are not listed by name or by home.
fn filled(export: &Export, mut table: Table) -> Table {
    for &(vehicle, route) in &export.routes {
        let warning = export.timed_route_warnings(vehicle, route).join(" ");
        for shift in export.timetable.shifts_of(&route.team) {
            for journey in export.timetable.journeys(route, shift) {
                let mut cells = journey_cells(route, journey);
                cells.push((VEHICLE, text(&vehicle.id)));
                cells.push((SHIFT, text(export.shift_name(&shift.name))));
                cells.push((WARNING, text(&warning)));
                let call = journey.pick_up.call;
                push_riders(&mut table, &export.people(&call.group, &route.team), call.riders, &cells);
            }
        }
    }
    for (entry, group) in export.unserved() {
        let cells: Row = vec![
            (TEAM, text(&entry.team)),
            (VEHICLE, unserved_note(export, entry)),
            (PICK_UP_STOP, text(group.label())),
        ];
        push_riders(&mut table, &export.people(&group.id, &entry.team), group.riders_of(&entry.team), &cells);
    }
    table
}

fn journey_cells(route: &RouteReport, Journey { pick_up, drop_off }: Journey) -> Row {
    let street = |trip: &Trip, call: &Call| optional_text(kerbside(trip, call).and_then(|halt| halt.street.as_deref()));
    vec![
        (TEAM, text(&route.team)),
        (PICK_UP_STOP, text(&pick_up.call.name)),
        (PICK_UP_STREET, street(&route.outward, pick_up.call)),
        (PICK_UP_TIME, time(pick_up.minute)),
        (DROP_OFF_STOP, text(&drop_off.call.name)),
        (DROP_OFF_STREET, street(&route.homeward, drop_off.call)),
        (DROP_OFF_TIME, time(drop_off.minute)),
        (RIDE_MINUTES, rounded(pick_up.call.ride_minutes)),
        (DETOUR_MINUTES, rounded(pick_up.call.detour_minutes())),
        (BACKTRACK_KM, rounded(pick_up.call.backtrack_km)),
    ]
}

/// The rows of one stop's riders, who all have the `shared` cells.
fn push_riders(table: &mut Table, people: &[&Person], riders: u32, shared: &Row) {
    for person in people {
        let name = optional_text(person.name.as_deref());
        let walk = person.walk_metres.map_or(Cell::Empty, exact);
        table.push([&[(RIDER, name), (RIDERS, exact(1)), (WALK_METRES, walk)], &shared[..]].concat());
    }
    let others = riders.saturating_sub(people.len() as u32);
    if others > 0 {
        table.push([&[(RIDERS, exact(others))], &shared[..]].concat());
    }
}
