//! Keeps tables on disk from one run to the next. Any of them can be measured again, so no fault here stops a plan.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::fs::{DirBuilder, File};
use std::io;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use shuttleplan_model::Matrix;
use tempfile::NamedTempFile;

use super::file::{self, TableFile};
use super::known::{KnownTable, Origin};
use crate::coordinate::Coordinate;

/// No other file in the folder is touched.
const SUFFIX: &str = ".table";

const MAX_FILES: usize = 64;

/// A table holds the places where people live, so it does not outstay its use.
const LONGEST_UNUSED: Duration = Duration::from_secs(30 * 24 * 3600);

const OWNER_ONLY: u32 = 0o700;

/// Tables may not take the last of the disk from the database.
const RESERVE_BYTES: u64 = 500 << 20;

/// Several processes may share one folder. The tables least recently used make way for new ones.
#[derive(Clone, Debug)]
pub struct TableStore {
    folder: PathBuf,
    most_bytes: u64,
}

impl TableStore {
    /// With no bytes, nothing is kept, and what was kept is removed.
    pub fn new(folder: PathBuf, most_bytes: u64) -> TableStore {
        TableStore { folder, most_bytes }
    }

    /// The table that has the most of the points, if that is more than `to_beat`.
    pub(super) fn closest(&self, origin: Origin, points: &[Coordinate], to_beat: usize) -> Option<KnownTable> {
        let mut candidates: Vec<(usize, PathBuf, TableFile)> = Vec::new();
        for path in self.files_of(origin) {
            let Some(file) = unless_damaged(&path, TableFile::open(&path)) else { continue };
            let stored: HashSet<&Coordinate> = file.points.iter().collect();
            let overlap = points.iter().filter(|point| stored.contains(point)).count();
            if overlap > to_beat {
                candidates.push((overlap, path, file));
            }
        }
        candidates.sort_by_key(|(overlap, _, file)| (Reverse(*overlap), file.points.len()));
        candidates.into_iter().find_map(|(_, path, mut file)| {
            let matrix = unless_damaged(&path, file.read_cells())?;
            // At worst the table is removed sooner than it need be.
            let _ = File::open(&path).and_then(|file| file.set_modified(SystemTime::now()));
            Some(KnownTable::new(origin, &file.points, Arc::new(matrix)))
        })
    }

    pub(super) fn keep(&self, origin: Origin, points: &[Coordinate], matrix: &Matrix) {
        if file::file_bytes(points.len()) > self.most_bytes {
            return;
        }
        if let Err(error) = self.write(origin, points, matrix) {
            tracing::warn!("The travel table could not be kept in {}: {error}", self.folder.display());
        }
        self.prune();
    }

    pub(super) fn forget(&self, origin: Origin) {
        for path in self.files_of(origin) {
            remove(&path);
        }
    }

    /// The file is not synced: its hash shows if a crash has torn it.
    fn write(&self, origin: Origin, points: &[Coordinate], matrix: &Matrix) -> io::Result<()> {
        DirBuilder::new().recursive(true).mode(OWNER_ONLY).create(&self.folder)?;
        let disk = rustix::fs::statvfs(&self.folder)?;
        if disk.f_bavail.saturating_mul(disk.f_frsize) < file::file_bytes(points.len()) + RESERVE_BYTES {
            return Err(io::Error::other("the disk is nearly full"));
        }
        // Only its owner can read a temporary file.
        let draft = NamedTempFile::with_suffix_in(SUFFIX, &self.folder)?;
        file::write(draft.as_file(), points, matrix)?;
        let coordinates: Vec<u8> = points.iter().flat_map(|point| point.to_bytes()).collect();
        let name = format!("{}{:016x}{SUFFIX}", prefix(origin), seahash::hash(&coordinates));
        draft.persist(self.folder.join(name))?;
        Ok(())
    }

