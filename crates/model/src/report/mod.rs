//! A plan as a planner reads it: km, times, loads, the bill and the roads.

mod build;

use serde::{Deserialize, Serialize};

use crate::{Bill, Direction, Fault, Plan, Point, Radiality, Scenario};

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
    /// Things the planner should know, such as a stop far from its road.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notices: Vec<String>,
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
}

/// How good a plan is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Bound {
    /// No plan that keeps the rules and carries the same riders costs less a month.
    pub lower_bound: f64,
    /// The most that the plan is above the best possible, in percent of the bound. `None` when the bound is 0.
    pub gap_percent: Option<f64>,
    pub optimal: bool,
}

impl Bound {
    pub fn new(lower_bound: f64, monthly_cost: f64) -> Bound {
        let optimal = monthly_cost - lower_bound <= 0.011;
        let lower_bound = if optimal { monthly_cost } else { (lower_bound.max(0.0) * 100.0).floor() / 100.0 };
        let gap = || ((monthly_cost / lower_bound - 1.0) * 1000.0).ceil() / 10.0;
        Bound { lower_bound, gap_percent: if optimal { Some(0.0) } else { (lower_bound > 0.0).then(gap) }, optimal }
    }

    pub fn verdict(self) -> String {
        match self.gap_percent {
            _ if self.optimal => "optimal".to_owned(),
            Some(gap) => format!("at most {gap:.1}% above the best possible"),
            None => "of unknown distance from the best possible".to_owned(),
        }
    }
}

impl Plan {
    /// The plan's report, unless the scenario or the routes have changed since it was made.
    pub fn current_report(&self, scenario: &Scenario) -> Option<&Report> {
        self.report.as_ref().filter(|report| report.fingerprint == build::fingerprint(scenario, self))
    }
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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Summary {
    pub riders_served: u64,
    pub riders_unserved: u64,
    pub vehicles: usize,
    pub routes: usize,
    pub cost_per_rider: f64,
    /// Riders carried over the passenger places of the routes driven, from 0 to 1.
    pub seat_use: f64,
    pub longest_ride_minutes: f64,
    /// Over all riders and both trips.
    pub mean_ride_minutes: f64,
    /// The farthest that any rider is carried the wrong way.
    pub worst_backtrack_km: f64,
    /// The riders who are carried the wrong way at all, on either trip.
    pub riders_backtracked: u64,
    /// The most that any ride takes beyond the direct drive.
    pub worst_detour_minutes: f64,
    pub monthly_km: f64,
}

/// A figure's name, its decimals, and how to read it.
pub type Figure = (&'static str, usize, fn(&Summary) -> f64);

impl Summary {
    /// What two plans are compared by, besides their cost. For each, less is better.
    pub const COMPARED: [Figure; 7] = [
        ("Vehicles", 0, |summary| summary.vehicles as f64),
        ("Km a month", 0, |summary| summary.monthly_km),
        ("Mean ride, min", 1, |summary| summary.mean_ride_minutes),
        ("Longest ride, min", 1, |summary| summary.longest_ride_minutes),
        ("Worst backtrack, km", 2, |summary| summary.worst_backtrack_km),
        ("Riders backtracked", 0, |summary| summary.riders_backtracked as f64),
        ("Riders unserved", 0, |summary| summary.riders_unserved as f64),
    ];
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct VehicleReport {
    pub id: String,
    pub contract: String,
    pub contract_name: String,
    pub passengers: u32,
    pub colour: String,
    pub monthly_km: f64,
    pub routes: Vec<RouteReport>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct RouteReport {
    pub team: String,
    pub riders: u64,
    /// Both trips and the drives from and to the garage.
    pub billed_km: f64,
    /// The rules that this route breaks. Only a hand edit or an imported route can break one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub broken_rules: Vec<String>,
    pub outward: Trip,
    #[serde(rename = "return")]
    pub homeward: Trip,
}

impl RouteReport {
    pub fn trip(&self, direction: Direction) -> &Trip {
        match direction {
            Direction::Outward => &self.outward,
            Direction::Return => &self.homeward,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Trip {
    pub km: f64,
    pub minutes: f64,
    /// The farthest that the trip goes the wrong way, as `max_backtrack_km` measures it.
    pub backtrack_km: f64,
    /// The empty drive between the garage and the far end of the trip.
    pub garage_km: f64,
    /// In driving order.
    pub calls: Vec<Call>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub road: Option<Road>,
}

impl Trip {
    /// The calls from the farthest along the route to the one next to the workplace: the order of a plan's visits.
    pub fn calls_inward(&self, direction: Direction) -> Vec<&Call> {
        match direction {
            Direction::Outward => self.calls.iter().collect(),
            Direction::Return => self.calls.iter().rev().collect(),
        }
    }

    /// The stops and the workplace, in driving order.
    pub fn waypoints(&self, direction: Direction, workplace: Point) -> Vec<Point> {
        let stops = self.calls.iter().map(Call::point);
        match direction {
            Direction::Outward => stops.chain([workplace]).collect(),
            Direction::Return => [workplace].into_iter().chain(stops).collect(),
        }
    }

    /// The line between each waypoint and the next, as `[lon, lat]`: along the road if known, else straight.
    pub fn legs(&self, direction: Direction, workplace: Point) -> Vec<Vec<[f64; 2]>> {
        match &self.road {
            Some(road) => road.legs.clone(),
            None => self
                .waypoints(direction, workplace)
                .windows(2)
                .map(|ends| vec![ends[0].lon_lat(), ends[1].lon_lat()])
                .collect(),
        }
    }

    /// The whole trip as one line of at least two positions.
    pub fn line(&self, direction: Direction, workplace: Point) -> Vec<[f64; 2]> {
        let mut line: Vec<[f64; 2]> = self.legs(direction, workplace).concat();
        line.dedup();
        if let [only] = line[..] {
            line.push(only);
        }
        line
    }
}

/// A trip's halt for one group.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Call {
    pub group: String,
    pub name: String,
    /// Which of the group's stops.
    pub stop: usize,
    pub lat: f64,
    pub lon: f64,
    pub riders: u32,
    /// Between this stop and the workplace, on board.
    pub ride_km: f64,
    pub ride_minutes: f64,
    /// Between this stop and the workplace, driving straight there.
    pub direct_km: Option<f64>,
    pub direct_minutes: Option<f64>,
    /// The farthest that this group is carried the wrong way during its ride.
    pub backtrack_km: f64,
    /// Whether the leg on the workplace's side of this stop goes the wrong way.
    pub leg_backtracks: bool,
}

impl Call {
    /// What the ride takes beyond the direct drive.
    pub fn detour_minutes(&self) -> f64 {
        self.direct_minutes.map_or(0.0, |direct| (self.ride_minutes - direct).max(0.0))
    }
    pub fn point(&self) -> Point {
        Point { lat: self.lat, lon: self.lon }
    }
}

/// The streets that a trip follows. Positions are `[lon, lat]`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Road {
    /// The length of `legs`, as the router measured it.
    pub km: f64,
    /// One line between each waypoint and the next.
    pub legs: Vec<Vec<[f64; 2]>>,
    /// The empty drive from or to the garage.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub garage: Vec<[f64; 2]>,
}
