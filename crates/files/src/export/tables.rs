//! A plan as tables: the bill, the vehicles, the timetable and the riders.

use shuttleplan_model::{Call, ClockTime, Direction, Person};

use super::Export;

#[derive(Clone)]
pub(super) enum Cell {
    Text(String),
    Number(f64),
    Money(f64),
    Empty,
}

pub(super) struct Table {
    pub name: &'static str,
    pub headers: &'static [&'static str],
    pub rows: Vec<Vec<Cell>>,
}

pub(super) fn text(value: impl ToString) -> Cell {
    Cell::Text(value.to_string())
}

fn number(value: impl Into<f64>) -> Cell {
    Cell::Number((value.into() * 100.0).round() / 100.0)
}

fn time(minutes: i32) -> Cell {
    text(ClockTime::from_minutes(minutes))
}

pub(super) fn bill(export: &Export) -> Table {
    let bill = &export.report.bill;
    let name = |id: &str| {
        export
            .scenario
            .contracts
            .iter()
            .find(|contract| contract.id == id)
            .map_or(text(id), |contract| text(contract.label()))
    };
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for line in &bill.lines {
        let fixed = [
            number(line.vehicles_used),
            number(line.vehicles_paid),
            Cell::Money(line.fixed_cost),
            Cell::Money(line.fixed_amount),
        ];
        let driven = [line.km_driven, line.km_charged, line.km_cost].map(Cell::Number);
        rows.push(
            [&[name(&line.contract)][..], &fixed, &driven, &[Cell::Money(line.km_amount), Cell::Money(line.amount())]]
                .concat(),
        );
    }
    let closing =
        |label: &str, amount: f64| [vec![text(label)], vec![Cell::Empty; 8], vec![Cell::Money(amount)]].concat();
    rows.extend((bill.rounding != 0.0).then(|| closing("Rounding", bill.rounding)));
    rows.push(closing("Total a month, whole plan", bill.total));
    let headers = &[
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
    Table { name: "Bill", headers, rows }
}

pub(super) fn vehicles(export: &Export) -> Table {
    let rows = export.routes.iter().map(|&(vehicle, route)| {
        let (there, back) = (&route.outward, &route.homeward);
        let figures = [
            route.riders as f64,
            vehicle.passengers.into(),
            there.calls.len() as f64,
            there.km,
            there.minutes,
            back.km,
            back.minutes,
        ];
        let rest = [
            number(there.backtrack_km.max(back.backtrack_km)),
            number(vehicle.monthly_km),
            text(export.route_warnings(vehicle, route).join(" ")),
        ];
        [&[text(&vehicle.id), text(&vehicle.contract_name), text(&route.team)][..], &figures.map(number), &rest]
            .concat()
    });
    let headers = &[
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
    Table { name: "Vehicles", headers, rows: rows.collect() }
}

pub(super) fn timetable(export: &Export) -> Table {
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for &(vehicle, route) in &export.routes {
        let warning = export.timed_route_warnings(vehicle, route).join(" ");
        for shift in &export.timetable.shifts {
            for direction in Direction::BOTH {
                let run = export.timetable.run(route, shift, direction);
                let mut halts: Vec<_> = run
                    .calls
                    .iter()
                    .map(|&(call, at)| (call.name.as_str(), call.point(), u64::from(call.riders), at))
                    .collect();
                let workplace = (export.scenario.workplace_label(), export.report.workplace, 0, run.at_workplace);
                halts.insert(if direction == Direction::Outward { halts.len() } else { 0 }, workplace);
                for ((name, point, riders, at), order) in halts.into_iter().zip(1..) {
                    let trip = [
                        text(&vehicle.id),
                        text(&route.team),
                        text(&shift.name),
                        text(direction),
                        number(order),
                        text(name),
                        time(at),
                    ];
                    let riders = if riders > 0 { number(riders as f64) } else { Cell::Empty };
                    rows.push(
                        [&trip[..], &[riders, Cell::Number(point.lat), Cell::Number(point.lon), text(&warning)]]
                            .concat(),
                    );
                }
            }
        }
    }
    for entry in export.plan.unserved.iter().filter(|_| export.is_whole_plan()) {
        rows.extend(export.groups.get(entry.group.as_str()).map(|group| {
            let (stop, blank) = (&group.stops[0], || Cell::Empty);
            let place = [
                number(group.riders_of(&entry.team)),
                Cell::Number(stop.lat),
                Cell::Number(stop.lon),
                text(format!("Unserved: {}", entry.reason)),
            ];
            [&[blank(), text(&entry.team), blank(), blank(), blank(), text(group.label()), blank()][..], &place]
                .concat()
        }));
    }
    let headers = &[
        "Vehicle",
        "Team",
        "Shift",
        "Direction",
        "Order",
        "Stop",
        "Time",
        "Riders",
        "Latitude",
        "Longitude",
        "Warning",
    ];
    Table { name: "Timetable", headers, rows }
}

/// One row for each person and shift, and one for those at a stop who are not known singly.
pub(super) fn riders(export: &Export) -> Table {
    let parties = |group: &str, team: &str, riders: u32| -> Vec<[Cell; 3]> {
        let known: Vec<&Person> = export.people(group, team).collect();
        let row = |person: &&Person| {
            [person.name.as_ref().map_or(Cell::Empty, text), number(1), person.walk_metres.map_or(Cell::Empty, number)]
        };
        let others = riders.saturating_sub(known.len() as u32);
        known.iter().map(row).chain((others > 0).then(|| [Cell::Empty, number(others), Cell::Empty])).collect()
    };
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for &(vehicle, route) in &export.routes {
        for shift in &export.timetable.shifts {
            let [there, back] = Direction::BOTH.map(|direction| export.timetable.run(route, shift, direction));
            for (&(pick_up, leaves), &(drop_off, returns)) in there.calls.iter().zip(back.calls.iter().rev()) {
                let Call { ride_minutes, backtrack_km, .. } = *pick_up;
                let journey = [
                    text(&route.team),
                    text(&vehicle.id),
                    text(&shift.name),
                    text(&pick_up.name),
                    time(leaves),
                    text(&drop_off.name),
                    time(returns),
                ];
                let ride = [ride_minutes, pick_up.detour_minutes(), backtrack_km].map(number);
                rows.extend(
                    parties(&pick_up.group, &route.team, pick_up.riders)
                        .iter()
                        .map(|party| [&party[..], &journey, &ride].concat()),
                );
            }
        }
    }
    for entry in export.plan.unserved.iter().filter(|_| export.is_whole_plan()) {
        if let Some(group) = export.groups.get(entry.group.as_str()) {
            let journey =
                [text(&entry.team), text(format!("Unserved: {}", entry.reason)), Cell::Empty, text(group.label())];
            rows.extend(
                parties(&group.id, &entry.team, group.riders_of(&entry.team))
                    .iter()
                    .map(|party| [&party[..], &journey].concat()),
            );
        }
    }
    let headers = &[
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
    Table { name: "Riders", headers, rows }
}
