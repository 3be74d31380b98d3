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
    pub fn leg(&self, from: &SpherePoint, to: &SpherePoint) -> Leg {
        Leg::at_speed(from.metres_to(to) * self.circuity, self.speed_kmh)
    }
}
