//! OSRM's table service, in blocks that shrink until the server takes them.

use futures_util::{StreamExt, stream};
use serde::Deserialize;
use shuttleplan_model::{Leg, Matrix, Metres, Point, Seconds};

use crate::RoadsError;
use crate::client::Osrm;
use crate::coordinate::Coordinate;

/// Sources and destinations in a block. OSRM's default limit is 100 × 100.
const FIRST_BLOCK_SIDE: usize = 100;
const REQUESTS_AT_ONCE: usize = 3;

/// Where OSRM put a point on its road network.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Waypoint {
    /// Metres from the point that was asked for.
    pub distance: f64,
    location: [f64; 2],
}

impl Waypoint {
    pub(crate) fn point(&self) -> Point {
        Point::from_lon_lat(self.location)
    }
}

/// Where OSRM puts each of `points`, of which the first is the workplace.
pub(crate) async fn snap(osrm: &Osrm, points: &[Coordinate]) -> Result<Vec<Waypoint>, RoadsError> {
    let mut waypoints: Vec<Option<Waypoint>> = vec![None; points.len()];
    let column = Block { sources: (0..points.len()).collect(), destinations: vec![0] };
    let record = |block: &Block, reply: Reply| {
        for (&point, waypoint) in block.sources.iter().zip(reply.sources) {
            waypoints[point] = Some(waypoint);
        }
    };
    fetch(osrm, points, vec![column], &|_| {}, record).await?;
    Ok(waypoints.into_iter().flatten().collect())
}

#[derive(Deserialize)]
struct Reply {
    distances: Vec<Vec<Option<f64>>>,
    durations: Vec<Vec<Option<f64>>>,
    sources: Vec<Waypoint>,
}

impl Reply {
    fn parse(json: &[u8]) -> serde_json::Result<Reply> {
        serde_json::from_slice(json)
    }

    fn copy_into(&self, matrix: &mut Matrix, block: &Block) {
        // Small negative cells occur between points on one street; the cast makes them zero.
        let whole = |cell: Option<f64>| cell.map(|value| value.round() as u32);
        for (row, &from) in block.sources.iter().enumerate() {
            for (column, &to) in block.destinations.iter().enumerate() {
                let metres = whole(self.distances[row][column]).map(Metres);
                let seconds = whole(self.durations[row][column]).map(Seconds);
                matrix.set(from, to, metres.zip(seconds).map(|(metres, seconds)| Leg { metres, seconds }));
            }
        }
    }
}

/// Some rows and columns of a table, by the numbers of their points.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub sources: Vec<usize>,
    pub destinations: Vec<usize>,
}

impl Block {
    fn divided(&self, side: usize) -> Vec<Block> {
        let block = |sources: &[usize], destinations: &[usize]| Block {
            sources: sources.into(),
            destinations: destinations.into(),
        };
        self.sources
            .chunks(side)
            .flat_map(|rows| self.destinations.chunks(side).map(move |columns| block(rows, columns)))
            .collect()
    }

    fn cells(&self) -> usize {
        self.sources.len() * self.destinations.len()
    }
}

/// Fills the wanted parts of a table of `points`, of which the first is the workplace.
pub(crate) async fn fill(
    osrm: &Osrm,
    points: &[Coordinate],
    matrix: &mut Matrix,
    wanted: Vec<Block>,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<(), RoadsError> {
    let record = |block: &Block, reply: Reply| reply.copy_into(matrix, block);
    fetch(osrm, points, wanted, progress, record).await
}

async fn fetch(
    osrm: &Osrm,
    points: &[Coordinate],
    mut wanted: Vec<Block>,
    progress: &(dyn Fn(f64) + Sync),
    mut record: impl FnMut(&Block, Reply),
) -> Result<(), RoadsError> {
    let total: usize = wanted.iter().map(Block::cells).sum();
    let mut done = 0;
    let mut side = FIRST_BLOCK_SIDE;
    while !wanted.is_empty() {
        let blocks: Vec<Block> = wanted.drain(..).flat_map(|block| block.divided(side)).collect();
        let requests = stream::iter(blocks).map(|block| async move { (request(osrm, points, &block).await, block) });
        let mut replies = requests.buffer_unordered(REQUESTS_AT_ONCE);
        while let Some((reply, block)) = replies.next().await {
            match reply {
                Ok(reply) => {
                    done += block.cells();
                    record(&block, reply);
                    progress(done as f64 / total as f64);
                }
                Err(RoadsError::TooBig { .. }) if side > 1 => wanted.push(block),
                Err(error) => return Err(error),
            }
        }
        side = side.div_ceil(2);
    }
    Ok(())
}

async fn request(osrm: &Osrm, points: &[Coordinate], block: &Block) -> Result<Reply, RoadsError> {
    // Where OSRM snaps a point near an isolated group of roads depends on the other points in the request. Every
    // route includes the workplace, so every table request does too, and the point snaps alike in all of them.
    let numbers = [&[0], &block.sources[..], &block.destinations[..]].concat();
    let coordinates: Vec<Coordinate> = numbers.iter().map(|&number| points[number]).collect();
    let list =
        |from: usize, count: usize| (from..from + count).map(|index| index.to_string()).collect::<Vec<_>>().join(";");
    let rows = block.sources.len();
    let columns = block.destinations.len();
    let query =
        format!("annotations=distance,duration&sources={}&destinations={}", list(1, rows), list(1 + rows, columns));
    let reply = osrm.get("table", &coordinates, &query, Reply::parse).await?;
    let is_whole = |table: &[Vec<Option<f64>>]| table.len() == rows && table.iter().all(|row| row.len() == columns);
    if is_whole(&reply.distances) && is_whole(&reply.durations) && reply.sources.len() == rows {
        Ok(reply)
    } else {
        Err(osrm.refusal("its table does not have the size that was asked for"))
    }
}
