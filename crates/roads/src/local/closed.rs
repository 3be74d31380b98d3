//! A copy of a network in which some segments can't be driven. OSRM takes them as a traffic update with no speed,
//! which on a partitioned network needs a fraction of the time of a new build.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::files::{copy_files, move_into_place, scratch_in};
use super::network::{BASE_NAME, Network, NetworkKind};
use super::process;
use super::tools::{CONTRACT, CUSTOMIZE, OsrmTools};
use crate::RoadsError;
use crate::blocking::blocking;

/// Each edit of the closed streets makes a copy. This many stay beside a map's other networks, and any in use.
const MAX_KEPT: usize = 4;

const FOLDER: &str = "closed";
/// Whoever uses a copy holds a shared lock on this file, and sets its time.
const SPEEDS: &str = "speeds.csv";

impl Network {
    /// Each segment is the OpenStreetMap ids of two neighbouring nodes.
    pub async fn without(&self, tools: &OsrmTools, segments: &[[i64; 2]]) -> Result<Network, RoadsError> {
        let speeds = zero_speeds(segments);
        let copies = self.folder.with_file_name(FOLDER);
        let folder = copies.join(format!("{}-{:016x}", self.id(), seahash::hash(speeds.as_bytes())));
        if let Ok(lock) = mark_in_use(&folder) {
            return Ok(Network { folder, kind: self.kind, _lock: Some(Arc::new(lock)) });
        }

        let scratch = scratch_in(&copies)?;
        copy_files(&self.folder, scratch.path()).await?;
        let speeds_file = scratch.path().join(SPEEDS);
        std::fs::write(&speeds_file, speeds).map_err(RoadsError::io(&speeds_file))?;
        let step = match self.kind {
            NetworkKind::Contracted => CONTRACT,
            NetworkKind::Partitioned => CUSTOMIZE,
        };
        let mut update = process::command(tools.program(step));
        update.arg(scratch.path().join(BASE_NAME)).arg("--segment-speed-file").arg(&speeds_file);
        process::run(step, &mut update).await?;
        move_into_place(scratch.path(), &folder)?;
        let lock = mark_in_use(&folder).map_err(RoadsError::io(&folder))?;
        blocking(move || remove_unused(&copies)).await?;
        Ok(Network { folder, kind: self.kind, _lock: Some(Arc::new(lock)) })
    }
}

/// OSRM holds an id unsigned, so a negative one, as an editor gives to a new node, wraps round.
fn zero_speeds(segments: &[[i64; 2]]) -> String {
    let ids = segments.iter().map(|segment| segment.map(i64::cast_unsigned));
    let mut lines: Vec<String> = ids.flat_map(|[a, b]| [format!("{a},{b},0\n"), format!("{b},{a},0\n")]).collect();
    lines.sort_unstable();
    lines.dedup();
    lines.concat()
}

fn mark_in_use(folder: &Path) -> std::io::Result<File> {
    let file = File::open(folder.join(SPEEDS))?;
    file.try_lock_shared()?;
    file.set_modified(SystemTime::now())?;
    Ok(file)
}

/// A copy that can't be removed now is tried again after the next edit.
fn remove_unused(copies: &Path) {
    let mut found: Vec<(SystemTime, PathBuf, File)> = Vec::new();
    for entry in std::fs::read_dir(copies).into_iter().flatten().flatten() {
        let is_being_made = entry.file_name().as_encoded_bytes().starts_with(b".");
        if !is_being_made
            && let Ok(file) = File::open(entry.path().join(SPEEDS))
            && let Ok(used_at) = file.metadata().and_then(|metadata| metadata.modified())
        {
            found.push((used_at, entry.path(), file));
        }
    }
    found.sort_by_key(|copy| copy.0);
    for (_, folder, file) in found.into_iter().rev().skip(MAX_KEPT) {
        // It is moved aside first, so that nobody finds it half removed.
        if file.try_lock().is_ok()
            && let Ok(bin) = scratch_in(copies)
        {
            let _ = std::fs::rename(folder, bin.path().join("unused"));
        }
    }
}
