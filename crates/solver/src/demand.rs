//! The riders that a search must carry, and its visits to them.

use std::ops::Range;

use shuttleplan_model::PointId;

/// One team's riders of one group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    /// An index into the scenario's groups.
    pub group: usize,
    pub riders: u32,
    /// The group's first and last stop, which are one point when it has one stop.
    pub points: [PointId; 2],
}

/// A visit to one of a team's demands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Call {
    pub demand: u32,
    /// The stop where the group boards: 0 or 1.
    pub board: u8,
}

/// Where a group boards and where it alights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ends {
    pub boarding: PointId,
    pub alighting: PointId,
}

impl Ends {
    pub(crate) const WORKPLACE: Ends = Ends { boarding: PointId::WORKPLACE, alighting: PointId::WORKPLACE };
}

impl Demand {
    /// The stops that the group can board at.
    pub(crate) fn sides(&self) -> Range<u8> {
        0..if self.points[0] == self.points[1] { 1 } else { 2 }
    }

    pub(crate) fn ends(&self, board: u8) -> Ends {
        Ends { boarding: self.points[usize::from(board)], alighting: self.points[usize::from(1 - board)] }
    }
}
