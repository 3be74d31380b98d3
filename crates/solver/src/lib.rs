//! From a scenario and its travel times to a plan. No I/O and no async.
//!
//! There are three searches: `anneal` (the default, `auto`), `mils` (the thesis's) and `exact`. `bound` says how far
//! from the optimum a plan can be. They share the other modules, and `solve` joins them.
//!
//! Inside this crate each trip is listed from the workplace outward: the trip home as it is driven, and the trip to
//! work in reverse. So "near" and "far" mean earlier and later on a route. Teams, contracts and demands are named by
//! their indices.

mod anneal;
mod bound;
#[cfg(test)]
mod brute_force;
mod clashes;
mod demand;
mod driving;
mod exact;
mod instance;
mod ledger;
mod measure;
mod mils;
mod monitor;
mod network;
mod observer;
mod plan_reader;
mod random;
mod reachability;
mod resources;
mod result;
mod rotas;
mod score;
mod segment;
mod solve;
mod sorting;
mod tariff;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod trips;
mod warm_start;

pub use crate::exact::{ProgramFormat, write_arc_model};
pub use crate::observer::{Observer, Unobserved};
pub use crate::solve::{Outcome, check_algorithm, lower_bound, solve};
