//! A lower bound on the monthly cost of carrying some riders, at any size.
//!
//! It is a feasible solution to the dual of the set-partitioning model, found as in Baldacci and Mingozzi (2009).
//! Routes are relaxed to *q-routes*, which keep within a vehicle's capacity but may visit a group more than once. Each
//! group's dual is its share of the cheapest q-route through it, so no true route costs less than its groups' duals.
//! Subgradient steps on Lagrangian multipliers then raise their sum. Every round gives a valid bound; the best is kept.
//!
//! Limits on distance, time and radiality are left out, which can only lower it. So are those clashes between rotas,
//! and that part of a trip's price, that do not follow from one group's distance alone.

mod ascent;
mod depths;
mod distances;
mod duals;
mod multipliers;
mod q_paths;
mod q_routes;
mod subproblem;
#[cfg(test)]
mod tests;
mod tuning;
mod turns;

pub(crate) use self::ascent::{lower_bound, seconds_within};
