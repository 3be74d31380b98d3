//! Travel guessed from straight lines, for when no road network is at hand.

use crate::{Leg, SpherePoint};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub speed_kmh: f64,
    /// How much longer a road is than the straight line.
    pub circuity: f64,
}

impl Default for Estimate {
    /// Town driving.
    fn default() -> Self {
        Estimate { speed_kmh: 30.0, circuity: 1.3 }
    }
}

impl Estimate {
    #[inline]
    pub fn metres(&self, from: &SpherePoint, to: &SpherePoint) -> u32 {
        (from.metres_to(to) * self.circuity + 0.5) as u32
    }

    #[inline]
    pub fn leg(&self, from: &SpherePoint, to: &SpherePoint) -> Leg {
        let metres = self.metres(from, to);
        Leg { metres, seconds: (f64::from(metres) * 3.6 / self.speed_kmh + 0.5) as u32 }
    }
}
