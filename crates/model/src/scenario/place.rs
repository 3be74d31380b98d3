//! A point with a name.

use serde::{Deserialize, Serialize};

use crate::{Metres, Point};

/// The workplace, a stop or a garage.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Place {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub lat: f64,
    pub lon: f64,
    /// Where the planner put a stop that had to move to where a vehicle can halt. Its twin has the same.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub moved_from: Option<Point>,
}

impl Place {
    pub fn point(&self) -> Point {
        Point { lat: self.lat, lon: self.lon }
    }

    /// Where the planner put it.
    pub fn origin(&self) -> Point {
        self.moved_from.unwrap_or(self.point())
    }

    /// The straight distance from where the planner put it.
    pub fn moved_metres(&self) -> Metres {
        Metres(self.origin().metres_to(self.point()).round() as u32)
    }

    /// A move by the planner's own hand. It keeps its name.
    pub fn move_to(&mut self, point: Point) {
        self.lat = point.lat;
        self.lon = point.lon;
        self.moved_from = None;
    }
}

impl From<Point> for Place {
    fn from(point: Point) -> Self {
        Place { name: None, lat: point.lat, lon: point.lon, moved_from: None }
    }
}
