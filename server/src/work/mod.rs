//! The jobs themselves. Only here are the crates joined.

mod addresses;
mod closures;
mod engine;
mod examples;
mod export;
mod express;
mod generate;
mod hazards;
mod measure;
mod planning;
mod replanning;
mod reports;
mod scenario_files;
mod search;
mod source;
mod stops;
mod what_if;

pub(crate) use self::addresses::{AddressService, Geocoder};
pub(crate) use self::engine::Engine;
pub(crate) use self::examples::example_list;
pub(crate) use self::export::ExportedFile;
pub(crate) use self::measure::{Detail, Measured};
pub(crate) use self::planning::{SolveListener, SolveTask};
pub(crate) use self::reports::compare;
pub(crate) use self::scenario_files::read_scenario;
pub(crate) use self::source::{MapSource, OsrmPrograms, RoadSource};
