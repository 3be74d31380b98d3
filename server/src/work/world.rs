//! The roads that this run of the program has.

use std::path::PathBuf;
use std::sync::Arc;

use shuttleplan_roads::{Installation, LocalOsrm, OsrmTools, Patience, Roads, RoadsError, Streets};

use crate::blocking::blocking;
use crate::failure::{Failure, Result};

/// The `--map` that stands for the extract which `setup` fetches.
const EXAMPLE_MAP: &str = "example";

/// Only the operator says where roads come from: never a request or a scenario.
pub(crate) struct RoadSource {
    pub osrm: Option<String>,
    pub map: Option<String>,
    pub osrm_dir: Option<PathBuf>,
    pub installation: Installation,
    pub patience: Patience,
}

#[derive(Default)]
pub(crate) struct World {
    roads: Option<Roads>,
    pub map: Option<Map>,
    _local: Option<LocalOsrm>,
}

pub(crate) struct Map {
    pub name: String,
    pub streets: Arc<Streets>,
}

impl RoadSource {
    pub(crate) fn tools(&self) -> std::result::Result<OsrmTools, RoadsError> {
        let found = match &self.osrm_dir {
            Some(folder) => OsrmTools::in_folder(folder),
            None => self.installation.tools().or_else(OsrmTools::on_path),
        };
        found.ok_or(RoadsError::NotInstalled)
    }

    async fn extract(&self, map: &str) -> Result<PathBuf> {
        if map.starts_with("http://") || map.starts_with("https://") {
            Ok(self.installation.fetch_extract(map, || tracing::info!("Downloading the map")).await?)
        } else if map != EXAMPLE_MAP {
            Ok(map.into())
        } else if self.installation.example_map().is_file() {
            Ok(self.installation.example_map())
        } else {
            Err(Failure::System("the example map is not installed; fetch it with `shuttleplan setup`".to_owned()))
        }
    }
}

impl World {
    /// With both an OSRM and a map, the OSRM gives the routes, and the map only the streets and bus stops.
    pub(crate) async fn open(source: &RoadSource) -> Result<World> {
        let mut world = World::default();
        if let Some(map) = &source.map {
            let extract = source.extract(map).await?;
            let (name, path) =
                (extract.file_name().unwrap_or_default().to_string_lossy().into_owned(), extract.clone());
            world.map = Some(Map { name, streets: Arc::new(blocking(move || Ok(Streets::read(&path)?)).await?) });
            if source.osrm.is_none() {
                let (tools, announce) = (source.tools()?, || tracing::info!("Preparing the map for routing (once)"));
                let network = tools.prepare(&extract, &source.installation.networks(), announce).await?;
                world._local = Some(LocalOsrm::start(&tools, &network).await?);
            }
        }
        let address = source.osrm.clone().or(world._local.as_ref().map(LocalOsrm::address));
        world.roads = address.map(|address| Roads::new(&address, source.patience)).transpose()?;
        Ok(world)
    }

    pub(crate) fn roads(&self) -> Result<&Roads> {
        self.roads.as_ref().ok_or(Failure::NoRoads)
    }
}
