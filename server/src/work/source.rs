//! Where roads and maps come from. Only the operator says: never a request or a scenario.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use shuttleplan_maps::{LibrarySettings, MapsError, OsrmPool, RegionIndex, download_once};
use shuttleplan_roads::{Installation, OsrmTools, RetryPolicy, RoadsError, TableStore};

use crate::failure::{Failure, Result};

pub(crate) struct RoadSource {
    pub osrm: Option<String>,
    pub map: Option<MapSource>,
    /// `None` turns downloads off.
    pub map_index: Option<String>,
    pub crop_above_bytes: u64,
    pub table_cache_bytes: u64,
    pub programs: OsrmPrograms,
    pub retry: RetryPolicy,
}

/// What `--map` names.
#[derive(Clone, PartialEq)]
pub(crate) enum MapSource {
    /// Whichever region of the index covers the site.
    Auto,
    /// The extract that `setup` fetches.
    Example,
    Url(String),
    File(PathBuf),
}

impl From<&str> for MapSource {
    fn from(text: &str) -> Self {
        match text {
            "auto" => MapSource::Auto,
            "example" => MapSource::Example,
            _ if text.starts_with("http://") || text.starts_with("https://") => MapSource::Url(text.to_owned()),
            _ => MapSource::File(text.into()),
        }
    }
}

pub(crate) struct OsrmPrograms {
    /// The operator's own, in place of those that `setup` fetches.
    pub own_folder: Option<PathBuf>,
    pub installation: Installation,
}

impl OsrmPrograms {
    pub(crate) fn find(&self) -> std::result::Result<OsrmTools, RoadsError> {
        let found = match &self.own_folder {
            Some(folder) => OsrmTools::in_folder(folder),
            None => self.installation.tools().or_else(OsrmTools::on_path),
        };
        found.ok_or(RoadsError::NotInstalled)
    }
}

impl RoadSource {
    pub(super) fn tables_under(&self, folder: &Path) -> TableStore {
        TableStore::new(folder.join("tables"), self.table_cache_bytes)
    }

    /// For a command, which keeps its maps in the cache, and uses those of earlier runs only with `--map auto`.
    pub(super) async fn library_settings(
        &self,
        tables: TableStore,
        most_processes: NonZeroUsize,
    ) -> Result<LibrarySettings> {
        let installation = &self.programs.installation;
        let is_auto = self.map == Some(MapSource::Auto);
        let index = self.map_index.as_deref().map(RegionIndex::at).transpose()?;
        if is_auto && index.is_none() {
            return Err(MapsError::DownloadsOff.into());
        }
        Ok(LibrarySettings {
            folder: installation.folder().join("maps"),
            uses_stored_maps: is_auto,
            given: self.given_extract().await?,
            given_networks: installation.networks(),
            index,
            downloads_unasked: is_auto,
            crop_above_bytes: self.crop_above_bytes,
            builds_networks: false,
            osrm: OsrmPool::new(self.programs.find().ok(), self.retry, tables, most_processes),
        })
    }

    async fn given_extract(&self) -> Result<Option<PathBuf>> {
        let installation = &self.programs.installation;
        match &self.map {
            None | Some(MapSource::Auto) => Ok(None),
            Some(MapSource::File(path)) => Ok(Some(path.clone())),
            Some(MapSource::Url(address)) => Ok(Some(download_once(address, installation.folder()).await?)),
            Some(MapSource::Example) if installation.example_map().is_file() => Ok(Some(installation.example_map())),
            Some(MapSource::Example) => {
                Err(Failure::System("the example map is not installed; fetch it with `shuttleplan setup`".to_owned()))
            }
        }
    }
}
