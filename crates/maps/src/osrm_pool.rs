//! One OSRM process for each map in use, started on demand and limited in number.

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashlink::LruCache;
use shuttleplan_roads::{LocalOsrm, Network, OsrmTools, RetryPolicy, Roads, RoadsError};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::PreparedMap;
use crate::error::{MapsError, Result};

pub struct OsrmPool {
    /// `None` when OSRM is not installed.
    tools: Option<OsrmTools>,
    retry: RetryPolicy,
    /// By the id of the prepared map.
    running: Mutex<LruCache<String, Arc<RunningOsrm>>>,
    /// One permit for each process that may live.
    places: Arc<Semaphore>,
    /// Held while a process starts, so that two requests for one map start only one.
    starting: tokio::sync::Mutex<()>,
}

/// The process ends when the pool and every request have dropped this. Hold it only while asking OSRM, since
/// another map may be waiting for its place.
pub struct RunningOsrm {
    pub roads: Roads,
    _process: LocalOsrm,
    _place: OwnedSemaphorePermit,
}

impl OsrmPool {
    pub fn new(tools: Option<OsrmTools>, retry: RetryPolicy, most_processes: NonZeroUsize) -> OsrmPool {
        OsrmPool {
            tools,
            retry,
            running: Mutex::new(LruCache::new_unbounded()),
            places: Arc::new(Semaphore::new(most_processes.get().min(Semaphore::MAX_PERMITS))),
            starting: tokio::sync::Mutex::default(),
        }
    }

    pub async fn get(&self, map: &PreparedMap) -> Result<Arc<RunningOsrm>> {
        if let Some(osrm) = self.running().get(map.id()) {
            return Ok(osrm.clone());
        }
        let _turn = self.starting.lock().await;
        if let Some(osrm) = self.running().get(map.id()) {
            return Ok(osrm.clone());
        }
        let network = self.network(map, || tracing::info!("Preparing the map for routing (once)")).await?;
        let place = self.free_place().await?;
        let process = LocalOsrm::start(self.tools()?, &network).await?;
        let roads = Roads::new(&process.address(), self.retry)?;
        let osrm = Arc::new(RunningOsrm { roads, _process: process, _place: place });
        self.running().insert(map.id().to_owned(), osrm.clone());
        Ok(osrm)
    }

    pub fn all_running(&self) -> Vec<Arc<RunningOsrm>> {
        self.running().iter().map(|(_, osrm)| osrm.clone()).collect()
    }

    pub(crate) fn is_installed(&self) -> bool {
        self.tools.is_some()
    }

    /// The map's routing network. `on_build` is called if it has to be built.
    pub(crate) async fn network(&self, map: &PreparedMap, on_build: impl FnOnce()) -> Result<Network> {
        Ok(self.tools()?.prepare(&map.extract, map.area.network_kind(), &map.networks, on_build).await?)
    }

    pub(crate) fn stop(&self, area_id: &str) {
        self.running().remove(area_id);
    }

    /// At the limit, the process least recently used ends as soon as its requests are answered.
    async fn free_place(&self) -> Result<OwnedSemaphorePermit> {
        if self.places.available_permits() == 0 {
            self.running().remove_lru();
        }
        self.places.clone().acquire_owned().await.map_err(|_| MapsError::Cancelled)
    }

    fn tools(&self) -> Result<&OsrmTools> {
        Ok(self.tools.as_ref().ok_or(RoadsError::NotInstalled)?)
    }

    fn running(&self) -> MutexGuard<'_, LruCache<String, Arc<RunningOsrm>>> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
