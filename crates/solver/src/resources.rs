//! The four resources that a route uses up and that rules limit, held in one vector register.
//!
//! The vector's lanes are outward metres, return metres, outward time and return time. Time is in tenths of a second,
//! so that `stop_minutes` is a whole number of them. Whole numbers up to 2²⁴ (16,777 km, 19 days) add exactly in `f32`.

use std::ops::{Add, AddAssign, Mul, Sub};

use shuttleplan_model::Leg;

pub(crate) const DECISECONDS_PER_SECOND: f64 = 10.0;

/// The limit of a resource that has none. It is finite, so that a leg with no way exceeds it.
pub(crate) const UNLIMITED: f32 = f32::MAX;

/// Half of what the model's rule check forgives, so that a limit such as 2.3 km is not rounded down to 2,299 m.
const LIMIT_TOLERANCE: f64 = 5e-7;

/// Each operation is on all four lanes and has no branch, so the compiler makes one vector instruction of it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(16))]
pub(crate) struct Resources([f32; 4]);

impl Resources {
    pub(crate) const ZERO: Resources = Resources::splat(0.0);
    pub(crate) const UNLIMITED: Resources = Resources::splat(UNLIMITED);

    pub(crate) const fn from_array(lanes: [f32; 4]) -> Resources {
        Resources(lanes)
    }

    pub(crate) const fn splat(value: f32) -> Resources {
        Resources([value; 4])
    }

    #[inline]
    pub(crate) fn to_array(self) -> [f32; 4] {
        self.0
    }

    /// By trip.
    #[inline]
    pub(crate) fn metres(self) -> [f32; 2] {
        [self.0[0], self.0[1]]
    }

    /// By trip.
    #[inline]
    pub(crate) fn deciseconds(self) -> [f32; 2] {
        [self.0[2], self.0[3]]
    }

    /// A plain comparison is one instruction. `f32::min` takes several, for its care of NaN.
    #[inline]
    pub(crate) fn min(self, other: Resources) -> Resources {
        self.by_lane(other, |a, b| if a < b { a } else { b })
    }

    #[inline]
    pub(crate) fn max(self, other: Resources) -> Resources {
        self.by_lane(other, |a, b| if a > b { a } else { b })
    }

    #[inline]
    pub(crate) fn abs(self) -> Resources {
        self.max(Resources::ZERO - self)
    }

    #[inline]
    pub(crate) fn any_above(self, other: Resources) -> bool {
        let is_above = |lane: usize| self.0[lane] > other.0[lane];
        is_above(0) | is_above(1) | is_above(2) | is_above(3)
    }

    /// Without `black_box`, the compiler splits all that leads up to the sum into pairs of lanes.
    #[inline]
    pub(crate) fn sum(self) -> f32 {
        let Resources([a, b, c, d]) = std::hint::black_box(self);
        (a + c) + (b + d)
    }

    #[inline(always)]
    fn by_lane(self, other: Resources, operation: impl Fn(f32, f32) -> f32) -> Resources {
        let lane = |lane: usize| operation(self.0[lane], other.0[lane]);
        Resources([lane(0), lane(1), lane(2), lane(3)])
    }
}

impl Add for Resources {
    type Output = Resources;

    #[inline]
    fn add(self, other: Resources) -> Resources {
        self.by_lane(other, |a, b| a + b)
    }
}

impl AddAssign for Resources {
    #[inline]
    fn add_assign(&mut self, other: Resources) {
        *self = *self + other;
    }
}

impl Sub for Resources {
    type Output = Resources;

    #[inline]
    fn sub(self, other: Resources) -> Resources {
        self.by_lane(other, |a, b| a - b)
    }
}

impl Mul for Resources {
    type Output = Resources;

    #[inline]
    fn mul(self, other: Resources) -> Resources {
        self.by_lane(other, |a, b| a * b)
    }
}

/// What one drive in one direction uses, or may use.
#[derive(Clone, Copy)]
pub(crate) struct OneWay {
    pub metres: f32,
    pub deciseconds: f32,
}

impl OneWay {
    pub(crate) const ZERO: OneWay = OneWay { metres: 0.0, deciseconds: 0.0 };

    /// Infinite where there is no way.
    #[inline]
    pub(crate) fn of(leg: Option<Leg>) -> OneWay {
        match leg {
            Some(leg) => OneWay {
                metres: leg.metres.get() as f32,
                deciseconds: leg.seconds.get() as f32 * DECISECONDS_PER_SECOND as f32,
            },
            None => OneWay { metres: f32::INFINITY, deciseconds: f32::INFINITY },
        }
    }
}

#[inline]
pub(crate) fn both_ways(outward: OneWay, homeward: OneWay) -> Resources {
    Resources::from_array([outward.metres, homeward.metres, outward.deciseconds, homeward.deciseconds])
}

/// The largest whole value that the rule check lets through.
pub(crate) fn whole_limit(limit: Option<f64>) -> f32 {
    limit.map_or(UNLIMITED, |limit| ((limit + LIMIT_TOLERANCE).floor() as f32).min(UNLIMITED))
}

#[inline]
pub(crate) fn any_negative(resources: Resources) -> bool {
    Resources::ZERO.any_above(resources)
}

/// How far each resource is over its limit, given its slack: the limit less the use.
#[inline]
pub(crate) fn overrun(slack: Resources) -> Resources {
    (Resources::ZERO - slack).max(Resources::ZERO)
}

/// Whether a leg can't be driven at any price. All of its lanes are then infinite.
#[inline]
pub(crate) fn is_forbidden(leg: Resources) -> bool {
    leg.to_array()[0] == f32::INFINITY
}

/// The nearest and the farthest that some stops lie from the workplace, for each trip. It serves the backtrack rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RadialRange(
    /// The two greatest distances, then the two least negated, so that one `max` unites two ranges.
    Resources,
);

impl RadialRange {
    pub(crate) const EMPTY: RadialRange = RadialRange(Resources::splat(f32::NEG_INFINITY));

    /// The range of one visit, given its direct drives to and from the workplace.
    pub(crate) fn at(direct: Resources) -> RadialRange {
        let [outward, homeward, ..] = direct.to_array();
        RadialRange(Resources([outward, homeward, -outward, -homeward]))
    }

    #[inline]
    pub(crate) fn union(self, other: RadialRange) -> RadialRange {
        RadialRange(self.0.max(other.0))
    }

    #[cfg(feature = "highs")]
    pub(crate) fn reaches_no_farther_than(self, other: RadialRange) -> bool {
        let [outward, homeward, ..] = self.0.to_array();
        let [other_outward, other_homeward, ..] = other.0.to_array();
        outward <= other_outward && homeward <= other_homeward
    }

    /// Whether going on to the `later` stops comes back toward the workplace by more than `tolerance`.
    #[inline]
    pub(crate) fn backtracks_to(self, later: RadialRange, tolerance: f32) -> bool {
        let [farthest_outward, farthest_homeward, ..] = self.0.to_array();
        let [.., minus_nearest_outward, minus_nearest_homeward] = later.0.to_array();
        farthest_outward + minus_nearest_outward > tolerance || farthest_homeward + minus_nearest_homeward > tolerance
    }
}
