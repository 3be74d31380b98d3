//! Finds the places where the vehicle can halt with a stop at its doors.

use std::ops::RangeInclusive;

use shuttleplan_model::Point;
use shuttleplan_roads::{CURB_METRES, Passage, StreetClass, Structure};

use super::divided::OPPOSITE_DEGREES;
use super::{Lane, Link, NearLane, Network};
use crate::plane::{ORIGIN, Segment, Vector, advanced, dot, length, minus, toward, turns_by};

/// A stop that is this far from the middle of its road already stands at the curb, or on the pavement behind it.
const AT_CURB_METRES: RangeInclusive<f64> = 2.5..=12.0;
const JUNCTION_CLEARANCE_METRES: f64 = 10.0;
/// On a node, OSRM could take either of the stretches that meet there.
const NODE_CLEARANCE_METRES: f64 = 2.0;
/// Positions are kept to six decimals, which shifts them by up to this.
const ROUNDING_METRES: f64 = 0.2;
/// Every other road must be so much farther from the stop than its own, or OSRM might take that one.
const OTHER_ROAD_MARGIN_METRES: f64 = 1.0;
const SEARCH_STEP_METRES: f64 = 4.0;
const FARTHEST_TWIN_METRES: f64 = 100.0;

// A search takes the halt with the fewest metres from the stop, after adding these.
/// For each metre between the stop and the street, so that a stop slides along its street rather than round a corner.
const OTHER_STREET_PENALTY: f64 = 0.5;
const SERVICE_ROAD_PENALTY_METRES: f64 = 15.0;
const CROSSING_PENALTY_METRES: f64 = 100.0;

/// OSRM agrees with a halt if it stops this near to it.
const AGREEMENT_METRES: f64 = 2.0;
/// If OSRM stops farther off than this, it does not use the street at all.
const UNUSED_STREET_METRES: f64 = 15.0;
const REJECTED_METRES: f64 = 20.0;

/// A stop, and where the vehicle stands while it calls there.
#[derive(Clone, Copy, Debug)]
pub struct Halt {
    pub stop: Point,
    /// In the middle of the road.
    pub(crate) centre: Point,
    pub(crate) lane: Lane,
    pub(crate) street: usize,
    pub(crate) link: Link,
    heading: Vector,
}

impl Halt {
    pub(crate) fn with_stop(self, stop: Point) -> Halt {
        Halt { stop, ..self }
    }

    pub(crate) fn faces_the_way_of(&self, other: &Halt) -> bool {
        !turns_by(self.heading, other.heading, 180.0 - OPPOSITE_DEGREES)
    }
}

/// A part of a street where OSRM does not halt, whatever the map's tags say.
pub(super) struct Rejection {
    street: usize,
    centre: Point,
    metres: f64,
}

/// A place to try, seen from the point that a search started at.
struct Candidate {
    near: NearLane,
    stop: Vector,
    score: f64,
}

impl Network {
    /// Takes where OSRM halts for this stop, or `None` if it has no way there and back. Returns whether that agrees
    /// with the halt. If not, later searches avoid the place.
    pub fn confirm(&mut self, halt: &Halt, reached: Option<Point>) -> bool {
        let gap = reached.map_or(f64::INFINITY, |point| point.metres_to(halt.centre));
        if gap > AGREEMENT_METRES {
            let metres = if gap > UNUSED_STREET_METRES { f64::INFINITY } else { REJECTED_METRES };
            self.rejections.push(Rejection { street: halt.street, centre: halt.centre, metres });
        }
        gap <= AGREEMENT_METRES
    }

    /// The halt for a stop that need not move.
    pub(crate) fn halt_at(&self, stop: Point) -> Option<Halt> {
        let surroundings = self.lanes_near(stop, AT_CURB_METRES.end() + JUNCTION_CLEARANCE_METRES);
        let stretch = *self.nearest_road(&surroundings)?;
        let own = stretch.both_ways().into_iter().find(|near| self.metres_to_door_side(&near.segment) > 0.0)?;
        let along = own.segment.metres_along(ORIGIN);
        let centre = own.segment.at(along);
        let is_good = self.takes_halts(&own)
            && AT_CURB_METRES.contains(&length(centre))
            && along.min(own.segment.metres - along) >= NODE_CLEARANCE_METRES - ROUNDING_METRES
            && !surroundings.iter().any(|other| self.has_junction_near(other, centre) || self.is_rival(&own, other));
        let halt = Halt {
            stop,
            centre: stop.moved(centre),
            lane: own.lane,
            street: own.street,
            link: self.link(own.lane),
            heading: own.segment.heading,
        };
        (is_good && !self.is_rejected(&halt)).then_some(halt)
    }

