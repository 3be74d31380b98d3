//! Turn-by-turn directions. They hold no words, so that each export can put them into its own language.

use serde::{Deserialize, Serialize};

use crate::Metres;

/// One manoeuvre, and the drive from it to the next. The last step of a leg ends at the leg's waypoint.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Step {
    pub turn: Turn,
    /// The name of the street that it leads onto, or else that road's number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub street: Option<String>,
    pub metres: Metres,
    /// Which exit of a roundabout to take, from 1. There is none if the leg ends on the roundabout.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exit: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Turn {
    /// Set off along the street. Every leg starts so.
    Depart,
    /// Go on, across a junction or where the street changes its name.
    Straight,
    SlightLeft,
    Left,
    SharpLeft,
    SlightRight,
    Right,
    SharpRight,
    UTurn,
    /// At a fork, or onto a ramp.
    KeepLeft,
    KeepRight,
    /// Join a larger road from a ramp.
    Merge,
    Roundabout,
    /// Board a ferry, or a train that carries vehicles.
    Ferry,
}
