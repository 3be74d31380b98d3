//! The maps and OSRM of this run of the program. The other files of `work` add the jobs that use them.

use std::num::NonZeroUsize;
use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use shuttleplan_maps::{LibrarySettings, MapFile, MapLibrary, PreparedMap, RunningOsrm};
use shuttleplan_model::{Point, RoadOptions, Scenario, Section};
use shuttleplan_roads::{Roads, RoadsError, Streets, TableStore};

use super::source::RoadSource;
use crate::failure::{Failure, Result};

/// The default has no roads, and does the work that needs none.
#[derive(Default)]
pub(crate) struct Engine {
    /// The operator's `--osrm`. It gives all routes, and the maps then give only streets and addresses.
    outside_osrm: Option<Roads>,
    maps: Option<MapLibrary>,
}

/// An OSRM to ask. Keep it only while asking, since another network may be waiting for a local one's place.
pub(super) enum Osrm<'a> {
    Outside(&'a Roads),
    Local(Arc<RunningOsrm>),
}

impl Deref for Osrm<'_> {
    type Target = Roads;

    fn deref(&self) -> &Roads {
        match self {
            Osrm::Outside(roads) => roads,
            Osrm::Local(running) => &running.roads,
        }
    }
}

impl Osrm<'_> {
    /// A place off a local map can be mended by adding a map. One off the operator's own OSRM can't.
    pub(super) fn failure(&self, error: RoadsError) -> Failure {
        match (self, &error) {
            (Osrm::Local(_), RoadsError::OffMap { .. }) => Failure::OffMaps(error.to_string()),
            _ => error.into(),
        }
    }
}

impl Engine {
    /// OSRM is prepared and started only when it is first asked.
    pub(crate) async fn for_command(source: &RoadSource) -> Result<Engine> {
        let tables = source.tables_under(source.programs.installation.folder());
        let settings = source.library_settings(tables.clone(), NonZeroUsize::MIN).await?;
        Engine::open(source, settings, tables).await
    }

    /// The server must have the `data` folder to itself. Work on maps that its last run left goes on.
    pub(crate) async fn for_server(source: &RoadSource, data: &Path, most_processes: NonZeroUsize) -> Result<Engine> {
        let tables = source.tables_under(data);
        let settings = LibrarySettings {
            folder: data.join("maps"),
            uses_stored_maps: true,
            builds_networks: source.osrm.is_none(),
            ..source.library_settings(tables.clone(), most_processes).await?
        };
        let engine = Engine::open(source, settings, tables).await?;
        // The operator hears at once if their own map can't be routed on.
        if let Some(map) = engine.maps()?.whole_file() {
            engine.osrm_on(map, &RoadOptions::default()).await?;
        }
        engine.maps()?.resume().await?;
        Ok(engine)
    }

    async fn open(source: &RoadSource, settings: LibrarySettings, tables: TableStore) -> Result<Engine> {
        let connect = |address: &String| Roads::outside(address, source.retry, tables);
        let outside_osrm = source.osrm.as_ref().map(connect).transpose()?;
        Ok(Engine { outside_osrm, maps: Some(MapLibrary::open(settings).await?) })
    }

    pub(crate) fn maps(&self) -> Result<&MapLibrary> {
        self.maps.as_ref().ok_or(Failure::NoRoads)
    }

    /// Whether a scenario could be on real roads somewhere, with no map added first.
    pub(crate) fn has_roads(&self) -> bool {
        self.outside_osrm.is_some() || self.maps.as_ref().is_some_and(MapLibrary::has_maps)
    }

    pub(crate) fn has_outside_osrm(&self) -> bool {
        self.outside_osrm.is_some()
    }

    /// Asks every OSRM that is in use whether it answers. `None` if there is none.
    pub(crate) async fn probe(&self) -> Option<Result<()>> {
        let local = self.maps.iter().flat_map(MapLibrary::running_osrm).map(Osrm::Local);
        let all: Vec<Osrm> = self.outside_osrm.iter().map(Osrm::Outside).chain(local).collect();
        for osrm in &all {
            if let Err(error) = osrm.probe().await {
                return Some(Err(error.into()));
            }
        }
        (!all.is_empty()).then_some(Ok(()))
    }

