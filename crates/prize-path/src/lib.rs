//! The prize-collecting path (Santos 2019, chapter 2): the cheapest simple path from a source to a target,
//! where a path costs the times of its arcs less the prizes of its nodes, both ends included.
//!
//! `solve` chooses among three methods: `bellman_ford`, `treewidth` and `mip`.

mod arcs;
mod bellman_ford;
mod breadth_first;
mod deadline;
mod error;
mod generate;
mod graph;
#[cfg(feature = "highs")]
mod mip;
mod pace;
mod solve;
mod treewidth;
mod tuning;

pub use self::error::Error;
pub use self::generate::{Class, generate};
pub use self::graph::Graph;
pub use self::pace::{read_gr, read_td, write_gr, write_td};
pub use self::solve::{Answer, Method, Options, solve};
pub use self::treewidth::{Decomposition, decompose};
