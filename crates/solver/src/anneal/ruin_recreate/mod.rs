//! Anneals one subproblem by ruin and recreate. Loads and limits may be exceeded on the way, at penalties that adapt.
//!
//! `working` has the `WorkingSolution`, and the other files each add one kind of operation to it.

mod annealing;
mod change_fleet;
mod greedy;
mod insert;
mod penalties;
mod recreate;
mod route;
mod route_moves;
mod ruin;
#[cfg(test)]
mod tests;
mod vehicle_costs;
mod working;

pub(super) use self::annealing::{Annealed, CoolingSchedule, Keep};
pub(super) use self::penalties::Penalties;
pub(super) use self::vehicle_costs::FixedCosts;
pub(super) use self::working::WorkingSolution;
