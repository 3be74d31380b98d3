//! Places stops on a map's streets.
//!
//! A stop that already stands well stays. Any other is placed from where the planner put it, never from where an
//! earlier run did, so that placing again changes nothing.

use shuttleplan_model::{Group, Place, Point, ProposedMove, Scenario, StopsPlacement};
use shuttleplan_roads::Structure;

use super::{listed, settle, stops_at};
use crate::footways::Footways;
use crate::network::{Halt, Link, Network};

/// Nobody would call a stop farther off than this the same stop.
const FARTHEST_PROPOSAL_METRES: f64 = 1000.0;
/// The longest straight step from a stop onto a street or path.
const FARTHEST_STEP_METRES: f64 = 300.0;
/// How far round each node of a walk a halt is looked for.
const BESIDE_FOOTWAY_METRES: f64 = 20.0;
/// The longest walk by a crossing from a stop to its twin, for riders whose walks have been planned.
const LONGEST_CROSSING_METRES: f64 = 150.0;
/// Two stops of a group that land this near to each other, facing one way, were meant for the two directions.
const SAME_PLACE_METRES: f64 = 30.0;

/// Also returns every halt that it used or proposed, for OSRM to confirm.
pub fn place_stops(scenario: &Scenario, network: &Network) -> (StopsPlacement, Vec<Halt>) {
    let mut placer = Placer { network, scenario, footways: None, halts: Vec::new(), remarks: Remarks::default() };
    let mut placed = scenario.clone();
    for group in &mut placed.groups {
        placer.place(group);
    }
    let notices = placer.remarks.notices(network.options.vehicle.name());
    (StopsPlacement { scenario: placed, notices }, placer.halts)
}

/// The halts for one stop.
#[derive(Clone, Copy)]
struct Outcome {
    /// With none, the stop stays where it was given.
    for_now: Option<Halt>,
    /// A better one, which needs the planner's yes.
    proposed: Option<Halt>,
}

impl Outcome {
    fn settled(halt: Halt) -> Outcome {
        Outcome { for_now: Some(halt), proposed: None }
    }
}

/// The labels of the groups that the planner should hear about.
#[derive(Default)]
struct Remarks {
    in_dead_ends: Vec<String>,
    without_halts: Vec<String>,
    without_crossings: Vec<String>,
    moved_far: Vec<String>,
}

impl Remarks {
    fn notices(&self, vehicle: &str) -> Vec<String> {
        let notices = [
            listed(&self.in_dead_ends).map(|stops| {
                format!("The {vehicle} must turn round at {stops}: no street within a walk of 1 km lets it drive on.")
            }),
            listed(&self.without_halts)
                .map(|stops| format!("No street that the {vehicle} can reach and leave lies within 1 km of {stops}.")),
            listed(&self.without_crossings)
                .map(|stops| format!("The map has no crossing of the divided road near {stops}, so there is no twin.")),
            listed(&self.moved_far).map(|stops| {
                format!(
                    "A long move was made for {stops}, since the {vehicle} would halt on a motorway or in a tunnel."
                )
            }),
        ];
        notices.into_iter().flatten().collect()
    }
}

struct Placer<'a> {
    network: &'a Network,
    scenario: &'a Scenario,
    /// Built when the first walk is looked for.
    footways: Option<Footways<'a>>,
    halts: Vec<Halt>,
    remarks: Remarks,
}

impl<'a> Placer<'a> {
    fn place(&mut self, group: &mut Group) {
        let is_refused = group.proposal().is_some_and(|proposal| proposal.refused);
        if is_refused && group.stops.iter().all(|stop| stop.moved_from.is_none()) {
            return;
        }
        let standing: Option<Vec<Halt>> = group.stops.iter().map(|stop| self.through_halt_at(stop)).collect();
        if let Some(pair) = standing.filter(|halts| halts.len() == 2 && !self.are_one_place(&halts[0], &halts[1])) {
            self.halts.extend(pair);
            group.proposed_move = None;
            return;
        }
        let given = &group.stops[..group.original_stops().len()];
        let outcomes: Vec<Outcome> = given.iter().map(|stop| self.outcome(stop, has_walks(group))).collect();
        self.remark_on(group, &outcomes);
        let for_now = self.stops(group, outcomes.iter().map(|outcome| outcome.for_now).collect());
        let best = match outcomes.iter().any(|outcome| outcome.proposed.is_some()) {
            true => self.stops(group, outcomes.iter().map(|outcome| outcome.proposed.or(outcome.for_now)).collect()),
            false => for_now.clone(),
        };
        settle(group, for_now, best);
    }

    fn through_halt_at(&self, stop: &Place) -> Option<Halt> {
        self.network.halt_at(stop.point()).filter(|halt| halt.link == Link::Through)
    }