    fn files_of(&self, origin: Origin) -> Vec<PathBuf> {
        let prefix = prefix(origin);
        let mut paths = self.prune();
        paths.retain(|path| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(&prefix)));
        paths
    }

    /// Removes the files beyond the limits, and returns the rest. A draft that a crash left ages like any other.
    fn prune(&self) -> Vec<PathBuf> {
        let mut files: Vec<(Duration, u64, PathBuf)> = Vec::new();
        let entries = std::fs::read_dir(&self.folder).into_iter().flatten().flatten();
        for entry in entries.filter(|entry| entry.file_name().to_string_lossy().ends_with(SUFFIX)) {
            let Ok(metadata) = entry.metadata() else { continue };
            let age = metadata.modified().ok().and_then(|time| time.elapsed().ok()).unwrap_or_default();
            files.push((age, metadata.len(), entry.path()));
        }
        files.sort();
        let mut kept: Vec<PathBuf> = Vec::new();
        let mut kept_bytes = 0;
        for (age, bytes, path) in files {
            if age <= LONGEST_UNUSED && kept.len() < MAX_FILES && kept_bytes + bytes <= self.most_bytes {
                kept_bytes += bytes;
                kept.push(path);
            } else {
                remove(&path);
            }
        }
        kept
    }
}

fn prefix(origin: Origin) -> String {
    format!("{:016x}-", origin.0)
}

fn unless_damaged<T>(path: &Path, read: io::Result<T>) -> Option<T> {
    // One that is missing has just been removed by another process.
    if let Err(error) = &read
        && error.kind() != io::ErrorKind::NotFound
    {
        tracing::warn!("A stored travel table can't be read, and will be measured again: {}: {error}", path.display());
        remove(path);
    }
    read.ok()
}

/// One that stays is tried again at the next pruning.
fn remove(path: &Path) {
    let _ = std::fs::remove_file(path);
}

#[cfg(test)]
mod tests {
    use shuttleplan_model::{Leg, Metres, Point, Seconds};

    use super::*;

    const ORIGIN: Origin = Origin(1);

    fn table(lat: f64) -> (Vec<Coordinate>, Matrix) {
        let points = (0..3).map(|n| Coordinate::new(Point { lat, lon: -f64::from(n) }, n == 1)).collect();
        let leg = |from: usize, to: usize| Leg { metres: Metres(from as u32), seconds: Seconds(to as u32) };
        (points, Matrix::from_fn(3, |from, to| (to != 2).then(|| leg(from, to))))
    }

    #[test]
    fn a_table_comes_back_only_whole_and_only_for_its_origin() {
        let folder = tempfile::tempdir().unwrap();
        let store = TableStore::new(folder.path().to_owned(), 1 << 20);
        let (points, matrix) = table(1.0);
        store.keep(ORIGIN, &points, &matrix);
        assert_eq!(*store.closest(ORIGIN, &points, 0).unwrap().matrix, matrix);
        assert!(store.closest(Origin(2), &points, 0).is_none());

        let path = store.prune().remove(0);
        let whole = std::fs::read(&path).unwrap();
        for place in 0..whole.len() {
            let mut changed = whole.clone();
            changed[place] ^= 1;
            for damaged in [&whole[..place], &changed[..]] {
                std::fs::write(&path, damaged).unwrap();
                assert!(store.closest(ORIGIN, &points, 0).is_none(), "at byte {place}");
                assert!(!path.exists());
            }
        }
    }

    #[test]
    fn the_tables_least_recently_used_make_way_and_old_ones_go() {
        let folder = tempfile::tempdir().unwrap();
        let store = TableStore::new(folder.path().to_owned(), 2 * file::file_bytes(3));
        let age_all = |by: Duration| {
            for path in store.prune() {
                let file = File::open(path).unwrap();
                file.set_modified(file.metadata().unwrap().modified().unwrap() - by).unwrap();
            }
        };
        let keep = |lat: f64| {
            age_all(Duration::from_secs(60));
            store.keep(ORIGIN, &table(lat).0, &table(lat).1);
        };
        let has = |lat: f64| store.closest(ORIGIN, &table(lat).0, 0).is_some();
        let stranger = folder.path().join("notes.txt");
        std::fs::write(&stranger, [0; 1000]).unwrap();
        keep(1.0);
        keep(2.0);
        age_all(Duration::from_secs(60));
        assert!(has(1.0));
        keep(3.0);
        assert_eq!([1.0, 2.0, 3.0].map(has), [true, false, true]);
        age_all(LONGEST_UNUSED + Duration::from_secs(1));
        assert_eq!(store.prune(), Vec::<PathBuf>::new());
        assert!(stranger.exists());
    }
}
