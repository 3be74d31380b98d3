//! Remembers OSRM's answers, so that moving one stop costs one row and one column.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use hashlink::LruCache;
use shuttleplan_model::{Matrix, Step};

use crate::coordinate::Coordinate;
use crate::table::{KnownTable, Origin, Waypoint};

/// About 150 MB. The latest table is kept whatever its size.
const MAX_CELLS: usize = 12_000_000;
const MAX_TABLES: usize = 16;
const MAX_ROUTES: usize = 5_000;
const MAX_WAYPOINTS: usize = 200_000;

/// An outside OSRM may be given a new map while this server runs.
const LIFETIME: Duration = Duration::from_secs(12 * 3600);

/// The way from one point of a route to the next.
#[derive(Clone)]
pub(crate) struct DrawnLeg {
    pub metres: f64,
    pub line: Vec<[f64; 2]>,
    pub steps: Vec<Step>,
}

#[derive(Default)]
pub(crate) struct Cache(Mutex<Contents>);

struct Contents {
    since: Instant,
    tables: LruCache<Vec<Coordinate>, Arc<KnownTable>>,
    routes: LruCache<Vec<Coordinate>, Arc<[DrawnLeg]>>,
    waypoints: LruCache<Coordinate, Waypoint>,
}

impl Default for Contents {
    fn default() -> Self {
        Contents {
            since: Instant::now(),
            tables: LruCache::new(MAX_TABLES),
            routes: LruCache::new(MAX_ROUTES),
            waypoints: LruCache::new(MAX_WAYPOINTS),
        }
    }
}

impl Cache {
    /// The table of exactly these points, in this order.
    pub(crate) fn table(&self, points: &[Coordinate]) -> Option<Arc<Matrix>> {
        self.contents().tables.get(points).map(|table| table.matrix.clone())
    }

    /// The table that has the most of these points.
    pub(crate) fn closest_table(&self, origin: Origin, points: &[Coordinate]) -> Option<Arc<KnownTable>> {
        let tables: Vec<Arc<KnownTable>> = self.contents().tables.iter().map(|(_, table)| table.clone()).collect();
        tables.into_iter().filter(|table| table.origin == origin).max_by_key(|table| table.overlap(points))
    }

    pub(crate) fn keep_table(&self, origin: Origin, points: Vec<Coordinate>, matrix: Arc<Matrix>) {
        let table = Arc::new(KnownTable::new(origin, &points, matrix));
        let tables = &mut self.contents().tables;
        tables.insert(points, table);
        while tables.len() > 1 && tables.iter().map(|(points, _)| points.len().pow(2)).sum::<usize>() > MAX_CELLS {
            tables.remove_lru();
        }
    }

    pub(crate) fn route(&self, points: &[Coordinate]) -> Option<Arc<[DrawnLeg]>> {
        self.contents().routes.get(points).cloned()
    }

    pub(crate) fn keep_route(&self, points: Vec<Coordinate>, legs: Arc<[DrawnLeg]>) {
        self.contents().routes.insert(points, legs);
    }

    pub(crate) fn waypoints(&self, points: &[Coordinate]) -> Vec<Option<Waypoint>> {
        let waypoints = &mut self.contents().waypoints;
        points.iter().map(|point| waypoints.get(point).cloned()).collect()
    }

    pub(crate) fn keep_waypoints(&self, points: &[Coordinate], found: &[Waypoint]) {
        self.contents().waypoints.extend(points.iter().copied().zip(found.iter().cloned()));
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        let mut contents = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if contents.since.elapsed() > LIFETIME {
            *contents = Contents::default();
        }
        contents
    }
}
