//! The table service's reply, and its JSON form.

use serde::Deserialize;
use shuttleplan_model::{Leg, Metres, Point, Seconds};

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell {
    Drive(Leg),
    NoWay,
    /// Some versions give one between two points on the same street, where a vehicle must in fact go round.
    Negative,
    /// The binary format has the same cell for no way and for no distance.
    ZeroOrNoWay,
}

impl Cell {
    pub(super) fn new(metres: f64, seconds: f64) -> Cell {
        if metres < 0.0 || seconds < 0.0 { Cell::Negative } else { Cell::Drive(whole_leg(metres, seconds)) }
    }

    pub(super) fn leg(self) -> Option<Leg> {
        match self {
            Cell::Drive(leg) => Some(leg),
            _ => None,
        }
    }

    /// A negative cell was replaced before it was stored, so it says nothing.
    pub(super) fn agrees_with(self, stored: Option<Leg>) -> bool {
        self == Cell::Negative || self.leg() == stored
    }
}

/// Adding a half and cutting off the rest is faster than `round`, and a table has millions of cells.
pub(super) fn whole_leg(metres: f64, seconds: f64) -> Leg {
    Leg { metres: Metres((metres + 0.5) as u32), seconds: Seconds((seconds + 0.5) as u32) }
}

pub(super) struct Reply {
    /// Row by row.
    pub cells: Vec<Cell>,
    /// Only JSON is read for these two.
    pub sources: Vec<Waypoint>,
    pub data_version: Option<String>,
}

#[derive(Deserialize)]
struct Json {
    distances: Vec<Vec<Option<f64>>>,
    durations: Vec<Vec<Option<f64>>>,
    sources: Vec<Waypoint>,
    data_version: Option<String>,
}

impl Reply {
    pub(super) fn from_json(bytes: &[u8]) -> Option<Reply> {
        let Json { distances, durations, sources, data_version } = serde_json::from_slice(bytes).ok()?;
        let columns = distances.first()?.len();
        let is_whole =
            |rows: &[Vec<Option<f64>>]| rows.len() == sources.len() && rows.iter().all(|row| row.len() == columns);
        if !is_whole(&distances) || !is_whole(&durations) {
            return None;
        }
        let cell = |pair: (&Option<f64>, &Option<f64>)| match pair {
            (&Some(metres), &Some(seconds)) => Cell::new(metres, seconds),
            _ => Cell::NoWay,
        };
        let cells = distances.iter().flatten().zip(durations.iter().flatten()).map(cell).collect();
        Some(Reply { cells, sources, data_version })
    }
}
