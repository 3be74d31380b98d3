//! A plan as a planner reads it: km, times, loads, the bill and the roads.

mod bound;
mod directions;
mod hazards;
mod route;
mod savings;
mod summary;

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

pub use self::bound::Bound;
pub use self::directions::{Step, Turn};
pub use self::hazards::{Hazard, HazardKind, Kerbside, TripHazard};
pub use self::route::{Call, CallPair, Road, RouteReport, Trip, VehicleReport};
pub use self::savings::{FreshPlan, OwnOrderSaving};
pub use self::summary::{Figure, Summary};
use crate::{Bill, Direction, Fault, GroupId, Point, Radiality, RouteKey};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Report {
    /// Identifies the scenario and routes that the report describes.
    pub fingerprint: String,
    pub travel: TravelBasis,
    pub workplace: Point,
    /// The radiality rules that the plan was judged by.
    pub radiality: Radiality,
    pub summary: Summary,
    pub bill: Bill,
    /// In the order of the plan's vehicles.
    pub vehicles: Vec<VehicleReport>,
    /// Empty for a plan that the search made.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub broken_rules: Vec<Fault>,
    /// The reason of each of the plan's unserved, with a code: the rule that the group breaks even alone,
    /// `too_many_vehicles` if the fleet is too small, `missing` if imported routes lack it, or else `invalid`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unserved_causes: Vec<Fault>,
    /// Things the planner should know, such as a stop far from its road.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notices: Vec<String>,
    /// What breaks no rule but can be mended: `clash` within one rotation, by the shift times when the report was
    /// made, and `mergeable_groups`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Fault>,
    /// Present if a trip home has its own order, and all of them could be driven mirrored.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub own_order: Option<OwnOrderSaving>,
    /// Present after a re-plan with `compare_fresh`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fresh_plan: Option<FreshPlan>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub method: Option<Method>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<Bound>,
}

impl Report {
    /// Each route with its vehicle.
    pub fn routes(&self) -> impl Iterator<Item = (&VehicleReport, &RouteReport)> {
        self.vehicles.iter().flat_map(|vehicle| vehicle.routes.iter().map(move |route| (vehicle, route)))
    }

    pub fn route(&self, key: &RouteKey) -> Option<(&VehicleReport, &RouteReport)> {
        self.routes().find(|(vehicle, route)| vehicle.id == key.vehicle && route.team == key.team)
    }

    /// Takes the roads of the trips that an earlier report has too, so that they stay drawn after an edit.
    pub fn reuse_roads(&mut self, earlier: &Report) {
        let mut roads: HashMap<TripKey, &Road> = HashMap::new();
        for (_, route) in earlier.routes() {
            for direction in Direction::BOTH {
                let trip = route.trip(direction);
                if let Some(road) = &trip.road {
                    roads.insert(trip_key(trip, direction), road);
                }
            }
        }
        for route in self.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes) {
            for direction in Direction::BOTH {
                let trip = route.trip_mut(direction);
                trip.road = roads.get(&trip_key(trip, direction)).copied().cloned();
            }
        }
    }
}

/// A direction, and each call's group and stop.
type TripKey = (Direction, Vec<(GroupId, usize)>);

fn trip_key(trip: &Trip, direction: Direction) -> TripKey {
    (direction, trip.calls.iter().map(|call| (call.group.clone(), call.stop)).collect())
}

/// Where a plan's distances and times come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum TravelBasis {
    Roads,
    Estimate,
    Seeded,
    Matrix,
}

impl TravelBasis {
    /// What must be said wherever a plan that is not on real roads is shown.
    pub fn caveat(self) -> Option<&'static str> {
        match self {
            TravelBasis::Roads => None,
            TravelBasis::Estimate => Some("Distances and times are estimated from straight lines, not real roads."),
            TravelBasis::Seeded => {
                Some("Distances and times are made up from straight lines and random speeds, not real roads.")
            }
            TravelBasis::Matrix => {
                Some("Distances and times come from the scenario's own table; lines are drawn straight.")
            }
        }
    }
}

/// How the plan was made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Method {
    pub algorithm: String,
    pub seed: u64,
    pub threads: usize,
    pub iterations: u64,
    pub seconds: f64,
    pub seconds_to_best: f64,
}