    fn outcome(&mut self, stop: &Place, has_walks: bool) -> Outcome {
        let network = self.network;
        let origin = stop.origin();
        match network.halt_at(stop.point()) {
            Some(halt) if halt.link == Link::Through => return Outcome::settled(halt),
            // A dead end that was chosen for people's walks is not given up unasked.
            Some(halt) if has_walks => return Outcome { for_now: Some(halt), proposed: self.way_out(origin) },
            _ => {}
        }
        let within_short_move = |link: Link| network.nearest_halt(origin, ProposedMove::LONG.into(), link);
        let is_cut_off = |halt: &Halt| network.is_barred_on_foot(origin, halt.centre);
        let through = within_short_move(Link::Through);
        if let Some(halt) = through.filter(|halt| !is_cut_off(halt)) {
            return Outcome::settled(halt);
        }
        match (through, within_short_move(Link::DeadEnd)) {
            // Nor does a stop jump a motorway or a divided road unasked, if it can be served on its own side.
            (Some(_), Some(own_side)) if own_side.link < Link::Through && !is_cut_off(&own_side) => {
                Outcome { for_now: Some(own_side), proposed: self.way_out(origin).or(through) }
            }
            (Some(halt), _) => Outcome::settled(halt),
            (None, Some(dead_end)) => Outcome { for_now: Some(dead_end), proposed: self.way_out(origin) },
            (None, None) => self.outcome_far_from_halts(origin),
        }
    }

    fn outcome_far_from_halts(&mut self, origin: Point) -> Outcome {
        let nearest = self.network.nearest_halt(origin, FARTHEST_PROPOSAL_METRES, Link::DeadEnd);
        let proposed = self.way_out(origin).or(nearest);
        Outcome { for_now: nearest.filter(|_| self.would_halt_unsafely(origin)), proposed }
    }

    /// The nearest halt on foot from which the vehicle can drive on. In a straight line, it might be across a bay.
    fn way_out(&mut self, origin: Point) -> Option<Halt> {
        let network = self.network;
        let footways = self.footways();
        let start = footways.join(origin, FARTHEST_STEP_METRES)?;
        let nodes = footways.explore(&[start], FARTHEST_PROPOSAL_METRES);
        let mut points = nodes.iter().map(|reached| footways.point(reached.node));
        points.find_map(|point| {
            let halt = network.nearest_halt(point, BESIDE_FOOTWAY_METRES, Link::Through)?;
            (!network.is_barred_on_foot(point, halt.centre)).then_some(halt)
        })
    }

    fn footways(&mut self) -> &mut Footways<'a> {
        let origins = || Vec::from_iter(self.scenario.places().map(Place::origin));
        self.footways.get_or_insert_with(|| Footways::round(self.network, &origins()))
    }

    /// Only OSRM's car halts on a motorway or in a tunnel, when that is the nearest road.
    fn would_halt_unsafely(&self, stop: Point) -> bool {
        if self.network.is_large_vehicle() {
            return false;
        }
        let surroundings = self.network.lanes_near(stop, FARTHEST_PROPOSAL_METRES);
        let structure = self.network.nearest_road(&surroundings).map(|near| self.network.street(near.street).structure);
        matches!(structure, Some(Structure::Motorway | Structure::MotorwayBridge | Structure::Tunnel))
    }

    fn remark_on(&mut self, group: &Group, outcomes: &[Outcome]) {
        let is_far = |(stop, outcome): (&Place, &Outcome)| {
            let moved_to = outcome.for_now.map(|halt| halt.stop).filter(|&point| point != stop.point());
            moved_to.is_some_and(|point| point.metres_to(stop.origin()).floor() > f64::from(ProposedMove::LONG))
        };
        if group.stops.iter().zip(outcomes).any(is_far) {
            self.remarks.moved_far.push(group.label().to_owned());
        }
        let best_link = |outcome: &Outcome| outcome.proposed.or(outcome.for_now).map_or(Link::None, |halt| halt.link);
        match outcomes.iter().map(best_link).min() {
            Some(Link::None) => self.remarks.without_halts.push(group.label().to_owned()),
            Some(Link::DeadEnd) => self.remarks.in_dead_ends.push(group.label().to_owned()),
            _ => {}
        }
    }

    /// The group's stops at these halts, one for each stop that it was given, with a twin where one is due.
    fn stops(&mut self, group: &Group, mut halts: Vec<Option<Halt>>) -> Vec<Place> {
        match halts[..] {
            [Some(only)] => halts.extend(self.twin(group, &only).map(Some)),
            [Some(first), Some(second)] if self.are_one_place(&first, &second) => {
                halts[1] = self.twin(group, &first).or(Some(second));
            }
            _ => {}
        }
        self.halts.extend(halts.iter().flatten());
        let point = |(index, halt): (usize, &Option<Halt>)| match halt {
            Some(halt) => halt.stop,
            None => group.stops[index].origin(),
        };
        stops_at(group, &Vec::from_iter(halts.iter().enumerate().map(point)))
    }

    fn are_one_place(&self, one: &Halt, other: &Halt) -> bool {
        one.faces_the_way_of(other) && one.centre.metres_to(other.centre) <= SAME_PLACE_METRES
    }

    /// Riders whose walks have been planned get a twin beyond a divided road only if they can cross to it.
    fn twin(&mut self, group: &Group, halt: &Halt) -> Option<Halt> {
        let twin = self.network.twin_of(halt)?;
        if !has_walks(group) || !self.network.is_on_one_way_street(halt) {
            return Some(twin);
        }
        // Homes-to-stops left this twin out, knowing the walking limit.
        if group.stops.len() == 1 && group.stops[0].point() == halt.stop {
            return None;
        }
        if self.footways().is_walk_within(halt.stop, twin.stop, LONGEST_CROSSING_METRES) {
            return Some(twin);
        }
        self.remarks.without_crossings.push(group.label().to_owned());
        None
    }
}

fn has_walks(group: &Group) -> bool {
    group.people.iter().any(|person| person.walk_metres.is_some())
}
