//! Positions in metres on a plane, in which distances within one city are cheap and near enough to true.

use shuttleplan_model::Point;

/// Metres east and north of a [`Plane`]'s origin.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spot {
    pub east: f32,
    pub north: f32,
}

impl Spot {
    pub(crate) fn metres_to(self, other: Spot) -> f32 {
        let east = self.east - other.east;
        let north = self.north - other.north;
        (east * east + north * north).sqrt()
    }

    /// The spot at `share` of the way to `other`.
    pub(crate) fn towards(self, other: Spot, share: f32) -> Spot {
        Spot {
            east: self.east + share * (other.east - self.east),
            north: self.north + share * (other.north - self.north),
        }
    }

    pub(crate) fn metres_to_nearest(self, others: &[Spot]) -> f32 {
        others.iter().map(|&other| self.metres_to(other)).fold(f32::INFINITY, f32::min)
    }

    /// The column and row of the square that holds the spot, in a grid of squares of this side.
    pub(crate) fn cell(self, side_metres: f32) -> (i32, i32) {
        ((self.east / side_metres).floor() as i32, (self.north / side_metres).floor() as i32)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    pub origin: Point,
}

impl Plane {
    pub(crate) fn spot(self, point: Point) -> Spot {
        let [east, north] = self.origin.offset_to(point);
        Spot { east: east as f32, north: north as f32 }
    }

    pub(crate) fn point(self, spot: Spot) -> Point {
        self.origin.moved([spot.east.into(), spot.north.into()])
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Circle {
    pub centre: Spot,
    pub radius: f32,
}

impl Circle {
    /// The circle about the median of some spots that holds `share` of them. Stray spots do not move it.
    pub(crate) fn holding(spots: &[Spot], share: f32) -> Option<Circle> {
        let east = quantile(spots.iter().map(|spot| spot.east).collect(), 0.5)?;
        let north = quantile(spots.iter().map(|spot| spot.north).collect(), 0.5)?;
        let centre = Spot { east, north };
        let radius = quantile(spots.iter().map(|&spot| centre.metres_to(spot)).collect(), share)?;
        Some(Circle { centre, radius })
    }

    /// 0 for a spot inside.
    pub(crate) fn metres_to(self, spot: Spot) -> f32 {
        (self.centre.metres_to(spot) - self.radius).max(0.0)
    }
}

/// The value that `share` of the values lie below, interpolated between two.
pub(crate) fn quantile(mut values: Vec<f32>, share: f32) -> Option<f32> {
    values.sort_unstable_by(f32::total_cmp);
    let position = values.len().checked_sub(1)? as f32 * share;
    let below = values[position.floor() as usize];
    let above = values[position.ceil() as usize];
    Some(below + position.fract() * (above - below))
}

/// At most `count` of the items, evenly spaced.
pub(crate) fn thinned<T>(items: &[T], count: usize) -> impl Iterator<Item = &T> + Clone {
    items.iter().step_by(items.len().div_ceil(count).max(1))
}
