//! The riders that a search must carry, and its visits to them.

use std::ops::Range;

use shuttleplan_model::PointId;

/// One team's riders of one group. They travel together, on one route.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    /// An index into the scenario's groups.
    pub group: usize,
    pub riders: u32,
    /// The group's first and last stop, which are one point when it has one stop.
    pub points: [PointId; 2],
}

/// A route's visit to one of its team's demands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Visit {
    pub demand: u32,
    /// The stop where the group boards: 0 or 1. A group with two stops alights at the other.
    pub side: u8,
}

/// Where a group boards and where it alights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StopPair {
    pub boarding: PointId,
    pub alighting: PointId,
}

impl StopPair {
    pub(crate) const WORKPLACE: StopPair = StopPair { boarding: PointId::WORKPLACE, alighting: PointId::WORKPLACE };
}

impl Demand {
    /// The stops that the group can board at.
    pub(crate) fn sides(&self) -> Range<u8> {
        if self.points[0] == self.points[1] { 0..1 } else { 0..2 }
    }

    pub(crate) fn stops(&self, side: u8) -> StopPair {
        StopPair { boarding: self.points[usize::from(side)], alighting: self.points[usize::from(1 - side)] }
    }
}
