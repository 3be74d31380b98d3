//! Adds maps to the library: offers, downloads and uploads.

use std::sync::Arc;

use futures_util::future::join_all;
use futures_util::{Stream, StreamExt};
use shuttleplan_model::Point;
use shuttleplan_model::api::{MapEntry, MapOffer, Region};

use super::record::{MapFolder, Origin, Record, Task, id_for, new_id};
use super::stored::StoredMap;
use super::{MapLibrary, UNFINISHED_UPLOAD};
use crate::contents;
use crate::disk::{self, GrowingFile};
use crate::download::{Remote, file_name_of, host_of};
use crate::error::{MapsError, Result, blocking};
use crate::regions::{self, IndexedRegion};
use crate::site::{Site, within_reach};

impl MapLibrary {
    pub async fn search_regions(&self, query: String) -> Result<Vec<Region>> {
        let all = self.shared.index()?.regions().await?;
        blocking(move || Ok(regions::search(&all, &query))).await
    }

    /// The regions that could improve on what the library has for a site. `points[0]` is the workplace.
    pub async fn offers_for_site(&self, points: Vec<Point>) -> Result<Vec<MapOffer>> {
        let points: Arc<[Point]> = points.into();
        let mut regions = self.covering_regions(self.shared.index()?.regions().await?, &points).await?;
        regions.retain(|region| self.could_help(region, &points));
        join_all(regions.into_iter().map(|region| self.offer(region, points.clone()))).await.into_iter().collect()
    }

    pub async fn offer_of_region(&self, id: &str, points: Vec<Point>) -> Result<MapOffer> {
        self.offer(self.shared.index()?.region(id).await?, points.into()).await
    }

    /// Starts to download a region, unless it is here, and to crop it round `points`, if there are any.
    pub async fn download(&self, region_id: &str, points: &[Point]) -> Result<MapEntry> {
        let region = self.shared.index()?.region(region_id).await?;
        let map = self.map_of_region(&region.region).await?;
        self.submit(&map, &fetch_and_crop(Site::asked_for(points))).await?;
        self.entry(&map.folder.id).await
    }

    /// Stores an extract as it arrives, and starts to check it. If it is cut short or no extract, nothing is kept.
    pub async fn upload<Bytes: AsRef<[u8]>>(
        &self,
        name: String,
        expected_bytes: Option<u64>,
        mut chunks: impl Stream<Item = Result<Bytes>> + Unpin,
    ) -> Result<MapEntry> {
        disk::create_folder(&self.folder)?;
        let scratch = tempfile::TempDir::with_prefix_in(UNFINISHED_UPLOAD, &self.folder);
        let scratch = scratch.map_err(MapsError::io(&self.folder))?;
        let draft = MapFolder { id: new_id(), path: scratch.path().to_owned() };
        let record = Record { name, origin: Origin::Upload, edition: None };
        let extract = draft.extract(&record.origin, record.next_edition_number());
        disk::create_folder(&draft.edition(record.next_edition_number()))?;

        let mut file = GrowingFile::append_to(&extract, expected_bytes).await?;
        while let Some(chunk) = chunks.next().await {
            file.write(chunk?.as_ref()).await?;
        }
        file.close().await?;

        let folder = MapFolder { id: draft.id.clone(), path: self.folder.join(&draft.id) };
        let map = blocking(move || {
            contents::data_date(&extract).map_err(|error| error.naming(&record.name))?;
            disk::write_json(&draft.record(), &record)?;
            std::fs::rename(scratch.path(), &folder.path).map_err(MapsError::io(&folder.path))?;
            StoredMap::open(folder).map(Arc::new)
        })
        .await?;
        self.stored().push(map.clone());
        self.submit(&map, &[Task::Fetch]).await?;
        self.entry(&map.folder.id).await
    }

