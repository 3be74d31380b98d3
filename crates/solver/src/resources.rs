//! The four resources that a route uses up and that rules limit, held in one vector register.
//!
//! The vector's lanes are outward metres, return metres, outward time and return time. Time is in tenths of a second,
//! so that `stop_minutes` is a whole number of them. Whole numbers up to 2²⁴ (16,777 km, 19 days) add exactly in `f32`.

use shuttleplan_model::Leg;
use wide::f32x4;

pub(crate) type Resources = f32x4;

pub(crate) const DECISECONDS_PER_SECOND: f64 = 10.0;

/// The limit of a resource that has none. It is finite, so that a leg with no way exceeds it.
pub(crate) const UNLIMITED: f32 = f32::MAX;

/// Half of what the model's rule check forgives, so that a limit such as 2.3 km is not rounded down to 2,299 m.
const LIMIT_TOLERANCE: f64 = 5e-7;

/// What one drive in one direction uses, or may use.
#[derive(Clone, Copy)]
pub(crate) struct OneWay {
    pub metres: f32,
    pub deciseconds: f32,
}

impl OneWay {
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
    resources.simd_lt(Resources::ZERO).any()
}

/// How far each resource is over its limit, given its slack: the limit less the use.
#[inline]
pub(crate) fn overrun(slack: Resources) -> Resources {
    (-slack).fast_max(Resources::ZERO)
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
    f32x4,
);

impl RadialRange {
    pub(crate) const EMPTY: RadialRange = RadialRange(f32x4::from_array([f32::NEG_INFINITY; 4]));

    /// The range of one visit, given its direct drives to and from the workplace.
    pub(crate) fn at(direct: Resources) -> RadialRange {
        let [outward, homeward, ..] = direct.to_array();
        RadialRange(f32x4::from_array([outward, homeward, -outward, -homeward]))
    }

    #[inline]
    pub(crate) fn union(self, other: RadialRange) -> RadialRange {
        RadialRange(self.0.fast_max(other.0))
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
