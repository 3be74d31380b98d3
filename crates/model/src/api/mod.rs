//! The requests and replies of the HTTP API, shared by the server and the page.

mod addresses;
mod jobs;
mod maps;
mod roster;
mod storage;
mod tools;

use serde::{Deserialize, Serialize};

pub use self::addresses::{
    Address, AddressCorrection, AddressLookup, AddressLookupRequest, AddressMatch, RegisterEntry,
};
pub use self::jobs::{JobState, JobStatus, SolveRequest};
pub use self::maps::{
    AreaRequest, CoverageRequest, DownloadRequest, MapCoverage, MapEntry, MapList, MapOffer, MapOrigin, MapState,
    OfferRequest, Region, Town,
};
pub use self::roster::{Column, ImportOptions, ListedRoute, Remark, Roster};
pub use self::storage::{
    Archive, ArchivedPlan, PlanEntry, SavePlan, SaveScenario, ScenarioEntry, StoredPlan, StoredScenario,
};
pub use self::tools::{
    CompareRequest, ExpressLine, ExpressRequest, ExpressStop, ListedRoutesRequest, StarterRequest, StopsRequest,
};
pub use crate::{Algorithm, ExportFormat, SolveOptions, StopsChoice, Walking};
use crate::{Fault, Plan, Point, Scenario};

/// What this installation offers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Settings {
    pub version: String,
    /// Whether scenarios can use the `roads` travel source.
    pub roads: bool,
    /// The map extract that the server was started with, if any.
    pub map: Option<MapInfo>,
    /// A `{z}/{x}/{y}` template; `None` when tiles are turned off.
    pub tiles: Option<String>,
    pub examples: Vec<ExampleInfo>,
    /// Whether the server asks for a password.
    pub login: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct MapInfo {
    pub name: String,
    /// West, south, east, north.
    pub bounds: [f64; 4],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ExampleInfo {
    pub id: String,
    pub name: String,
}

/// A scenario with a plan for it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct PlanRequest {
    pub scenario: Scenario,
    pub plan: Plan,
}

/// A request about a scenario alone.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct ScenarioRequest {
    pub scenario: Scenario,
}

/// Where OSRM puts a place on its roads.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Snap {
    pub from: Point,
    pub to: Point,
    pub metres: f64,
}

/// The body of every error reply.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Problem {
    pub message: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub faults: Vec<Fault>,
    /// Set when the scenario needs roads that this server does not have, and could be planned on estimates.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub no_roads: bool,
    /// Set when the scenario lies off all of the server's maps, so that getting a map of it would help.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub off_maps: bool,
}

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Problem { message: message.into(), ..Problem::default() }
    }
}
