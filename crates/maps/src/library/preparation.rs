//! The steps from a region or a file to an area that can be planned on: download, check, crop, build.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use shuttleplan_model::api::MapState;
use shuttleplan_roads::{NetworkPlan, Profile, RoadsError, Streets};
use tokio::sync::MutexGuard;

use super::networks::build_network;
use super::record::{Edition, MapFolder, Origin, Record, new_id};
use super::shared::Shared;
use crate::contents::{self, Contents};
use crate::download::{self, Remote};
use crate::error::{MapsError, Result, blocking};
use crate::monitor::Monitor;
use crate::prepared::Area;
use crate::site::Site;
use crate::{Bounds, crop, disk};

/// Contracting this much of a city takes a quarter of a minute, and a planner is waiting.
const MAX_CONTRACTED_BYTES: u64 = 2 << 20;

/// Makes files, and returns the edition that lists them, or `None` if nothing had to change.
pub(super) struct Preparation<'a> {
    pub folder: &'a MapFolder,
    pub record: &'a Record,
    pub shared: &'a Shared,
    pub monitor: &'a Monitor,
}

impl Preparation<'_> {
    pub(super) async fn new_edition(&self) -> Result<Option<Edition>> {
        let number = self.record.next_edition_number();
        let extract = self.extract(number);
        disk::create_folder(&self.folder.edition(number))?;
        let mut md5 = None;
        if let Origin::Region(id) = &self.record.origin {
            let region = self.monitor.unless_cancelled(self.shared.index()?.region(id)).await??;
            let remote = Remote::new(region.url)?;
            if self.is_up_to_date(&remote).await? {
                return Ok(None);
            }
            md5 = download::download_checked(&remote, &extract, self.monitor).await?;
        }
        match self.check_and_prepare(number).await {
            Ok(edition) => Ok(Some(Edition { md5, ..edition })),
            Err(error @ MapsError::BadExtract { .. }) => {
                if matches!(self.record.origin, Origin::Region(_)) {
                    download::discard(&extract)?;
                }
                Err(error.naming(&self.record.name))
            }
            Err(error) => Err(error),
        }
    }

    /// A crop that has the workplace grows to take in the site, so that stops added later cost no second area.
    pub(super) async fn with_area_for(&self, edition: &Edition, site: &Site) -> Result<Option<Edition>> {
        if !edition.needs_crop_for(site) {
            return Ok(None);
        }
        let outgrown = edition.areas.iter().rfind(|area| area.bounds.contains(site.workplace));
        let bounds = outgrown.map_or(site.wanted, |area| area.bounds.union(site.wanted));
        let _turn = self.turn().await?;
        let mut edition = edition.clone();
        match self.new_area(edition.number, Some(bounds)).await? {
            Some(area) => {
                edition.areas.retain(|old| !bounds.encloses(old.bounds));
                edition.areas.push(area);
            }
            None => edition.roadless.push(bounds),
        }
        Ok(Some(edition))
    }

    async fn is_up_to_date(&self, remote: &Remote) -> Result<bool> {
        let Some(held) = self.record.edition.as_ref().and_then(|edition| edition.md5.as_ref()) else {
            return Ok(false);
        };
        Ok(self.monitor.unless_cancelled(remote.published_md5()).await??.as_ref() == Some(held))
    }

    /// A small extract is prepared whole. A large one gets the areas of the edition before it.
    async fn check_and_prepare(&self, number: u32) -> Result<Edition> {
        let _turn = self.turn().await?;
        let mut edition = self.check(number).await?;
        let extract = self.extract(number);
        if disk::file_bytes(&extract)? <= self.shared.crop_above_bytes {
            let whole = self.new_area(number, None).await?;
            edition.areas.push(whole.ok_or_else(|| MapsError::bad_extract(&extract, "it has no roads"))?);
        } else {
            for old in self.record.edition.iter().flat_map(|old| &old.areas) {
                edition.areas.extend(self.new_area(number, Some(old.bounds)).await?);
            }
        }
        Ok(edition)
    }

    async fn check(&self, number: u32) -> Result<Edition> {
        self.monitor.begin(MapState::Checking);
        let extract = self.extract(number);
        let contents_path = self.folder.contents(number);
        let monitor = self.monitor.clone();
        blocking(move || {
            let data_date = contents::data_date(&extract)?;
            let (contents, footprint) = contents::scan(&extract, &monitor)?;
            disk::write_json(&contents_path, &contents)?;
            let footprint = Arc::new(footprint);
            Ok(Edition { number, md5: None, data_date, footprint, areas: Vec::new(), roadless: Vec::new() })
        })
        .await
    }

    /// With no bounds, the area is the whole extract. `None` if it has no roads.
    async fn new_area(&self, edition: u32, bounds: Option<Bounds>) -> Result<Option<Area>> {
        let id = new_id();
        let area_folder = self.folder.area(edition, &id);
        disk::create_folder(&area_folder)?;
        disk::require_room(&area_folder, 0)?;
        let file = match bounds {
            Some(bounds) => self.crop(edition, bounds, self.folder.crop(edition, &id)).await?,
            None => self.extract(edition),
        };
        let Some((area, streets)) = blocking(move || read_area(id, &file, bounds)).await? else { return Ok(None) };
        self.monitor.check()?;
        if self.shared.builds_networks
            && let Ok(tools) = self.shared.osrm.tools()
        {
            let map = self.folder.prepared(self.record, edition, &area);
            let car = Profile::default();
            let plan = NetworkPlan::new(tools, &map.extract, car, area.network_kind(), &map.networks).await?;
            build_network(&plan, &map, self.monitor).await?;
        }
        self.shared.streets.insert(&area.id, streets);
        Ok(Some(area))
    }

    async fn crop(&self, edition: u32, bounds: Bounds, output: PathBuf) -> Result<PathBuf> {
        self.monitor.begin(MapState::Cropping);
        let extract = self.extract(edition);
        let contents_path = self.folder.contents(edition);
        let monitor = self.monitor.clone();
        blocking(move || {
            let contents: Contents = disk::read_json(&contents_path)?;
            crop::crop(&extract, &contents.blocks, bounds, &output, &monitor)?;
            Ok(output)
        })
        .await
    }

    async fn turn(&self) -> Result<MutexGuard<'_, ()>> {
        if let Ok(turn) = self.shared.heavy_work.try_lock() {
            return Ok(turn);
        }
        self.monitor.begin(MapState::Queued);
        self.monitor.unless_cancelled(self.shared.heavy_work.lock()).await
    }

    fn extract(&self, edition: u32) -> PathBuf {
        self.folder.extract(&self.record.origin, edition)
    }
}

fn read_area(id: String, file: &Path, crop: Option<Bounds>) -> Result<Option<(Area, Streets)>> {
    let streets = match Streets::read(file) {
        Err(RoadsError::NoStreets { .. }) => return Ok(None),
        streets => streets?,
    };
    let is_partitioned = disk::file_bytes(file)? > MAX_CONTRACTED_BYTES;
    let area = Area { is_partitioned, ..Area::new(id, &streets, crop) };
    Ok((!area.roads.is_empty()).then_some((area, streets)))
}
