//! Files are made in a scratch folder and then moved, so that a run that is cut short leaves nothing half done.

use std::path::Path;

use tempfile::TempDir;

use crate::RoadsError;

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
