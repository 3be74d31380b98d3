//! The index of regions that can be downloaded. It is fetched only when it is needed.

mod choose;
mod outline;
mod parse;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use reqwest::Url;

pub(crate) use self::choose::{covering, search};
pub(crate) use self::parse::IndexedRegion;
use crate::disk;
use crate::download::{Remote, host_of, is_web_address};
use crate::error::{MapsError, Result, blocking};

pub const DEFAULT_INDEX: &str = "https://download.geofabrik.de/index-v1.json";

const LIFETIME: Duration = Duration::from_secs(24 * 3600);

/// Geofabrik's has under 4 MB.
const MAX_INDEX_BYTES: usize = 64 << 20;

pub struct RegionIndex {
    url: Url,
    fetched: tokio::sync::Mutex<Option<(Instant, Arc<[IndexedRegion]>)>>,
    /// Where a copy is left for the next run.
    copy: Option<PathBuf>,
}

impl RegionIndex {
    pub fn at(address: &str) -> Result<RegionIndex> {
        let url = Url::parse(address).ok().filter(is_web_address).ok_or(MapsError::BadIndexAddress)?;
        Ok(RegionIndex { url, fetched: tokio::sync::Mutex::default(), copy: None })
    }

    pub(crate) fn with_copy_in(self, folder: &Path) -> RegionIndex {
        let name = format!("index-{:016x}.json", seahash::hash(self.url.as_str().as_bytes()));
        RegionIndex { copy: Some(folder.join(name)), ..self }
    }

    pub fn host(&self) -> String {
        host_of(&self.url)
    }

    pub(crate) async fn regions(&self) -> Result<Arc<[IndexedRegion]>> {
        let mut fetched = self.fetched.lock().await;
        if let Some((since, regions)) = &*fetched
            && since.elapsed() < LIFETIME
        {
            return Ok(regions.clone());
        }
        let url = self.url.clone();
        let copy = self.copy.clone();
        let json = Remote::new(url.clone())?.read(MAX_INDEX_BYTES).await?;
        let regions: Arc<[IndexedRegion]> = blocking(move || {
            let regions =
                parse::parse(&json, &url).map_err(|cause| MapsError::BadIndex { host: host_of(&url), cause })?;
            if let Some(copy) = copy {
                disk::create_folder(&copy.with_file_name(""))?;
                disk::replace(&copy, &json)?;
            }
            Ok(regions.into())
        })
        .await?;
        *fetched = Some((Instant::now(), regions.clone()));
        Ok(regions)
    }

    /// The regions as this run or another has fetched them within a day. It contacts no host.
    pub(crate) async fn recent_regions(&self) -> Result<Option<Arc<[IndexedRegion]>>> {
        if let Some((since, regions)) = &*self.fetched.lock().await {
            return Ok((since.elapsed() < LIFETIME).then(|| regions.clone()));
        }
        let Some(copy) = self.copy.clone() else { return Ok(None) };
        let url = self.url.clone();
        blocking(move || Ok(read_recent(&copy).and_then(|json| parse::parse(&json, &url).ok()).map(Arc::from))).await
    }

    pub(crate) async fn region(&self, id: &str) -> Result<IndexedRegion> {
        let regions = self.regions().await?;
        regions.iter().find(|entry| entry.region.id == id).cloned().ok_or(MapsError::NotFound("region"))
    }
}

fn read_recent(file: &Path) -> Option<Vec<u8>> {
    let age = std::fs::metadata(file).ok()?.modified().ok()?.elapsed().ok()?;
    if age < LIFETIME { std::fs::read(file).ok() } else { None }
}
