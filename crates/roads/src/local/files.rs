//! Files are made in a scratch folder and then moved, so that a run that is cut short leaves nothing half done.

use std::path::Path;

use tempfile::TempDir;

use crate::RoadsError;
use crate::blocking::blocking;

pub(super) fn scratch_in(folder: &Path) -> Result<TempDir, RoadsError> {
    std::fs::create_dir_all(folder).and_then(|()| tempfile::tempdir_in(folder)).map_err(RoadsError::io(folder))
}

/// Another process may have finished the same work first, which serves as well.
pub(super) fn move_into_place(made: &Path, place: &Path) -> Result<(), RoadsError> {
    match std::fs::rename(made, place) {
        Err(error) if !place.exists() => Err(RoadsError::io(place)(error)),
        _ => Ok(()),
    }
}

/// OSRM's programs rewrite files in place, so links would not do.
pub(super) async fn copy_files(from: &Path, to: &Path) -> Result<(), RoadsError> {
    let source = from.to_owned();
    let target = to.to_owned();
    let copy = move || -> std::io::Result<()> {
        for entry in std::fs::read_dir(source)? {
            let entry = entry?;
            std::fs::copy(entry.path(), target.join(entry.file_name()))?;
        }
        Ok(())
    };
    blocking(copy).await?.map_err(RoadsError::io(to))
}
