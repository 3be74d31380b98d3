//! Chooses the map for a site or an address search.

use std::path::PathBuf;
use std::sync::Arc;

use shuttleplan_model::Point;
use shuttleplan_model::api::{MapCoverage, MapInfo};

use super::MapLibrary;
use super::coverage::Coverage;
use super::record::{Origin, Task};
use super::stored::StoredMap;
use crate::PreparedMap;
use crate::error::{MapsError, Result, blocking};
use crate::site::{Site, is_within_reach};

/// An `.osm.pbf` to look addresses up in.
#[derive(Clone, Debug)]
pub struct MapFile {
    /// The same across restarts, and another once the data changes.
    pub id: String,
    pub path: PathBuf,
}

impl From<PreparedMap> for MapFile {
    fn from(map: PreparedMap) -> Self {
        MapFile { id: map.area.id, path: map.extract }
    }
}

impl MapLibrary {
    /// Whether a scenario could be planned on roads somewhere without a planner adding a map first.
    pub fn has_maps(&self) -> bool {
        self.downloads_unasked
            || self.whole_file.is_some()
            || self.stored().iter().any(|map| map.record().edition.is_some())
    }

    /// The operator's map, if it is prepared whole.
    pub fn whole_file(&self) -> Option<&PreparedMap> {
        self.whole_file.as_ref().map(|file| &file.map)
    }

    /// The name and extent of the operator's map, or else of the first that is prepared.
    pub fn main_map_info(&self) -> Option<MapInfo> {
        if let Some(record) = self.large_file().map(|map| map.record()) {
            let bounds = record.edition.as_ref()?.footprint.bounds;
            return Some(MapInfo { name: record.name.clone(), bounds: bounds.to_array() });
        }
        let map = self.prepared().into_iter().next()?;
        Some(MapInfo { bounds: map.bounds().to_array(), name: map.name })
    }

    /// The map for work that has no site yet. Of a large `--map`, it is the part round its largest town, whatever
    /// else has been cropped, so that a seed always generates the same scenario.
    pub async fn main_map(&self) -> Result<Option<PreparedMap>> {
        let Some(file) = self.large_file() else { return Ok(self.prepared().into_iter().next()) };
        let largest_town = self.towns(&file.folder.id, String::new()).await?.first().map(|town| town.point);
        let middle = file.record().edition.as_ref().map(|edition| edition.footprint.bounds.centre());
        let Some(site) = largest_town.or(middle).map(Site::around_town) else { return Ok(None) };
        self.crop(&file, site).await?;
        let crop = file.prepared().into_iter().find(|map| map.area.holds(site.needed));
        Ok(crop.map(|map| map.narrowed_to(site.needed)))
    }

    /// Changes nothing. `points[0]` is the workplace.
    pub async fn coverage(&self, points: Vec<Point>) -> Result<MapCoverage> {
        let coverage = self.find_coverage(&points.into()).await?;
        Ok(MapCoverage {
            map: coverage.best.map(|map| map.map_id),
            outside: coverage.outside,
            needs_crop: coverage.better_crop.map(|(map, _)| map.folder.id.clone()),
        })
    }

    /// The prepared map that covers the workplace, which is `points[0]`, and the most other points.
    pub async fn prepared_for(&self, points: Vec<Point>) -> Result<Option<PreparedMap>> {
        Ok(self.find_coverage(&points.into()).await?.best)
    }

    /// The same, after a new crop if that would serve better, and after a download if those need no asking.
    pub async fn map_for(&self, points: Vec<Point>) -> Result<Option<PreparedMap>> {
        let points: Arc<[Point]> = points.into();
        let coverage = self.coverage_after_crops(&points).await?;
        let lacks_points = coverage.outside.iter().any(|&index| is_within_reach(points[0], points[index]));
        if !(self.downloads_unasked && lacks_points) {
            return Ok(coverage.best);
        }
        if coverage.best.is_some() && self.is_known_to_need_no_download(&points).await? {
            return Ok(coverage.best);
        }
        match self.download_suggested(&points, Site::around_points(&points)).await {
            Err(error @ MapsError::Download { .. }) if coverage.best.is_some() => {
                tracing::warn!("Some stops lie off the maps at hand, and no other could be had: {error}");
            }
            outcome => outcome?,
        }
        Ok(self.coverage_after_crops(&points).await?.best)
    }

    /// The map of all within commuting distance of a point, cropped or downloaded as for [`MapLibrary::map_for`].
    ///
    /// With no point it is the only map, if there is just one. This starts no OSRM server.
    pub async fn map_for_addresses(&self, near: Option<Point>) -> Result<Option<MapFile>> {
        let Some(centre) = near else { return Ok(self.only_map()) };
        let site = Site::around_town(centre);
        if self.downloads_unasked && self.map_round(&site).await?.is_none() {
            self.download_suggested(&[centre].into(), Some(site)).await?;
        }
        Ok(self.map_round(&site).await?.map(MapFile::from))
    }

    /// The operator's comes first.
    pub(super) fn prepared(&self) -> Vec<PreparedMap> {
        let stored = self.stored_maps().into_iter().flat_map(|map| map.prepared());
        self.whole_file().cloned().into_iter().chain(stored).collect()
    }

    async fn find_coverage(&self, points: &Arc<[Point]>) -> Result<Coverage> {
        let points = points.clone();
        let prepared = self.prepared();
        let stored = self.stored_maps();
        blocking(move || Ok(Coverage::of(&points, prepared, &stored))).await
    }

    async fn coverage_after_crops(&self, points: &Arc<[Point]>) -> Result<Coverage> {
        let mut coverage = self.find_coverage(points).await?;
        // Each map is cropped once at most.
        for _ in 0..self.stored_maps().len() {
            let Some((map, site)) = &coverage.better_crop else { break };
            self.crop(map, *site).await?;
            coverage = self.find_coverage(points).await?;
        }
        Ok(coverage)
    }

    /// Finding no roads is no failure here: the site is then off this map.
    pub(super) async fn crop(&self, map: &Arc<StoredMap>, site: Site) -> Result<()> {
        if map.record().edition.as_ref().is_some_and(|edition| !edition.needs_crop_for(&site)) {
            return Ok(());
        }
        match self.carry_out(map, &[Task::Crop(site)]).await {
            Err(MapsError::NoRoadsThere) => Ok(()),
            outcome => outcome,
        }
    }

    /// Of the maps with a road at the site's middle, the one that has the most of the rest.
    async fn map_round(&self, site: &Site) -> Result<Option<PreparedMap>> {
        for map in self.stored_maps() {
            if map.record().reaches(site.workplace) {
                self.crop(&map, *site).await?;
            }
        }
        let overlap = |map: &PreparedMap| map.bounds().overlap(site.needed);
        let covering = self.prepared().into_iter().rev().filter(|map| map.covers(site.workplace));
        Ok(covering.max_by(|a, b| overlap(a).total_cmp(&overlap(b))))
    }

    fn only_map(&self) -> Option<MapFile> {
        // Crops of the operator's file may be of other sites, so all of it is searched.
        if let Some(record) = self.large_file().map(|map| map.record())
            && let Origin::File { path, stamp } = &record.origin
        {
            return (self.stored().len() == 1).then(|| MapFile { id: stamp.clone(), path: path.clone() });
        }
        let [only] = <[PreparedMap; 1]>::try_from(self.prepared()).ok()?;
        Some(only.into())
    }
}
