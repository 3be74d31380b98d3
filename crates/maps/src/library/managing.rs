//! What a planner does with the library's maps: list, crop, cancel, refresh and delete.

use shuttleplan_model::Point;
use shuttleplan_model::api::{MapEntry, Town};

use super::MapLibrary;
use super::record::{NOT_ARRIVED, Origin, Task};
use crate::contents::{self, Contents};
use crate::error::{MapsError, Result, blocking};
use crate::monitor::Monitor;
use crate::site::Site;
use crate::{RegionIndex, disk, towns};

impl MapLibrary {
    pub async fn list(&self) -> Result<Vec<MapEntry>> {
        let mut maps: Vec<MapEntry> = self.whole_file.iter().map(|file| file.entry.clone()).collect();
        for map in self.stored_maps() {
            maps.push(map.entry(self.shared.index.is_some()).await?);
        }
        Ok(maps.into_iter().map(|entry| self.shared.builds.shown_in(entry)).collect())
    }

    /// `None` when downloads are turned off.
    pub fn index_host(&self) -> Option<String> {
        self.shared.index.as_ref().map(RegionIndex::host)
    }

    pub async fn entry(&self, id: &str) -> Result<MapEntry> {
        let entry = match &self.whole_file {
            Some(file) if file.entry.id == id => file.entry.clone(),
            _ => self.stored_map(id)?.entry(self.shared.index.is_some()).await?,
        };
        Ok(self.shared.builds.shown_in(entry))
    }

    /// An empty query gives the largest.
    pub async fn towns(&self, id: &str, query: String) -> Result<Vec<Town>> {
        if let Some(file) = self.whole_file.as_ref().filter(|file| file.entry.id == id) {
            let extract = file.map.extract.clone();
            return blocking(move || {
                let (contents, _) = contents::scan(&extract, &Monitor::default())?;
                Ok(towns::search(&contents.places, &query))
            })
            .await;
        }
        let map = self.stored_map(id)?;
        let edition = map.record().edition.as_ref().ok_or(NOT_ARRIVED)?.number;
        let path = map.folder.contents(edition);
        blocking(move || Ok(towns::search(&disk::read_json::<Contents>(&path)?.places, &query))).await
    }

    /// Starts to prepare the part of a map round a site. `points[0]` is the workplace.
    pub async fn add_site(&self, id: &str, points: &[Point]) -> Result<MapEntry> {
        let site = Site::asked_for(points).ok_or(MapsError::NotPossible("a site needs at least one point"))?;
        self.add_area(id, site).await
    }

    /// Starts to prepare the part of a map within commuting distance of a town.
    pub async fn add_town(&self, id: &str, centre: Point) -> Result<MapEntry> {
        self.add_area(id, Site::around_town(centre)).await
    }

    /// Returns once the map's work has stopped.
    pub async fn cancel(&self, id: &str) -> Result<MapEntry> {
        let had_builds = self.shared.builds.cancel(id).await;
        match self.stored_map(id) {
            Ok(map) => map.cancel().await,
            // The operator's map has no other work.
            Err(_) if had_builds => {}
            Err(error) => return Err(error),
        }
        self.entry(id).await
    }

    /// Starts to fetch newer data, and takes up any work that failed or was cancelled.
    pub async fn refresh(&self, id: &str) -> Result<MapEntry> {
        let map = self.stored_map(id)?;
        let record = map.record();
        let mut tasks = map.undone_tasks();
        if let Origin::Region(_) = record.origin {
            self.shared.index()?;
            tasks.retain(|task| matches!(task, Task::Crop(_)));
            tasks.insert(0, if record.edition.is_some() { Task::Refresh } else { Task::Fetch });
        }
        if tasks.is_empty() {
            return Err(MapsError::NotPossible("only a downloaded map can be refreshed; add the newer file instead"));
        }
        self.submit(&map, &tasks).await?;
        self.entry(id).await
    }

    /// Stops the map's work and its OSRM, and removes its files.
    pub async fn delete(&self, id: &str) -> Result<()> {
        let map = self.stored_map(id)?;
        if let Origin::File { .. } = map.record().origin {
            return Err(MapsError::NotPossible("this map is the operator's --map, and can't be deleted here"));
        }
        map.mark_deleted();
        map.cancel().await;
        self.shared.builds.cancel(id).await;
        let folder = map.folder.clone();
        blocking(move || disk::remove(&folder.path)).await?;
        self.stored().retain(|other| other.folder.id != id);
        for prepared in map.prepared() {
            self.shared.unload(prepared.id());
        }
        Ok(())
    }

    async fn add_area(&self, id: &str, site: Site) -> Result<MapEntry> {
        let map = self.stored_map(id)?;
        if !map.record().edition.as_ref().ok_or(NOT_ARRIVED)?.reaches(site.workplace) {
            return Err(MapsError::NoRoadsThere);
        }
        self.submit(&map, &[Task::Crop(site)]).await?;
        self.entry(id).await
    }
}
