//! The streets cut into stretches between two nodes, each with a lane in either direction.

use shuttleplan_model::Point;
use shuttleplan_roads::{StreetClass, Streets};

use crate::plane::{ORIGIN, Segment};

/// One direction of one stretch, whether or not it may be driven. The two of a stretch differ in the lowest bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lane(u32);

impl Lane {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn reversed(self) -> Lane {
        Lane(self.0 ^ 1)
    }

    /// Whether it follows the order of its street's nodes.
    pub(crate) fn is_forward(self) -> bool {
        self.0.is_multiple_of(2)
    }
}

/// A lane as seen from a point near it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NearLane {
    pub lane: Lane,
    /// An index into the map's streets.
    pub street: usize,
    pub segment: Segment,
}

impl NearLane {
    pub(crate) fn reversed(&self) -> NearLane {
        NearLane { lane: self.lane.reversed(), street: self.street, segment: self.segment.reversed() }
    }

    pub(crate) fn both_ways(self) -> [NearLane; 2] {
        [self, self.reversed()]
    }
}

/// Numbers the lanes of a map.
pub(crate) struct Lanes {
    /// The first lane of each street, and then the number of lanes.
    firsts: Vec<u32>,
    /// The node where each lane starts.
    starts: Vec<u32>,
}

impl Lanes {
    pub(super) fn new(streets: &Streets) -> Lanes {
        let mut lanes = Lanes { firsts: vec![0], starts: Vec::new() };
        for street in &streets.streets {
            lanes.starts.extend(street.nodes.windows(2).flatten());
            lanes.firsts.push(lanes.starts.len() as u32);
        }
        lanes
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len()
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Lane> + use<> {
        (0..self.starts.len() as u32).map(Lane)
    }

    /// The forward lanes of a street, in order.
    pub(crate) fn of(&self, street: usize) -> impl DoubleEndedIterator<Item = Lane> + use<> {
        (self.firsts[street]..self.firsts[street + 1]).step_by(2).map(Lane)
    }

    pub(super) fn street_of(&self, lane: Lane) -> usize {
        self.firsts.partition_point(|&first| first <= lane.0) - 1
    }

    pub(crate) fn start(&self, lane: Lane) -> u32 {
        self.starts[lane.index()]
    }

    pub(crate) fn end(&self, lane: Lane) -> u32 {
        self.start(lane.reversed())
    }

    /// The forward lanes within so many metres of a point, but for those of footpaths.
    pub(super) fn near(&self, streets: &Streets, point: Point, metres: f64) -> Vec<NearLane> {
        let [west, south] = point.moved([-metres, -metres]).lon_lat();
        let [east, north] = point.moved([metres, metres]).lon_lat();
        let mut found = Vec::new();
        for street in streets.indices_within([west, south, east, north]) {
            if matches!(streets.streets[street].class, StreetClass::Coast | StreetClass::Path) {
                continue;
            }
            for lane in self.of(street) {
                let start = streets.points[self.start(lane) as usize];
                let end = streets.points[self.end(lane) as usize];
                // Most of a long street is far off, and this tells so without trigonometry.
                if start.lat.max(end.lat) < south || start.lat.min(end.lat) > north {
                    continue;
                }
                let segment = Segment::new(point.offset_to(start), point.offset_to(end));
                if segment.metres_to(ORIGIN) <= metres {
                    found.push(NearLane { lane, street, segment });
                }
            }
        }
        found
    }
}
