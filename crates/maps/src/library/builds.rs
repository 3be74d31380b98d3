//! The networks that are being built because a scenario first needs them, so that they can be shown and cancelled.

use std::sync::{Mutex, MutexGuard, PoisonError};

use shuttleplan_model::api::{MapEntry, MapState};
use tokio_util::sync::{CancellationToken, DropGuard};

use crate::monitor::Monitor;

#[derive(Default)]
pub(super) struct Builds(Mutex<Vec<Build>>);

#[derive(Clone)]
struct Build {
    map_id: String,
    monitor: Monitor,
    ended: CancellationToken,
}

impl Builds {
    /// The build counts until the guard is dropped.
    pub(super) fn begin(&self, map_id: &str) -> (Monitor, DropGuard) {
        let build = Build { map_id: map_id.to_owned(), monitor: Monitor::default(), ended: CancellationToken::new() };
        self.under_way().push(build.clone());
        (build.monitor, build.ended.drop_guard())
    }

    /// Gives the entry the state of its map's build, unless the map has other work to show.
    pub(super) fn shown_in(&self, entry: MapEntry) -> MapEntry {
        let builds = self.of_map(&entry.id);
        if builds.is_empty() || entry.state.is_working() {
            return entry;
        }
        let has_begun = builds.iter().any(|build| build.monitor.progress().stage == MapState::Building);
        let state = if has_begun { MapState::Building } else { MapState::Queued };
        MapEntry { state, progress: None, can_refresh: false, ..entry }
    }

    /// Returns once they have stopped, and tells whether there were any.
    pub(super) async fn cancel(&self, map_id: &str) -> bool {
        let builds = self.of_map(map_id);
        for build in &builds {
            build.monitor.cancel();
        }
        for build in &builds {
            build.ended.cancelled().await;
        }
        !builds.is_empty()
    }

    fn of_map(&self, map_id: &str) -> Vec<Build> {
        self.under_way().iter().filter(|build| build.map_id == map_id).cloned().collect()
    }

    fn under_way(&self) -> MutexGuard<'_, Vec<Build>> {
        let mut builds = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        builds.retain(|build| !build.ended.is_cancelled());
        builds
    }
}
