//! Travel between any two points of a scenario, in whole metres and whole seconds.

mod estimate;
mod matrix;
mod seeded;
mod source;

use std::sync::Arc;

pub use estimate::Estimate;
pub use matrix::Matrix;
pub use seeded::{Seeded, SeededPoint};
pub use source::{RoadOptions, TravelSource};

use crate::{Scenario, SpherePoint};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Leg {
    pub metres: u32,
    pub seconds: u32,
}

/// Answers "how far and how long" between points numbered as in [`Scenario::places`].
#[derive(Clone, Debug)]
pub enum Travel {
    Table(Arc<Matrix>),
    /// Computed on demand, so that a large scenario needs no table.
    Estimated(Estimate, Arc<[SpherePoint]>),
    Seeded(Seeded, Arc<[SeededPoint]>),
}

impl Travel {
    /// The travel that a scenario defines by itself; `None` when it has to be asked of OSRM.
    pub fn of(scenario: &Scenario) -> Option<Travel> {
        let on_sphere = || scenario.places().map(|place| place.point().into()).collect();
        match &scenario.travel {
            TravelSource::Roads(_) => None,
            TravelSource::Estimate(estimate) => Some(Travel::Estimated(*estimate, on_sphere())),
            TravelSource::Seeded(seeded) => {
                Some(Travel::Seeded(*seeded, scenario.places().map(|place| seeded.point(place.point())).collect()))
            }
            TravelSource::Matrix(matrix) => Some(Travel::Table(matrix.clone())),
        }
    }

    /// `None` where there is no way.
    #[inline]
    pub fn leg(&self, from: usize, to: usize) -> Option<Leg> {
        match self {
            Travel::Table(matrix) => matrix.get(from, to),
            Travel::Estimated(estimate, points) => Some(estimate.leg(&points[from], &points[to])),
            Travel::Seeded(seeded, points) => Some(seeded.leg(&points[from], &points[to])),
        }
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        match self {
            Travel::Table(matrix) => matrix.size(),
            Travel::Estimated(_, points) => points.len(),
            Travel::Seeded(_, points) => points.len(),
        }
    }

    pub fn to_matrix(&self) -> Arc<Matrix> {
        match self {
            Travel::Table(matrix) => matrix.clone(),
            _ => Arc::new(Matrix::from_fn(self.size(), |from, to| self.leg(from, to))),
        }
    }
}

/// Where each stop and garage stands among a scenario's points.
#[derive(Clone, Debug)]
pub struct PointIndex {
    first_stops: Vec<usize>,
    garages: Vec<Option<usize>>,
}

impl PointIndex {
    pub const WORKPLACE: usize = 0;

    pub fn new(scenario: &Scenario) -> Self {
        let mut next = Self::WORKPLACE + 1;
        let mut take = |count: usize| {
            next += count;
            next - count
        };
        let first_stops = scenario.groups.iter().map(|group| take(group.stops.len())).collect();
        let garages = scenario.contracts.iter().map(|contract| contract.garage.as_ref().map(|_| take(1))).collect();
        PointIndex { first_stops, garages }
    }

    pub fn stop(&self, group: usize, stop: usize) -> usize {
        self.first_stops[group] + stop
    }

    pub fn garage(&self, contract: usize) -> Option<usize> {
        self.garages[contract]
    }
}
