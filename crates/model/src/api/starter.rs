//! Making a scenario of a staff list.

use serde::{Deserialize, Serialize};

use super::Roster;
use crate::{Group, Place, ReturnOrder, RoadOptions, RoadVehicle, Scenario, Schedule, TeamId, TravelSource};

/// What a scenario is started from. An option that is left out has the value that it has in a scenario's file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct StarterRequest {
    pub workplace: Place,
    pub teams: Vec<TeamId>,
    pub groups: Vec<Group>,
    /// A roster's `schedule`, whose teams give way to `teams`. Without one, the shifts are samples.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub schedule: Option<Schedule>,
    /// The vehicle whose roads are driven.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub vehicle: Option<RoadVehicle>,
    /// Whether roads that are kept for buses may be used.
    #[serde(default)]
    pub bus_lanes: bool,
    /// Whether to put each stop where the vehicle can halt with its doors to the riders. It takes a map of the site.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub curb_side: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub return_order: Option<ReturnOrder>,
}

/// An option without which a new scenario's routes may not suit a real bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suggestion {
    BusRoads,
    DoorSideStops,
    OwnOrderHome,
}

impl StarterRequest {
    /// With the roster's teams, groups and schedule, and no options.
    pub fn new(workplace: Place, roster: Roster) -> StarterRequest {
        let Roster { teams, groups, schedule, .. } = roster;
        StarterRequest { workplace, teams, groups, schedule, ..StarterRequest::default() }
    }

    /// The options that are left out. One that is given its default was considered, and is not suggested.
    pub fn suggestions(&self) -> Vec<Suggestion> {
        let mut suggestions: Vec<Suggestion> = Vec::new();
        suggestions.extend(self.vehicle.is_none().then_some(Suggestion::BusRoads));
        suggestions.extend(self.curb_side.is_none().then_some(Suggestion::DoorSideStops));
        suggestions.extend(self.return_order.is_none().then_some(Suggestion::OwnOrderHome));
        suggestions
    }

    /// It leaves `curb_side` to the caller, since placing stops takes roads.
    pub fn into_scenario(self) -> Scenario {
        let mut scenario = Scenario::starter(self.workplace, self.teams, self.groups);
        if let Some(schedule) = self.schedule {
            scenario.schedule = Schedule { teams: scenario.schedule.teams, ..schedule };
        }
        let vehicle = self.vehicle.unwrap_or_default();
        let roads = RoadOptions { vehicle, bus_lanes: self.bus_lanes, ..RoadOptions::default() };
        scenario.travel = TravelSource::Roads(roads);
        scenario.rules.return_order = self.return_order.unwrap_or_default();
        scenario
    }
}

impl Suggestion {
    /// What the option is good for, as the end of a sentence that names it.
    pub fn benefit(self) -> &'static str {
        match self {
            Suggestion::BusRoads => "to keep to roads that a bus can drive, and not a car's",
            Suggestion::DoorSideStops => "to put stops where a bus can halt with its doors to the riders",
            Suggestion::OwnOrderHome => "to give the trip home an order of its own, which is often shorter",
        }
    }

    /// For a program that calls `/starters`.
    pub fn for_api(self) -> String {
        let field = match self {
            Suggestion::BusRoads => r#""vehicle": "bus""#,
            Suggestion::DoorSideStops => r#""curb_side": true"#,
            Suggestion::OwnOrderHome => r#""return_order": "own""#,
        };
        format!("Send {field} to /starters {}.", self.benefit())
    }
}
