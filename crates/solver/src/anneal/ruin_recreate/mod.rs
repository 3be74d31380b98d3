//! Anneals one subproblem by ruin and recreate. Loads and limits may be exceeded on the way, at penalties that adapt.
//!
//! `working` has the `WorkingSolution`, which is made of `route`s, and they of `path`s. `vehicle_costs`, `trip_terms`
//! and `penalties` price them. Most other files add one kind of operation.

mod annealing;
mod change_fleet;
mod detours;
mod greedy;
mod insert;
mod or_opt;
mod orders;
mod path;
mod penalties;
mod recreate;
mod reorder;
mod route;
mod route_moves;
mod ruin;
#[cfg(test)]
mod tests;
mod trip_terms;
mod undo;
mod vehicle_costs;
mod working;

pub(super) use self::annealing::{Annealed, CoolingSchedule, Keep, Steps};
pub(super) use self::penalties::Penalties;
pub(super) use self::vehicle_costs::FixedCosts;
pub(super) use self::working::WorkingSolution;
