//! Positions on the Earth and the straight distance between them.

use serde::{Deserialize, Serialize};

const EARTH_RADIUS_METRES: f64 = 6_371_008.8;

const METRES_PER_DEGREE: f64 = EARTH_RADIUS_METRES * std::f64::consts::PI / 180.0;

/// A longitude from −180 to 180.
fn wrapped(lon: f64) -> f64 {
    (lon + 180.0).rem_euclid(360.0) - 180.0
}

/// WGS 84 degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Point {
    pub lat: f64,
    pub lon: f64,
}

impl Point {
    /// The latitude, then the longitude: `43.728, 7.416`, `43.728 7.416` or, with decimal commas, `43,728; 7,416`.
    pub fn parse(text: &str) -> Option<Point> {
        let text = text.trim().trim_matches(['(', ')']).trim();
        let has_one_comma = text.matches(',').count() == 1;
        let (lat, lon) = match text.split_once(';') {
            Some(parts) => parts,
            None if has_one_comma => text.split_once(',')?,
            None => text.split_once(char::is_whitespace)?,
        };
        let degrees = |part: &str| part.trim().trim_end_matches(',').replace(',', ".").replace('−', "-").parse().ok();
        let point = Point { lat: degrees(lat)?, lon: degrees(lon)? };
        point.is_on_earth().then_some(point)
    }

    pub fn is_on_earth(self) -> bool {
        self.lat.abs() <= 90.0 && self.lon.abs() <= 180.0
    }

    /// Great-circle distance.
    pub fn metres_to(self, other: Point) -> f64 {
        SpherePoint::from(self).metres_to(&other.into())
    }

    /// Of a box given as west, south, east and north. Across the antimeridian, its longitudes run past 180.
    pub fn middle_of([west, south, east, north]: [f64; 4]) -> Point {
        Point { lat: f64::midpoint(south, north), lon: wrapped(f64::midpoint(west, east)) }
    }

    /// The order that GeoJSON and OSRM use.
    pub fn lon_lat(self) -> [f64; 2] {
        [self.lon, self.lat]
    }

    pub fn from_lon_lat([lon, lat]: [f64; 2]) -> Point {
        Point { lat, lon }
    }

    /// Metres east and north from here to a nearby point.
    pub fn offset_to(self, other: Point) -> [f64; 2] {
        let east = wrapped(other.lon - self.lon) * self.lat.to_radians().cos();
        [east * METRES_PER_DEGREE, (other.lat - self.lat) * METRES_PER_DEGREE]
    }

    /// The point so many metres east and north of here, to six decimals.
    pub fn moved(self, [east, north]: [f64; 2]) -> Point {
        let lon = wrapped(self.lon + east / METRES_PER_DEGREE / self.lat.to_radians().cos());
        Point { lat: (self.lat + north / METRES_PER_DEGREE).clamp(-90.0, 90.0), lon }.rounded()
    }

    /// To six decimals, about 10 cm.
    pub fn rounded(self) -> Point {
        Point { lat: (self.lat * 1e6).round() / 1e6, lon: (self.lon * 1e6).round() / 1e6 }
    }

    pub fn swapped(self) -> Point {
        Point { lat: self.lon, lon: self.lat }
    }
}

/// A point as a unit vector: distances then need no trigonometry, and the antimeridian is no special case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpherePoint(pub [f64; 3]);

impl From<Point> for SpherePoint {
    fn from(point: Point) -> Self {
        let lat = point.lat.to_radians();
        let lon = point.lon.to_radians();
        SpherePoint([lat.cos() * lon.cos(), lat.cos() * lon.sin(), lat.sin()])
    }
}

impl SpherePoint {
    /// Great-circle distance.
    #[inline]
    pub fn metres_to(&self, other: &SpherePoint) -> f64 {
        let x = self.0[0] - other.0[0];
        let y = self.0[1] - other.0[1];
        let z = self.0[2] - other.0[2];
        let square = (x * x + y * y + z * z) / 4.0;
        let half_chord = square.sqrt();
        // Up to 250 km this series equals the arcsine to the last bit, at a fraction of its cost.
        let half_angle = if half_chord < 0.02 {
            half_chord * (1.0 + square * (1.0 / 6.0 + square * (3.0 / 40.0 + square * (15.0 / 336.0))))
        } else {
            half_chord.min(1.0).asin()
        };
        2.0 * EARTH_RADIUS_METRES * half_angle
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distance_along_the_equator_is_the_arc_at_any_range() {
        for degrees in [0.001, 1.0, 2.2, 2.4, 90.0, 180.0] {
            let metres = Point::default().metres_to(Point { lat: 0.0, lon: degrees });
            assert!((metres - EARTH_RADIUS_METRES * f64::to_radians(degrees)).abs() < 1e-6, "{degrees}°");
        }
    }

    #[test]
    fn a_position_is_read_with_decimal_points_or_commas() {
        let texts = ["-22.9,43.1", " (−22.9 , 43.1) ", "-22.9\t43.1", "-22,9; 43,1", "-22,9 43,1", "-22,9, 43,1"];
        for text in texts {
            assert_eq!(Point::parse(text), Some(Point { lat: -22.9, lon: 43.1 }), "{text}");
        }
        for text in ["", "22.9", "-22,9,43,1", "91, 0", "1 2 3", "NaN, 0"] {
            assert_eq!(Point::parse(text), None, "{text}");
        }
    }

    #[test]
    fn the_middle_of_a_box_across_the_antimeridian_is_on_earth() {
        assert_eq!(Point::middle_of([179.0, -18.0, 183.0, -16.0]), Point { lat: -17.0, lon: -179.0 });
    }

    #[test]
    fn distance_crosses_the_antimeridian() {
        let metres = Point { lat: 0.0, lon: 179.99 }.metres_to(Point { lat: 0.0, lon: -179.99 });
        assert_eq!(metres.round(), 2224.0);
    }
}
