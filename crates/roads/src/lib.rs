//! Real roads: a client for any OSRM, a local OSRM for a map extract, and the extract's own streets.

mod cache;
mod client;
mod curb;
mod draw;
mod error;
mod halt;
mod local;
mod streets;
mod survey;
mod table;

pub use client::Patience;
pub use error::RoadsError;
pub use local::{Installation, LocalOsrm, OsrmTools};
pub use streets::{Street, StreetClass, Streets};
pub use survey::Survey;

/// An OSRM server, and what it has already been asked.
pub struct Roads {
    osrm: client::Osrm,
    cache: cache::Cache,
}

impl Roads {
    pub fn new(address: &str, patience: Patience) -> Result<Roads, RoadsError> {
        Ok(Roads { osrm: client::Osrm::new(address, patience)?, cache: cache::Cache::default() })
    }

    /// Whether OSRM answers.
    pub async fn probe(&self) -> Result<(), RoadsError> {
        table::snap(&self.osrm, &[halt::Halt::new(shuttleplan_model::Point::default(), false)]).await.map(drop)
    }
}
