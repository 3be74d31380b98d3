//! The plan file: which vehicle fetches whom, in what order.

use serde::{Deserialize, Serialize};

use crate::json::{FORMAT_VERSION, is_default, or_default, parse_versioned};
use crate::{ContractId, GroupId, InputError, Money, Report, RouteKey, TeamId, VehicleId, whole};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Plan {
    #[serde(deserialize_with = "whole::required")]
    pub version: u32,
    /// Rounded to cents once, at the end.
    pub monthly_cost: Money,
    pub vehicles: Vec<Vehicle>,
    #[serde(default, deserialize_with = "or_default")]
    pub unserved: Vec<Unserved>,
    /// What a planner wants to read. It follows from the fields above and the scenario.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub report: Option<Report>,
}

impl Plan {
    pub fn new(monthly_cost: Money, vehicles: Vec<Vehicle>, unserved: Vec<Unserved>) -> Self {
        Plan { version: FORMAT_VERSION, monthly_cost, vehicles, unserved, report: None }
    }

    pub fn has_pins(&self) -> bool {
        self.vehicles.iter().any(Vehicle::has_pins)
    }

    /// Each route with its vehicle.
    pub fn routes(&self) -> impl Iterator<Item = (&Vehicle, &Route)> {
        self.vehicles.iter().flat_map(|vehicle| vehicle.routes.iter().map(move |route| (vehicle, route)))
    }

    pub fn route(&self, key: &RouteKey) -> Option<&Route> {
        let (_, route) = self.routes().find(|(vehicle, route)| vehicle.id == key.vehicle && route.team == key.team)?;
        Some(route)
    }

    pub fn from_json(bytes: &[u8]) -> Result<Plan, InputError> {
        parse_versioned(bytes)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Vehicle {
    pub id: VehicleId,
    pub contract: ContractId,
    /// At most one for each team.
    pub routes: Vec<Route>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Route {
    pub team: TeamId,
    /// In outward order; the return trip reverses it.
    pub visits: Vec<Visit>,
    /// A search that starts from this plan leaves the route as it is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pinned: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Visit {
    pub group: GroupId,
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
    pub group: GroupId,
    pub team: TeamId,
    #[serde(default, deserialize_with = "or_default")]
    pub reason: String,
}

impl Vehicle {
    pub fn has_pins(&self) -> bool {
        self.routes.iter().any(Route::has_pins)
    }
}

impl Visit {
    /// An unpinned visit.
    pub fn new(group: GroupId, board: u32) -> Visit {
        Visit { group, board, pinned: false }
    }
}

impl Route {
    pub fn has_pins(&self) -> bool {
        self.pinned || self.visits.iter().any(|visit| visit.pinned)
    }
}
