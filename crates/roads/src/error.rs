//! What can go wrong on the way to real roads.

use std::path::PathBuf;

use shuttleplan_pbf::PbfError;

use crate::Panicked;

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RoadsError {
    #[error("\"{0}\" is not an OSRM address; it should look like http://127.0.0.1:5000")]
    BadAddress(String),
    #[error("OSRM at {address} {cause} (tried {attempts} times); check that it is running, then try again")]
    Unavailable { address: String, cause: String, attempts: u32 },
    #[error("OSRM at {address} refused the request: {cause}")]
    Refused { address: String, cause: String },
    #[error(
        "OSRM at {address} is limiting requests ({status}) for longer than can be waited; try again in {seconds} s, \
         or plan on a map of your own with --map"
    )]
    RateLimited { address: String, status: String, seconds: u64 },
    #[error("no road leads from one place of a trip to the next")]
    NoRoute,
    /// A smaller request may pass.
    #[error("OSRM at {address} refuses even the smallest request as too large")]
    TooBig { address: String },
    /// The scenario does not lie on the loaded map.
    #[error(
        "{place} is off the loaded map: it is {cause}; add a map that covers it (in the page, or with --map auto, \
         --map FILE.osm.pbf or --osrm URL), or plan on estimates"
    )]
    OffMap { place: String, cause: String },
    #[error("{0} points are too many for a table of roads, which takes {1}; merge homes into stops, or use estimates")]
    TooManyPoints(usize, usize),
    #[error(
        "OSRM's programs were not found; install them with `shuttleplan setup`, or name their folder with --osrm-dir"
    )]
    NotInstalled,
    #[error(
        "pip has no OSRM for this system; there is none for Intel Macs, macOS before 15, Alpine or an old Linux. \
         Install OSRM yourself and name the folder of its programs with --osrm-dir, or run it elsewhere, such as in \
         its container, and give its address with --osrm URL"
    )]
    NoPackageForSystem,
    #[error("{program} failed: {cause}")]
    Program { program: &'static str, cause: String },
    #[error(transparent)]
    Panicked(#[from] Panicked),
    #[error(transparent)]
    BadExtract(#[from] PbfError),
    #[error("{} is not a usable OpenStreetMap extract (.osm.pbf): it has no streets", .path.display())]
    NoStreets { path: PathBuf },
    #[error("{}: {cause}", .path.display())]
    Io { path: PathBuf, cause: std::io::Error },
}

impl RoadsError {
    pub(crate) fn io(path: impl Into<PathBuf>) -> impl FnOnce(std::io::Error) -> RoadsError {
        move |cause| RoadsError::Io { path: path.into(), cause }
    }
}
