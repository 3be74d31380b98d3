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
pub(crate) use self::planning::{Client, Commission, Stop};
pub(crate) use self::tools::{ExportedFile, compare, read_scenario};
pub(crate) use self::world::{RoadSource, World};
use crate::failure::{Failure, Result};

/// Runs work that would hold up the server's other requests.
pub(crate) async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| Err(bug("a task ended abruptly")))
}

pub(crate) fn bug(what: impl std::fmt::Display) -> Failure {
    Failure::System(format!("this is a fault in Shuttleplan, please report it: {what}"))
}
