//! Carries out a map's tasks in the background, one after another.

use std::sync::Arc;

use shuttleplan_model::api::MapState;
use shuttleplan_roads::to_completion;

use super::preparation::Preparation;
use super::record::{NOT_ARRIVED, Record, Task};
use super::shared::Shared;
use super::stored::StoredMap;
use crate::disk;
use crate::error::{MapsError, Result, blocking};
use crate::monitor::Monitor;

/// The work goes on even if the caller goes away.
pub(super) async fn submit(map: &Arc<StoredMap>, tasks: &[Task], shared: &Arc<Shared>) -> Result<()> {
    if map.enqueue(tasks)? {
        tokio::spawn(work(map.clone(), shared.clone()));
    }
    map.save_tasks().await
}

async fn work(map: Arc<StoredMap>, shared: Arc<Shared>) {
    while let Some((task, monitor)) = map.next_task() {
        // In a task of its own, so that even a panic leaves the map with an error and not at work for ever.
        let outcome = to_completion(carry_out(task, map.clone(), shared.clone(), monitor)).await;
        map.finish_task(outcome.unwrap_or_else(|panic| Err(panic.into())));
        if let Err(error) = map.save_tasks().await {
            tracing::warn!("The state of a map could not be stored: {error}");
        }
    }
}

async fn carry_out(task: Task, map: Arc<StoredMap>, shared: Arc<Shared>, monitor: Monitor) -> Result<()> {
    monitor.check()?;
    monitor.begin(MapState::Queued);
    // Commands that run side by side share one library.
    let _lock = monitor.unless_cancelled(disk::lock_folder(&map.folder.path)).await??;
    map.reload().await?;
    let before = map.record();
    let preparation = Preparation { folder: &map.folder, record: &before, shared: &shared, monitor: &monitor };
    let made = match (task, &before.edition) {
        (Task::Fetch, Some(_)) => Ok(None),
        (Task::Fetch | Task::Refresh, _) => preparation.new_edition().await,
        (Task::Crop(site), Some(edition)) => preparation.with_area_for(edition, &site).await,
        (Task::Crop(_), None) => Err(NOT_ARRIVED),
    };
    let committed = match made {
        Ok(Some(edition)) => map.commit(Record { edition: Some(edition), ..Record::clone(&before) }).await,
        Ok(None) => Ok(()),
        Err(error) => Err(error),
    };
    // A failure leaves files to remove too, so it is returned only afterwards.
    let removed = remove_unused(&map, &shared).await;
    committed.and(removed)?;
    match (task, &map.record().edition) {
        (Task::Crop(site), Some(edition)) if !edition.is_prepared_for(&site) => Err(MapsError::NoRoadsThere),
        _ => Ok(()),
    }
}

/// Removes what was replaced, and what a failure or a crash left half made. A download of the next edition stays.
async fn remove_unused(map: &StoredMap, shared: &Shared) -> Result<()> {
    let folder = map.folder.clone();
    let record = map.record();
    let removed = blocking(move || {
        let next_number = record.next_edition_number();
        let areas = record.edition.as_ref().map_or(&[][..], |edition| &edition.areas);
        let mut removed = Vec::new();
        for name in disk::subfolders(&folder.path)? {
            let edition = folder.path.join(name);
            for area_id in disk::subfolders(&edition)? {
                if areas.iter().all(|area| area.id != area_id) {
                    disk::remove(&edition.join(&area_id))?;
                    removed.push(area_id);
                }
            }
            if edition != folder.edition(next_number - 1) && edition != folder.edition(next_number) {
                disk::remove(&edition)?;
            }
        }
        Ok(removed)
    });
    for area_id in removed.await? {
        shared.unload(&area_id);
    }
    Ok(())
}
