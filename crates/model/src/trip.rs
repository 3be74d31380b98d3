//! Follows one trip stop by stop, and says which rules it breaks.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{PointIndex, Rules, Travel};

/// Forgives the rounding of limits that were typed in km and minutes.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    Outward,
    Return,
}

impl Direction {
    pub const BOTH: [Direction; 2] = [Direction::Outward, Direction::Return];

    /// Orders a pair as (from, to): outward trips run toward the workplace, return trips away from it.
    pub fn orient<T>(self, near_workplace: T, far: T) -> (T, T) {
        match self {
            Direction::Outward => (far, near_workplace),
            Direction::Return => (near_workplace, far),
        }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Direction::Outward => "outward",
            Direction::Return => "return",
        })
    }
}

/// What the group at one stop goes through. A figure is infinite where there is no way.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ride {
    pub metres: f64,
    pub seconds: f64,
    pub direct_metres: f64,
    pub direct_seconds: f64,
    /// How far the trip goes the wrong way on account of this stop.
    pub backtrack_metres: f64,
    /// Whether the leg on the workplace's side of this stop is itself the wrong way.
    pub leg_backtracks: bool,
}

/// Metres and seconds between a point nearer the workplace and one farther along; infinite where there is no way.
pub(crate) fn leg(travel: &Travel, direction: Direction, near: usize, far: usize) -> (f64, f64) {
    let (from, to) = direction.orient(near, far);
    travel.leg(from, to).map_or((f64::INFINITY, f64::INFINITY), |leg| (leg.metres.into(), leg.seconds.into()))
}

/// The ride from each of `points`, which run away from the workplace for both directions.
pub(crate) fn rides(travel: &Travel, rules: &Rules, direction: Direction, points: &[usize]) -> Vec<Ride> {
    let dwell = 60.0 * rules.stop_minutes;
    let (mut metres, mut seconds, mut farthest, mut previous) = (0.0, -dwell, 0.0_f64, PointIndex::WORKPLACE);
    let mut previous_direct: f64 = 0.0;
    let ride_from = |&point: &usize| {
        let (leg_metres, leg_seconds) = leg(travel, direction, previous, point);
        let (direct_metres, direct_seconds) = leg(travel, direction, PointIndex::WORKPLACE, point);
        let backtrack_metres = (farthest.max(leg_metres) - direct_metres).max(0.0);
        let leg_backtracks = leg_metres.max(previous_direct) > direct_metres;
        metres += leg_metres;
        seconds += dwell + leg_seconds;
        (farthest, previous, previous_direct) = (farthest.max(direct_metres), point, direct_metres);
        Ride { metres, seconds, direct_metres, direct_seconds, backtrack_metres, leg_backtracks }
    };
    points.iter().map(ride_from).collect()
}

/// Whether a trip through `points`, listed from the workplace outward, keeps every rule on distance and time.
pub fn trip_keeps_rules(travel: &Travel, rules: &Rules, direction: Direction, points: &[usize]) -> bool {
    breaches(rules, direction, &rides(travel, rules, direction, points)).is_empty()
}

/// A broken rule. `stop` counts from the workplace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Breach {
    NoWay { stop: usize },
    TooFar { km: f64, limit: f64 },
    TooLong { minutes: f64, limit: f64 },
    Backtrack { stop: usize, km: f64, limit: f64 },
    Detour { stop: usize, minutes: f64, limit: f64 },
}

pub(crate) fn breaches(rules: &Rules, direction: Direction, rides: &[Ride]) -> Vec<Breach> {
    if let Some(stop) = rides.iter().position(|ride| ride.metres.is_infinite()) {
        return vec![Breach::NoWay { stop }];
    }
    let exceeded = |limit: Option<f64>, unit: f64, value: f64| limit.filter(|limit| value > unit * limit + TOLERANCE);
    let (limits, whole) = (rules.limits(direction), rides.last().copied().unwrap_or_default());
    let mut found = Vec::new();
    if let Some(limit) = exceeded(limits.max_km, 1000.0, whole.metres) {
        found.push(Breach::TooFar { km: whole.metres / 1000.0, limit });
    }
    if let Some(limit) = exceeded(limits.max_minutes, 60.0, whole.seconds) {
        found.push(Breach::TooLong { minutes: whole.seconds / 60.0, limit });
    }
    for (stop, ride) in rides.iter().enumerate() {
        if let Some(limit) = exceeded(rules.max_backtrack_km, 1000.0, ride.backtrack_metres) {
            found.push(Breach::Backtrack { stop, km: ride.backtrack_metres / 1000.0, limit });
        }
        let longest = rules.max_detour.map(|detour| detour.longest_ride_seconds(ride.direct_seconds));
        if let Some(limit) = exceeded(longest, 1.0, ride.seconds) {
            found.push(Breach::Detour { stop, minutes: ride.seconds / 60.0, limit: limit / 60.0 });
        }
    }
    found
}

impl Breach {
    /// Says what is broken and by how much, so that the reader knows which value would admit it.
    pub(crate) fn describe<'a>(self, direction: Direction, label: impl Fn(usize) -> &'a str) -> String {
        let up = |value: f64| (value * 100.0 - TOLERANCE).ceil() / 100.0;
        match self {
            Breach::NoWay { stop } => {
                format!("the {direction} trip has no way between {} and the workplace", label(stop))
            }
            Breach::TooFar { km, limit } => format!("the {direction} trip is {} km; max_km is {limit}", up(km)),
            Breach::TooLong { minutes, limit } => {
                format!("the {direction} trip takes {} min; max_minutes is {limit}", up(minutes))
            }
            Breach::Backtrack { stop, km, limit } => {
                format!("the {direction} trip backtracks {} km at {}; max_backtrack_km is {limit}", up(km), label(stop))
            }
            Breach::Detour { stop, minutes, limit } => {
                format!(
                    "the {direction} ride of {} takes {} min; max_detour allows {limit:.2}",
                    label(stop),
                    up(minutes)
                )
            }
        }
    }
}
