//! A plan as a planner reads it: km, times, loads, the bill and the roads.

mod build;

use serde::{Deserialize, Serialize};

use crate::{Bill, Direction, Fault, Plan, Point, Scenario};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// Identifies the scenario and routes that the report describes.
    pub fingerprint: String,
    pub travel: TravelBasis,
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
}

impl Plan {
    /// The plan's report, unless the scenario or the routes have changed since it was made.
    pub fn current_report(&self, scenario: &Scenario) -> Option<&Report> {
        self.report.as_ref().filter(|report| report.fingerprint == build::fingerprint(scenario, self))
    }
}

/// Where a plan's distances and times come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TravelBasis {
    Roads,
    Estimate,
    Matrix,
}

impl TravelBasis {
    /// What must be said wherever a plan that is not on real roads is shown.
    pub fn caveat(self) -> Option<&'static str> {
        match self {
            TravelBasis::Roads => None,
            TravelBasis::Estimate => Some("Distances and times are estimated from straight lines, not real roads."),
            TravelBasis::Matrix => {
                Some("Distances and times come from the scenario's own table; lines are drawn straight.")
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub riders_served: u64,
    pub riders_unserved: u64,
    pub vehicles: usize,
    pub routes: usize,
    pub cost_per_rider: f64,
    /// Riders carried over the passenger places of the routes driven, from 0 to 1.
    pub seat_use: f64,
    pub longest_ride_minutes: f64,
    pub monthly_km: f64,
}

/// How the plan was made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Method {
    pub algorithm: String,
    pub seed: u64,
    pub threads: usize,
    pub iterations: u64,
    pub seconds: f64,
    pub seconds_to_best: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct VehicleReport {
    pub id: String,
    pub contract: String,
    pub passengers: u32,
    pub colour: String,
    pub monthly_km: f64,
    pub routes: Vec<RouteReport>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RouteReport {
    pub team: String,
    pub riders: u64,
    /// Both trips and the drives from and to the garage.
    pub billed_km: f64,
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
    pub backtrack_km: f64,
}

impl Call {
    pub fn point(&self) -> Point {
        Point { lat: self.lat, lon: self.lon }
    }
}

/// The streets that a trip follows. Positions are `[lon, lat]`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Road {
    /// The length of `legs`, as the router measured it.
    pub km: f64,
    /// One line between each waypoint and the next.
    pub legs: Vec<Vec<[f64; 2]>>,
    /// The empty drive from or to the garage.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub garage: Vec<[f64; 2]>,
}
