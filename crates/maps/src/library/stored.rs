//! One map of the library: its record, and its queue of tasks.

use std::sync::Arc;

use shuttleplan_model::api::{MapEntry, MapOrigin, MapState};
use tokio::sync::watch;

use super::record::{MapFolder, Origin, Record, Task, TaskList};
use crate::error::{MapsError, Result, blocking};
use crate::monitor::Monitor;
use crate::{PreparedMap, disk};

const MAX_TASKS: usize = 16;

pub(super) struct StoredMap {
    pub folder: MapFolder,
    state: watch::Sender<State>,
    /// Held while the tasks are written, so that an older list never replaces a newer one.
    saving: tokio::sync::Mutex<()>,
}

struct State {
    record: Arc<Record>,
    tasks: TaskList,
    /// Present for as long as a worker has the map.
    monitor: Option<Monitor>,
    /// How the last task ended, for those who waited.
    outcome: Result<()>,
    is_deleted: bool,
}

impl StoredMap {
    /// Opens the map in `folder`, or starts it with `record` if there is none that can be read.
    pub(super) fn open_or_create(folder: MapFolder, record: Record) -> Result<StoredMap> {
        StoredMap::open(folder.clone()).or_else(|_| {
            disk::create_folder(&folder.path)?;
            disk::write_json(&folder.record(), &record)?;
            Ok(StoredMap::new(folder, record))
        })
    }

    pub(super) fn open(folder: MapFolder) -> Result<StoredMap> {
        let record = disk::read_json(&folder.record())?;
        Ok(StoredMap::new(folder, record))
    }

    fn new(folder: MapFolder, record: Record) -> StoredMap {
        let record = Arc::new(record);
        let state = State { record, tasks: TaskList::default(), monitor: None, outcome: Ok(()), is_deleted: false };
        StoredMap { folder, state: watch::Sender::new(state), saving: tokio::sync::Mutex::default() }
    }

    pub(super) fn record(&self) -> Arc<Record> {
        self.state.borrow().record.clone()
    }

    pub(super) fn prepared(&self) -> Vec<PreparedMap> {
        let record = self.record();
        let Some(edition) = &record.edition else { return Vec::new() };
        edition.areas.iter().map(|area| self.folder.prepared(&record, edition.number, area)).collect()
    }

    pub(super) async fn commit(&self, record: Record) -> Result<()> {
        let path = self.folder.record();
        let record = blocking(move || disk::write_json(&path, &record).map(|()| record)).await?;
        self.state.send_modify(|state| state.record = Arc::new(record));
        Ok(())
    }

    /// Takes in what another process has done.
    pub(super) async fn reload(&self) -> Result<()> {
        let path = self.folder.record();
        let record: Record = blocking(move || disk::read_json(&path)).await?;
        self.state.send_modify(|state| state.record = Arc::new(record));
        Ok(())
    }

    /// Reads the tasks of an earlier run, and returns those that were under way when it ended.
    pub(super) fn restore_tasks(&self) -> Vec<Task> {
        // With no list, the run ended before it was first written.
        let first = || TaskList { waiting: [Task::Fetch].into(), ..TaskList::default() };
        let mut tasks: TaskList = disk::read_json(&self.folder.tasks()).unwrap_or_else(|_| first());
        let waiting = tasks.waiting.drain(..).collect();
        self.state.send_modify(|state| state.tasks = tasks);
        waiting
    }

    pub(super) async fn save_tasks(&self) -> Result<()> {
        let _turn = self.saving.lock().await;
        let path = self.folder.tasks();
        let tasks = self.state.borrow().tasks.clone();
        blocking(move || disk::write_json(&path, &tasks)).await
    }

    pub(super) fn undone_tasks(&self) -> Vec<Task> {
        self.state.borrow().tasks.undone.clone()
    }

    /// Adds the tasks that are not already waiting. Returns whether the caller must start a worker.
    pub(super) fn enqueue(&self, tasks: &[Task]) -> Result<bool> {
        self.change(|state| {
            if state.is_deleted {
                return Err(MapsError::NotFound("map"));
            }
            let new: Vec<Task> = tasks.iter().copied().filter(|task| !state.tasks.waiting.contains(task)).collect();
            if state.tasks.waiting.len() + new.len() > MAX_TASKS {
                return Err(MapsError::Busy);
            }
            state.tasks.waiting.extend(new);
            state.tasks.undone.clear();
            state.tasks.error = None;
            let needs_worker = state.monitor.is_none();
            state.monitor.get_or_insert_default();
            Ok(needs_worker)
        })
    }

