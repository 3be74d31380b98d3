//! The extract that the operator names with `--map`.

use std::path::Path;
use std::sync::Arc;

use shuttleplan_model::api::{MapEntry, MapOrigin, MapState};
use shuttleplan_roads::Streets;

use super::record::{MapFolder, Origin, Record, id_for};
use super::shared::Shared;
use super::stored::StoredMap;
use crate::error::{MapsError, Result};
use crate::prepared::Area;
use crate::{PreparedMap, contents, disk};

pub(super) enum Given {
    Whole(Box<WholeFile>),
    /// Too large to prepare whole, so the library keeps crops of it.
    Cropped(Arc<StoredMap>),
}

/// It needs no place in the library: only its routing network is kept, with those of other runs.
pub(super) struct WholeFile {
    pub map: PreparedMap,
    pub entry: MapEntry,
}

impl Given {
    pub(super) fn open(file: &Path, library: &Path, networks: &Path, shared: &Shared) -> Result<Given> {
        let data_date = contents::data_date(file)?;
        let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let path = file.canonicalize().map_err(MapsError::io(file))?;
        let metadata = std::fs::metadata(&path).map_err(MapsError::io(file))?;
        let id = id_for("file", path.as_os_str().as_encoded_bytes());
        let stamp = id_for("file", format!("{id} {} {:?}", metadata.len(), metadata.modified().ok()).as_bytes());

        if metadata.len() > shared.crop_above_bytes {
            let folder = MapFolder { path: library.join(&id), id };
            let record = Record { name, origin: Origin::File { path, stamp }, edition: None };
            return Ok(Given::Cropped(Arc::new(open_crops(folder, record)?)));
        }
        let streets = Streets::read(file)?;
        let area = Area::new(stamp, &streets, None);
        shared.streets.insert(&area.id, streets);
        let entry = MapEntry {
            id: id.clone(),
            name: name.clone(),
            origin: MapOrigin::Operator,
            data_date,
            file_date: disk::file_date(&path),
            bytes: metadata.len(),
            state: MapState::Ready,
            progress: None,
            error: None,
            areas: vec![area.bounds.to_array()],
            can_refresh: false,
        };
        let networks = networks.to_owned();
        let map = PreparedMap { map_id: id, name, extract: path, networks, lacks_far_stops: false, area };
        Ok(Given::Whole(Box::new(WholeFile { map, entry })))
    }
}

/// Crops of an earlier version of the file are thrown away.
fn open_crops(folder: MapFolder, record: Record) -> Result<StoredMap> {
    let map = StoredMap::open_or_create(folder.clone(), record.clone())?;
    if map.record().origin == record.origin {
        return Ok(map);
    }
    disk::remove(&folder.path)?;
    StoredMap::open_or_create(folder, record)
}
