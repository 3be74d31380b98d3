//! An OSRM server, asked through a cache.

use std::sync::Arc;

use shuttleplan_model::{Matrix, Point};

use crate::blocking::blocking;
use crate::cache::{Cache, KnownTable};
use crate::client::Osrm;
use crate::coordinate::Coordinate;
use crate::table::{self, Block, Waypoint};
use crate::{RetryPolicy, RoadsError};

pub struct Roads {
    pub(crate) osrm: Osrm,
    pub(crate) cache: Arc<Cache>,
}

impl Roads {
    pub fn new(address: &str, retry: RetryPolicy) -> Result<Roads, RoadsError> {
        Ok(Roads { osrm: Osrm::new(address, retry)?, cache: Arc::default() })
    }

    /// Whether OSRM answers.
    pub async fn probe(&self) -> Result<(), RoadsError> {
        table::snap(&self.osrm, &[Coordinate::either_side(Point::default())]).await.map(drop)
    }

    /// Where each point meets the road. `points[0]` is the workplace.
    pub(crate) async fn waypoints(&self, points: &[Coordinate]) -> Result<Vec<Waypoint>, RoadsError> {
        let known = self.cache.waypoints(points);
        let missing = points.iter().zip(&known).filter(|(_, known)| known.is_none()).map(|(&point, _)| point);
        let asked: Vec<Coordinate> = points.first().copied().into_iter().chain(missing).collect();
        let found = if asked.len() > 1 { table::snap(&self.osrm, &asked).await? } else { Vec::new() };
        self.cache.keep_waypoints(&asked, &found);
        let mut found = found.into_iter().skip(1);
        Ok(known.into_iter().filter_map(|known| known.or_else(|| found.next())).collect())
    }

    /// Asks OSRM only for the rows and columns that the closest cached table lacks.
    pub(crate) async fn table(
        &self,
        points: Vec<Coordinate>,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Arc<Matrix>, RoadsError> {
        if let Some(matrix) = self.cache.table(&points) {
            return Ok(matrix);
        }
        let (mut matrix, missing) = blocking({
            let cache = self.cache.clone();
            let points = points.clone();
            move || start_table(&points, cache.closest_table(&points).as_deref())
        })
        .await;
        table::fill(&self.osrm, &points, &mut matrix, missing, progress).await?;
        let matrix = Arc::new(matrix);
        // Keeping a table frees others as large.
        blocking({
            let cache = self.cache.clone();
            let matrix = matrix.clone();
            move || cache.keep_table(points, matrix)
        })
        .await;
        Ok(matrix)
    }
}

/// A table with the cells that `known` has, and the blocks that are still to be asked for.
fn start_table(points: &[Coordinate], known: Option<&KnownTable>) -> (Matrix, Vec<Block>) {
    let rows: Vec<Option<usize>> = points.iter().map(|point| known?.rows.get(point).copied()).collect();
    let matrix = Matrix::from_fn(points.len(), |from, to| known?.matrix.get(rows[from]?, rows[to]?));
    let (old, new): (Vec<usize>, Vec<usize>) = (0..points.len()).partition(|&point| rows[point].is_some());
    let new_rows = Block { sources: new.clone(), destinations: (0..points.len()).collect() };
    let new_columns = Block { sources: old, destinations: new };
    (matrix, vec![new_rows, new_columns])
}
