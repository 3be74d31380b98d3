//! Random instances: the graph classes of Table 2.2, and the hard instances of the two reductions.
//!
//! One seed always gives one graph, so the order of the random draws is part of the behaviour.

mod classes;
mod reductions;
mod shapes;

pub use self::classes::{Class, generate};
pub(crate) use self::reductions::hamiltonian_reduction;
