//! Exact methods: the routing problem as a mixed-integer programme, in two formulations.
//!
//! `partition` is set partitioning over every route that `enumerate` lists. `arc_model` has a variable for each leg; it
//! is the fallback when the routes are too many, and can be written to a file without HiGHS.

mod arc_model;
#[cfg(feature = "highs")]
mod enumerate;
mod export;
#[cfg(feature = "highs")]
mod exposure;
mod formulation;
#[cfg(feature = "highs")]
mod highs;
#[cfg(feature = "highs")]
mod labelling;
#[cfg(feature = "highs")]
mod partition;
mod program;
mod program_files;
mod proof;
#[cfg(feature = "highs")]
mod prover;
mod rivals;
mod running_totals;
#[cfg_attr(not(feature = "highs"), path = "search_without_highs.rs")]
mod search;
mod size_limit;
#[cfg(test)]
#[cfg(feature = "highs")]
mod tests;
mod trip_network;
#[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "most of them concern HiGHS"))]
mod tuning;
mod vehicle_day;
mod vehicle_path;

pub use self::export::{ProgramFormat, write_arc_model};
pub(crate) use self::proof::Proof;
pub(crate) use self::search::{search, search_if_small};
