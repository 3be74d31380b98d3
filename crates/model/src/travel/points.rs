//! The numbering of a scenario's points.

use crate::Scenario;

/// A row and column of a travel table: a position in [`Scenario::places`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PointId(pub usize);

impl PointId {
    pub const WORKPLACE: PointId = PointId(0);

    #[inline]
    pub const fn index(self) -> usize {
        self.0
    }
}

/// Where each stop and garage stands among a scenario's points.
#[derive(Clone, Debug)]
pub struct PointIndex {
    first_stops: Vec<PointId>,
    garages: Vec<Option<PointId>>,
}

impl PointIndex {
    pub fn new(scenario: &Scenario) -> Self {
        let mut next = PointId::WORKPLACE.index() + 1;
        let mut reserve = |count: usize| {
            let first = PointId(next);
            next += count;
            first
        };
        let first_stops = scenario.groups.iter().map(|group| reserve(group.stops.len())).collect();
        let garages = scenario.contracts.iter().map(|contract| contract.garage.as_ref().map(|_| reserve(1))).collect();
        PointIndex { first_stops, garages }
    }

    /// The point of `scenario.groups[group].stops[stop]`.
    pub fn stop(&self, group: usize, stop: usize) -> PointId {
        PointId(self.first_stops[group].index() + stop)
    }

    /// The point of the garage of `scenario.contracts[contract]`.
    pub fn garage(&self, contract: usize) -> Option<PointId> {
        self.garages[contract]
    }
}