    /// Gets the region that a planner would be offered first, if there is one, and waits for it.
    pub(super) async fn download_suggested(&self, points: &Arc<[Point]>, site: Option<Site>) -> Result<()> {
        let all = self.shared.index()?.regions().await?;
        let Some(region) = self.suggested_region(all, points).await? else { return Ok(()) };
        let map = self.map_of_region(&region.region).await?;
        match self.carry_out(&map, &fetch_and_crop(site)).await {
            Err(MapsError::NoRoadsThere) => Ok(()),
            outcome => outcome,
        }
    }

    /// Without this, one stop at sea would have every command fetch the index, and hosts block those who do that.
    pub(super) async fn is_known_to_need_no_download(&self, points: &Arc<[Point]>) -> Result<bool> {
        match self.shared.index()?.recent_regions().await? {
            Some(all) => Ok(self.suggested_region(all, points).await?.is_none()),
            None => Ok(false),
        }
    }

    async fn suggested_region(
        &self,
        all: Arc<[IndexedRegion]>,
        points: &Arc<[Point]>,
    ) -> Result<Option<IndexedRegion>> {
        let first = self.covering_regions(all, points).await?.into_iter().next();
        Ok(first.filter(|region| self.could_help(region, points)))
    }

    async fn covering_regions(&self, all: Arc<[IndexedRegion]>, points: &Arc<[Point]>) -> Result<Vec<IndexedRegion>> {
        let points = points.clone();
        let stored = self.stored_maps();
        blocking(move || {
            let is_downloaded = |region: &IndexedRegion| downloaded(&stored, region).is_some();
            Ok(regions::covering(&all, &points, is_downloaded).into_iter().cloned().collect())
        })
        .await
    }

    /// A region that is already prepared round the points has nothing more to give.
    fn could_help(&self, region: &IndexedRegion, points: &[Point]) -> bool {
        let record = downloaded(&self.stored_maps(), region);
        let Some(edition) = record.as_ref().and_then(|record| record.edition.as_ref()) else { return true };
        let mut reached = within_reach(points);
        reached.retain(|&point| edition.reaches(point));
        let reaches_workplace = reached.first() == points.first();
        reaches_workplace && Site::around_points(&reached).is_some_and(|site| edition.needs_crop_for(&site))
    }

    async fn offer(&self, region: IndexedRegion, points: Arc<[Point]>) -> Result<MapOffer> {
        let is_downloaded = downloaded(&self.stored_maps(), &region).is_some();
        let bytes = if is_downloaded { None } else { Remote::new(region.url.clone())?.size().await };
        blocking(move || {
            Ok(MapOffer {
                file_name: file_name_of(&region.url).to_owned(),
                host: host_of(&region.url),
                bytes,
                is_downloaded,
                points_outside: points.iter().filter(|&&point| !region.contains(point)).count(),
                region: region.region,
            })
        })
        .await
    }

    /// A region has one map, however often it is asked for.
    async fn map_of_region(&self, region: &Region) -> Result<Arc<StoredMap>> {
        let id = id_for("region", region.id.as_bytes());
        if let Ok(map) = self.stored_map(&id) {
            return Ok(map);
        }
        let folder = MapFolder { path: self.folder.join(&id), id: id.clone() };
        let record = Record { name: region.name.clone(), origin: Origin::Region(region.id.clone()), edition: None };
        let created = blocking(move || StoredMap::open_or_create(folder, record).map(Arc::new)).await?;
        let mut stored = self.stored();
        // Another request may have added it meanwhile.
        if let Some(map) = stored.iter().find(|map| map.folder.id == id) {
            return Ok(map.clone());
        }
        stored.push(created.clone());
        Ok(created)
    }
}

fn downloaded(stored: &[Arc<StoredMap>], region: &IndexedRegion) -> Option<Arc<Record>> {
    let origin = Origin::Region(region.region.id.clone());
    stored.iter().map(|map| map.record()).find(|record| record.origin == origin && record.edition.is_some())
}

fn fetch_and_crop(site: Option<Site>) -> Vec<Task> {
    std::iter::once(Task::Fetch).chain(site.map(Task::Crop)).collect()
}
