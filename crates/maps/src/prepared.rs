//! A map that is ready to plan on.

use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use shuttleplan_model::{Km, Point};
use shuttleplan_roads::{NetworkKind, StreetClass, Streets};

use crate::Bounds;
use crate::grid::Grid;

/// Cells of under 300 m.
const ROAD_CELLS_PER_DEGREE: i32 = 400;
const SAMPLE_METRES: f64 = 200.0;

/// No vehicle is sent to a place farther than this from a road.
pub(crate) const ROAD_REACH: Km = Km(1.0);

/// The part of an extract that is prepared, and where it has roads.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Area {
    pub id: String,
    pub bounds: Bounds,
    pub is_cropped: bool,
    /// Whether OSRM would take too long to contract it.
    pub is_partitioned: bool,
    pub roads: Arc<Grid>,
}

impl Area {
    /// `crop` is the box that the streets were cropped to, if they were.
    pub(crate) fn new(id: String, streets: &Streets, crop: Option<Bounds>) -> Area {
        let mut roads = Grid::new(ROAD_CELLS_PER_DEGREE);
        let drivable = StreetClass::Major..=StreetClass::Service;
        for street in streets.streets.iter().filter(|street| drivable.contains(&street.class)) {
            for (from, to) in streets.line(street).zip(streets.line(street).skip(1)) {
                mark_segment(&mut roads, from, to);
            }
        }
        let bounds = crop.unwrap_or(Bounds::from_array(streets.bounds));
        Area { id, bounds, is_cropped: crop.is_some(), is_partitioned: false, roads: Arc::new(roads) }
    }

    pub(crate) fn network_kind(&self) -> NetworkKind {
        if self.is_partitioned { NetworkKind::Partitioned } else { NetworkKind::Contracted }
    }

    /// Whether a new crop of the same extract could add nothing within `bounds`.
    pub(crate) fn holds(&self, bounds: Bounds) -> bool {
        !self.is_cropped || self.bounds.encloses(bounds)
    }
}

fn mark_segment(grid: &mut Grid, from: Point, to: Point) {
    let [east, north] = from.offset_to(to);
    let samples = (east.hypot(north) / SAMPLE_METRES).ceil() as u32;
    grid.insert(from);
    grid.insert(to);
    for sample in 1..samples {
        let share = f64::from(sample) / f64::from(samples);
        grid.insert(from.moved([share * east, share * north]));
    }
}

/// An area with the files that belong to it. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct PreparedMap {
    /// The id of the library's map that this is all or part of.
    pub map_id: String,
    pub name: String,
    /// Its `.osm.pbf` file.
    pub extract: PathBuf,
    /// The folder for OSRM's routing networks.
    pub(crate) networks: PathBuf,
    /// Whether it is a crop that no stop beyond [`FARTHEST_STOP`](crate::FARTHEST_STOP) would widen.
    pub lacks_far_stops: bool,
    pub(crate) area: Area,
}

impl PreparedMap {
    /// The same across restarts, and another once the data changes.
    pub fn id(&self) -> &str {
        &self.area.id
    }

    pub fn bounds(&self) -> Bounds {
        self.area.bounds
    }

    /// The same files, taken to cover only a part of what they do.
    pub(crate) fn narrowed_to(self, bounds: Bounds) -> PreparedMap {
        PreparedMap { area: Area { bounds, is_cropped: true, ..self.area }, ..self }
    }

    /// Whether there is a road near the point. The ends of ways that stick out of a crop do not count.
    pub fn covers(&self, point: Point) -> bool {
        self.area.holds(Bounds::at(point)) && self.area.roads.is_near(point, ROAD_REACH)
    }
}
