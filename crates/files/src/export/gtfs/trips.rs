//! The files of a feed that grow with each route.

use std::collections::BTreeMap;

use shuttleplan_model::{ClockTime, Direction, GroupId, Halt, Point, RouteReport, Run, VehicleReport};

use super::calendar::{self, Service};
use super::feed_file::FeedFile;
use super::{AGENCY_ID, name_or};
use crate::export::contents::Export;

const BUS_ROUTE_TYPE: &str = "3";
const WORKPLACE_ID: &str = "workplace";

const STOP_HEADERS: &[&str] = &["stop_id", "stop_name", "stop_lat", "stop_lon"];
const ROUTE_HEADERS: &[&str] =
    &["route_id", "agency_id", "route_short_name", "route_long_name", "route_desc", "route_type", "route_color"];
const TRIP_HEADERS: &[&str] =
    &["route_id", "service_id", "trip_id", "trip_headsign", "direction_id", "shape_id", "trip_short_name"];
const STOP_TIME_HEADERS: &[&str] = &["trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"];
const SHAPE_HEADERS: &[&str] = &["shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"];

pub(super) struct Trips<'a> {
    export: &'a Export<'a>,
    pub stops: FeedFile,
    pub routes: FeedFile,
    pub trips: FeedFile,
    pub stop_times: FeedFile,
    pub shapes: FeedFile,
    /// Those that the trips use.
    pub services: Vec<Service<'a>>,
    /// By group, and by which of its stops.
    stop_ids: BTreeMap<(&'a GroupId, usize), String>,
}

impl<'a> Trips<'a> {
    pub(super) fn of(export: &'a Export<'a>) -> Trips<'a> {
        let mut trips = Trips {
            export,
            stops: FeedFile::new("stops", STOP_HEADERS),
            routes: FeedFile::new("routes", ROUTE_HEADERS),
            trips: FeedFile::new("trips", TRIP_HEADERS),
            stop_times: FeedFile::new("stop_times", STOP_TIME_HEADERS),
            shapes: FeedFile::new("shapes", SHAPE_HEADERS),
            services: Vec::new(),
            stop_ids: BTreeMap::new(),
        };
        trips.add_stop(WORKPLACE_ID, export.workplace_name(), export.report.workplace);
        for (&(vehicle, route), number) in export.routes.iter().zip(1..) {
            trips.add_route(number, vehicle, route);
        }
        trips
    }

    fn add_route(&mut self, number: u32, vehicle: &VehicleReport, route: &'a RouteReport) {
        let export = self.export;
        let route_id = format!("route-{number}");
        let name = export.route_name(&vehicle.id, &route.team);
        let mut notes = export.timed_route_warnings(vehicle, route);
        notes.extend(calendar::assumptions(export, export.timetable.rotation_of(&route.team)));
        let colour = vehicle.colour.trim_start_matches('#');
        self.routes.push(&[&route_id, &AGENCY_ID, &number, &name, &notes.join(" "), &BUS_ROUTE_TYPE, &colour]);
        for direction in Direction::BOTH {
            self.add_trips(&route_id, number, route, direction);
        }
    }

    /// One direction's shape, and its trip for each shift.
    fn add_trips(&mut self, route_id: &str, number: u32, route: &'a RouteReport, direction: Direction) {
        let export = self.export;
        let shape_id = format!("{route_id}-{direction}");
        for ([lon, lat], order) in export.line(route, direction).into_iter().zip(1..) {
            self.shapes.push(&[&shape_id, &lat, &lon, &order]);
        }
        let rotation = export.timetable.rotation_of(&route.team);
        for (shift, shift_number) in rotation.shifts.iter().zip(1..) {
            let run = export.timetable.run(route, shift, direction);
            // A trip belongs to the day on which its shift starts, unless it sets off before that day.
            let days_early = -run.span().start().div_euclid(ClockTime::MINUTES_A_DAY).min(0);
            let service = Service::new(rotation, &route.team, days_early);
            if !self.services.contains(&service) {
                self.services.push(service);
            }
            let trip_id = format!("{shape_id}-{shift_number}");
            let destination = run.halts().last().map_or("", |halt| export.name_and_point(halt).0);
            let name = format!("{number}, {}, {}", export.shift_name(&shift.name), export.direction_title(direction));
            self.trips.push(&[&route_id, &service.id(), &trip_id, &destination, &(direction as u8), &shape_id, &name]);
            self.add_stop_times(&trip_id, &run, days_early);
        }
    }

    /// Times count from the start of the service day, so a night shift's trip home leaves at 30:10 and not 06:10.
    fn add_stop_times(&mut self, trip_id: &str, run: &Run<'a>, days_early: i32) {
        for (halt, order) in run.halts().iter().zip(1..) {
            let minutes = halt.minute + days_early * ClockTime::MINUTES_A_DAY;
            let time = format!("{:02}:{:02}:00", minutes / 60, minutes % 60);
            let stop_id = self.stop_id(halt);
            self.stop_times.push(&[&trip_id, &time, &time, &stop_id, &order]);
        }
    }

    /// Adds the stop to the feed when it is first called at.
    fn stop_id(&mut self, halt: &Halt<'a>) -> String {
        let Some(call) = halt.call else { return WORKPLACE_ID.to_owned() };
        if let Some(id) = self.stop_ids.get(&(&call.group, call.stop)) {
            return id.clone();
        }
        let id = format!("stop-{}", self.stop_ids.len() + 1);
        self.add_stop(&id, &call.name, call.point());
        self.stop_ids.insert((&call.group, call.stop), id.clone());
        id
    }

    fn add_stop(&mut self, id: &str, name: &str, point: Point) {
        self.stops.push(&[&id, &name_or(name, id), &point.lat, &point.lon]);
    }
}
