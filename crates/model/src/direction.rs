//! The two trips of a route.

use std::fmt;

use serde::{Deserialize, Serialize};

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

    /// A trip's stops, given in driving order, with the workplace at its proper end.
    pub fn with_workplace<T>(self, stops: impl IntoIterator<Item = T>, workplace: T) -> Vec<T> {
        match self {
            Direction::Outward => stops.into_iter().chain([workplace]).collect(),
            Direction::Return => [workplace].into_iter().chain(stops).collect(),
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
