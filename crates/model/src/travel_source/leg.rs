//! The drive between two points.

use crate::{Metres, Seconds};

/// 3.6 km/h is one metre a second.
const KMH_PER_METRE_A_SECOND: f64 = 3.6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Leg {
    pub metres: Metres,
    pub seconds: Seconds,
}

impl Leg {
    /// A drive at a steady speed, in the nearest whole metres and seconds.
    #[inline]
    pub(super) fn at_speed(metres: f64, speed_kmh: f64) -> Leg {
        // Adding a half and cutting off the rest is faster than `round`, and a search makes millions of legs.
        let metres = (metres + 0.5) as u32;
        let seconds = (f64::from(metres) * KMH_PER_METRE_A_SECOND / speed_kmh + 0.5) as u32;
        Leg { metres: Metres(metres), seconds: Seconds(seconds) }
    }
}
