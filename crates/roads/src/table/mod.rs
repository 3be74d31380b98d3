//! The distances and times between points: from OSRM's table service, or from an earlier answer.

mod block;
mod fetch;
mod file;
mod flatbuffers;
mod known;
mod recheck;
mod reply;
mod reuse;
mod store;

use std::sync::Arc;

use shuttleplan_model::{Leg, Matrix};

use self::block::Block;
use self::fetch::{Format, TableQuery};
pub(crate) use self::known::{KnownTable, Origin};
use self::recheck::{Position, Recheck};
pub(crate) use self::reply::Waypoint;
use self::reply::{Cell, Reply};
pub use self::store::TableStore;
use crate::blocking::blocking;
use crate::coordinate::Coordinate;
use crate::{Roads, RoadsError};

/// In each list of points, the first is the workplace.
impl Roads {
    /// Asks OSRM only for the rows and columns that the closest known table lacks.
    pub(crate) async fn table(
        &self,
        points: Vec<Coordinate>,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Arc<Matrix>, RoadsError> {
        if let Some(matrix) = self.cache.table(&points) {
            return Ok(matrix);
        }
        let origin = self.origin().await?;
        let known = self.closest_table(origin, &points).await?;
        let (mut matrix, missing) = blocking({
            let points = points.clone();
            move || known::start_table(&points, known.as_deref())
        })
        .await?;
        let has_new_cells = !missing.is_empty();
        if has_new_cells {
            matrix = self.fill(&points, matrix, missing, progress).await?;
        }
        let matrix = Arc::new(matrix);
        let cache = self.cache.clone();
        let store = self.store.clone();
        // Keeping a table in memory frees others as large.
        let keep = move || {
            if has_new_cells {
                store.keep(origin, &points, &matrix);
            }
            cache.keep_table(origin, points, matrix.clone());
            matrix
        };
        Ok(blocking(keep).await?)
    }

    /// Where each point meets the road.
    pub(crate) async fn waypoints(&self, points: &[Coordinate]) -> Result<Vec<Waypoint>, RoadsError> {
        let known = self.cache.waypoints(points);
        let missing = points.iter().zip(&known).filter(|(_, known)| known.is_none()).map(|(&point, _)| point);
        let asked: Vec<Coordinate> = points.first().copied().into_iter().chain(missing).collect();
        let found = if asked.len() > 1 { self.fetch_waypoints(&asked).await? } else { Vec::new() };
        self.cache.keep_waypoints(&asked, &found);
        let mut found = found.into_iter().skip(1);
        Ok(known.into_iter().filter_map(|known| known.or_else(|| found.next())).collect())
    }

    /// For each point, the drive to the workplace and the drive from it.
    pub(crate) async fn round_trips(&self, points: &[Coordinate]) -> Result<Vec<[Option<Leg>; 2]>, RoadsError> {
        let mut trips: Vec<[Option<Leg>; 2]> = vec![[None; 2]; points.len()];
        let mut record = |block: &Block, reply: Reply| {
            for ((from, to), cell) in block.cells().zip(reply.cells) {
                let leg = if cell == Cell::Negative { Some(Leg::default()) } else { cell.leg() };
                if to == 0 {
                    trips[from][0] = leg;
                }
                if from == 0 {
                    trips[to][1] = leg;
                }
            }
        };
        let wanted = Block::to_and_from_workplace(points.len()).into();
        self.query(points, Format::Json).fetch(wanted, &mut record).await?;
        Ok(trips)
    }

    async fn fetch_waypoints(&self, points: &[Coordinate]) -> Result<Vec<Waypoint>, RoadsError> {
        let mut waypoints: Vec<Option<Waypoint>> = vec![None; points.len()];
        let mut record = |block: &Block, reply: Reply| {
            for (&point, waypoint) in block.sources.iter().zip(reply.sources) {
                waypoints[point] = Some(waypoint);
            }
        };
        let [to_workplace, _] = Block::to_and_from_workplace(points.len());
        self.query(points, Format::Json).fetch(vec![to_workplace], &mut record).await?;
        Ok(waypoints.into_iter().flatten().collect())
    }

    async fn fill(
        &self,
        points: &[Coordinate],
        mut matrix: Matrix,
        wanted: Vec<Block>,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Matrix, RoadsError> {
        let waypoints = self.waypoints(points).await?;
        let total: usize = wanted.iter().map(Block::cell_count).sum();
        let mut done = 0;
        let mut negative: Vec<Position> = Vec::new();
        let mut record = |block: &Block, reply: Reply| {
            negative.extend(copy_cells(block, &reply, &waypoints, &mut matrix));
            done += block.cell_count();
            progress(done as f64 / total as f64);
        };
        let format = if self.own_network.is_some() { Format::Binary } else { Format::Json };
        self.query(points, format).fetch(wanted.clone(), &mut record).await?;
        Recheck { osrm: &self.osrm, points, waypoints: &waypoints }.mend(matrix, wanted, negative).await
    }

    fn query<'a>(&'a self, points: &'a [Coordinate], format: Format) -> TableQuery<'a> {
        TableQuery { osrm: &self.osrm, points, format }
    }
}

/// Returns the cells that were negative, and are left empty.
fn copy_cells(block: &Block, reply: &Reply, waypoints: &[Waypoint], matrix: &mut Matrix) -> Vec<Position> {
    let mut negative: Vec<Position> = Vec::new();
    for ((from, to), &cell) in block.cells().zip(&reply.cells) {
        let leg = match cell {
            _ if from == to => Some(Leg::default()),
            Cell::Drive(leg) => Some(leg),
            Cell::ZeroOrNoWay => (waypoints[from].point() == waypoints[to].point()).then(Leg::default),
            Cell::NoWay => None,
            Cell::Negative => {
                negative.push((from, to));
                None
            }
        };
        matrix.set(from, to, leg);
    }
    negative
}
