//! The vehicles of a report, with their routes, trips and calls.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::{ContractId, Direction, GroupId, Hazard, Kerbside, Km, Minutes, Point, Step, TeamId, VehicleId};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct VehicleReport {
    pub id: VehicleId,
    pub contract: ContractId,
    pub contract_name: String,
    pub passengers: u32,
    pub colour: String,
    pub monthly_km: Km,
    pub routes: Vec<RouteReport>,
    /// The empty drives between its trips, before any rotation's speed factor. Row and column 0 are the workplace.
    /// Row `n` is the end of the `n`-th route's trip home, and column `n` the start of its trip to work.
    /// `null` is no way.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub empty_minutes: Vec<Vec<Option<Minutes>>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct RouteReport {
    pub team: TeamId,
    pub riders: u64,
    /// Both trips and the drives from and to the garage.
    pub billed_km: Km,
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

    pub fn trip_mut(&mut self, direction: Direction) -> &mut Trip {
        match direction {
            Direction::Outward => &mut self.outward,
            Direction::Return => &mut self.homeward,
        }
    }

    /// Each group's pick-up with its drop-off, in the order of the pick-ups.
    pub fn call_pairs(&self) -> impl Iterator<Item = CallPair<'_>> {
        let drop_offs: HashMap<&GroupId, &Call> = self.homeward.calls.iter().map(|call| (&call.group, call)).collect();
        let pick_ups = self.outward.calls.iter();
        pick_ups.filter_map(move |pick_up| Some(CallPair { pick_up, drop_off: drop_offs.get(&pick_up.group)? }))
    }
}

/// Where one group is picked up on the way to work, and dropped off on the way home.
#[derive(Clone, Copy, Debug)]
pub struct CallPair<'a> {
    pub pick_up: &'a Call,
    pub drop_off: &'a Call,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Trip {
    pub km: Km,
    pub minutes: Minutes,
    /// The farthest that the trip goes the wrong way, as `max_backtrack_km` measures it.
    pub backtrack_km: Km,
    /// The empty drive between the garage and the far end of the trip.
    pub garage_km: Km,
    /// In driving order.
    pub calls: Vec<Call>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub road: Option<Road>,
}

impl Trip {
    /// The calls from the farthest along the route to the one next to the workplace.
    pub fn calls_inward(&self, direction: Direction) -> Vec<&Call> {
        match direction {
            Direction::Outward => self.calls.iter().collect(),
            Direction::Return => self.calls.iter().rev().collect(),
        }
    }

    /// The stops and the workplace, in driving order.
    pub fn waypoints(&self, direction: Direction, workplace: Point) -> Vec<Point> {
        direction.with_workplace(self.calls.iter().map(Call::point), workplace)
    }

    /// The line between each waypoint and the next, as `[lon, lat]`: along the road if known, else straight.
    pub fn legs(&self, direction: Direction, workplace: Point) -> Vec<Vec<[f64; 2]>> {
        if let Some(road) = &self.road {
            return road.legs.clone();
        }
        let waypoints = self.waypoints(direction, workplace);
        waypoints.windows(2).map(|ends| vec![ends[0].lon_lat(), ends[1].lon_lat()]).collect()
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
    pub group: GroupId,
    pub name: String,
    /// Which of the group's stops.
    pub stop: usize,
    pub lat: f64,
    pub lon: f64,
    pub riders: u32,
    /// Between this stop and the workplace, on board.
    pub ride_km: Km,
    pub ride_minutes: Minutes,
    /// Between this stop and the workplace, driving straight there.
    pub direct_km: Option<Km>,
    pub direct_minutes: Option<Minutes>,
    /// The farthest that this group is carried the wrong way during its ride.
    pub backtrack_km: Km,
    /// Whether the leg on the workplace's side of this stop goes the wrong way.
    pub leg_backtracks: bool,
}

impl Call {
    /// What the ride takes beyond the direct drive.
    pub fn detour_minutes(&self) -> Minutes {
        self.direct_minutes.map_or(Minutes::ZERO, |direct| (self.ride_minutes - direct).max(Minutes::ZERO))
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
    pub km: Km,
    /// One line between each waypoint and the next.
    pub legs: Vec<Vec<[f64; 2]>>,
    /// The empty drive from or to the garage.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub garage: Vec<[f64; 2]>,
    /// The steps of each of `legs`. A plan that was stored without them has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub directions: Vec<Vec<Step>>,
    /// The steps of `garage`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub garage_directions: Vec<Step>,
    /// The street and side of each call. A plan that was stored without them has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub halts: Vec<Kerbside>,
    /// In driving order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hazards: Vec<Hazard>,
}
