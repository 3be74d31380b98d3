//! The jobs themselves. Only here are the crates joined.

mod examples;
mod express;
mod measure;
mod planning;
mod search;
mod tools;
mod world;

pub(crate) use self::examples::example_list;
pub(crate) use self::measure::{Detail, Measured};
pub(crate) use self::planning::{SolveListener, SolveTask};
pub(crate) use self::tools::{ExportedFile, compare, read_scenario};
pub(crate) use self::world::{RoadSource, World};
