//! Scenarios and plans as GeoJSON for the map's sources.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};
use shuttleplan_model::present::round_step;
use shuttleplan_model::{Direction, Group, Point, Report, RouteReport, Scenario, VehicleReport};

use crate::http::json;

pub(super) const UNSERVED_COLOUR: &str = "#d92d20";
pub(super) const IDLE_COLOUR: &str = "#8a93a1";

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Kind {
    #[default]
    Stop,
    Workplace,
    Garage,
    Trip,
    GarageRun,
    Home,
    Snap,
}

/// A feature's properties. They come back when it is clicked.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Thing {
    pub kind: Kind,
    pub riders: u64,
    /// Which of its group's stops it is.
    pub stop: usize,
    pub draggable: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vehicle: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub team: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction: Option<Direction>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colour: Option<String>,
}

impl Thing {
    pub(super) fn of_kind(kind: Kind) -> Thing {
        Thing { kind, ..Thing::default() }
    }

    pub(super) fn named(name: impl ToString) -> Thing {
        Thing { name: Some(name.to_string()), ..Thing::default() }
    }

    pub(super) fn on_route(vehicle: &VehicleReport, route: &RouteReport) -> Thing {
        Thing {
            vehicle: Some(vehicle.id.clone()),
            team: Some(route.team.clone()),
            colour: Some(vehicle.colour.clone()),
            ..Thing::default()
        }
    }
}

/// Written straight to text: a tree of values for 25,000 stops would take several times as long.
#[derive(Default)]
pub(super) struct Features(Vec<String>);

impl Features {
    pub(super) fn point(&mut self, point: Point, thing: &Thing) {
        self.push("Point", json(&point.lon_lat()), thing);
    }

    pub(super) fn line(&mut self, line: &[[f64; 2]], thing: &Thing) {
        if line.len() > 1 {
            self.push("LineString", json(&line), thing);
        }
    }

    pub(super) fn of_points(points: impl IntoIterator<Item = (Point, Thing)>) -> Features {
        let mut features = Features::default();
        points.into_iter().for_each(|(point, thing)| features.point(point, &thing));
        features
    }

    fn push(&mut self, shape: &str, coordinates: String, thing: &Thing) {
        self.0.push(format!(
            r#"{{"type":"Feature","geometry":{{"type":"{shape}","coordinates":{coordinates}}},"properties":{}}}"#,
            json(thing)
        ));
    }

    pub(super) fn into_json(self) -> String {
        format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, self.0.join(","))
    }
}

/// The trips that a map shows.
pub(super) struct Shown<'a> {
    pub report: &'a Report,
    pub routes: Vec<(&'a VehicleReport, &'a RouteReport)>,
    pub directions: Vec<Direction>,
}

impl Shown<'_> {
    fn trips(&self) -> impl Iterator<Item = (&VehicleReport, &RouteReport, Direction)> {
        self.routes
            .iter()
            .flat_map(|&(vehicle, route)| self.directions.iter().map(move |&direction| (vehicle, route, direction)))
    }

    pub(super) fn lines(&self) -> Features {
        let mut features = Features::default();
        for (vehicle, route, direction) in self.trips() {
            let (trip, thing) = (route.trip(direction), Thing::on_route(vehicle, route));
            trip.road
                .iter()
                .for_each(|road| features.line(&road.garage, &Thing { kind: Kind::GarageRun, ..thing.clone() }));
            features.line(
                &trip.line(direction, self.report.workplace),
                &Thing { kind: Kind::Trip, direction: Some(direction), ..thing },
            );
        }
        features
    }

    pub(super) fn backtracks(&self) -> Features {
        let mut features = Features::default();
        for (vehicle, route, direction) in self.trips() {
            // In either direction, each call has one leg: the one on its workplace's side.
            let trip = route.trip(direction);
            for (_, leg) in trip
                .calls
                .iter()
                .zip(trip.legs(direction, self.report.workplace))
                .filter(|(call, _)| call.leg_backtracks)
            {
                features.line(&leg, &Thing::on_route(vehicle, route));
            }
        }
        features
    }

    pub(super) fn stops(&self) -> Features {
        let direction = self.directions.first().copied().unwrap_or(Direction::Outward);
        Features::of_points(self.routes.iter().flat_map(|&(vehicle, route)| {
            let calls = route.trip(direction).calls.iter();
            calls.map(|call| {
                (
                    call.point(),
                    Thing {
                        riders: call.riders.into(),
                        group: Some(call.group.clone()),
                        ..Thing::on_route(vehicle, route)
                    },
                )
            })
        }))
    }
}

pub(super) fn groups(groups: &[Group], chosen: Option<&str>, colour: Option<&str>) -> Features {
    Features::of_points(groups.iter().flat_map(|group| {
        let (riders, draggable, colour) = (group.total_riders(), chosen == Some(&group.id), colour.map(str::to_owned));
        let thing = Thing { riders, draggable, colour, group: Some(group.id.clone()), ..Thing::default() };
        group.stops.iter().enumerate().map(move |(stop, place)| (place.point(), Thing { stop, ..thing.clone() }))
    }))
}

pub(super) fn workplace(point: Point, name: &str, draggable: bool) -> Features {
    Features::of_points([(point, Thing { kind: Kind::Workplace, draggable, ..Thing::named(name) })])
}

pub(super) fn places(scenario: &Scenario, draggable: bool) -> Features {
    let mut features = workplace(scenario.workplace.point(), scenario.workplace_label(), draggable);
    for garage in scenario.contracts.iter().filter_map(|contract| contract.garage.as_ref()) {
        features.point(
            garage.point(),
            &Thing { kind: Kind::Garage, ..Thing::named(garage.name.as_deref().unwrap_or("Garage")) },
        );
    }
    features
}

/// A few circles of round radius that together reach the farthest stop.
pub(super) fn rings(report: &Report) -> Features {
    const CORNERS: u32 = 96;
    let calls = report.routes().flat_map(|(_, route)| &route.outward.calls);
    let farthest_km = calls.map(|call| call.point().metres_to(report.workplace)).fold(100.0, f64::max) / 1000.0;
    let (step, mut features) = (round_step(farthest_km / 6.0), Features::default());
    for km in (1..=(farthest_km / step).ceil() as u32).map(|ring| (f64::from(ring) * step * 1000.0).round() / 1000.0) {
        let corner =
            |angle: f64| report.workplace.moved([angle.sin(), angle.cos()].map(|part| 1000.0 * km * part)).lon_lat();
        let ring: Vec<[f64; 2]> =
            (0..=CORNERS).map(|index| corner(TAU * f64::from(index) / f64::from(CORNERS))).collect();
        features.line(&ring, &Thing::named(format!("{km} km")));
    }
    features
}