    /// The halt beside a lane, at this share of its length, if there can be one.
    pub(crate) fn halt_along(&self, lane: Lane, share: f64) -> Option<Halt> {
        let start = self.streets.points[self.lanes.start(lane) as usize];
        let end = self.streets.points[self.lanes.end(lane) as usize];
        let segment = Segment::new(ORIGIN, start.offset_to(end));
        self.halt_at(start.moved(self.curb(&segment, share * segment.metres))).filter(|halt| halt.lane == lane)
    }

    /// The best halt within so many metres of a point, on a lane with at least this link to the workplace.
    pub(crate) fn nearest_halt(&self, point: Point, metres: f64, link: Link) -> Option<Halt> {
        if let Some(halt) = self.halt_at(point).filter(|halt| halt.link >= link) {
            return Some(halt);
        }
        let mut across_a_barrier: Option<(f64, Halt)> = None;
        for candidate in self.candidates(point, metres, &|near| self.link(near.lane) >= link) {
            if across_a_barrier.is_some_and(|(score, _)| score + CROSSING_PENALTY_METRES <= candidate.score) {
                break;
            }
            let Some(halt) = self.halt_of(point, &candidate) else { continue };
            if !self.is_barred_on_foot(point, halt.centre) {
                return Some(halt);
            }
            across_a_barrier.get_or_insert((candidate.score, halt));
        }
        across_a_barrier.map(|(_, halt)| halt)
    }

    /// The halt for the opposite direction: across the street, or on the other carriageway. A one-way street has none.
    pub(crate) fn twin_of(&self, halt: &Halt) -> Option<Halt> {
        let is_one_way = self.is_on_one_way_street(halt);
        let across = halt.centre.moved(advanced(ORIGIN, toward(self.door_side, halt.heading), -CURB_METRES));
        let is_straight_across = |twin: &Halt| twin.lane == halt.lane.reversed() && twin.link >= halt.link;
        if let Some(twin) = self.halt_at(across).filter(is_straight_across) {
            return Some(twin);
        }
        let label = self.street(halt.street).label();
        let is_same_road = |near: &NearLane| match is_one_way {
            true => self.is_other_carriageway(halt.street, ORIGIN, halt.heading, near),
            false => near.street == halt.street || (label.is_some() && self.street(near.street).label() == label),
        };
        let is_wanted = |near: &NearLane| {
            self.link(near.lane) >= halt.link
                && turns_by(halt.heading, near.segment.heading, OPPOSITE_DEGREES)
                && is_same_road(near)
        };
        let candidates = self.candidates(halt.centre, FARTHEST_TWIN_METRES, &is_wanted);
        candidates.iter().find_map(|candidate| self.halt_of(halt.centre, candidate))
    }

    pub(crate) fn is_on_one_way_street(&self, halt: &Halt) -> bool {
        !self.is_drivable(halt.lane.reversed())
    }

