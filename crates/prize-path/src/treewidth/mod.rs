//! The dynamic programme of section 2.4.2, in time linear in the nodes at any fixed width.
//!
//! A *tree decomposition* is a tree of *bags*, sets of nodes, in which each edge has both ends in some bag and the bags
//! of each node are connected. Its *width* is the size of its largest bag, less one.
//!
//! The thesis's recurrences are those of Steiner tree. Here a state holds each bag node's degree and how the pieces of
//! path pair up, so that what is built is a path.

mod decomposition;
mod dynamic_programme;
mod elimination;
mod history;
mod nice;
mod state;
mod table;

pub use self::decomposition::Decomposition;
pub(crate) use self::dynamic_programme::solve;
pub use self::elimination::decompose;
