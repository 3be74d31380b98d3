//! Asks the route service about the cells of a table that are negative or empty, before they are believed.
//!
//! A stop on an island has a whole row and column of empty cells, too many to ask about. So those of the workplace
//! are settled first, and then only the cells that they contradict: where there is a way to the workplace and on
//! from it, there should be a direct one.

use futures_util::{StreamExt, TryStreamExt, stream};
use serde::Deserialize;
use shuttleplan_model::{Leg, Matrix};

use super::block::Block;
use super::fetch::REQUESTS_AT_ONCE;
use super::reply::{Waypoint, whole_leg};
use crate::RoadsError;
use crate::blocking::blocking;
use crate::client::{Osrm, Request};
use crate::coordinate::Coordinate;

/// Once this many contradicted cells in a row have proved empty, so are the rest taken to be.
const BATCH: usize = 100;

/// A table with more wrong cells than this is not worth mending one by one.
const MAX_MENDED: usize = 20_000;

/// A row and a column.
pub(super) type Position = (usize, usize);

pub(super) struct Recheck<'a> {
    pub osrm: &'a Osrm,
    pub points: &'a [Coordinate],
    /// Where the table has each point.
    pub waypoints: &'a [Waypoint],
}

#[derive(Deserialize)]
struct Reply {
    routes: Vec<Route>,
    waypoints: Vec<Waypoint>,
}

#[derive(Deserialize)]
struct Route {
    distance: f64,
    duration: f64,
}

impl Reply {
    fn parse(json: &[u8]) -> Option<Reply> {
        serde_json::from_slice(json).ok()
    }
}

impl Recheck<'_> {
    /// The `fetched` parts of the table are new. Their `negative` cells are empty in it.
    pub(super) async fn mend(
        &self,
        mut matrix: Matrix,
        fetched: Vec<Block>,
        negative: Vec<Position>,
    ) -> Result<Matrix, RoadsError> {
        self.require_mendable(negative.len())?;
        self.ask(&negative, &mut matrix).await?;
        self.ask(&empty_at_workplace(&matrix, &fetched), &mut matrix).await?;

        let (mut matrix, contradicted) = blocking(move || {
            let contradicted = contradicted(&matrix, &fetched);
            (matrix, contradicted)
        })
        .await?;
        for batch in contradicted.chunks(BATCH) {
            if self.ask(batch, &mut matrix).await? == 0 {
                break;
            }
            self.require_mendable(contradicted.len())?;
        }
        Ok(matrix)
    }

    fn require_mendable(&self, cells: usize) -> Result<(), RoadsError> {
        if cells > MAX_MENDED {
            let cause =
                format!("its table has over {MAX_MENDED} cells that are negative, or empty though it has a route");
            return Err(self.osrm.refusal(cause));
        }
        Ok(())
    }

    /// Returns how many of the cells turned out to have a way.
    async fn ask(&self, cells: &[Position], matrix: &mut Matrix) -> Result<usize, RoadsError> {
        let requests: Vec<_> = cells.iter().map(|&cell| self.drive(cell)).collect();
        let legs: Vec<Option<Leg>> = stream::iter(requests).buffered(REQUESTS_AT_ONCE).try_collect().await?;
        for (&(from, to), &leg) in cells.iter().zip(&legs) {
            matrix.set(from, to, leg);
        }
        Ok(legs.iter().flatten().count())
    }

    async fn drive(&self, (from, to): Position) -> Result<Option<Leg>, RoadsError> {
        let ends = [self.points[from], self.points[to]];
        let reply = match self.osrm.get(Request::route(&ends, "overview=false"), Reply::parse).await {
            Err(RoadsError::NoRoute) => return Ok(None),
            reply => reply?,
        };
        // Alone in a request, two points may snap to an isolated group of roads that no trip can reach.
        let expected = [self.waypoints[from].point(), self.waypoints[to].point()];
        let is_same_drive = reply.waypoints.iter().map(Waypoint::point).eq(expected);
        let route = reply.routes.first().filter(|_| is_same_drive);
        Ok(route.map(|route| whole_leg(route.distance, route.duration)))
    }
}

fn empty_at_workplace(matrix: &Matrix, fetched: &[Block]) -> Vec<Position> {
    let mut cells: Vec<Position> = Vec::new();
    for block in fetched {
        if block.sources.contains(&0) {
            cells.extend(block.destinations.iter().map(|&to| (0, to)));
        }
        if block.destinations.contains(&0) {
            cells.extend(block.sources.iter().map(|&from| (from, 0)));
        }
    }
    cells.retain(|&(from, to)| matrix.get(from, to).is_none());
    cells
}

/// It stops at one more than can be mended.
fn contradicted(matrix: &Matrix, fetched: &[Block]) -> Vec<Position> {
    let has_way = |from: usize, to: usize| matrix.get(from, to).is_some();
    let is_contradicted = |&(from, to): &Position| !has_way(from, to) && has_way(from, 0) && has_way(0, to);
    fetched.iter().flat_map(Block::cells).filter(is_contradicted).take(MAX_MENDED + 1).collect()
}
