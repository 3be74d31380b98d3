//! The results of gathering homes into stops, and of placing stops at the curb.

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

/// The result of putting stops where a vehicle can halt, on its door side.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct StopsPlacement {
    /// Each stop that moved says where from, and each group holds its long move, if one is proposed.
    pub scenario: Scenario,
    pub notices: Vec<String>,
}
