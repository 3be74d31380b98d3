//! The limits that every route must keep.

use serde::{Deserialize, Serialize};

use crate::json::{is_default, or_default};
use crate::{Direction, Km, Minutes};

/// Hard limits on a route. Each holds at equality.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct Rules {
    #[serde(deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub outward: TripLimits,
    #[serde(rename = "return", deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub homeward: TripLimits,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub stop_minutes: Minutes,
    /// How far a trip may carry riders the wrong way. 0 is strictly radial.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_backtrack_km: Option<Km>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_detour: Option<Detour>,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub return_order: ReturnOrder,
}

/// The order in which a route takes its groups home.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum ReturnOrder {
    /// The reverse of the trip to work. A group with two stops alights at the one where it did not board.
    #[default]
    Mirrored,
    /// Any order, and each group alights at either of its stops.
    Own,
}

impl Rules {
    pub fn limits_mut(&mut self, direction: Direction) -> &mut TripLimits {
        match direction {
            Direction::Outward => &mut self.outward,
            Direction::Return => &mut self.homeward,
        }
    }

    pub fn limits(&self, direction: Direction) -> &TripLimits {
        match direction {
            Direction::Outward => &self.outward,
            Direction::Return => &self.homeward,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct TripLimits {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_km: Option<Km>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_minutes: Option<Minutes>,
}

/// A ride takes at most `factor × direct time + extra_minutes`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Detour {
    pub factor: f64,
    pub extra_minutes: Minutes,
}

impl Detour {
    pub fn longest_ride_seconds(self, direct_seconds: f64) -> f64 {
        self.factor * direct_seconds + self.extra_minutes.in_seconds()
    }
}
