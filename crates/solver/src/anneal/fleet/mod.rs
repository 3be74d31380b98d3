//! Fleet moves: which vehicles to give up and to hire, and the trial that shows whether that pays.

mod moves;
mod reshuffle;
mod scope;
mod selector;
mod sharing;
mod trial;

pub(super) use self::moves::FleetMove;
pub(super) use self::selector::FleetMoveSelector;
pub(super) use self::trial::FleetTrials;
