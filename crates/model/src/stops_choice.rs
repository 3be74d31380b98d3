//! The result of gathering homes into stops.

use serde::{Deserialize, Serialize};

use crate::Scenario;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct StopsChoice {
    /// Its groups are the chosen stops, and list who walks to each.
    pub scenario: Scenario,
    pub walking: Walking,
    pub notices: Vec<String>,
}

/// How walks were measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Walking {
    Streets,
    StraightLine,
}
