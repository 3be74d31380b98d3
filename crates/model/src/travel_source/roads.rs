//! The options of a scenario that is planned on real roads.

use serde::{Deserialize, Serialize};

/// Which roads are driven, and how OSRM's answers are asked for and read.
#[derive(Clone, Debug, PartialEq)]
pub struct RoadOptions {
    pub vehicle: RoadVehicle,
    /// Whether roads and lanes that are kept for buses may be used.
    pub bus_lanes: bool,
    pub closed_streets: Vec<ClosedStreet>,
    /// The side that traffic keeps to. `None` leaves it to the map and to where the site lies.
    pub traffic_side: Option<Side>,
    /// Vehicles halt only with the stop on their own side of the road.
    pub curb_side: bool,
    /// Speed as a share of OSRM's, which is that of the vehicle in free traffic.
    pub speed_factor: f64,
}

impl Default for RoadOptions {
    fn default() -> Self {
        RoadOptions {
            vehicle: RoadVehicle::Car,
            bus_lanes: false,
            closed_streets: Vec::new(),
            traffic_side: None,
            curb_side: false,
            speed_factor: 1.0,
        }
    }
}

/// The vehicle whose size, rights of way and speeds decide the routes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum RoadVehicle {
    #[default]
    Car,
    Van,
    Bus,
}

impl RoadVehicle {
    pub const ALL: [RoadVehicle; 3] = [RoadVehicle::Car, RoadVehicle::Van, RoadVehicle::Bus];

    /// As files and the command line spell it.
    pub fn name(self) -> &'static str {
        match self {
            RoadVehicle::Car => "car",
            RoadVehicle::Van => "van",
            RoadVehicle::Bus => "bus",
        }
    }

    pub fn size(self) -> VehicleSize {
        match self {
            // As in OSRM's own profile.
            RoadVehicle::Car => VehicleSize { height: 2.0, width: 1.9, length: 4.8, tonnes: 2.0 },
            RoadVehicle::Van => VehicleSize { height: 2.8, width: 2.05, length: 7.0, tonnes: 5.0 },
            RoadVehicle::Bus => VehicleSize { height: 3.2, width: 2.55, length: 12.0, tonnes: 16.0 },
        }
    }
}

/// What a road's limits are compared with. Lengths are in metres, and the weight is with a full load.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VehicleSize {
    pub height: f64,
    pub width: f64,
    pub length: f64,
    pub tonnes: f64,
}

/// A side of the road, as the driver sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    /// As files, the command line and OpenStreetMap spell it.
    pub fn name(self) -> &'static str {
        match self {
            Side::Left => "left",
            Side::Right => "right",
        }
    }

    pub fn opposite(self) -> Side {
        match self {
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        }
    }
}

/// A stretch of street that no vehicle may drive along, in either direction. It may still be crossed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct ClosedStreet {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Positions along it, as `[lon, lat]`. Unlike OpenStreetMap's ids, they hold on a newer or another map.
    pub line: Vec<[f64; 2]>,
}

impl ClosedStreet {
    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or("a street with no name")
    }
}
