//! Finds OSRM's programs, and turns a map extract into a routing network once.

use std::hash::Hasher;
use std::io::BufRead;
use std::path::{Path, PathBuf};

use super::process;
use crate::RoadsError;

const PROGRAMS: [&str; 3] = ["osrm-extract", "osrm-contract", "osrm-routed"];

/// Where the Python package, `make install` and OSRM's container keep the car profile, from the programs' parent folder.
const PROFILES: [&str; 3] = ["share/profiles/car.lua", "share/osrm/profiles/car.lua", "../../opt/car.lua"];

#[derive(Clone, Debug)]
pub struct OsrmTools {
    programs: PathBuf,
    profile: PathBuf,
}

impl OsrmTools {
    /// The OSRM whose programs are in `folder` or its `bin`.
    pub fn in_folder(folder: &Path) -> Option<OsrmTools> {
        let is_complete = |programs: &PathBuf| PROGRAMS.iter().all(|name| programs.join(name).is_file());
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
    pub async fn prepare(&self, extract: &Path, cache: &Path, on_start: impl FnOnce()) -> Result<PathBuf, RoadsError> {
        let folder = cache.join(self.key(extract)?);
        if !folder.is_dir() {
            on_start();
            std::fs::create_dir_all(cache).map_err(RoadsError::io(cache))?;
            // Made aside and moved into place, so that a run that is cut short leaves nothing half done.
            let scratch = tempfile::tempdir_in(cache).map_err(RoadsError::io(cache))?;
            let (link, source) =
                (scratch.path().join("map.osm.pbf"), extract.canonicalize().map_err(RoadsError::io(extract))?);
            std::os::unix::fs::symlink(source, &link).map_err(RoadsError::io(&link))?;
            let [extractor, contractor, _] = PROGRAMS;
            process::run(extractor, process::command(self.program(extractor)).arg("-p").arg(&self.profile).arg(&link))
                .await?;
            process::run(contractor, process::command(self.program(contractor)).arg(scratch.path().join("map.osrm")))
                .await?;
            std::fs::remove_file(&link).map_err(RoadsError::io(&link))?;
            super::install::move_into_place(scratch.path(), &folder)?;
        }
        Ok(folder.join("map.osrm"))
    }

    /// Changes with the extract, the profile and the build of OSRM, whose files no other build reads.
    fn key(&self, extract: &Path) -> Result<String, RoadsError> {
        let mut hasher = seahash::SeaHasher::new();
        for path in [extract, &self.profile, &self.program(PROGRAMS[2])] {
            let mut reader = std::io::BufReader::new(std::fs::File::open(path).map_err(RoadsError::io(path))?);
            while let bytes @ [_, ..] = reader.fill_buf().map_err(RoadsError::io(path))? {
                let length = bytes.len();
                hasher.write(bytes);
                reader.consume(length);
            }
        }
        Ok(format!("{:016x}", hasher.finish()))
    }
}
