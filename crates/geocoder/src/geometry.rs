//! Positions in metres on a plane. Within one city its distances are near enough to true, and cheap to compute.

use shuttleplan_model::Point;

use crate::statistics::quantile;

/// Metres east and north of a [`Projection`]'s origin.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Location {
    pub east: f32,
    pub north: f32,
}

impl Location {
    pub(crate) fn metres_to(self, other: Location) -> f32 {
        let east = self.east - other.east;
        let north = self.north - other.north;
        (east * east + north * north).sqrt()
    }

    /// The location at `share` of the way to `other`.
    pub(crate) fn towards(self, other: Location, share: f32) -> Location {
        Location {
            east: self.east + share * (other.east - self.east),
            north: self.north + share * (other.north - self.north),
        }
    }

    pub(crate) fn metres_to_nearest(self, others: &[Location]) -> f32 {
        others.iter().map(|&other| self.metres_to(other)).fold(f32::INFINITY, f32::min)
    }

    /// The column and row of the square that holds the location, in a grid of squares of this side.
    pub(crate) fn cell(self, side_metres: f32) -> (i32, i32) {
        ((self.east / side_metres).floor() as i32, (self.north / side_metres).floor() as i32)
    }
}

/// An equirectangular projection.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Projection {
    pub origin: Point,
}

impl Projection {
    pub(crate) fn project(self, point: Point) -> Location {
        let [east, north] = self.origin.offset_to(point);
        Location { east: east as f32, north: north as f32 }
    }

    pub(crate) fn unproject(self, location: Location) -> Point {
        self.origin.moved([location.east.into(), location.north.into()])
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Circle {
    pub centre: Location,
    pub radius: f32,
}

impl Circle {
    /// The circle about the median of some locations that contains `share` of them. Outliers do not move it.
    pub(crate) fn containing(locations: &[Location], share: f32) -> Option<Circle> {
        let east = quantile(locations.iter().map(|location| location.east).collect(), 0.5)?;
        let north = quantile(locations.iter().map(|location| location.north).collect(), 0.5)?;
        let centre = Location { east, north };
        let radius = quantile(locations.iter().map(|&location| centre.metres_to(location)).collect(), share)?;
        Some(Circle { centre, radius })
    }

    /// 0 for a location inside.
    pub(crate) fn metres_to(self, location: Location) -> f32 {
        (self.centre.metres_to(location) - self.radius).max(0.0)
    }
}
