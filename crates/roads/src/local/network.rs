//! Turns a map extract into a routing network, once for each profile.

use std::fs::File;
use std::hash::Hasher;
use std::io::BufRead;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::{copy_files, move_into_place, scratch_in};
use super::process;
use super::profile::Profile;
use super::tools::{CONTRACT, CUSTOMIZE, EXTRACT, OsrmTools, PARTITION, ROUTED};
use crate::RoadsError;
use crate::blocking::blocking;

/// What the names of a network's files start with.
pub(super) const BASE_NAME: &str = "map.osrm";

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
    pub(super) folder: PathBuf,
    pub(super) kind: NetworkKind,
    /// Keeps a network with closed streets from being removed while it is in use.
    pub(super) _lock: Option<Arc<File>>,
}

impl Network {
    /// Stands for all that it was made from.
    pub(crate) fn id(&self) -> String {
        self.folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// A network that may not have been built yet.
#[derive(Clone, Debug)]
pub struct NetworkPlan {
    tools: OsrmTools,
    extract: PathBuf,
    profile: Profile,
    kind: NetworkKind,
    cache: PathBuf,
    hash: String,
}

impl NetworkPlan {
    /// The network is kept under `cache`.
    pub async fn new(
        tools: &OsrmTools,
        extract: &Path,
        profile: Profile,
        kind: NetworkKind,
        cache: &Path,
    ) -> Result<NetworkPlan, RoadsError> {
        let kind = if tools.can_partition() { kind } else { NetworkKind::Contracted };
        // The network depends on the extract, the profile and the build of OSRM, whose files no other build reads.
        let inputs = [extract.to_owned(), tools.car_profile.clone(), tools.program(ROUTED)];
        let hash = blocking(move || hash_of(&inputs, profile)).await??;
        Ok(NetworkPlan {
            tools: tools.clone(),
            extract: extract.to_owned(),
            profile,
            kind,
            cache: cache.to_owned(),
            hash,
        })
    }

    pub fn built(&self) -> Option<Network> {
        Some(self.network(self.kind)).filter(|network| network.folder.is_dir())
    }

    /// Does nothing if it has been built.
    pub async fn build(&self) -> Result<Network, RoadsError> {
        if let Some(network) = self.built() {
            return Ok(network);
        }
        let scratch = scratch_in(&self.cache)?;
        // The slow first step is the same for both kinds.
        let contracted = self.network(NetworkKind::Contracted).folder;
        if contracted.is_dir() {
            copy_files(&contracted, scratch.path()).await?;
        } else {
            self.extract_into(scratch.path()).await?;
        }
        let steps: &[&str] = match self.kind {
            NetworkKind::Contracted => &[CONTRACT],
            NetworkKind::Partitioned => &[PARTITION, CUSTOMIZE],
        };
        for &step in steps {
            process::run(step, process::command(self.tools.program(step)).arg(scratch.path().join(BASE_NAME))).await?;
        }
        let network = self.network(self.kind);
        move_into_place(scratch.path(), &network.folder)?;
        Ok(network)
    }

    fn network(&self, kind: NetworkKind) -> Network {
        let folder = match kind {
            NetworkKind::Contracted => self.cache.join(&self.hash),
            NetworkKind::Partitioned => self.cache.join(format!("{}-partitioned", self.hash)),
        };
        Network { folder, kind, _lock: None }
    }

    async fn extract_into(&self, folder: &Path) -> Result<(), RoadsError> {
        // OSRM writes its files beside the one that it reads.
        let source = self.extract.canonicalize().map_err(RoadsError::io(&self.extract))?;
        let link = folder.join("map.osm.pbf");
        std::os::unix::fs::symlink(source, &link).map_err(RoadsError::io(&link))?;
        let scripts = scratch_in(folder)?;
        let script = self.profile.write(&self.tools.car_profile, scripts.path())?;
        process::run(EXTRACT, process::command(self.tools.program(EXTRACT)).arg("-p").arg(script).arg(&link)).await?;
        std::fs::remove_file(&link).map_err(RoadsError::io(&link))
    }
}

fn hash_of(paths: &[PathBuf], profile: Profile) -> Result<String, RoadsError> {
    let mut hasher = seahash::SeaHasher::new();
    for path in paths {
        let mut reader = std::io::BufReader::new(File::open(path).map_err(RoadsError::io(path))?);
        while let bytes @ [_, ..] = reader.fill_buf().map_err(RoadsError::io(path))? {
            let length = bytes.len();
            hasher.write(bytes);
            reader.consume(length);
        }
    }
    for (_, content) in profile.own_files() {
        hasher.write(content.as_bytes());
    }
    Ok(format!("{:016x}", hasher.finish()))
}
