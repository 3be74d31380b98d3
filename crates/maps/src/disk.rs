//! Free space, locks, and files that are never seen half written.

use std::fs::{File, TryLockError};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tokio::io::AsyncWriteExt;

use crate::error::{MapsError, Result};

/// Left free for the database, which may share the disk.
const RESERVE_BYTES: u64 = 100 << 20;

/// A growing file looks at the free space this often, since others write to the disk too.
const ROOM_CHECK_BYTES: u64 = 32 << 20;

const WRITE_BUFFER_BYTES: usize = 256 << 10;
const LOCK_POLL: Duration = Duration::from_millis(100);

/// Fails unless the disk that holds `folder` has room for so many more bytes.
pub(crate) fn require_room(folder: &Path, bytes: u64) -> Result<()> {
    let disk = rustix::fs::statvfs(folder).map_err(|error| MapsError::io(folder)(error.into()))?;
    let free = disk.f_bavail.saturating_mul(disk.f_frsize);
    let needed = bytes.saturating_add(RESERVE_BYTES);
    if needed <= free { Ok(()) } else { Err(MapsError::NoRoom { needed_mb: needed >> 20, free_mb: free >> 20 }) }
}

pub(crate) fn file_bytes(path: &Path) -> Result<u64> {
    Ok(std::fs::metadata(path).map_err(MapsError::io(path))?.len())
}

/// The day on which it was last written, as `2025-03-31` in UTC.
pub(crate) fn file_date(path: &Path) -> Option<String> {
    let modified = std::fs::metadata(path).ok()?.modified().ok()?;
    Some(jiff::Timestamp::try_from(modified).ok()?.strftime("%Y-%m-%d").to_string())
}

/// Files that vanish meanwhile count as nothing.
pub(crate) fn folder_bytes(folder: &Path) -> u64 {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let size = |entry: std::fs::DirEntry| match entry.metadata() {
        Ok(metadata) if metadata.is_dir() => folder_bytes(&entry.path()),
        Ok(metadata) => metadata.len(),
        Err(_) => 0,
    };
    entries.map(size).sum()
}

pub(crate) fn create_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(MapsError::io(folder))
}

/// Removes a file or a folder, if it is there.
pub(crate) fn remove(path: &Path) -> Result<()> {
    let removed = if path.is_dir() { std::fs::remove_dir_all(path) } else { std::fs::remove_file(path) };
    match removed {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(MapsError::io(path)(error)),
        _ => Ok(()),
    }
}

/// The names of the folders in a folder. One that does not exist has none.
pub(crate) fn subfolders(folder: &Path) -> Result<Vec<String>> {
    let entries = match std::fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(MapsError::io(folder))?,
    };
    let folders = entries.flatten().filter(|entry| entry.path().is_dir());
    Ok(folders.filter_map(|entry| entry.file_name().into_string().ok()).collect())
}

pub(crate) fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let bytes = std::fs::read(path).map_err(MapsError::io(path))?;
    serde_json::from_slice(&bytes).map_err(|error| MapsError::io(path)(error.into()))
}

pub(crate) fn write_json(path: &Path, value: &impl Serialize) -> Result<()> {
    let json = serde_json::to_vec(value).map_err(|error| MapsError::io(path)(error.into()))?;
    replace(path, &json)
}

/// After a crash the file is either the old one or the new one.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> std::io::Result<()> {
        let mut draft = tempfile::NamedTempFile::new_in(path.with_file_name(""))?;
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        draft.persist(path)?;
        Ok(())
    };
    write().map_err(MapsError::io(path))
}

/// Waits until no other process works in the folder. The lock lasts until the file is dropped.
pub(crate) async fn lock_folder(folder: &Path) -> Result<File> {
    let path = folder.join("lock");
    let file = File::create(&path).map_err(MapsError::io(&path))?;
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(file),
            Err(TryLockError::WouldBlock) => tokio::time::sleep(LOCK_POLL).await,
            Err(TryLockError::Error(error)) => return Err(MapsError::io(&path)(error)),
        }
    }
}

/// A file that arrives in pieces, and stops before it fills the disk.
pub struct GrowingFile {
    path: PathBuf,
    file: tokio::io::BufWriter<tokio::fs::File>,
    unchecked_bytes: u64,
}

impl GrowingFile {
    pub async fn append_to(path: &Path, expected_bytes: Option<u64>) -> Result<GrowingFile> {
        require_room(&path.with_file_name(""), expected_bytes.unwrap_or(0))?;
        let file = tokio::fs::File::options().create(true).append(true).open(path).await;
        let file = tokio::io::BufWriter::with_capacity(WRITE_BUFFER_BYTES, file.map_err(MapsError::io(path))?);
        Ok(GrowingFile { path: path.to_owned(), file, unchecked_bytes: 0 })
    }

    pub async fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.unchecked_bytes += bytes.len() as u64;
        if self.unchecked_bytes >= ROOM_CHECK_BYTES {
            self.unchecked_bytes = 0;
            require_room(&self.path, 0)?;
        }
        self.file.write_all(bytes).await.map_err(MapsError::io(&self.path))
    }

    pub async fn close(mut self) -> Result<()> {
        self.file.flush().await.map_err(MapsError::io(&self.path))?;
        self.file.get_ref().sync_all().await.map_err(MapsError::io(&self.path))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    #[cfg(target_os = "linux")]
    async fn a_disk_that_fills_in_mid_write_is_named() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("map.osm.pbf");
        std::os::unix::fs::symlink("/dev/full", &path).unwrap();
        let mut file = GrowingFile::append_to(&path, Some(3)).await.unwrap();
        file.write(b"pbf").await.unwrap();
        assert!(matches!(file.close().await, Err(MapsError::DiskFull)));
    }
}
