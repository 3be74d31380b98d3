//! What can go wrong in getting a map.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use shuttleplan_pbf::PbfError;
use shuttleplan_roads::{Panicked, RoadsError};

pub(crate) type Result<T> = std::result::Result<T, MapsError>;

/// [`shuttleplan_roads::blocking`] with this crate's error type. Naming that type here lets the work use `?`.
pub(crate) async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    shuttleplan_roads::blocking(work).await?
}

/// It can be cloned because several requests may wait for one piece of work.
#[derive(Clone, Debug, thiserror::Error)]
pub enum MapsError {
    #[error("downloads of maps are turned off (--map-index none); use an .osm.pbf file instead")]
    DownloadsOff,
    #[error("the index of regions should be an address like https://example.com/index-v1.json, or `none`")]
    BadIndexAddress,
    #[error("what {host} sent is not an index of regions: {cause}")]
    BadIndex { host: String, cause: String },
    #[error("{file} could not be downloaded from {host}: {cause}")]
    Download { file: String, host: String, cause: String },
    #[error("{file} from {host} does not match its published checksum, so it was discarded; try again later")]
    Checksum { file: String, host: String },
    #[error("the map needs {needed_mb} MB of disk, but {free_mb} MB are free; free some space or delete a map")]
    NoRoom { needed_mb: u64, free_mb: u64 },
    #[error("the disk is full; free some space or delete a map, then try again")]
    DiskFull,
    #[error("{name} is not a usable OpenStreetMap extract (.osm.pbf): {cause}")]
    BadExtract { name: String, cause: String },
    #[error("the upload was cut short; try again")]
    UploadCutShort,
    #[error("the extract has no roads there")]
    NoRoadsThere,
    #[error("there is no such {0}")]
    NotFound(&'static str),
    /// The request is sound, but not for this map in its present state.
    #[error("{0}")]
    NotPossible(&'static str),
    #[error("this map has too much work waiting; try again when it is ready")]
    Busy,
    #[error("preparing the map was cancelled")]
    Cancelled,
    #[error(transparent)]
    Panicked(#[from] Panicked),
    #[error("{}: {cause}", .path.display())]
    Io { path: PathBuf, cause: String },
    #[error(transparent)]
    Roads(Arc<RoadsError>),
}

impl MapsError {
    pub(crate) fn io(path: &Path) -> impl FnOnce(std::io::Error) -> MapsError {
        move |error| match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => MapsError::DiskFull,
            _ => MapsError::Io { path: path.to_owned(), cause: error.to_string() },
        }
    }

    pub(crate) fn bad_extract(path: &Path, cause: impl ToString) -> MapsError {
        MapsError::BadExtract { name: path.display().to_string(), cause: cause.to_string() }
    }

    /// Calls a bad extract by the name that the planner knows, in place of its path in the library.
    pub(crate) fn naming(self, name: &str) -> MapsError {
        match self {
            MapsError::BadExtract { cause, .. } => MapsError::BadExtract { name: name.to_owned(), cause },
            other => other,
        }
    }
}

impl From<PbfError> for MapsError {
    fn from(error: PbfError) -> Self {
        match error {
            PbfError::Io { path, cause } => MapsError::io(&path)(cause),
            PbfError::Unusable { path, defect } => MapsError::bad_extract(&path, defect),
        }
    }
}

impl From<RoadsError> for MapsError {
    fn from(error: RoadsError) -> Self {
        match error {
            RoadsError::BadExtract(error) => error.into(),
            RoadsError::NoStreets { path } => MapsError::bad_extract(&path, "it has no streets"),
            RoadsError::Io { path, cause } => MapsError::io(&path)(cause),
            other => MapsError::Roads(Arc::new(other)),
        }
    }
}
