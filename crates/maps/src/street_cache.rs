//! Keeps the streets of the maps last used in memory.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashlink::LruCache;
use shuttleplan_roads::Streets;
use tokio::sync::OnceCell;

use crate::PreparedMap;
use crate::error::{Result, blocking};

const MAX_MAPS: usize = 3;

/// Requests that come while a map is being read wait for that one reading.
type Slots = LruCache<String, Arc<OnceCell<Arc<Streets>>>>;

pub(crate) struct StreetCache(Mutex<Slots>);

impl Default for StreetCache {
    fn default() -> Self {
        StreetCache(Mutex::new(LruCache::new(MAX_MAPS)))
    }
}

impl StreetCache {
    pub(crate) async fn get(&self, map: &PreparedMap) -> Result<Arc<Streets>> {
        let slot = self.slot(map.id());
        let extract = map.extract.clone();
        let read = || blocking(move || Ok(Arc::new(Streets::read(&extract)?)));
        slot.get_or_try_init(read).await.cloned()
    }

    pub(crate) fn insert(&self, area_id: &str, streets: Streets) {
        self.slots().insert(area_id.to_owned(), Arc::new(OnceCell::from(Arc::new(streets))));
    }

    pub(crate) fn remove(&self, area_id: &str) {
        self.slots().remove(area_id);
    }

    fn slot(&self, area_id: &str) -> Arc<OnceCell<Arc<Streets>>> {
        let mut slots = self.slots();
        let slot = slots.get(area_id).cloned().unwrap_or_default();
        slots.insert(area_id.to_owned(), slot.clone());
        slot
    }

    fn slots(&self) -> MutexGuard<'_, Slots> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
