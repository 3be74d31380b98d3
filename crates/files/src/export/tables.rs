//! A plan as tables: the bill, the vehicles, the timetable and the riders.

use shuttleplan_model::{Direction, Journey, Money, Person, RouteReport, Shift, VehicleReport};

use super::contents::Export;
use super::table::{Cell, Row, Table, exact, rounded, text, time};

const BILL_HEADERS: &[&str] = &[
    "Contract",
    "Vehicles used",
    "Vehicles paid",
    "Fixed cost each",
    "Fixed amount",
    "Km driven",
    "Km charged",
    "Cost per km",
    "Km amount",
    "Amount",
];

const VEHICLE_HEADERS: &[&str] = &[
    "Vehicle",
    "Contract",
    "Team",
    "Riders",
    "Places",
    "Stops",
    "Outward km",
    "Outward minutes",
    "Return km",
    "Return minutes",
    "Backtrack km",
    "Vehicle's km a month",
    "Warning",
];

const TIMETABLE_HEADERS: &[&str] =
    &["Vehicle", "Team", "Shift", "Direction", "Order", "Stop", "Time", "Riders", "Latitude", "Longitude", "Warning"];

const RIDER_HEADERS: &[&str] = &[
    "Rider",
    "Riders",
    "Walk metres",
    "Team",
    "Vehicle",
    "Shift",
    "Pick-up stop",
    "Pick-up time",
    "Drop-off stop",
    "Drop-off time",
    "Outward ride minutes",
    "Detour minutes",
    "Backtrack km",
];

pub(super) fn bill(export: &Export) -> Table {
    let bill = &export.report.bill;
    let mut table = Table::new("Bill", BILL_HEADERS);
    for line in &bill.lines {
        let contract = export.scenario.contract(&line.contract);
        table.rows.push(vec![
            text(contract.map_or(line.contract.as_str(), |contract| contract.label())),
            exact(line.vehicles_used),
            exact(line.vehicles_paid),
            Cell::Money(line.fixed_cost),
            Cell::Money(line.fixed_amount),
            exact(line.km_driven),
            exact(line.km_charged),
            exact(line.km_cost),
            Cell::Money(line.km_amount),
            Cell::Money(line.amount()),
        ]);
    }
    if bill.rounding != Money::ZERO {
        table.rows.push(closing_line("Rounding", bill.rounding));
    }
    table.rows.push(closing_line("Total a month, whole plan", bill.total));
    table
}

/// A label in the bill's first column, and an amount in its last.
fn closing_line(label: &str, amount: Money) -> Row {
    let mut row = vec![text(label)];
    row.resize(BILL_HEADERS.len() - 1, Cell::Empty);
    row.push(Cell::Money(amount));
    row
}

pub(super) fn vehicles(export: &Export) -> Table {
    let mut table = Table::new("Vehicles", VEHICLE_HEADERS);
    for &(vehicle, route) in &export.routes {
        let RouteReport { outward, homeward, .. } = route;
        table.rows.push(vec![
            text(&vehicle.id),
            text(&vehicle.contract_name),
            text(&route.team),
            exact(route.riders as f64),
            exact(vehicle.passengers),
            exact(outward.calls.len() as f64),
            rounded(outward.km),
            rounded(outward.minutes),
            rounded(homeward.km),
            rounded(homeward.minutes),
            rounded(outward.backtrack_km.max(homeward.backtrack_km)),
            rounded(vehicle.monthly_km),
            text(export.route_warnings(vehicle, route).join(" ")),
        ]);
    }
    table
}

pub(super) fn timetable(export: &Export) -> Table {
    let mut table = Table::new("Timetable", TIMETABLE_HEADERS);
    for &(vehicle, route) in &export.routes {
        let warning = export.timed_route_warnings(vehicle, route).join(" ");
        for shift in &export.timetable.shifts {
            for direction in Direction::BOTH {
                let halts = export.timetable.run(route, shift, direction).halts();
                for (halt, order) in halts.iter().zip(1..) {
                    let (name, point) = export.name_and_point(halt);
                    table.rows.push(vec![
                        text(&vehicle.id),
                        text(&route.team),
                        text(&shift.name),
                        text(direction),
                        exact(order),
                        text(name),
                        time(halt.minute),
                        halt.call.filter(|call| call.riders > 0).map_or(Cell::Empty, |call| exact(call.riders)),
                        exact(point.lat),
                        exact(point.lon),
                        text(&warning),
                    ]);
                }
            }
        }
    }
    for (entry, group) in export.unserved() {
        table.rows.push(vec![
            Cell::Empty,
            text(&entry.team),
            Cell::Empty,
            Cell::Empty,
            Cell::Empty,
            text(group.label()),
            Cell::Empty,
            exact(group.riders_of(&entry.team)),
            exact(group.stops[0].lat),
            exact(group.stops[0].lon),
            text(format!("Unserved: {}", entry.reason)),
        ]);
    }
    table
}

/// One row for each person and shift, and one for those at a stop who are not listed by name or by home.
pub(super) fn riders(export: &Export) -> Table {
    let mut table = Table::new("Riders", RIDER_HEADERS);
    for &(vehicle, route) in &export.routes {
        for shift in &export.timetable.shifts {
            for journey in export.timetable.journeys(route, shift) {
                let call = journey.pick_up.call;
                let people = export.people(&call.group, &route.team);
                table.rows.extend(rider_rows(&people, call.riders, &journey_cells(vehicle, route, shift, journey)));
            }
        }
    }
    for (entry, group) in export.unserved() {
        let cells = [text(&entry.team), text(format!("Unserved: {}", entry.reason)), Cell::Empty, text(group.label())];
        let people = export.people(&group.id, &entry.team);
        table.rows.extend(rider_rows(&people, group.riders_of(&entry.team), &cells));
    }
    for row in &mut table.rows {
        row.resize(RIDER_HEADERS.len(), Cell::Empty);
    }
    table
}

/// The columns of the riders' table from "Team" on.
fn journey_cells(vehicle: &VehicleReport, route: &RouteReport, shift: &Shift, journey: Journey) -> Row {
    let Journey { pick_up, drop_off } = journey;
    vec![
        text(&route.team),
        text(&vehicle.id),
        text(&shift.name),
        text(&pick_up.call.name),
        time(pick_up.minute),
        text(&drop_off.call.name),
        time(drop_off.minute),
        rounded(pick_up.call.ride_minutes),
        rounded(pick_up.call.detour_minutes()),
        rounded(pick_up.call.backtrack_km),
    ]
}

/// The rows of one stop's riders. Each ends in the same `journey`.
fn rider_rows(people: &[&Person], riders: u32, journey: &[Cell]) -> Vec<Row> {
    let row = |name: Cell, count: u32, walk: Cell| [&[name, exact(count), walk], journey].concat();
    let mut rows: Vec<Row> = Vec::new();
    for person in people {
        let name = person.name.as_ref().map_or(Cell::Empty, text);
        rows.push(row(name, 1, person.walk_metres.map_or(Cell::Empty, exact)));
    }
    let others = riders.saturating_sub(people.len() as u32);
    if others > 0 {
        rows.push(row(Cell::Empty, others, Cell::Empty));
    }
    rows
}
