//! GeoJSON for the map's sources.

use serde::{Deserialize, Serialize};
use shuttleplan_model::{Direction, GroupId, Point, RouteKey, RouteReport, TeamId, VehicleId, VehicleReport};

use crate::api::json;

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
    /// Where a stop was before it was moved.
    Origin,
    /// Where a stop would go if the planner agreed.
    Proposal,
    /// A place that an address may mean.
    Candidate,
}

/// A feature's properties. The style reads them, and they come back when the feature is clicked.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Properties {
    pub kind: Kind,
    pub riders: u64,
    /// Its place among its like: the stops of its group, or the markers or candidates of its map.
    pub index: usize,
    pub draggable: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<GroupId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vehicle: Option<VehicleId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub team: Option<TeamId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction: Option<Direction>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colour: Option<String>,
}

impl Properties {
    pub(super) fn of_kind(kind: Kind) -> Properties {
        Properties { kind, ..Properties::default() }
    }

    pub(super) fn named(name: impl ToString) -> Properties {
        Properties { name: Some(name.to_string()), ..Properties::default() }
    }

    pub(super) fn coloured(colour: &str) -> Properties {
        Properties { colour: Some(colour.to_owned()), ..Properties::default() }
    }

    pub(super) fn on_route(vehicle: &VehicleReport, route: &RouteReport) -> Properties {
        let team = Some(route.team.clone());
        Properties { vehicle: Some(vehicle.id.clone()), team, ..Properties::coloured(&vehicle.colour) }
    }

    pub(super) fn route(&self) -> Option<RouteKey> {
        Some(RouteKey { vehicle: self.vehicle.clone()?, team: self.team.clone()? })
    }
}

/// Written straight to text: a tree of values for 25,000 stops would take several times as long.
#[derive(Default)]
pub(super) struct Features(Vec<String>);

impl Features {
    pub(super) fn of_points(points: impl IntoIterator<Item = (Point, Properties)>) -> Features {
        let mut features = Features::default();
        for (point, properties) in points {
            features.point(point, &properties);
        }
        features
    }

    pub(super) fn point(&mut self, point: Point, properties: &Properties) {
        self.push("Point", &json(&point.lon_lat()), properties);
    }

    pub(super) fn line(&mut self, line: &[[f64; 2]], properties: &Properties) {
        if line.len() > 1 {
            self.push("LineString", &json(&line), properties);
        }
    }

    pub(super) fn into_json(self) -> String {
        format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, self.0.join(","))
    }

    fn push(&mut self, shape: &str, coordinates: &str, properties: &Properties) {
        let geometry = format!(r#"{{"type":"{shape}","coordinates":{coordinates}}}"#);
        self.0.push(format!(r#"{{"type":"Feature","geometry":{geometry},"properties":{}}}"#, json(properties)));
    }
}
