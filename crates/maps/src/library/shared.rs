//! What all maps of a library share.

use super::builds::Builds;
use crate::error::{MapsError, Result};
use crate::street_cache::StreetCache;
use crate::{OsrmPool, RegionIndex};

pub(super) struct Shared {
    /// `None` when downloads are turned off.
    pub index: Option<RegionIndex>,
    pub crop_above_bytes: u64,
    /// Whether an area gets the car's network when it is prepared, and not when it is first routed on.
    pub builds_networks: bool,
    pub osrm: OsrmPool,
    pub streets: StreetCache,
    pub builds: Builds,
    /// Held while a map is checked, cropped or built, each of which takes every core and much memory.
    pub heavy_work: tokio::sync::Mutex<()>,
}

impl Shared {
    pub(super) fn index(&self) -> Result<&RegionIndex> {
        self.index.as_ref().ok_or(MapsError::DownloadsOff)
    }

    /// Frees the memory and the processes of an area that is no more.
    pub(super) fn unload(&self, area_id: &str) {
        self.osrm.stop(area_id);
        self.streets.remove(area_id);
    }
}
