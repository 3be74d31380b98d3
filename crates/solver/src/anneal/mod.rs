//! The `auto` search: ruin and recreate under simulated annealing, with trials of other fleets.
//!
//! The whole `Solution` is always feasible. Work is done on one `Subproblem` of it at a time: a few hundred visits of
//! one team, with tables small enough to stay in the processor's cache. A step therefore costs the same at any size of
//! scenario, and threads work on separate subproblems at once.
//!
//! `cycles` runs the search. Each cycle alternates `route_phase`, which anneals the routes, with `fleet_phase`, which
//! tries other vehicles. Both make their steps in `ruin_recreate`. Where the trip home has its own order, a stage
//! with mirrored routes comes first. `finish` makes the last touches.

mod allowances;
mod budget;
mod construct;
mod cycles;
mod decompose;
mod finish;
mod fleet;
mod fleet_phase;
mod reordering;
mod route_phase;
mod ruin_recreate;
mod solution;
mod state;
mod subproblem;
mod tables;
mod temperature;
mod tuning;
mod vehicle_time;

pub(crate) use self::cycles::search;
pub(crate) use self::finish::finish;
