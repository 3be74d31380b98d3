//! A point as OSRM is asked about it.

use std::fmt;

use shuttleplan_model::{Point, Scenario};

const MICRODEGREES_PER_DEGREE: f64 = 1e6;

/// Two equal coordinates always get the same answers, so they key the caches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Coordinate {
    /// Longitude and latitude at OSRM's own precision.
    microdegrees: [i32; 2],
    /// Whether a vehicle must arrive with the point on its own side of the road.
    pub at_curb: bool,
}

impl Coordinate {
    pub(crate) const BYTES: usize = 9;

    pub(crate) fn new(point: Point, at_curb: bool) -> Coordinate {
        let microdegrees = point.lon_lat().map(|degrees| (degrees * MICRODEGREES_PER_DEGREE).round() as i32);
        Coordinate { microdegrees, at_curb }
    }

    /// One that a vehicle may reach from either side of the road.
    pub(crate) fn either_side(point: Point) -> Coordinate {
        Coordinate::new(point, false)
    }

    /// Every place of a scenario, in the order of its table. The workplace and garages have room to pull in.
    pub(crate) fn all_of(scenario: &Scenario) -> Vec<Coordinate> {
        let stops = 1..=scenario.groups.iter().map(|group| group.stops.len()).sum();
        let curb_side = scenario.travel.road_options().curb_side;
        let places = scenario.places().enumerate();
        places.map(|(index, place)| Coordinate::new(place.point(), curb_side && stops.contains(&index))).collect()
    }

    pub(crate) fn to_bytes(self) -> [u8; Coordinate::BYTES] {
        let [[a, b, c, d], [e, f, g, h]] = self.microdegrees.map(i32::to_le_bytes);
        [a, b, c, d, e, f, g, h, u8::from(self.at_curb)]
    }

    pub(crate) fn from_bytes([a, b, c, d, e, f, g, h, at_curb]: [u8; Coordinate::BYTES]) -> Coordinate {
        Coordinate { microdegrees: [[a, b, c, d], [e, f, g, h]].map(i32::from_le_bytes), at_curb: at_curb != 0 }
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [lon, lat] = self.microdegrees.map(|value| f64::from(value) / MICRODEGREES_PER_DEGREE);
        write!(formatter, "{lon:.6},{lat:.6}")
    }
}
