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
    /// The days of the week that the main rotation works. Only calendars use them; costs go by `workdays`.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub weekdays: Vec<Weekday>,
    /// How fast the main rotation's trips go against the travel table. At 1.25 they drive for a fifth less time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed_factor: Option<f64>,
    /// Takes teams out of the main rotation, which the fields above describe.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub rotas: Vec<Rota>,
}

/// Teams that take turns through shifts of their own. One team with one shift is a fixed shift, and two teams with
/// one shift work alternate days.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Rota {
    /// Each is listed in the schedule's `teams` too.
    pub teams: Vec<TeamId>,
    /// The days a month on which its shifts are worked.
    pub workdays: f64,
    pub shifts: Vec<Shift>,
    /// Only calendars use them; costs go by `workdays`.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub weekdays: Vec<Weekday>,
    /// How fast its trips go against the travel table. It is 1 when absent, whatever the main rotation's is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed_factor: Option<f64>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Weekday {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

impl Weekday {
    pub const ALL: [Weekday; 7] = [
        Weekday::Monday,
        Weekday::Tuesday,
        Weekday::Wednesday,
        Weekday::Thursday,
        Weekday::Friday,
        Weekday::Saturday,
        Weekday::Sunday,
    ];

    /// As a file spells it.
    pub fn name(self) -> &'static str {
        ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"][self as usize]
    }
}
