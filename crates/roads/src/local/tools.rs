//! Finds OSRM's programs.

use std::path::{Path, PathBuf};

pub(super) const EXTRACT: &str = "osrm-extract";
pub(super) const CONTRACT: &str = "osrm-contract";
pub(super) const PARTITION: &str = "osrm-partition";
pub(super) const CUSTOMIZE: &str = "osrm-customize";
pub(super) const ROUTED: &str = "osrm-routed";

/// Where the Python package, `make install` and OSRM's container keep the car profile, from above the programs.
const PROFILES: [&str; 3] = ["share/profiles/car.lua", "share/osrm/profiles/car.lua", "../../opt/car.lua"];

#[derive(Clone, Debug)]
pub struct OsrmTools {
    programs: PathBuf,
    pub(super) car_profile: PathBuf,
}

impl OsrmTools {
    /// The OSRM whose programs are in `folder` or its `bin`.
    pub fn in_folder(folder: &Path) -> Option<OsrmTools> {
        let is_complete =
            |programs: &PathBuf| [EXTRACT, CONTRACT, ROUTED].iter().all(|name| programs.join(name).is_file());
        let programs = [folder.join("bin"), folder.to_owned()].into_iter().find(is_complete)?.canonicalize().ok()?;
        let car_profile = PROFILES.iter().map(|path| programs.join("..").join(path)).find(|path| path.is_file())?;
        Some(OsrmTools { programs, car_profile })
    }

    pub fn on_path() -> Option<OsrmTools> {
        std::env::split_paths(&std::env::var_os("PATH")?).find_map(|folder| OsrmTools::in_folder(&folder))
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.programs.join(name)
    }

    /// An operator's own OSRM need not have the programs for it.
    pub(super) fn can_partition(&self) -> bool {
        [PARTITION, CUSTOMIZE].iter().all(|name| self.program(name).is_file())
    }
}
