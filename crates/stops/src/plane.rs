//! Geometry in metres east and north of some nearby point.

use shuttleplan_model::Side;

pub(crate) type Vector = [f64; 2];

pub(crate) const ORIGIN: Vector = [0.0, 0.0];

pub(crate) fn minus(one: Vector, other: Vector) -> Vector {
    [one[0] - other[0], one[1] - other[1]]
}

/// The point so many metres from `start` along a unit vector.
pub(crate) fn advanced(start: Vector, heading: Vector, metres: f64) -> Vector {
    [start[0] + metres * heading[0], start[1] + metres * heading[1]]
}

pub(crate) fn dot(one: Vector, other: Vector) -> f64 {
    one[0] * other[0] + one[1] * other[1]
}

pub(crate) fn length(vector: Vector) -> f64 {
    dot(vector, vector).sqrt()
}

/// A vector of no length stays so.
pub(crate) fn unit(vector: Vector) -> Vector {
    let length = length(vector).max(f64::MIN_POSITIVE);
    [vector[0] / length, vector[1] / length]
}

/// At a right angle to a heading.
pub(crate) fn toward(side: Side, [east, north]: Vector) -> Vector {
    match side {
        Side::Left => [-north, east],
        Side::Right => [north, -east],
    }
}

/// Whether the change from one heading to another is at least so many degrees.
pub(crate) fn turns_by(before: Vector, after: Vector, degrees: f64) -> bool {
    dot(unit(before), unit(after)) <= degrees.to_radians().cos()
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub start: Vector,
    /// A unit vector.
    pub heading: Vector,
    pub metres: f64,
}

impl Segment {
    pub(crate) fn new(start: Vector, end: Vector) -> Segment {
        let span = minus(end, start);
        Segment { start, heading: unit(span), metres: length(span) }
    }

    pub(crate) fn at(&self, metres: f64) -> Vector {
        advanced(self.start, self.heading, metres)
    }

    pub(crate) fn end(&self) -> Vector {
        self.at(self.metres)
    }

    pub(crate) fn reversed(&self) -> Segment {
        Segment { start: self.end(), heading: minus(ORIGIN, self.heading), metres: self.metres }
    }

    /// How far from its start it comes nearest to a point.
    pub(crate) fn metres_along(&self, point: Vector) -> f64 {
        dot(minus(point, self.start), self.heading).clamp(0.0, self.metres)
    }

    pub(crate) fn nearest(&self, point: Vector) -> Vector {
        self.at(self.metres_along(point))
    }

    pub(crate) fn metres_to(&self, point: Vector) -> f64 {
        length(minus(point, self.nearest(point)))
    }

    pub(crate) fn crosses(&self, other: &Segment) -> bool {
        self.straddles(other) && other.straddles(self)
    }

    /// Whether its ends lie on opposite sides of the line through another.
    fn straddles(&self, other: &Segment) -> bool {
        let is_left = |point: Vector| dot(minus(point, other.start), toward(Side::Left, other.heading)) > 0.0;
        is_left(self.start) != is_left(self.end())
    }
}
