//! Finds addresses, as people type them, on a map extract and in address registers. Nothing leaves the machine.
//!
//! [`Features`] are read from the files and indexed once as a [`Gazetteer`], which then looks up whole lists.
//! docs/addresses.md explains the method.

mod corrections;
mod features;
mod gazetteer;
mod geometry;
mod house_number;
mod lookup;
mod names;
mod osm;
mod parse;
mod register;
mod statistics;
#[cfg(test)]
mod tests;
mod text;

pub use self::corrections::Corrections;
pub use self::features::Features;
pub use self::gazetteer::Gazetteer;
pub use self::lookup::look_up;
pub use self::osm::read_map;
pub use self::register::{RegisterError, RegisterSummary, add_register, condense_register};
