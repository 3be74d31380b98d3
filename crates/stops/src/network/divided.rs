//! Divided roads. A map draws each carriageway as a one-way street, and does not say that the two belong together.

use shuttleplan_model::Point;
use shuttleplan_roads::{StreetClass, Structure};

use super::{NearLane, Network};
use crate::plane::{ORIGIN, Segment, Vector, dot, minus, toward, turns_by};

/// The widest gap between the middles of two carriageways that have one name, as along a canal.
const WIDEST_GAP_METRES: f64 = 70.0;
/// The same where only their class is alike. Two one-way streets with houses between them are farther apart.
const WIDEST_UNNAMED_GAP_METRES: f64 = 30.0;
const NARROWEST_GAP_METRES: f64 = 2.0;
pub(super) const OPPOSITE_DEGREES: f64 = 135.0;

/// A walk that ends on a carriageway does not cross it.
const LAST_STEP_METRES: f64 = 0.6;
/// A longer ramp is more than a gap in the median.
const LONGEST_SLIP_METRES: f64 = 80.0;

impl Network {
    pub(super) fn is_one_way(&self, near: &NearLane) -> bool {
        self.is_drivable(near.lane) && !self.is_drivable(near.lane.reversed())
    }

    /// Whether `other` carries the opposite traffic of a one-way street, which passes `centre` with this heading.
    pub(super) fn is_other_carriageway(
        &self,
        street: usize,
        centre: Vector,
        heading: Vector,
        other: &NearLane,
    ) -> bool {
        let own_street = self.street(street);
        let other_street = self.street(other.street);
        let widest_gap = match own_street.label() {
            Some(label) if other_street.label() == Some(label) => WIDEST_GAP_METRES,
            _ if own_street.class == other_street.class => WIDEST_UNNAMED_GAP_METRES,
            _ => return false,
        };
        let gap = dot(minus(other.segment.nearest(centre), centre), toward(self.door_side.opposite(), heading));
        self.is_one_way(other)
            && matches!(other_street.structure, Structure::Plain | Structure::Bridge)
            && turns_by(heading, other.segment.heading, OPPOSITE_DEGREES)
            && (NARROWEST_GAP_METRES..=widest_gap).contains(&gap)
    }

    /// Whether a straight walk between two points would cross a motorway, or a carriageway of a divided road.
    pub(crate) fn is_barred_on_foot(&self, from: Point, to: Point) -> bool {
        let mut walk = Segment::new(ORIGIN, from.offset_to(to));
        walk.metres -= LAST_STEP_METRES;
        if walk.metres <= 0.0 {
            return false;
        }
        let mut crossed = self.lanes_near(from, walk.metres).into_iter().filter(|near| near.segment.crosses(&walk));
        crossed.any(|near| self.street(near.street).structure == Structure::Motorway || self.is_carriageway(from, near))
    }

    /// Whether a street is a short ramp between two carriageways. It is there for U-turns, and is no crossing.
    pub(crate) fn is_median_slip(&self, street: usize) -> bool {
        let street = self.street(street);
        if street.structure != Structure::Ramp {
            return false;
        }
        let point = |index: usize| self.streets.points[street.nodes[index] as usize];
        let ends = [point(0), point(street.nodes.len() - 1)];
        let is_on_carriageway =
            |end: Point| self.lanes_near(end, LAST_STEP_METRES).into_iter().any(|near| self.is_carriageway(end, near));
        ends[0].metres_to(ends[1]) <= LONGEST_SLIP_METRES && ends.into_iter().all(is_on_carriageway)
    }

    /// Whether a stretch, seen from a point, is one half of a divided road.
    fn is_carriageway(&self, seen_from: Point, stretch: NearLane) -> bool {
        let street = self.street(stretch.street);
        let Some(own) = stretch.both_ways().into_iter().find(|near| self.is_one_way(near)) else { return false };
        if street.structure != Structure::Plain || street.class > StreetClass::Local {
            return false;
        }
        let centre = seen_from.moved(own.segment.nearest(ORIGIN));
        let mut others = self.lanes_near(centre, WIDEST_GAP_METRES).into_iter().flat_map(NearLane::both_ways);
        others.any(|other| self.is_other_carriageway(own.street, ORIGIN, own.segment.heading, &other))
    }
}
