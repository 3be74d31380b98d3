//! Exports, gathering homes into stops, and the express line.

use serde::{Deserialize, Serialize};

use super::Roster;
use crate::{Group, Pairing, Place, Plan, Point, Scenario, Visit};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ExportFormat {
    #[default]
    Geojson,
    Csv,
    Xlsx,
    Gpx,
    Kml,
    Gtfs,
    /// A printable HTML page with one sheet for each route.
    Sheets,
}

impl ExportFormat {
    pub const ALL: [Self; 7] = [Self::Geojson, Self::Csv, Self::Xlsx, Self::Gpx, Self::Kml, Self::Gtfs, Self::Sheets];

    pub fn name(self) -> &'static str {
        self.facts().0
    }

    pub fn extension(self) -> &'static str {
        self.facts().1
    }

    pub fn media_type(self) -> &'static str {
        self.facts().2
    }

    fn facts(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Geojson => ("geojson", "geojson", "application/geo+json"),
            Self::Csv => ("csv", "csv", "text/csv; charset=utf-8"),
            Self::Xlsx => ("xlsx", "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
            Self::Gpx => ("gpx", "gpx", "application/gpx+xml"),
            Self::Kml => ("kml", "kml", "application/vnd.google-earth.kml+xml"),
            Self::Gtfs => ("gtfs", "zip", "application/zip"),
            Self::Sheets => ("sheets", "html", "text/html; charset=utf-8"),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct StopsRequest {
    pub scenario: Scenario,
    /// The farthest that anyone should walk.
    pub walk_metres: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct StopsChoice {
    /// Its groups are the chosen stops, and list who walks to each.
    pub scenario: Scenario,
    pub walking: Walking,
    pub notices: Vec<String>,
}

/// How walks were measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Walking {
    Streets,
    StraightLine,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct ExpressRequest {
    pub scenario: Scenario,
    pub team: String,
    /// The id of the group where the line starts.
    pub start: String,
    /// How many minutes of driving one rider is worth.
    pub minutes_per_rider: f64,
}

/// The single line to the workplace that best trades time for riders.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ExpressLine {
    pub visits: Vec<Visit>,
    pub stops: Vec<ExpressStop>,
    /// Stops near the line that are not worth calling at.
    pub passed_by: Vec<ExpressStop>,
    pub riders: u64,
    pub km: f64,
    pub minutes: f64,
    pub direct_minutes: f64,
    /// `[lon, lat]`.
    pub line: Vec<[f64; 2]>,
    /// Whether no other line is better, among all of the team's stops and boarding sides.
    pub optimal: bool,
    /// The contracts under which the line keeps every rule, the cheapest first.
    pub contracts: Vec<String>,
    /// If there are none: why.
    pub obstacles: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ExpressStop {
    pub group: String,
    pub name: String,
    pub point: Point,
    pub riders: u32,
}

/// Both plans must have their reports.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct CompareRequest {
    pub before: Plan,
    pub after: Plan,
    /// When absent, whichever fits.
    #[serde(default)]
    pub pairing: Option<Pairing>,
}

/// A scenario, and a list read with its route and order columns.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct ListedRoutesRequest {
    pub scenario: Scenario,
    pub roster: Roster,
}

/// What a scenario is started from.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct StarterRequest {
    pub workplace: Place,
    pub teams: Vec<String>,
    pub groups: Vec<Group>,
}
