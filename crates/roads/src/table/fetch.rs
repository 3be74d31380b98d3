//! OSRM's table service, in blocks as large as the server takes.

use std::time::{Duration, Instant};

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;

use super::block::{Block, BlockQueue, LARGEST_SIDE};
use super::flatbuffers;
use super::reply::Reply;
use crate::RoadsError;
use crate::client::{Osrm, Request};
use crate::coordinate::Coordinate;

pub(super) const REQUESTS_AT_ONCE: usize = 3;

/// OSRM's default limit is 100 × 100.
const DEFAULT_SIDE: usize = 100;

/// Twice the side takes up to four times as long, so blocks grow only while they take this share of the time-out.
const SHARE_OF_TIMEOUT: f64 = 0.1;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    /// What every OSRM and every proxy understands.
    Json,
    /// For an OSRM of our own, which also takes the largest blocks. Its replies have no waypoints.
    Binary,
}

/// The table of `points`, of which the first is the workplace.
#[derive(Clone, Copy)]
pub(super) struct TableQuery<'a> {
    pub osrm: &'a Osrm,
    pub points: &'a [Coordinate],
    pub format: Format,
}

impl TableQuery<'_> {
    /// Gives `record` each block of the wanted parts as it arrives.
    pub(super) async fn fetch(
        self,
        wanted: Vec<Block>,
        record: &mut (dyn FnMut(&Block, Reply) + Send),
    ) -> Result<(), RoadsError> {
        let first_side = if self.format == Format::Binary { LARGEST_SIDE } else { DEFAULT_SIDE };
        let mut queue = BlockQueue::new(wanted, first_side);
        let mut under_way = FuturesUnordered::new();
        loop {
            while under_way.len() < REQUESTS_AT_ONCE
                && let Some(block) = queue.take()
            {
                under_way.push(self.timed_request(block));
            }
            let Some((block, reply, time)) = under_way.next().await else { return Ok(()) };
            match reply {
                Ok(reply) => {
                    if time < self.osrm.retry.timeout.mul_f64(SHARE_OF_TIMEOUT) {
                        queue.grow_after(&block);
                    }
                    record(&block, reply);
                }
                Err(error @ RoadsError::TooBig { .. }) => {
                    if !queue.shrink_after(block) {
                        return Err(error);
                    }
                }
                Err(error) => return Err(error),
            }
        }
    }

    async fn timed_request(self, block: Block) -> (Block, Result<Reply, RoadsError>, Duration) {
        let began = Instant::now();
        let reply = self.request(&block).await;
        (block, reply, began.elapsed())
    }

    async fn request(self, block: &Block) -> Result<Reply, RoadsError> {
        let (coordinates, query) = coordinates_and_query(self.points, block);
        let request = Request::table(&coordinates, &query);
        let reply = match self.format {
            Format::Json => self.osrm.get(request, Reply::from_json).await?,
            Format::Binary => match self.osrm.get(request.in_flatbuffers(), flatbuffers::parse).await {
                // The reason for a refusal is read only from JSON.
                Err(RoadsError::Refused { .. }) => self.osrm.get(request, Reply::from_json).await?,
                reply => reply?,
            },
        };
        let has_its_rows = self.format == Format::Binary || reply.sources.len() == block.sources.len();
        if has_its_rows && reply.cells.len() == block.cell_count() {
            Ok(reply)
        } else {
            Err(self.osrm.refusal("its table does not have the size that was asked for"))
        }
    }
}

/// Where OSRM snaps a point near an isolated group of roads depends on the other points in the request. Every route
/// includes the workplace, so every table request does too, and the point snaps alike in all of them.
fn coordinates_and_query(points: &[Coordinate], block: &Block) -> (Vec<Coordinate>, String) {
    let numbers = [&[0], &block.sources[..], &block.destinations[..]].concat();
    let coordinates = numbers.iter().map(|&number| points[number]).collect();
    let positions: Vec<String> = (1..numbers.len()).map(|position| position.to_string()).collect();
    let (sources, destinations) = positions.split_at(block.sources.len());
    let query =
        format!("annotations=distance,duration&sources={}&destinations={}", sources.join(";"), destinations.join(";"));
    (coordinates, query)
}
