//! A GTFS Schedule feed, valid for a year from today. The rota is not known, so each route runs for every shift.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{Cursor, Write};

use jiff::tz::TimeZone;
use jiff::{Span, Timestamp};
use shuttleplan_model::{ClockTime, Direction, GroupId, Halt, Point, RouteReport, Run, VehicleReport};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::contents::Export;
use super::table::{Cell, Table, exact, text};

const BUS_ROUTE_TYPE: &str = "3";
const AGENCY_ID: &str = "company";
const SERVICE_ID: &str = "workdays";
const WORKPLACE_ID: &str = "workplace";
const DAYS_A_MONTH: f64 = 30.4;

const AGENCY_HEADERS: &[&str] = &["agency_id", "agency_name", "agency_url", "agency_timezone"];
const CALENDAR_HEADERS: &[&str] = &[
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
const STOP_HEADERS: &[&str] = &["stop_id", "stop_name", "stop_lat", "stop_lon"];
const ROUTE_HEADERS: &[&str] =
    &["route_id", "agency_id", "route_short_name", "route_long_name", "route_desc", "route_type", "route_color"];
const TRIP_HEADERS: &[&str] = &["route_id", "service_id", "trip_id", "trip_headsign", "direction_id", "shape_id"];
const STOP_TIME_HEADERS: &[&str] = &["trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"];
const SHAPE_HEADERS: &[&str] = &["shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"];

pub(super) fn write(export: &Export) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut feed = Feed::new(export);
    for (&(vehicle, route), number) in export.routes.iter().zip(1..) {
        feed.add_route(number, vehicle, route);
    }
    let Feed { stops, routes, trips, stop_times, shapes, .. } = feed;
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for table in [agency(export)?, calendar(export)?, stops, routes, trips, stop_times, shapes] {
        archive.start_file(format!("{}.txt", table.name), SimpleFileOptions::default())?;
        archive.write_all(&table.to_csv()?)?;
    }
    Ok(archive.finish()?.into_inner())
}

/// GTFS allows no line break in a value.
fn one_line(value: &str) -> Cell {
    text(value.replace(char::is_control, " "))
}

fn agency(export: &Export) -> Result<Table, String> {
    let timezone = export.scenario.schedule.timezone.as_deref().unwrap_or("UTC");
    if !jiff::tz::db().is_definitively_empty() && TimeZone::get(timezone).is_err() {
        return Err(format!("schedule.timezone \"{timezone}\" is not a name such as Europe/Monaco"));
    }
    // The format demands a URL, and a private service has none.
    let row = vec![text(AGENCY_ID), one_line(export.title()), text("https://example.com/"), one_line(timezone)];
    Ok(Table { name: "agency", headers: AGENCY_HEADERS, rows: vec![row] })
}

/// The service runs from Monday, on as many days a week as come nearest to the schedule's workdays.
fn calendar(export: &Export) -> Result<Table, jiff::Error> {
    let days_a_week = (export.scenario.schedule.workdays * 7.0 / DAYS_A_MONTH).round().clamp(1.0, 7.0) as usize;
    let today = TimeZone::UTC.to_datetime(Timestamp::now()).date();
    let next_year = today.checked_add(Span::new().years(1))?;
    let mut row = vec![text(SERVICE_ID)];
    row.extend((0..7).map(|day| text(u8::from(day < days_a_week))));
    row.extend([today, next_year].map(|date| text(date.strftime("%Y%m%d"))));
    Ok(Table { name: "calendar", headers: CALENDAR_HEADERS, rows: vec![row] })
}

/// The tables that grow with each route.
struct Feed<'a> {
    export: &'a Export<'a>,
    stops: Table,
    routes: Table,
    trips: Table,
    stop_times: Table,
    shapes: Table,
    /// By group, and by which of its stops.
    stop_ids: BTreeMap<(&'a GroupId, usize), String>,
}

impl<'a> Feed<'a> {
    fn new(export: &'a Export<'a>) -> Feed<'a> {
        let mut feed = Feed {
            export,
            stops: Table::new("stops", STOP_HEADERS),
            routes: Table::new("routes", ROUTE_HEADERS),
            trips: Table::new("trips", TRIP_HEADERS),
            stop_times: Table::new("stop_times", STOP_TIME_HEADERS),
            shapes: Table::new("shapes", SHAPE_HEADERS),
            stop_ids: BTreeMap::new(),
        };
        feed.add_stop(WORKPLACE_ID, export.scenario.workplace_label(), export.report.workplace);
        feed
    }

    fn add_route(&mut self, number: u32, vehicle: &VehicleReport, route: &'a RouteReport) {
        let export = self.export;
        let route_id = format!("route-{number}");
        self.routes.rows.push(vec![
            text(&route_id),
            text(AGENCY_ID),
            text(number),
            one_line(&export.route_name(vehicle, route)),
            one_line(&export.timed_route_warnings(vehicle, route).join(" ")),
            text(BUS_ROUTE_TYPE),
            text(vehicle.colour.trim_start_matches('#')),
        ]);
        for direction in Direction::BOTH {
            let shape_id = format!("{route_id}-{direction}");
            for ([lon, lat], order) in export.line(route, direction).into_iter().zip(1..) {
                self.shapes.rows.push(vec![text(&shape_id), exact(lat), exact(lon), text(order)]);
            }
            for (shift, shift_number) in export.timetable.shifts.iter().zip(1..) {
                let trip_id = format!("{shape_id}-{shift_number}");
                self.trips.rows.push(vec![
                    text(&route_id),
                    text(SERVICE_ID),
                    text(&trip_id),
                    one_line(&shift.name),
                    text(direction as u8),
                    text(&shape_id),
                ]);
                self.add_stop_times(&trip_id, &export.timetable.run(route, shift, direction));
            }
        }
    }

    /// Times count from the midnight before the trip starts, so one that crosses midnight runs on past 24:00.
    fn add_stop_times(&mut self, trip_id: &str, run: &Run<'a>) {
        let midnight = run.span().start().div_euclid(ClockTime::MINUTES_A_DAY) * ClockTime::MINUTES_A_DAY;
        for (halt, order) in run.halts().iter().zip(1..) {
            let minutes = halt.minute - midnight;
            let time = text(format!("{:02}:{:02}:00", minutes / 60, minutes % 60));
            let stop_id = self.stop_id(halt);
            self.stop_times.rows.push(vec![text(trip_id), time.clone(), time, text(stop_id), text(order)]);
        }
    }

    /// Adds the stop to the feed when it is first called at.
    fn stop_id(&mut self, halt: &Halt<'a>) -> String {
        let Some(call) = halt.call else { return WORKPLACE_ID.to_owned() };
        if let Some(id) = self.stop_ids.get(&(&call.group, call.stop)) {
            return id.clone();
        }
        let id = format!("stop-{}", self.stops.rows.len());
        self.add_stop(&id, &call.name, call.point());
        self.stop_ids.insert((&call.group, call.stop), id.clone());
        id
    }

    fn add_stop(&mut self, id: &str, name: &str, point: Point) {
        self.stops.rows.push(vec![text(id), one_line(name), exact(point.lat), exact(point.lon)]);
    }
}
