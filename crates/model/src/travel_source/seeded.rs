//! Made-up travel for generated scenarios: straight lines, a little asymmetry, and a random speed on each arc.

use crate::{Km, Leg, Point, SpherePoint};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Seeded {
    pub seed: u32,
    pub min_speed_kmh: f64,
    pub max_speed_kmh: f64,
    /// The most by which the two directions of an arc differ.
    pub asymmetry_km: Km,
}

/// The draws depend on where a point is, not on its place in the file, so reordering groups changes no leg.
#[derive(Clone, Copy, Debug)]
pub struct SeededPoint {
    position: SpherePoint,
    key: u64,
}

impl Seeded {
    pub fn point(&self, point: Point) -> SeededPoint {
        // Millionths of a degree, as 32 bits each.
        let [lon, lat] = point.lon_lat().map(|degrees| u64::from((degrees * 1e6).round() as i32 as u32));
        SeededPoint { position: point.into(), key: mix(mix(self.seed.into()) ^ (lat << 32 | lon)) }
    }

    #[inline]
    pub fn leg(&self, from: &SeededPoint, to: &SeededPoint) -> Leg {
        let draw = mix(from.key.wrapping_add(to.key.rotate_left(17)));
        // The two halves of the draw give two fractions from 0 to 1.
        let stretch = fraction((draw >> 32) as u32);
        let pace = fraction(draw as u32);
        let straight = from.position.metres_to(&to.position);
        // Capped by the straight line, so that two stops across a road stay close.
        let metres = straight + stretch * straight.min(self.asymmetry_km.in_metres());
        let speed_kmh = self.min_speed_kmh + pace * (self.max_speed_kmh - self.min_speed_kmh);
        Leg::at_speed(metres, speed_kmh)
    }
}

#[inline]
fn fraction(bits: u32) -> f64 {
    f64::from(bits) / 2f64.powi(32)
}

/// SplitMix64's output function. It is part of the file format: another one would change stored scenarios.
#[inline]
fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ (value >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ (value >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ (value >> 31)
}
