//! Travel between any two points of a scenario, in whole metres and whole seconds.

mod points;

use std::sync::Arc;

pub use self::points::{PointId, PointIndex};
use crate::{Estimate, Leg, Matrix, Scenario, Seeded, SeededPoint, SpherePoint, TravelSource};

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
    pub fn leg(&self, from: PointId, to: PointId) -> Option<Leg> {
        let from = from.index();
        let to = to.index();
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

    /// Every point, the workplace first.
    pub fn points(&self) -> impl Iterator<Item = PointId> + use<> {
        (0..self.size()).map(PointId)
    }

    pub fn to_matrix(&self) -> Arc<Matrix> {
        match self {
            Travel::Table(matrix) => matrix.clone(),
            _ => Arc::new(Matrix::from_fn(self.size(), |from, to| self.leg(PointId(from), PointId(to)))),
        }
    }
}
