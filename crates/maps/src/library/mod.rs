//! The maps on disk. This file opens the library; `choice` picks a map for a site, `view` one to draw, `adding`
//! gets new ones, `managing` lists and changes them, and `networks` routes on them.

mod adding;
mod builds;
mod choice;
mod coverage;
mod given;
mod managing;
mod networks;
mod preparation;
mod record;
mod shared;
mod stored;
mod view;
mod worker;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use shuttleplan_roads::Streets;

use self::builds::Builds;
pub use self::choice::MapFile;
use self::given::{Given, WholeFile};
use self::record::{MapFolder, Origin, Task};
use self::shared::Shared;
use self::stored::StoredMap;
use crate::error::{MapsError, Result, blocking};
use crate::street_cache::StreetCache;
use crate::{OsrmPool, PreparedMap, RegionIndex, RunningOsrm, disk};

/// The folder of an upload has this prefix until all of it has arrived.
const UNFINISHED_UPLOAD: &str = ".upload-";

pub struct LibrarySettings {
    pub folder: PathBuf,
    /// Whether the maps already in `folder` are used.
    pub uses_stored_maps: bool,
    /// The operator's own extract.
    pub given: Option<PathBuf>,
    /// Where its routing network is kept, if it is prepared whole.
    pub given_networks: PathBuf,
    /// `None` turns downloads off.
    pub index: Option<RegionIndex>,
    /// Whether a site that lies off all maps has its region downloaded without asking.
    pub downloads_unasked: bool,
    /// A larger extract is cropped to each site.
    pub crop_above_bytes: u64,
    /// Whether an area gets the car's network when it is prepared, and not when it is first routed on.
    pub builds_networks: bool,
    pub osrm: OsrmPool,
}

pub struct MapLibrary {
    folder: PathBuf,
    downloads_unasked: bool,
    whole_file: Option<WholeFile>,
    /// The operator's comes first, if it is here.
    stored: Mutex<Vec<Arc<StoredMap>>>,
    shared: Arc<Shared>,
}

impl MapLibrary {
    /// Contacts no host, and starts no OSRM.
    pub async fn open(settings: LibrarySettings) -> Result<MapLibrary> {
        let library = blocking(move || MapLibrary::read(settings)).await?;
        if let Some(map) = library.large_file().filter(|map| map.record().edition.is_none()) {
            library.carry_out(&map, &[Task::Fetch]).await?;
        }
        Ok(library)
    }

    /// Goes on with the work that the last run left. Only a process that has the folder to itself may call this.
    pub async fn resume(&self) -> Result<()> {
        for name in disk::subfolders(&self.folder)? {
            if name.starts_with(UNFINISHED_UPLOAD) {
                disk::remove(&self.folder.join(name))?;
            }
        }
        for map in self.stored_maps() {
            let tasks = map.restore_tasks();
            if !tasks.is_empty() {
                self.submit(&map, &tasks).await?;
            }
        }
        Ok(())
    }

    pub async fn streets(&self, map: &PreparedMap) -> Result<Arc<Streets>> {
        self.shared.streets.get(map).await
    }

    pub fn running_osrm(&self) -> Vec<Arc<RunningOsrm>> {
        self.shared.osrm.all_running()
    }

    fn read(settings: LibrarySettings) -> Result<MapLibrary> {
        let mut index = settings.index;
        if settings.downloads_unasked {
            index = index.map(|index| index.with_copy_in(&settings.folder));
        }
        let shared = Shared {
            index,
            crop_above_bytes: settings.crop_above_bytes,
            builds_networks: settings.builds_networks,
            osrm: settings.osrm,
            streets: StreetCache::default(),
            builds: Builds::default(),
            heavy_work: tokio::sync::Mutex::default(),
        };
        let mut stored = Vec::new();
        let mut whole_file = None;
        if let Some(file) = &settings.given {
            match Given::open(file, &settings.folder, &settings.given_networks, &shared)? {
                Given::Whole(file) => whole_file = Some(*file),
                Given::Cropped(map) => stored.push(map),
            }
        }
        if settings.uses_stored_maps {
            stored.extend(read_added_maps(&settings.folder)?);
        }
        Ok(MapLibrary {
            folder: settings.folder,
            downloads_unasked: settings.downloads_unasked,
            whole_file,
            stored: Mutex::new(stored),
            shared: Arc::new(shared),
        })
    }

    /// Starts the tasks.
    async fn submit(&self, map: &Arc<StoredMap>, tasks: &[Task]) -> Result<()> {
        worker::submit(map, tasks, &self.shared).await
    }

    /// Starts the tasks, and waits for them.
    async fn carry_out(&self, map: &Arc<StoredMap>, tasks: &[Task]) -> Result<()> {
        self.submit(map, tasks).await?;
        map.finished().await
    }

    fn stored(&self) -> MutexGuard<'_, Vec<Arc<StoredMap>>> {
        self.stored.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn stored_maps(&self) -> Vec<Arc<StoredMap>> {
        self.stored().clone()
    }

    fn stored_map(&self, id: &str) -> Result<Arc<StoredMap>> {
        if self.whole_file.as_ref().is_some_and(|file| file.entry.id == id) {
            return Err(MapsError::NotPossible("this map is the operator's --map, and can't be changed here"));
        }
        self.stored().iter().find(|map| map.folder.id == id).cloned().ok_or(MapsError::NotFound("map"))
    }

    /// The operator's extract, if it is one that is cropped.
    fn large_file(&self) -> Option<Arc<StoredMap>> {
        self.stored().first().filter(|map| matches!(map.record().origin, Origin::File { .. })).cloned()
    }
}

fn read_added_maps(library: &Path) -> Result<Vec<Arc<StoredMap>>> {
    let mut maps = Vec::new();
    for id in disk::subfolders(library)?.into_iter().filter(|name| !name.starts_with('.')) {
        match StoredMap::open(MapFolder { path: library.join(&id), id }) {
            // Crops of a file count only while the operator names that file.
            Ok(map) if matches!(map.record().origin, Origin::File { .. }) => {}
            Ok(map) => maps.push(Arc::new(map)),
            Err(error) => tracing::warn!("A map is left out; remove its folder and add it again: {error}"),
        }
    }
    maps.sort_by_key(|map| (map.record().name.clone(), map.folder.id.clone()));
    Ok(maps)
}
