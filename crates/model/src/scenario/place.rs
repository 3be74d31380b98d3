//! A point with a name.

use serde::{Deserialize, Serialize};

use crate::Point;

/// The workplace, a stop or a garage.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Place {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub lat: f64,
    pub lon: f64,
}

impl Place {
    pub fn point(&self) -> Point {
        Point { lat: self.lat, lon: self.lon }
    }

    /// It keeps its name.
    pub fn move_to(&mut self, point: Point) {
        self.lat = point.lat;
        self.lon = point.lon;
    }
}

impl From<Point> for Place {
    fn from(point: Point) -> Self {
        Place { name: None, lat: point.lat, lon: point.lon }
    }
}
