//! The index of regions that can be downloaded. It is fetched only when it is needed.

mod choose;
mod outline;
mod parse;

use std::sync::Arc;
use std::time::{Duration, Instant};

use reqwest::Url;

pub(crate) use self::choose::{covering, search};
pub(crate) use self::parse::IndexedRegion;
use crate::blocking::blocking;
use crate::download::{Remote, host_of, is_web_address};
use crate::error::{MapsError, Result};

pub const DEFAULT_INDEX: &str = "https://download.geofabrik.de/index-v1.json";

const LIFETIME: Duration = Duration::from_secs(24 * 3600);

/// Geofabrik's has under 4 MB.
const MOST_INDEX_BYTES: usize = 64 << 20;

pub struct RegionIndex {
    url: Url,
    fetched: tokio::sync::Mutex<Option<(Instant, Arc<[IndexedRegion]>)>>,
}

impl RegionIndex {
    pub fn at(address: &str) -> Result<RegionIndex> {
        let url = Url::parse(address).ok().filter(is_web_address).ok_or(MapsError::BadIndexAddress)?;
        Ok(RegionIndex { url, fetched: tokio::sync::Mutex::default() })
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
        let json = Remote::new(url.clone())?.read(MOST_INDEX_BYTES).await?;
        let parse =
            move || parse::parse(&json, &url).map_err(|cause| MapsError::BadIndex { host: host_of(&url), cause });
        let regions: Arc<[IndexedRegion]> = blocking(parse).await?.into();
        *fetched = Some((Instant::now(), regions.clone()));
        Ok(regions)
    }

    pub(crate) async fn region(&self, id: &str) -> Result<IndexedRegion> {
        let regions = self.regions().await?;
        regions.iter().find(|entry| entry.region.id == id).cloned().ok_or(MapsError::NotFound("region"))
    }
}
