//! The plan file: which vehicle fetches whom, in what order.

use serde::{Deserialize, Serialize};

use crate::json::{FORMAT_VERSION, is_default, or_default, parse_versioned};
use crate::{ContractId, Direction, GroupId, InputError, Money, Report, RouteKey, Scenario, TeamId, VehicleId, whole};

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

    /// The same routes, with every trip home mirrored. It has no report, and its cost is still this plan's.
    pub fn mirrored(&self) -> Plan {
        let mut vehicles = self.vehicles.clone();
        for route in vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes) {
            route.return_visits = None;
        }
        Plan::new(self.monthly_cost, vehicles, self.unserved.clone())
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
    /// In outward order.
    pub visits: Vec<Visit>,
    /// The same groups in the order of the trip home, under `return_order: "own"`. Without it, that trip is mirrored.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub return_visits: Option<Vec<ReturnVisit>>,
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
pub struct ReturnVisit {
    pub group: GroupId,
    /// The index of the stop where the group alights.
    #[serde(deserialize_with = "whole::required")]
    pub alight: u32,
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

    /// Where the group alights on a mirrored trip home.
    pub fn mirrored(&self, scenario: &Scenario) -> ReturnVisit {
        let board = self.board as usize;
        let group = scenario.group(&self.group).filter(|group| board < group.stops.len());
        let alight = group.map_or(board, |group| group.stop_on(Direction::Return, board));
        ReturnVisit { group: self.group.clone(), alight: alight as u32 }
    }
}

impl Route {
    /// An unpinned route with a mirrored trip home.
    pub fn new(team: TeamId, visits: Vec<Visit>) -> Route {
        Route { team, visits, return_visits: None, pinned: false }
    }

    /// The trip home in driving order, whether it has its own or is mirrored.
    pub fn trip_home(&self, scenario: &Scenario) -> Vec<ReturnVisit> {
        match &self.return_visits {
            Some(own) => own.clone(),
            None => self.visits.iter().rev().map(|visit| visit.mirrored(scenario)).collect(),
        }
    }

    pub fn has_pins(&self) -> bool {
        self.pinned || self.visits.iter().any(|visit| visit.pinned)
    }
}
