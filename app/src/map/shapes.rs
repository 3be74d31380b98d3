//! The features of plans and places that several maps draw.

use std::f64::consts::TAU;

use shuttleplan_model::present::round_step;
use shuttleplan_model::{Direction, Km, Point, Report, RouteReport, VehicleReport};

use super::geojson::{Features, Kind, Properties};

pub(super) const ACCENT_COLOUR: &str = "#1f5fd6";
pub(super) const WARNING_COLOUR: &str = "#e69f00";
pub(super) const UNSERVED_COLOUR: &str = "#d92d20";
pub(super) const IDLE_COLOUR: &str = "#8a93a1";

const MAX_RINGS: f64 = 6.0;
const RING_CORNERS: u32 = 96;

/// The trips of a plan that a map shows.
pub(super) struct ShownTrips<'a> {
    pub report: &'a Report,
    pub routes: Vec<(&'a VehicleReport, &'a RouteReport)>,
    pub directions: Vec<Direction>,
}

impl ShownTrips<'_> {
    pub(super) fn lines(&self) -> Features {
        let mut features = Features::default();
        for (vehicle, route, direction) in self.trips() {
            let trip = route.trip(direction);
            let on_route = Properties::on_route(vehicle, route);
            if let Some(road) = &trip.road {
                features.line(&road.garage, &Properties { kind: Kind::GarageRun, ..on_route.clone() });
            }
            let line = trip.line(direction, self.report.workplace);
            features.line(&line, &Properties { kind: Kind::Trip, direction: Some(direction), ..on_route });
        }
        features
    }

    pub(super) fn backtracks(&self) -> Features {
        let mut features = Features::default();
        for (vehicle, route, direction) in self.trips() {
            let trip = route.trip(direction);
            // In either direction, each call has one leg: the one on its workplace's side.
            for (call, leg) in trip.calls.iter().zip(trip.legs(direction, self.report.workplace)) {
                if call.leg_backtracks {
                    features.line(&leg, &Properties::on_route(vehicle, route));
                }
            }
        }
        features
    }

    pub(super) fn stops(&self) -> Features {
        let direction = self.directions.first().copied().unwrap_or(Direction::Outward);
        let mut features = Features::default();
        for &(vehicle, route) in &self.routes {
            for call in &route.trip(direction).calls {
                let group = Some(call.group.clone());
                let stop = Properties { riders: call.riders.into(), group, ..Properties::on_route(vehicle, route) };
                features.point(call.point(), &stop);
            }
        }
        features
    }

    pub(super) fn trips(&self) -> impl Iterator<Item = (&VehicleReport, &RouteReport, Direction)> {
        let both_ways = |&(vehicle, route)| self.directions.iter().map(move |&direction| (vehicle, route, direction));
        self.routes.iter().flat_map(both_ways)
    }
}

pub(super) fn workplace(point: Point, name: &str, draggable: bool) -> Features {
    Features::of_points([(point, Properties { kind: Kind::Workplace, draggable, ..Properties::named(name) })])
}

/// A few circles of round radius about the workplace, which together reach the farthest stop.
pub(super) fn distance_rings(report: &Report) -> Features {
    let calls = report.routes().flat_map(|(_, route)| &route.outward.calls);
    let farthest = Km::from_metres(calls.map(|call| call.point().metres_to(report.workplace)).fold(100.0, f64::max));
    let step = Km(round_step(farthest.get() / MAX_RINGS));
    let mut features = Features::default();
    for ring in 1..=(farthest / step).ceil() as u32 {
        let radius = (step * f64::from(ring)).rounded(3);
        features.line(&circle(report.workplace, radius.in_metres()), &Properties::named(format!("{radius} km")));
    }
    features
}

pub(super) fn circle(centre: Point, metres: f64) -> Vec<[f64; 2]> {
    let corner = |index: u32| {
        let angle = TAU * f64::from(index) / f64::from(RING_CORNERS);
        centre.moved([metres * angle.sin(), metres * angle.cos()]).lon_lat()
    };
    (0..=RING_CORNERS).map(corner).collect()
}
