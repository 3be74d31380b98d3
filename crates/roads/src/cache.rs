//! Remembers OSRM's answers, so that moving one stop costs one row and one column.

use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use shuttleplan_model::Matrix;

use crate::draw::Path;
use crate::halt::Halt;
use crate::table::Waypoint;

/// About 150 MB. The latest table is kept whatever its size.
const MOST_CELLS: usize = 12_000_000;
const MOST_TABLES: usize = 16;
const MOST_PATHS: usize = 5_000;
const MOST_WAYPOINTS: usize = 200_000;

/// An outside OSRM may be given a new map while this server runs.
const LIFETIME: Duration = Duration::from_secs(12 * 3600);

pub(crate) struct KnownTable {
    pub numbers: HashMap<Halt, usize>,
    pub matrix: Arc<Matrix>,
}

#[derive(Default)]
pub(crate) struct Cache(Mutex<Option<(Instant, Contents)>>);

#[derive(Default)]
struct Contents {
    tables: VecDeque<Arc<KnownTable>>,
    paths: HashMap<Vec<Halt>, Arc<Path>>,
    waypoints: HashMap<Halt, Waypoint>,
}

impl Cache {
    /// The table that has the most of these points.
    pub(crate) fn closest_table(&self, points: &[Halt]) -> Option<Arc<KnownTable>> {
        let shared = |table: &&Arc<KnownTable>| points.iter().filter(|halt| table.numbers.contains_key(halt)).count();
        self.with(|contents| contents.tables.iter().max_by_key(shared).cloned())
    }

    pub(crate) fn keep_table(&self, points: &[Halt], matrix: Arc<Matrix>) {
        let table = Arc::new(KnownTable { numbers: points.iter().copied().zip(0..).collect(), matrix });
        let cells =
            |tables: &VecDeque<Arc<KnownTable>>| tables.iter().map(|table| table.matrix.size().pow(2)).sum::<usize>();
        self.with(|Contents { tables, .. }| {
            tables.push_back(table);
            while tables.len() > MOST_TABLES || tables.len() > 1 && cells(tables) > MOST_CELLS {
                tables.pop_front();
            }
        });
    }

    pub(crate) fn path(&self, points: &[Halt]) -> Option<Arc<Path>> {
        self.with(|contents| contents.paths.get(points).cloned())
    }

    pub(crate) fn keep_path(&self, points: Vec<Halt>, path: Arc<Path>) {
        self.with(|Contents { paths, .. }| {
            if paths.len() >= MOST_PATHS {
                paths.clear();
            }
            paths.insert(points, path);
        });
    }

    pub(crate) fn waypoints(&self, points: &[Halt]) -> Vec<Option<Waypoint>> {
        self.with(|contents| points.iter().map(|halt| contents.waypoints.get(halt).cloned()).collect())
    }

    pub(crate) fn keep_waypoints(&self, points: &[Halt], found: &[Waypoint]) {
        self.with(|Contents { waypoints, .. }| {
            if waypoints.len() >= MOST_WAYPOINTS {
                waypoints.clear();
            }
            waypoints.extend(points.iter().copied().zip(found.iter().cloned()));
        });
    }

    fn with<T>(&self, work: impl FnOnce(&mut Contents) -> T) -> T {
        let mut held: MutexGuard<_> = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        held.take_if(|(since, _)| since.elapsed() > LIFETIME);
        work(&mut held.get_or_insert_with(|| (Instant::now(), Contents::default())).1)
    }
}
