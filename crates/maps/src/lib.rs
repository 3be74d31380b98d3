//! Finds, downloads, crops and keeps OpenStreetMap extracts.
//!
//! An *extract* is an `.osm.pbf` file. A *region* is an entry of the index, with an extract to download. An *area* is
//! the part of an extract that is prepared for planning: all of a small one, or a crop of a large one. The
//! [`MapLibrary`] keeps extracts and their areas on disk, and chooses the area that serves a site.

mod bounds;
mod contents;
mod crop;
mod disk;
mod download;
mod error;
mod grid;
mod library;
mod monitor;
mod names;
mod osrm_pool;
mod prepared;
mod regions;
mod site;
mod street_cache;
mod towns;

pub use bounds::Bounds;
pub use disk::GrowingFile;
pub use download::download_once;
pub use error::MapsError;
pub use library::{LibrarySettings, MapFile, MapLibrary};
pub use osrm_pool::{OsrmPool, RunningOsrm};
pub use prepared::PreparedMap;
pub use regions::{DEFAULT_INDEX, RegionIndex};
pub use site::{FARTHEST_STOP, is_within_reach};
