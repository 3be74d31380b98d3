//! The four sources of distances and times.

use std::sync::Arc;

use crate::{Estimate, Matrix, RoadOptions, Seeded};

#[derive(Clone, Debug, PartialEq)]
pub enum TravelSource {
    Roads(RoadOptions),
    Estimate(Estimate),
    Seeded(Seeded),
    Matrix(Arc<Matrix>),
}

impl TravelSource {
    /// The options that it has if it is `roads`, and otherwise those that it would start with.
    pub fn road_options(&self) -> RoadOptions {
        match self {
            TravelSource::Roads(options) => options.clone(),
            _ => RoadOptions::default(),
        }
    }
}
