//! The plan file: which vehicle fetches whom, in what order.

use serde::{Deserialize, Serialize};

use crate::json::{is_default, or_default, parse_versioned};
use crate::{FORMAT_VERSION, InputError, Report, whole};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Plan {
    #[serde(deserialize_with = "whole::required")]
    pub version: u32,
    /// Rounded to cents once, at the end.
    pub monthly_cost: f64,
    pub vehicles: Vec<Vehicle>,
    #[serde(default, deserialize_with = "or_default")]
    pub unserved: Vec<Unserved>,
    /// What a planner wants to read. It follows from the fields above and the scenario.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub report: Option<Report>,
}

impl Plan {
    pub fn new(monthly_cost: f64, vehicles: Vec<Vehicle>, unserved: Vec<Unserved>) -> Self {
        Plan { version: FORMAT_VERSION, monthly_cost, vehicles, unserved, report: None }
    }

    pub fn has_pins(&self) -> bool {
        self.vehicles.iter().flat_map(|vehicle| &vehicle.routes).any(Route::has_pins)
    }

    pub fn from_json(bytes: &[u8]) -> Result<Plan, InputError> {
        parse_versioned(bytes)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Vehicle {
    pub id: String,
    pub contract: String,
    /// At most one for each team.
    pub routes: Vec<Route>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Route {
    pub team: String,
    /// In outward order; the return trip reverses it.
    pub visits: Vec<Visit>,
    /// A search that starts from this plan leaves the route as it is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pinned: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Visit {
    pub group: String,
    /// The index of the stop where the group boards.
    #[serde(deserialize_with = "whole::required")]
    pub board: u32,
    /// A search that starts from this plan keeps the group on this vehicle.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pinned: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Unserved {
    pub group: String,
    pub team: String,
    #[serde(default, deserialize_with = "or_default")]
    pub reason: String,
}

impl Route {
    pub fn has_pins(&self) -> bool {
        self.pinned || self.visits.iter().any(|visit| visit.pinned)
    }
}