    /// For the worker, which must end when there is none.
    pub(super) fn next_task(&self) -> Option<(Task, Monitor)> {
        self.change(|state| {
            if state.tasks.waiting.is_empty() {
                state.monitor = None;
            }
            state.tasks.waiting.front().copied().zip(state.monitor.clone())
        })
    }

    /// A cancellation, or a failure that another attempt could mend, sets aside the task and those behind it.
    pub(super) fn finish_task(&self, outcome: Result<()>) {
        self.change(|state| {
            if matches!(outcome, Ok(()) | Err(MapsError::NoRoadsThere)) {
                state.tasks.waiting.pop_front();
            } else {
                state.tasks.undone = state.tasks.waiting.drain(..).collect();
                state.monitor = Some(Monitor::default());
            }
            state.tasks.error = match &outcome {
                Ok(()) | Err(MapsError::Cancelled) => None,
                Err(error) => Some(error.to_string()),
            };
            state.outcome = outcome;
        });
    }

    /// Waits until no task is left, and tells how the last one ended.
    pub(super) async fn finished(&self) -> Result<()> {
        let mut changes = self.state.subscribe();
        let state = changes.wait_for(|state| state.monitor.is_none()).await.map_err(|_| MapsError::Cancelled)?;
        state.outcome.clone()
    }

    /// Returns once the work has stopped.
    pub(super) async fn cancel(&self) {
        let mut changes = self.state.subscribe();
        // Work that arrives meanwhile is cancelled too, or this could wait for all of it.
        let cancel_until_idle = |state: &State| {
            if let Some(monitor) = &state.monitor {
                monitor.cancel();
            }
            state.monitor.is_none()
        };
        drop(changes.wait_for(cancel_until_idle).await);
    }

    /// From now on it takes no tasks.
    pub(super) fn mark_deleted(&self) {
        self.state.send_modify(|state| state.is_deleted = true);
    }

    pub(super) async fn entry(&self, are_downloads_on: bool) -> Result<MapEntry> {
        let path = self.folder.path.clone();
        let record = self.record();
        let extract = record.edition.as_ref().map(|edition| self.folder.extract(&record.origin, edition.number));
        let (bytes, file_date) =
            blocking(move || Ok((disk::folder_bytes(&path), extract.as_deref().and_then(disk::file_date)))).await?;
        let state = self.state.borrow();
        let edition = state.record.edition.as_ref();
        let areas = edition.iter().flat_map(|edition| &edition.areas);
        let areas: Vec<[f64; 4]> = areas.map(|area| area.bounds.to_array()).collect();
        let progress = state.monitor.as_ref().map(Monitor::progress);
        let stage = match progress {
            Some(progress) => progress.stage,
            None if state.tasks.error.is_some() => MapState::Failed,
            None if edition.is_none() => MapState::Cancelled,
            None if areas.is_empty() => MapState::NeedsArea,
            None => MapState::Ready,
        };
        let origin = match state.record.origin {
            Origin::Region(_) => MapOrigin::Download,
            Origin::Upload => MapOrigin::Upload,
            Origin::File { .. } => MapOrigin::Operator,
        };
        let has_work = if origin == MapOrigin::Download { are_downloads_on } else { !state.tasks.undone.is_empty() };
        Ok(MapEntry {
            id: self.folder.id.clone(),
            name: state.record.name.clone(),
            origin,
            data_date: edition.and_then(|edition| edition.data_date.clone()),
            file_date,
            bytes,
            state: stage,
            progress: progress.and_then(|progress| progress.share),
            error: state.tasks.error.clone(),
            areas,
            can_refresh: has_work && !stage.is_working(),
        })
    }

    fn change<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let mut result = None;
        self.state.send_modify(|state| result = Some(change(state)));
        result.expect("send_modify always calls its closure")
    }
}
