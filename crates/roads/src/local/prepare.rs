//! Finds OSRM's programs, and turns a map extract into a routing network once.

use std::hash::Hasher;
use std::io::BufRead;
use std::path::{Path, PathBuf};

use super::files::{move_into_place, scratch_in};
use super::process;
use crate::RoadsError;
use crate::blocking::blocking;

const EXTRACT: &str = "osrm-extract";
const CONTRACT: &str = "osrm-contract";
const PARTITION: &str = "osrm-partition";
const CUSTOMIZE: &str = "osrm-customize";
const ROUTED: &str = "osrm-routed";

/// Where the Python package, `make install` and OSRM's container keep the car profile, from above the programs.
const PROFILES: [&str; 3] = ["share/profiles/car.lua", "share/osrm/profiles/car.lua", "../../opt/car.lua"];

/// OSRM's two ways to speed up a search. Both find the quickest route, but of two as quick they may take either.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NetworkKind {
    /// Contraction hierarchies, which give tables soonest.
    Contracted,
    /// Multi-level Dijkstra, which is prepared many times sooner.
    Partitioned,
}

/// A routing network on disk.
#[derive(Clone, Debug)]
pub struct Network {
    /// What the names of its files start with.
    pub(super) path: PathBuf,
    pub(super) kind: NetworkKind,
}

#[derive(Clone, Debug)]
pub struct OsrmTools {
    programs: PathBuf,
    profile: PathBuf,
}

impl OsrmTools {
    /// The OSRM whose programs are in `folder` or its `bin`.
    pub fn in_folder(folder: &Path) -> Option<OsrmTools> {
        let is_complete =
            |programs: &PathBuf| [EXTRACT, CONTRACT, ROUTED].iter().all(|name| programs.join(name).is_file());
        let programs = [folder.join("bin"), folder.to_owned()].into_iter().find(is_complete)?.canonicalize().ok()?;
        let profile = PROFILES.iter().map(|profile| programs.join("..").join(profile)).find(|path| path.is_file())?;
        Some(OsrmTools { programs, profile })
    }

    pub fn on_path() -> Option<OsrmTools> {
        std::env::split_paths(&std::env::var_os("PATH")?).find_map(|folder| OsrmTools::in_folder(&folder))
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.programs.join(name)
    }

    /// The routing network of an extract, kept under `cache`. `on_start` is called if it has to be made.
    pub async fn prepare(
        &self,
        extract: &Path,
        kind: NetworkKind,
        cache: &Path,
        on_start: impl FnOnce(),
    ) -> Result<Network, RoadsError> {
        // An operator's own OSRM need not have these two.
        let can_partition = [PARTITION, CUSTOMIZE].iter().all(|name| self.program(name).is_file());
        let kind = if can_partition { kind } else { NetworkKind::Contracted };
        // The network depends on the extract, the profile and the build of OSRM, whose files no other build reads.
        let inputs = [extract.to_owned(), self.profile.clone(), self.program(ROUTED)];
        let hash = blocking(move || hash_of_files(&inputs)).await?;
        let folder = match kind {
            NetworkKind::Contracted => cache.join(hash),
            NetworkKind::Partitioned => cache.join(format!("{hash}-partitioned")),
        };
        if !folder.is_dir() {
            on_start();
            let scratch = scratch_in(cache)?;
            self.build_network(extract, kind, scratch.path()).await?;
            move_into_place(scratch.path(), &folder)?;
        }
        Ok(Network { path: folder.join("map.osrm"), kind })
    }

    async fn build_network(&self, extract: &Path, kind: NetworkKind, folder: &Path) -> Result<(), RoadsError> {
        // OSRM writes its files beside the one that it reads.
        let source = extract.canonicalize().map_err(RoadsError::io(extract))?;
        let link = folder.join("map.osm.pbf");
        std::os::unix::fs::symlink(source, &link).map_err(RoadsError::io(&link))?;
        process::run(EXTRACT, process::command(self.program(EXTRACT)).arg("-p").arg(&self.profile).arg(&link)).await?;
        let steps: &[&str] = match kind {
            NetworkKind::Contracted => &[CONTRACT],
            NetworkKind::Partitioned => &[PARTITION, CUSTOMIZE],
        };
        for &step in steps {
            process::run(step, process::command(self.program(step)).arg(folder.join("map.osrm"))).await?;
        }
        std::fs::remove_file(&link).map_err(RoadsError::io(&link))
    }
}

fn hash_of_files(paths: &[PathBuf]) -> Result<String, RoadsError> {
    let mut hasher = seahash::SeaHasher::new();
    for path in paths {
        let mut reader = std::io::BufReader::new(std::fs::File::open(path).map_err(RoadsError::io(path))?);
        while let bytes @ [_, ..] = reader.fill_buf().map_err(RoadsError::io(path))? {
            let length = bytes.len();
            hasher.write(bytes);
            reader.consume(length);
        }
    }
    Ok(format!("{:016x}", hasher.finish()))
}
