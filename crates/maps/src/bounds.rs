//! A box of longitudes and latitudes, which may cross the antimeridian.

use serde::{Deserialize, Serialize};
use shuttleplan_model::{Km, Point};

const KM_PER_DEGREE: f64 = 111.2;

/// Nearer the poles a degree of longitude is too short to measure with.
const HIGHEST_LATITUDE: f64 = 85.0;

/// `east` is never less than `west`: across the antimeridian, one of them lies beyond ±180.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    pub west: f64,
    pub south: f64,
    pub east: f64,
    pub north: f64,
}

impl Bounds {
    pub fn at(point: Point) -> Bounds {
        Bounds { west: point.lon, south: point.lat, east: point.lon, north: point.lat }
    }

    /// `None` when there are no points.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Bounds> {
        points.into_iter().map(Bounds::at).reduce(Bounds::union)
    }

    pub fn from_array([west, south, east, north]: [f64; 4]) -> Bounds {
        Bounds { west: west.min(east), south: south.min(north), east: west.max(east), north: south.max(north) }
    }

    pub fn to_array(self) -> [f64; 4] {
        [self.west, self.south, self.east, self.north]
    }

    pub fn centre(self) -> Point {
        Point::middle_of(self.to_array())
    }

    /// Larger by at least the margin on every side.
    pub fn grown(self, margin: Km) -> Bounds {
        let lat_margin = margin.get() / KM_PER_DEGREE;
        let south = (self.south - lat_margin).max(-90.0);
        let north = (self.north + lat_margin).min(90.0);
        let nearest_pole = south.abs().max(north.abs()).min(HIGHEST_LATITUDE);
        let lon_margin = lat_margin / nearest_pole.to_radians().cos();
        Bounds { west: self.west - lon_margin, south, east: self.east + lon_margin, north }
    }

    pub fn union(self, other: Bounds) -> Bounds {
        let other = other.turned_towards(self);
        Bounds {
            west: self.west.min(other.west),
            south: self.south.min(other.south),
            east: self.east.max(other.east),
            north: self.north.max(other.north),
        }
    }

    pub fn contains(self, point: Point) -> bool {
        (self.south..=self.north).contains(&point.lat)
            && (point.lon - self.west).rem_euclid(360.0) <= self.east - self.west
    }

    pub fn encloses(self, other: Bounds) -> bool {
        self.union(other) == self
    }

    /// In square degrees.
    pub fn overlap(self, other: Bounds) -> f64 {
        let other = other.turned_towards(self);
        let width = self.east.min(other.east) - self.west.max(other.west);
        let height = self.north.min(other.north) - self.south.max(other.south);
        width.max(0.0) * height.max(0.0)
    }

    /// The same box, with whole turns of the Earth added to bring its longitudes nearest to those of `other`.
    fn turned_towards(self, other: Bounds) -> Bounds {
        let apart = f64::midpoint(other.west, other.east) - f64::midpoint(self.west, self.east);
        let shift = 360.0 * (apart / 360.0).round();
        Bounds { west: self.west + shift, east: self.east + shift, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_box_across_the_antimeridian_is_narrow() {
        let points = [Point { lat: -16.8, lon: 179.95 }, Point { lat: -16.7, lon: -179.95 }];
        let bounds = Bounds::around(points).unwrap().grown(Km(1.0));
        assert!(bounds.east - bounds.west < 0.2);
        assert!(points.iter().all(|&point| bounds.contains(point) && bounds.encloses(Bounds::at(point))));
        assert!(!bounds.contains(Point { lat: -16.75, lon: 0.0 }));
    }

    #[test]
    fn a_margin_is_as_wide_in_the_far_north() {
        let tromso = Point { lat: 69.65, lon: 18.96 };
        let bounds = Bounds::at(tromso).grown(Km(10.0));
        assert!(bounds.contains(tromso.moved([9_990.0, 9_990.0])));
        assert!(!bounds.contains(tromso.moved([10_200.0, 0.0])));
    }
}
