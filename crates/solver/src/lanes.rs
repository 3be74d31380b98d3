//! The four limited quantities of a round trip, held in one vector register.
//!
//! The lanes are outward metres, return metres, outward ticks and return ticks. A tick is a tenth of a second,
//! so that `stop_minutes` is a whole number of them. Whole numbers up to 2²⁴ (16,777 km, 19 days) add exactly
//! in `f32`.

use shuttleplan_model::Leg;
use wide::f32x4;

pub(crate) type Lanes = f32x4;

pub(crate) const TICKS_PER_SECOND: f64 = 10.0;

/// The limit of a lane that has none. It is finite, so that a leg with no way exceeds it.
pub(crate) const UNLIMITED: f32 = f32::MAX;

/// Metres and ticks of one drive; infinite where there is no way.
#[inline]
pub(crate) fn drive(leg: Option<Leg>) -> [f32; 2] {
    leg.map_or([f32::INFINITY; 2], |leg| [leg.metres.get() as f32, leg.seconds.get() as f32 * TICKS_PER_SECOND as f32])
}

#[inline]
pub(crate) fn both_ways(outward: [f32; 2], homeward: [f32; 2]) -> Lanes {
    Lanes::from_array([outward[0], homeward[0], outward[1], homeward[1]])
}

/// The largest whole value that the rule check lets through.
pub(crate) fn whole_limit(limit: Option<f64>) -> f32 {
    limit.map_or(UNLIMITED, |limit| ((limit + 5e-7).floor() as f32).min(UNLIMITED))
}

#[inline]
pub(crate) fn any_negative(lanes: Lanes) -> bool {
    lanes.simd_lt(Lanes::ZERO).any()
}

/// The nearest and the farthest that some stops lie from the workplace, for each trip.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Band(
    /// The two greatest distances, then the two least negated, so that one `max` joins two bands.
    Lanes,
);

impl Band {
    pub(crate) const EMPTY: Band = Band(Lanes::from_array([f32::NEG_INFINITY; 4]));

    pub(crate) fn at(direct: Lanes) -> Band {
        let [outward, homeward, ..] = direct.to_array();
        Band(Lanes::from_array([outward, homeward, -outward, -homeward]))
    }

    #[inline]
    pub(crate) fn with(self, other: Band) -> Band {
        Band(self.0.fast_max(other.0))
    }

    #[cfg(feature = "highs")]
    pub(crate) fn reaches_no_farther(self, other: Band) -> bool {
        let (own, other) = (self.0.to_array(), other.0.to_array());
        own[0] <= other[0] && own[1] <= other[1]
    }

    /// Whether a stop of `self` is more than `tolerance` farther out than one of `beyond`, which follow it.
    #[inline]
    pub(crate) fn overshoots(self, beyond: Band, tolerance: f32) -> bool {
        let (near, far) = (self.0.to_array(), beyond.0.to_array());
        near[0] + far[2] > tolerance || near[1] + far[3] > tolerance
    }
}
