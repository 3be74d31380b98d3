//! The four sources of distances and times.

use std::sync::Arc;

use crate::{Estimate, Matrix, Seeded};

#[derive(Clone, Debug, PartialEq)]
pub enum TravelSource {
    Roads(RoadOptions),
    Estimate(Estimate),
    Seeded(Seeded),
    Matrix(Arc<Matrix>),
}

/// How OSRM's answers are asked for and read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RoadOptions {
    /// Vehicles halt only with the stop on their own side of the road.
    pub curb_side: bool,
    /// Speed as a share of OSRM's, which is that of a car in free traffic.
    pub speed_factor: f64,
}

impl Default for RoadOptions {
    fn default() -> Self {
        RoadOptions { curb_side: false, speed_factor: 1.0 }
    }
}