    /// Starts the OSRM of the main map, unless the operator runs their own, and asks whether it answers.
    pub(crate) async fn try_roads(&self) -> Result<()> {
        if self.outside_osrm.is_none() {
            let map = self.maps()?.main_map().await?.ok_or(Failure::NoRoads)?;
            self.osrm_on(&map, &RoadOptions::default()).await?;
        }
        self.probe().await.unwrap_or(Err(Failure::NoRoads))
    }

    /// The extract in which to look up the addresses round a point or, with no point, the only map. It starts no OSRM.
    pub(crate) async fn map_for_addresses(&self, near: Option<Point>) -> Result<Option<MapFile>> {
        match &self.maps {
            Some(maps) => Ok(maps.map_for_addresses(near).await?),
            None => Ok(None),
        }
    }

    /// The streets of the map that serves a site, if any does. `points[0]` is the workplace.
    pub(super) async fn streets_for(&self, points: Vec<Point>) -> Result<Option<Arc<Streets>>> {
        let Some(maps) = &self.maps else { return Ok(None) };
        match maps.map_for(points).await?.as_ref().or(maps.whole_file()) {
            Some(map) => Ok(Some(maps.streets(map).await?)),
            None => Ok(None),
        }
    }

    /// The map for a site, which is cropped or downloaded first if need be. `points[0]` is the workplace.
    pub(crate) async fn map_for(&self, points: Vec<Point>) -> Result<PreparedMap> {
        let maps = self.maps()?;
        let workplace = points.first().copied().unwrap_or_default();
        // Even if the operator's map does not cover the workplace, its OSRM can say how far off that lies.
        match maps.map_for(points).await?.or_else(|| maps.whole_file().cloned()) {
            Some(map) => Ok(map),
            None if maps.has_maps() => Err(off_maps(maps, workplace).await),
            None => Err(Failure::NoRoads),
        }
    }

    /// The OSRM for a scenario's site, vehicle and closed streets, with its map if that is a local one.
    pub(super) async fn osrm_for(&self, scenario: &Scenario) -> Result<(Osrm<'_>, Option<PreparedMap>)> {
        let options = scenario.travel.road_options();
        if let Some(osrm) = self.outside_osrm_for(&options)? {
            return Ok((osrm, None));
        }
        let map = self.map_for(scenario.points()).await?;
        Ok((self.osrm_on(&map, &options).await?, Some(map)))
    }

    /// The same for a scenario that has been measured, which needs no crop or download.
    pub(super) async fn osrm_at_hand(&self, scenario: &Scenario) -> Result<Osrm<'_>> {
        let options = scenario.travel.road_options();
        if let Some(osrm) = self.outside_osrm_for(&options)? {
            return Ok(osrm);
        }
        let maps = self.maps()?;
        let map = maps.prepared_for(scenario.points()).await?.or_else(|| maps.whole_file().cloned());
        let map = map.ok_or_else(|| Failure::OffMaps("its map has been deleted".to_owned()))?;
        self.osrm_on(&map, &options).await
    }

    pub(super) async fn osrm_on(&self, map: &PreparedMap, options: &RoadOptions) -> Result<Osrm<'_>> {
        match self.outside_osrm_for(options)? {
            Some(osrm) => Ok(osrm),
            None => Ok(Osrm::Local(self.maps()?.osrm_on(map, options).await?)),
        }
    }

    /// No request can keep an outside OSRM off a street.
    pub(crate) fn require_own_osrm(&self) -> Result<()> {
        if self.outside_osrm.is_none() {
            return Ok(());
        }
        let cause = "an outside OSRM can't be made to avoid a street; plan on a map without --osrm, or close none";
        Err(Failure::input(Section::Travel.key("closed_streets"), cause))
    }

    fn outside_osrm_for(&self, options: &RoadOptions) -> Result<Option<Osrm<'_>>> {
        if !options.closed_streets.is_empty() {
            self.require_own_osrm()?;
        }
        Ok(self.outside_osrm.as_ref().map(Osrm::Outside))
    }
}

async fn off_maps(maps: &MapLibrary, workplace: Point) -> Failure {
    let swapped = workplace.swapped();
    let looks_swapped = swapped.is_on_earth()
        && maps.coverage(vec![swapped]).await.is_ok_and(|coverage| coverage.map.or(coverage.needs_crop).is_some());
    let hint = if looks_swapped { ", and its latitude and longitude look swapped" } else { "" };
    Failure::OffMaps(format!(
        "the workplace is off all maps{hint}; add a map that covers it (in the page, or with --map auto or \
         --map FILE.osm.pbf), or plan on estimates"
    ))
}
