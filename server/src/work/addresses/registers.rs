//! The address registers that a server keeps. Each is a folder, named by its id, with a condensed copy and its entry.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use futures_util::{Stream, StreamExt};
use shuttleplan_geocoder::{Features, RegisterError, add_register, condense_register};
use shuttleplan_maps::{GrowingFile, MapsError};
use shuttleplan_model::FaultPlace;
use shuttleplan_model::api::RegisterEntry;
use tempfile::TempDir;

use crate::failure::{Failure, Result};

const ENTRY_FILE: &str = "entry.json";
const ADDRESSES_FILE: &str = "addresses.csv";
const UPLOADED_FILE: &str = "upload";
/// A folder has this prefix while its register is being added or deleted.
const UNFINISHED_PREFIX: &str = ".upload-";

/// Call `add`, `delete` and `add_to_map` on a blocking thread, since they wait for the disk.
pub(super) struct RegisterStore {
    folder: PathBuf,
    entries: Mutex<Vec<RegisterEntry>>,
}

/// A file that has arrived and has not been read. Dropping this deletes it.
pub(crate) struct ReceivedRegister(TempDir);

impl RegisterStore {
    /// Removes what an interrupted upload left, so the server must have the folder to itself.
    pub(super) fn open(folder: PathBuf) -> Result<RegisterStore> {
        std::fs::create_dir_all(&folder).map_err(disk_failure(&folder))?;
        let mut entries: Vec<RegisterEntry> = Vec::new();
        for child in std::fs::read_dir(&folder).map_err(Failure::io(&folder))? {
            let child = child.map_err(Failure::io(&folder))?;
            let path = child.path();
            if child.file_name().to_string_lossy().starts_with(UNFINISHED_PREFIX) {
                std::fs::remove_dir_all(&path).map_err(Failure::io(&path))?;
            } else if path.is_dir() {
                match read_entry(&path) {
                    Ok(entry) => entries.push(entry),
                    Err(error) => tracing::warn!("The register in {} is left out: {error}", path.display()),
                }
            }
        }
        Ok(RegisterStore { folder, entries: Mutex::new(entries) })
    }

    /// In order of name.
    pub(super) fn entries(&self) -> Vec<RegisterEntry> {
        let mut entries = self.lock().clone();
        entries.sort_by(|a, b| a.name.cmp(&b.name).then(a.id.cmp(&b.id)));
        entries
    }

    /// Writes an upload to disk as it arrives.
    pub(super) async fn receive<Chunk: AsRef<[u8]>>(
        &self,
        expected_bytes: Option<u64>,
        mut chunks: impl Stream<Item = std::result::Result<Chunk, MapsError>> + Unpin,
    ) -> Result<ReceivedRegister> {
        let folder = TempDir::with_prefix_in(UNFINISHED_PREFIX, &self.folder).map_err(disk_failure(&self.folder))?;
        let write = async {
            let mut file = GrowingFile::append_to(&folder.path().join(UPLOADED_FILE), expected_bytes).await?;
            while let Some(chunk) = chunks.next().await {
                file.write(chunk?.as_ref()).await?;
            }
            file.close().await
        };
        match write.await {
            Ok(()) => Ok(ReceivedRegister(folder)),
            Err(MapsError::NoRoom { .. } | MapsError::DiskFull) => Err(Failure::DiskFull),
            Err(other) => Err(other.into()),
        }
    }

    /// After a crash the register is either whole or absent.
    pub(super) fn add(&self, name: String, ReceivedRegister(draft): ReceivedRegister) -> Result<RegisterEntry> {
        let uploaded = draft.path().join(UPLOADED_FILE);
        let failed = || disk_failure(&self.folder);
        let mut copy = File::create(draft.path().join(ADDRESSES_FILE)).map_err(failed())?;
        let file = File::open(&uploaded).map_err(failed())?;
        let summary = condense_register(file, &mut copy).map_err(|error| match error {
            RegisterError::Unusable(cause) => Failure::input(FaultPlace::Whole, cause),
            RegisterError::Io(error) => failed()(error),
        })?;
        copy.sync_all().map_err(failed())?;
        std::fs::remove_file(&uploaded).map_err(failed())?;

        let entry = RegisterEntry {
            id: uuid::Uuid::new_v4().simple().to_string(),
            name,
            addresses: summary.addresses,
            bounds: summary.bounds,
            notices: summary.notices,
        };
        write_entry(draft.path(), &entry).map_err(failed())?;
        std::fs::rename(draft.path(), self.folder.join(&entry.id)).map_err(failed())?;
        self.lock().push(entry.clone());
        Ok(entry)
    }

    pub(super) fn delete(&self, id: &str) -> Result<()> {
        // Only an id that is listed becomes a path.
        if !self.has(id) {
            return Err(Failure::NotFound("register"));
        }
        let folder = self.folder.join(id);
        // Renamed first, so that a crash leaves no half of a register.
        let discarded = self.folder.join(format!("{UNFINISHED_PREFIX}{id}"));
        let mut entries = self.lock();
        std::fs::rename(&folder, &discarded).map_err(Failure::io(&folder))?;
        entries.retain(|entry| entry.id != id);
        drop(entries);
        std::fs::remove_dir_all(&discarded).map_err(Failure::io(&discarded))
    }

    /// Adds a register's addresses to a map's, if the two overlap.
    pub(super) fn add_to_map(&self, entry: &RegisterEntry, features: &mut Features) -> Result<()> {
        if !features.overlaps(entry.bounds) {
            return Ok(());
        }
        let path = self.folder.join(&entry.id).join(ADDRESSES_FILE);
        match File::open(&path).map_err(RegisterError::from).and_then(|file| add_register(features, file)) {
            // One that has been deleted meanwhile is not missed.
            Err(error) if self.has(&entry.id) => {
                Err(Failure::System(format!("{}: {error}; delete this register and add it again", path.display())))
            }
            _ => Ok(()),
        }
    }

    fn has(&self, id: &str) -> bool {
        self.lock().iter().any(|entry| entry.id == id)
    }

    fn lock(&self) -> MutexGuard<'_, Vec<RegisterEntry>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn read_entry(folder: &Path) -> io::Result<RegisterEntry> {
    Ok(serde_json::from_slice(&std::fs::read(folder.join(ENTRY_FILE))?)?)
}

fn write_entry(folder: &Path, entry: &RegisterEntry) -> io::Result<()> {
    let file = File::create(folder.join(ENTRY_FILE))?;
    serde_json::to_writer(&file, entry)?;
    file.sync_all()
}

fn disk_failure(path: &Path) -> impl FnOnce(io::Error) -> Failure {
    move |error| match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Failure::DiskFull,
        _ => Failure::io(path)(error),
    }
}
