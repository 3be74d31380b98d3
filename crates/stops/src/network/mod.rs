//! A map's streets as one vehicle finds them: where it may drive, and where it can halt and drive on.

mod divided;
mod halts;
mod lanes;
mod turns;

use std::collections::HashSet;
use std::sync::Arc;

use shuttleplan_model::{Point, RoadOptions, RoadVehicle, Side};
use shuttleplan_roads::{Access, Passage, Street, StreetClass, Streets, closed_segments};

pub use self::halts::Halt;
use self::halts::Rejection;
use self::lanes::Lanes;
pub(crate) use self::lanes::{Lane, NearLane};
use self::turns::TurnGraph;
use crate::plane::ORIGIN;

/// How many streets round the workplace are tried as its link to the town, and then how many main roads.
const GATES_TRIED: usize = 4;
const FIRST_GATE_SEARCH_METRES: f64 = 250.0;
const LAST_GATE_SEARCH_METRES: f64 = 300_000.0;

/// How a lane is joined to the workplace, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Link {
    /// There is no way there, or none back.
    None,
    /// Only by turning round, or by roads that the vehicle should keep off.
    DeadEnd,
    Through,
}

pub struct Network {
    pub(crate) streets: Arc<Streets>,
    pub(crate) lanes: Lanes,
    pub(crate) options: RoadOptions,
    /// The side that traffic keeps to, where a vehicle has its doors.
    door_side: Side,
    /// By lane.
    passages: Vec<Passage>,
    /// By lane.
    links: Vec<Link>,
    /// By node.
    is_junction: Vec<bool>,
    /// The nodes at the start and the end of each lane that the planner has closed.
    closed: HashSet<[u32; 2]>,
    rejections: Vec<Rejection>,
}

impl Network {
    pub fn new(streets: Arc<Streets>, options: RoadOptions, traffic_side: Side, workplace: Point) -> Network {
        let access = Access::new(options.vehicle, options.bus_lanes);
        let lanes = Lanes::new(&streets);
        let mut passages = passages(&streets, access);
        let closed = options.closed_streets.iter().flat_map(|closed| closed_segments(&streets, closed));
        let closed: HashSet<[u32; 2]> = closed.flat_map(|[one, other]| [[one, other], [other, one]]).collect();
        for lane in lanes.all().filter(|&lane| closed.contains(&[lanes.start(lane), lanes.end(lane)])) {
            passages[lane.index()] = Passage::Closed;
        }
        let graph = TurnGraph::new(&streets, &lanes, &passages, access);
        let gates = gates(&streets, &lanes, &passages, workplace);
        let links = links(&graph, &gates, &passages);
        let is_junction = graph.junctions();
        Network {
            streets,
            lanes,
            options,
            door_side: traffic_side,
            passages,
            links,
            is_junction,
            closed,
            rejections: Vec::new(),
        }
    }

    pub(crate) fn street(&self, index: usize) -> &Street {
        &self.streets.streets[index]
    }

    pub(crate) fn is_large_vehicle(&self) -> bool {
        self.options.vehicle != RoadVehicle::Car
    }

    /// Without any, only the workplace's own stretch can be driven there and back with no U-turn.
    pub(crate) fn has_loops(&self) -> bool {
        self.links.iter().filter(|&&link| link == Link::Through).nth(2).is_some()
    }

    pub(crate) fn link(&self, lane: Lane) -> Link {
        self.links[lane.index()]
    }

    pub(crate) fn is_drivable(&self, lane: Lane) -> bool {
        self.passages[lane.index()] != Passage::Closed
    }

    pub(crate) fn is_closed_by_planner(&self, lane: Lane) -> bool {
        self.closed.contains(&[self.lanes.start(lane), self.lanes.end(lane)])
    }

    /// The forward lanes within so many metres of a point, drivable or not.
    pub(crate) fn lanes_near(&self, point: Point, metres: f64) -> Vec<NearLane> {
        self.lanes.near(&self.streets, point, metres)
    }
}

/// In the order of the lanes' numbers.
fn passages(streets: &Streets, access: Access) -> Vec<Passage> {
    let mut passages = Vec::new();
    for street in &streets.streets {
        let both_ways = [access.passage(street, true), access.passage(street, false)];
        passages.extend(std::iter::repeat_n(both_ways, street.nodes.len() - 1).flatten());
    }
    passages
}

/// The stretches by which the workplace may be joined to the town, the likeliest first. The nearest street may lie
/// behind a gate, in the plant's own grounds, so the nearest main roads follow.
fn gates(streets: &Streets, lanes: &Lanes, passages: &[Passage], workplace: Point) -> Vec<Lane> {
    let is_open = |lane: Lane| passages[lane.index()] == Passage::Open;
    let mut gates = Vec::new();
    for least_class in [StreetClass::Service, StreetClass::Main] {
        let mut found: Vec<NearLane> = Vec::new();
        let mut metres = FIRST_GATE_SEARCH_METRES;
        while found.is_empty() && metres <= LAST_GATE_SEARCH_METRES {
            found = lanes.near(streets, workplace, metres);
            found.retain(|near| is_open(near.lane) || is_open(near.lane.reversed()));
            found.retain(|near| streets.streets[near.street].class <= least_class);
            metres *= 4.0;
        }
        found.sort_by(|one, other| one.segment.metres_to(ORIGIN).total_cmp(&other.segment.metres_to(ORIGIN)));
        let mut seen_streets = HashSet::new();
        found.retain(|near| seen_streets.insert(near.street));
        gates.extend(found.iter().take(GATES_TRIED).map(|near| near.lane));
    }
    gates
}

/// A later gate replaces an earlier one only if it opens onto a separate and much larger part of the streets.
fn links(graph: &TurnGraph, gates: &[Lane], passages: &[Passage]) -> Vec<Link> {
    let Some((&nearest, others)) = gates.split_first() else { return vec![Link::None; passages.len()] };
    let size = |lanes: &[bool]| lanes.iter().filter(|&&is_in| is_in).count();
    let holds = |lanes: &[bool], stretch: Lane| lanes[stretch.index()] || lanes[stretch.reversed().index()];
    let open_lanes = passages.iter().filter(|&&passage| passage == Passage::Open).count();
    let mut gate = nearest;
    let mut is_through = graph.round_trips_from(gate);
    for &other in others {
        if 3 * size(&is_through) >= open_lanes || holds(&is_through, other) {
            continue;
        }
        let rival = graph.round_trips_from(other);
        if !holds(&rival, gate) && size(&rival) > 2 * size(&is_through) {
            gate = other;
            is_through = rival;
        }
    }
    let link = |(is_through, is_linked): (bool, bool)| match (is_through, is_linked) {
        (true, _) => Link::Through,
        (false, true) => Link::DeadEnd,
        (false, false) => Link::None,
    };
    is_through.into_iter().zip(graph.linked_to(gate)).map(link).collect()
}
