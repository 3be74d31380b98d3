//! Requests that compute an answer and store nothing.

use serde::{Deserialize, Serialize};

use super::Roster;
use crate::{ContractId, GroupId, Km, Metres, Minutes, Pairing, Plan, Point, ReturnVisit, Scenario, TeamId, Visit};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct StopsRequest {
    pub scenario: Scenario,
    /// The farthest that anyone should walk.
    pub walk_metres: Metres,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct ExpressRequest {
    pub scenario: Scenario,
    pub team: TeamId,
    /// The id of the group where the line starts.
    pub start: GroupId,
    /// How many minutes of driving one rider is worth.
    pub minutes_per_rider: Minutes,
}

/// The single line to the workplace that best trades time for riders.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ExpressLine {
    pub visits: Vec<Visit>,
    /// Present if the rules allow the trip home its own order, and one is shorter than the mirrored trip.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub return_visits: Option<Vec<ReturnVisit>>,
    pub stops: Vec<ExpressStop>,
    /// Stops near the line that are not worth calling at.
    pub passed_by: Vec<ExpressStop>,
    pub riders: u64,
    pub km: Km,
    pub minutes: Minutes,
    pub direct_minutes: Minutes,
    /// `[lon, lat]`.
    pub line: Vec<[f64; 2]>,
    /// Whether no other line is better, among all of the team's stops and boarding sides.
    pub optimal: bool,
    /// The contracts under which the line keeps every rule, the cheapest first.
    pub contracts: Vec<ContractId>,
    /// If there are none: why.
    pub obstacles: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ExpressStop {
    pub group: GroupId,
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
