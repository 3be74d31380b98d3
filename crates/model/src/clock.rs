//! Times of day.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Written `HH:MM`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[cfg_attr(feature = "openapi", schema(value_type = String, pattern = "^([01][0-9]|2[0-3]):[0-5][0-9]$"))]
#[serde(try_from = "String", into = "String")]
pub struct ClockTime(u16);

impl ClockTime {
    pub const MINUTES_A_DAY: i32 = 24 * 60;

    /// The time so many minutes after a midnight, on whatever day that falls.
    pub fn from_minutes(minutes: i32) -> ClockTime {
        ClockTime(minutes.rem_euclid(Self::MINUTES_A_DAY) as u16)
    }

    pub fn minutes(self) -> i32 {
        self.0.into()
    }
}

impl fmt::Display for ClockTime {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:02}:{:02}", self.0 / 60, self.0 % 60)
    }
}

impl FromStr for ClockTime {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts: Option<Vec<u8>> = text.trim().split(':').map(|part| part.parse().ok()).collect();
        match parts.as_deref() {
            // Spreadsheets add seconds, and rotas end the day at 24:00.
            Some(&[hours @ 0..24, minutes @ 0..60] | &[hours @ 0..24, minutes @ 0..60, 0]) => {
                Ok(ClockTime::from_minutes(i32::from(hours) * 60 + i32::from(minutes)))
            }
            Some([24, 0]) => Ok(ClockTime::from_minutes(0)),
            _ => Err(format!("\"{text}\" is not a time of day such as 06:30 or 22:00")),
        }
    }
}

impl TryFrom<String> for ClockTime {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<ClockTime> for String {
    fn from(time: ClockTime) -> String {
        time.to_string()
    }
}
