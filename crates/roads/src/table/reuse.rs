//! Finds an earlier table to start from, and makes sure that it is not stale.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use shuttleplan_model::Point;

use super::block::Block;
use super::fetch::Format;
use super::known::{KnownTable, Origin};
use super::reply::Reply;
use crate::blocking::blocking;
use crate::client::Request;
use crate::coordinate::Coordinate;
use crate::{Roads, RoadsError};

const DAY: Duration = Duration::from_secs(24 * 3600);

/// A sample has the drives between every eighth point, up to this many points.
const MAX_SAMPLE: usize = 100;
const SAMPLE_STEP: usize = 8;

impl Roads {
    /// An outside OSRM need not say when its map or profile changes, so its tables last only until midnight UTC.
    pub(super) async fn origin(&self) -> Result<Origin, RoadsError> {
        if let Some(origin) = self.own_network {
            return Ok(origin);
        }
        let data_version = self.data_version().await?;
        let day = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs() / DAY.as_secs();
        Ok(Origin(seahash::hash(format!("{} {day} {data_version:?}", self.osrm.base).as_bytes())))
    }

    /// What the server's operator has labelled its data with, if anything. Any answer tells it.
    pub(crate) async fn data_version(&self) -> Result<Option<String>, RoadsError> {
        let anywhere = [Coordinate::either_side(Point::default()); 2];
        let query = "annotations=distance,duration&radiuses=unlimited;unlimited";
        Ok(self.osrm.get(Request::table(&anywhere, query), Reply::from_json).await?.data_version)
    }

    /// Of the tables in memory and on disk, the one that has the most of the points.
    pub(super) async fn closest_table(
        &self,
        origin: Origin,
        points: &[Coordinate],
    ) -> Result<Option<Arc<KnownTable>>, RoadsError> {
        let (in_memory, on_disk) = blocking({
            let cache = self.cache.clone();
            let store = self.store.clone();
            let points = points.to_vec();
            move || {
                let in_memory = cache.closest_table(origin, &points);
                let to_beat = in_memory.as_ref().map_or(0, |table| table.overlap(&points));
                (in_memory, store.closest(origin, &points, to_beat))
            }
        })
        .await?;
        let Some(on_disk) = on_disk else { return Ok(in_memory) };
        if self.own_network.is_some() || self.still_gives(&on_disk, points).await? {
            return Ok(Some(Arc::new(on_disk)));
        }
        let store = self.store.clone();
        blocking(move || store.forget(origin)).await?;
        Ok(None)
    }

    /// Whether the server's answers are still the table's: for each point's drives to and from the workplace, and
    /// for a sample of the others.
    async fn still_gives(&self, table: &KnownTable, points: &[Coordinate]) -> Result<bool, RoadsError> {
        let rows: Vec<Option<usize>> = points.iter().map(|point| table.row_of(point)).collect();
        let shared: Vec<usize> = (0..points.len()).filter(|&point| rows[point].is_some()).collect();
        let step = SAMPLE_STEP.max(shared.len().div_ceil(MAX_SAMPLE));
        let sample: Vec<usize> = shared.iter().copied().step_by(step).collect();
        let first = vec![shared[0]];
        let wanted = vec![
            Block { sources: first.clone(), destinations: shared.clone() },
            Block { sources: shared, destinations: first },
            Block { sources: sample.clone(), destinations: sample },
        ];
        let stored = |(from, to): (usize, usize)| table.matrix.get(rows[from]?, rows[to]?);
        let mut agrees = true;
        let mut compare = |block: &Block, reply: Reply| {
            agrees &= block.cells().zip(reply.cells).all(|(position, cell)| cell.agrees_with(stored(position)));
        };
        self.query(points, Format::Json).fetch(wanted, &mut compare).await?;
        Ok(agrees)
    }
}
