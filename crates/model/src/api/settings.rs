//! What a server tells the page about itself.

use serde::{Deserialize, Serialize};

/// What this installation offers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Settings {
    pub version: String,
    /// Whether scenarios can use the `roads` travel source.
    pub roads: bool,
    /// The map extract that the server was started with, if any.
    pub map: Option<MapInfo>,
    /// A `{z}/{x}/{y}` template; `None` when tiles are turned off.
    pub tiles: Option<String>,
    pub examples: Vec<ExampleInfo>,
    /// Whether the server asks for a password.
    pub login: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct MapInfo {
    pub name: String,
    /// West, south, east, north.
    pub bounds: [f64; 4],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ExampleInfo {
    pub id: String,
    pub name: String,
}
