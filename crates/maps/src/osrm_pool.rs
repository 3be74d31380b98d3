//! One OSRM process for each network in use, started on demand and limited in number.

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashlink::LruCache;
use shuttleplan_model::RoadOptions;
use shuttleplan_roads::{LocalOsrm, Network, OsrmTools, Profile, RetryPolicy, Roads, RoadsError, TableStore};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::PreparedMap;
use crate::error::{MapsError, Result};

pub struct OsrmPool {
    /// `None` when OSRM is not installed.
    tools: Option<OsrmTools>,
    retry: RetryPolicy,
    tables: TableStore,
    running: Mutex<LruCache<NetworkKey, Arc<RunningOsrm>>>,
    /// One permit for each process that may live.
    places: Arc<Semaphore>,
    /// Held while a process starts, so that two requests for one network start only one.
    starting: tokio::sync::Mutex<()>,
}

/// Tells networks apart without reading a file.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct NetworkKey {
    area_id: String,
    profile: Profile,
    /// The bits of each position of each closed street.
    closed_lines: Vec<Vec<[u64; 2]>>,
}

impl NetworkKey {
    pub(crate) fn new(map: &PreparedMap, options: &RoadOptions) -> NetworkKey {
        let bits = |line: &[[f64; 2]]| line.iter().map(|position| position.map(f64::to_bits)).collect();
        let closed_lines = options.closed_streets.iter().map(|street| bits(&street.line)).collect();
        NetworkKey { area_id: map.id().to_owned(), profile: Profile::of(options), closed_lines }
    }
}

/// The process ends when the pool and every request have dropped this. Hold it only while asking OSRM, since
/// another network may be waiting for its place.
pub struct RunningOsrm {
    pub roads: Roads,
    _process: LocalOsrm,
    _place: OwnedSemaphorePermit,
}

impl OsrmPool {
    pub fn new(
        tools: Option<OsrmTools>,
        retry: RetryPolicy,
        tables: TableStore,
        most_processes: NonZeroUsize,
    ) -> OsrmPool {
        OsrmPool {
            tools,
            retry,
            tables,
            running: Mutex::new(LruCache::new_unbounded()),
            places: Arc::new(Semaphore::new(most_processes.get().min(Semaphore::MAX_PERMITS))),
            starting: tokio::sync::Mutex::default(),
        }
    }

    pub(crate) fn all_running(&self) -> Vec<Arc<RunningOsrm>> {
        self.running().iter().map(|(_, osrm)| osrm.clone()).collect()
    }

    pub(crate) fn find(&self, key: &NetworkKey) -> Option<Arc<RunningOsrm>> {
        self.running().get(key).cloned()
    }

    pub(crate) async fn start(&self, key: NetworkKey, network: &Network) -> Result<Arc<RunningOsrm>> {
        let _turn = self.starting.lock().await;
        if let Some(osrm) = self.find(&key) {
            return Ok(osrm);
        }
        let place = self.free_place().await?;
        let process = LocalOsrm::start(self.tools()?, network, LocalOsrm::AMPLE_TABLE_SIZE).await?;
        let roads = Roads::local(&process.address(), network, self.retry, self.tables.clone())?;
        let osrm = Arc::new(RunningOsrm { roads, _process: process, _place: place });
        self.running().insert(key, osrm.clone());
        Ok(osrm)
    }

    /// Stops the processes of all the area's networks.
    pub(crate) fn stop(&self, area_id: &str) {
        self.running().retain(|key, _| key.area_id != area_id);
    }

    pub(crate) fn tools(&self) -> Result<&OsrmTools> {
        Ok(self.tools.as_ref().ok_or(RoadsError::NotInstalled)?)
    }

    /// At the limit, the process least recently used ends as soon as its requests are answered.
    async fn free_place(&self) -> Result<OwnedSemaphorePermit> {
        if self.places.available_permits() == 0 {
            self.running().remove_lru();
        }
        self.places.clone().acquire_owned().await.map_err(|_| MapsError::Cancelled)
    }

    fn running(&self) -> MutexGuard<'_, LruCache<NetworkKey, Arc<RunningOsrm>>> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