    /// The stretch on which OSRM would halt for the point that these are seen from.
    pub(crate) fn nearest_road<'a>(&self, surroundings: &'a [NearLane]) -> Option<&'a NearLane> {
        let roads = surroundings.iter().filter(|near| self.may_be_snapped_to(near));
        roads.min_by(|one, other| one.segment.metres_to(ORIGIN).total_cmp(&other.segment.metres_to(ORIGIN)))
    }

    /// Whether a vehicle that stands at `centre` blocks a junction at either end of this stretch.
    pub(crate) fn has_junction_within(&self, near: &NearLane, centre: Vector, metres: f64) -> bool {
        let ends = [(self.lanes.start(near.lane), near.segment.start), (self.lanes.end(near.lane), near.segment.end())];
        ends.into_iter().any(|(node, end)| self.is_junction[node as usize] && length(minus(end, centre)) < metres)
    }

    fn has_junction_near(&self, near: &NearLane, centre: Vector) -> bool {
        // A junction in a tunnel below is in nobody's way.
        let is_on_another_level = self.street(near.street).structure == Structure::Tunnel;
        !is_on_another_level && self.has_junction_within(near, centre, JUNCTION_CLEARANCE_METRES)
    }

    /// The profiles for vans and buses never halt in a tunnel, so their stops may stand right above one.
    fn may_be_snapped_to(&self, near: &NearLane) -> bool {
        let is_tunnel = self.street(near.street).structure == Structure::Tunnel;
        let is_drivable = self.is_drivable(near.lane) || self.is_drivable(near.lane.reversed());
        is_drivable && !(is_tunnel && self.is_large_vehicle())
    }

    fn takes_halts(&self, near: &NearLane) -> bool {
        self.passages[near.lane.index()] == Passage::Open
            && self.link(near.lane) > Link::None
            && self.street(near.street).structure == Structure::Plain
    }

    /// Whether OSRM might take another stretch for the stop. One that only continues its own would do as well.
    fn is_rival(&self, own: &NearLane, other: &NearLane) -> bool {
        let nodes = |near: &NearLane| [self.lanes.start(near.lane), self.lanes.end(near.lane)];
        let is_adjacent = nodes(own).iter().any(|node| nodes(other).contains(node));
        let margin = if is_adjacent && own.street == other.street { 0.0 } else { OTHER_ROAD_MARGIN_METRES };
        self.may_be_snapped_to(other) && other.segment.metres_to(ORIGIN) < own.segment.metres_to(ORIGIN) + margin - 1e-6
    }

    fn is_rejected(&self, halt: &Halt) -> bool {
        let mut on_its_street = self.rejections.iter().filter(|rejection| rejection.street == halt.street);
        on_its_street.any(|rejection| rejection.centre.metres_to(halt.centre) <= rejection.metres)
    }

    /// How far the point that a lane is seen from lies to the side of its doors.
    fn metres_to_door_side(&self, lane: &Segment) -> f64 {
        dot(minus(ORIGIN, lane.start), toward(self.door_side, lane.heading))
    }

    fn curb(&self, lane: &Segment, along: f64) -> Vector {
        advanced(lane.at(along), toward(self.door_side, lane.heading), CURB_METRES)
    }

    fn halt_of(&self, seen_from: Point, candidate: &Candidate) -> Option<Halt> {
        self.halt_at(seen_from.moved(candidate.stop)).filter(|halt| halt.lane == candidate.near.lane)
    }

    /// Places along the curbs of the wanted lanes within so many metres of a point, the best first.
    fn candidates(&self, point: Point, metres: f64, is_wanted: &dyn Fn(&NearLane) -> bool) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for near in self.lanes_near(point, metres + CURB_METRES).into_iter().flat_map(NearLane::both_ways) {
            let last = near.segment.metres - NODE_CLEARANCE_METRES;
            if last < NODE_CLEARANCE_METRES || !self.takes_halts(&near) || !is_wanted(&near) {
                continue;
            }
            let is_service_road = self.street(near.street).class == StreetClass::Service;
            let class_penalty = if is_service_road { SERVICE_ROAD_PENALTY_METRES } else { 0.0 };
            let penalty = class_penalty + OTHER_STREET_PENALTY * near.segment.metres_to(ORIGIN);
            let nearest = near.segment.metres_along(ORIGIN).clamp(NODE_CLEARANCE_METRES, last);
            let steps_back = ((nearest - NODE_CLEARANCE_METRES).min(metres) / SEARCH_STEP_METRES) as i32;
            let steps_on = ((last - nearest).min(metres) / SEARCH_STEP_METRES) as i32;
            for step in -steps_back..=steps_on {
                let stop = self.curb(&near.segment, nearest + f64::from(step) * SEARCH_STEP_METRES);
                if length(stop) <= metres {
                    candidates.push(Candidate { near, stop, score: length(stop) + penalty });
                }
            }
        }
        candidates.sort_by(|one, other| one.score.total_cmp(&other.score));
        candidates
    }
}
