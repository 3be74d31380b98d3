//! A server's registers, and the geocoders of the maps that it has used last.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use futures_util::Stream;
use hashlink::LruCache;
use shuttleplan_files::StaffList;
use shuttleplan_maps::MapsError;
use shuttleplan_model::Point;
use shuttleplan_model::api::{AddressLookup, AddressLookupRequest, ImportOptions, RegisterEntry, Roster};
use tokio::sync::OnceCell;

use super::geocoder::Geocoder;
use super::registers::{ReceivedRegister, RegisterStore};
use crate::blocking::blocking;
use crate::failure::{Failure, Result};
use crate::work::engine::Engine;

/// A large city's geocoder takes some hundreds of MB.
const MAX_CACHED_GEOCODERS: usize = 2;

/// The files that a geocoder was built from.
#[derive(Clone, PartialEq, Eq, Hash)]
struct CacheKey {
    map: String,
    registers: Vec<String>,
}

/// Requests that come while a geocoder is being built wait for that one.
type Cache = LruCache<CacheKey, Arc<OnceCell<Geocoder>>>;

pub(crate) struct AddressService {
    engine: Arc<Engine>,
    registers: Arc<RegisterStore>,
    cache: Mutex<Cache>,
}

impl AddressService {
    /// The server must have the `data` folder to itself.
    pub(crate) fn open(engine: Arc<Engine>, data: &Path) -> Result<AddressService> {
        let registers = Arc::new(RegisterStore::open(data.join("registers"))?);
        Ok(AddressService { engine, registers, cache: Mutex::new(LruCache::new(MAX_CACHED_GEOCODERS)) })
    }

    /// The list's addresses are looked up only if a map covers the workplace or, failing that, `options.near`.
    pub(crate) async fn import(&self, list: StaffList, options: ImportOptions) -> Result<Roster> {
        if !list.addresses().is_empty() {
            for near in options.workplace.into_iter().chain(options.near) {
                if let Some(geocoder) = self.geocoder_near(near).await? {
                    return geocoder.locate_rows(list, Some(near), options.corrections).await;
                }
            }
        }
        blocking(move || Ok(list.into_roster(None))).await
    }

    pub(crate) async fn look_up(&self, request: AddressLookupRequest) -> Result<Vec<AddressLookup>> {
        let no_map = || Failure::OffMaps("no map covers that place; add one to look addresses up there".to_owned());
        let geocoder = self.geocoder_near(request.near).await?.ok_or_else(no_map)?;
        geocoder.look_up(request.addresses, Some(request.near), Vec::new()).await
    }

    pub(crate) fn registers(&self) -> Vec<RegisterEntry> {
        self.registers.entries()
    }

    /// Takes in a file for [`AddressService::add_register`].
    pub(crate) async fn receive_register<Chunk: AsRef<[u8]>>(
        &self,
        expected_bytes: Option<u64>,
        chunks: impl Stream<Item = std::result::Result<Chunk, MapsError>> + Unpin,
    ) -> Result<ReceivedRegister> {
        self.registers.receive(expected_bytes, chunks).await
    }

    pub(crate) async fn add_register(&self, name: String, file: ReceivedRegister) -> Result<RegisterEntry> {
        self.change_registers(move |registers| registers.add(name, file)).await
    }

    pub(crate) async fn delete_register(&self, id: String) -> Result<()> {
        self.change_registers(move |registers| registers.delete(&id)).await
    }

    async fn change_registers<T: Send + 'static>(
        &self,
        change: impl FnOnce(&RegisterStore) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let registers = self.registers.clone();
        let result = blocking(move || change(&registers)).await?;
        // No later request has the keys of these geocoders, so their memory can go.
        self.cache().clear();
        Ok(result)
    }

    /// `None` if no map covers the point.
    async fn geocoder_near(&self, near: Point) -> Result<Option<Geocoder>> {
        let Some(map) = self.engine.map_for_addresses(Some(near)).await? else { return Ok(None) };
        let registers = self.registers.clone();
        let entries = registers.entries();
        let key = CacheKey { map: map.id.clone(), registers: entries.iter().map(|entry| entry.id.clone()).collect() };
        let slot = self.slot(key);
        let build = move || {
            Geocoder::build(&map, |features| entries.iter().try_for_each(|entry| registers.add_to_map(entry, features)))
        };
        Ok(Some(slot.get_or_try_init(|| blocking(build)).await?.clone()))
    }

    fn slot(&self, key: CacheKey) -> Arc<OnceCell<Geocoder>> {
        let mut cache = self.cache();
        let slot = cache.get(&key).cloned().unwrap_or_default();
        cache.insert(key, slot.clone());
        slot
    }

    fn cache(&self) -> MutexGuard<'_, Cache> {
        self.cache.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
