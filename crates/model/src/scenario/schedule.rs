//! The teams, and when they work.

use serde::{Deserialize, Serialize};

use crate::json::{is_default, or_default};
use crate::{ClockTime, TeamId, whole};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Schedule {
    /// Days worked a month. It may be an average, such as 21.7.
    pub workdays: f64,
    #[serde(deserialize_with = "whole::required")]
    pub shifts_per_day: u32,
    pub teams: Vec<TeamId>,
    /// One for each shift of the day, or none. Timetables need them; costs do not.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub shifts: Vec<Shift>,
    /// How long before a shift starts its vehicles arrive, and how long after it ends they leave.
    #[serde(default, deserialize_with = "whole::or_zero", skip_serializing_if = "is_default")]
    pub margin_minutes: u32,
    /// An IANA name, such as `America/Sao_Paulo`. Only a GTFS feed needs it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub timezone: Option<String>,
    /// Whether the workdays and shifts are still the starter's, and not the company's own.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub sample: bool,
}

/// A shift whose end is not after its start runs past midnight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Shift {
    pub name: String,
    pub start: ClockTime,
    pub end: ClockTime,
}

impl Schedule {
    /// The round trips that each team makes in a month.
    pub fn round_trips(&self) -> f64 {
        self.workdays * f64::from(self.shifts_per_day) / self.teams.len() as f64
    }
}
