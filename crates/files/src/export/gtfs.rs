//! A GTFS Schedule feed, valid for a year from today. The rota is not known, so each route runs for every shift.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{Cursor, Write};

use jiff::{Span, Timestamp, tz::TimeZone};
use shuttleplan_model::{ClockTime, Direction, Point};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::Export;
use super::spreadsheet::to_csv;
use super::tables::{Cell, Table, text};

const BUS: &str = "3";
const AGENCY: &str = "company";
const SERVICE: &str = "workdays";
const WORKPLACE: &str = "workplace";

pub(super) fn write(export: &Export) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for table in [agency(export)?, calendar(export)?].into_iter().chain(service(export)) {
        archive.start_file(format!("{}.txt", table.name), SimpleFileOptions::default())?;
        archive.write_all(&to_csv(&table, Vec::new())?)?;
    }
    Ok(archive.finish()?.into_inner())
}

/// GTFS allows no line break in a value.
fn label(value: &str) -> Cell {
    text(value.replace(char::is_control, " "))
}

fn agency(export: &Export) -> Result<Table, String> {
    let timezone = export.scenario.schedule.timezone.as_deref().unwrap_or("UTC");
    if !jiff::tz::db().is_definitively_empty() && TimeZone::get(timezone).is_err() {
        return Err(format!("schedule.timezone \"{timezone}\" is not a name such as Europe/Monaco"));
    }
    // The format demands an address, and a private service has none.
    let row = vec![text(AGENCY), label(export.title()), text("https://example.com/"), label(timezone)];
    Ok(Table {
        name: "agency",
        headers: &["agency_id", "agency_name", "agency_url", "agency_timezone"],
        rows: vec![row],
    })
}

fn calendar(export: &Export) -> Result<Table, jiff::Error> {
    let days_a_week = (export.scenario.schedule.workdays * 7.0 / 30.4).round().clamp(1.0, 7.0) as usize;
    let today = TimeZone::UTC.to_datetime(Timestamp::now()).date();
    let dates = [today, today.checked_add(Span::new().years(1))?].map(|date| text(date.strftime("%Y%m%d")));
    let row =
        [text(SERVICE)].into_iter().chain((0..7).map(|day| text(u8::from(day < days_a_week)))).chain(dates).collect();
    let headers = &[
        "service_id",
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
        "start_date",
        "end_date",
    ];
    Ok(Table { name: "calendar", headers, rows: vec![row] })
}

fn service(export: &Export) -> [Table; 5] {
    let (mut routes, mut trips, mut times, mut shapes): (Vec<Vec<Cell>>, Vec<_>, Vec<_>, Vec<_>) = Default::default();
    let place = |id: &str, name: &str, point: Point| {
        vec![text(id), label(name), Cell::Number(point.lat), Cell::Number(point.lon)]
    };
    let mut stops: Vec<Vec<Cell>> = vec![place(WORKPLACE, export.scenario.workplace_label(), export.report.workplace)];
    let mut stop_ids: BTreeMap<(&str, usize), String> = BTreeMap::new();
    for (&(vehicle, route), number) in export.routes.iter().zip(1..) {
        let (route_id, warning) = (format!("route-{number}"), export.timed_route_warnings(vehicle, route).join(" "));
        let colour = text(vehicle.colour.trim_start_matches('#'));
        routes.push(vec![
            text(&route_id),
            text(AGENCY),
            text(number),
            label(&export.route_name(vehicle, route)),
            label(&warning),
            text(BUS),
            colour,
        ]);
        for direction in Direction::BOTH {
            let shape_id = format!("{route_id}-{direction}");
            let shape_point = |([lon, lat], order): ([f64; 2], u32)| {
                vec![text(&shape_id), Cell::Number(lat), Cell::Number(lon), text(order)]
            };
            shapes.extend(export.line(route, direction).into_iter().zip(1..).map(shape_point));
            for (shift, turn) in export.timetable.shifts.iter().zip(1..) {
                let (trip_id, run) = (format!("{shape_id}-{turn}"), export.timetable.run(route, shift, direction));
                trips.push(vec![
                    text(&route_id),
                    text(SERVICE),
                    text(&trip_id),
                    label(&shift.name),
                    text(direction as u8),
                    text(&shape_id),
                ]);
                let mut halts: Vec<(String, i32)> = Vec::new();
                for &(call, at) in &run.calls {
                    let id = stop_ids.entry((&call.group, call.stop)).or_insert_with(|| {
                        let id = format!("stop-{}", stops.len());
                        stops.push(place(&id, &call.name, call.point()));
                        id
                    });
                    halts.push((id.clone(), at));
                }
                halts.insert(
                    if direction == Direction::Outward { halts.len() } else { 0 },
                    (WORKPLACE.to_owned(), run.at_workplace),
                );
                // A trip's times never wrap: one that crosses midnight runs on past 24:00.
                let midnight = run.span().0.div_euclid(ClockTime::MINUTES_A_DAY) * ClockTime::MINUTES_A_DAY;
                for ((stop_id, at), order) in halts.into_iter().zip(1..) {
                    let clock = text(format!("{:02}:{:02}:00", (at - midnight) / 60, (at - midnight) % 60));
                    times.push(vec![text(&trip_id), clock.clone(), clock, text(stop_id), text(order)]);
                }
            }
        }
    }
    let route_headers =
        &["route_id", "agency_id", "route_short_name", "route_long_name", "route_desc", "route_type", "route_color"];
    [
        Table { name: "stops", headers: &["stop_id", "stop_name", "stop_lat", "stop_lon"], rows: stops },
        Table { name: "routes", headers: route_headers, rows: routes },
        Table {
            name: "trips",
            headers: &["route_id", "service_id", "trip_id", "trip_headsign", "direction_id", "shape_id"],
            rows: trips,
        },
        Table {
            name: "stop_times",
            headers: &["trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"],
            rows: times,
        },
        Table {
            name: "shapes",
            headers: &["shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"],
            rows: shapes,
        },
    ]
}
