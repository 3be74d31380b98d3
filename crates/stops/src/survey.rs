//! Follows a drawn plan as its drivers would, and notes where each call is made and what is wrong on the way.

use std::collections::HashSet;

use shuttleplan_model::{
    Call, Direction, GroupId, Hazard, HazardKind, Kerbside, Point, Report, Road, RoadVehicle, Scenario, Side,
};
use shuttleplan_roads::{Access, Structure};

use crate::network::{Link, NearLane, Network};
use crate::plane::{ORIGIN, Vector, dot, toward, turns_by, unit};

/// Positions nearer to each other than this give no heading.
const SHORTEST_STEP_METRES: f64 = 1.5;
const U_TURN_DEGREES: f64 = 170.0;
/// A stop nearer than this to the middle of the road is on neither side.
const MIDDLE_METRES: f64 = 1.5;
const FAR_FROM_ROAD_METRES: f64 = 50.0;
const IN_JUNCTION_METRES: f64 = 3.0;

/// A step follows a stretch if its middle is this near to it, and it runs the same way to within 45°.
const ON_STRETCH_METRES: f64 = 1.5;
const ALONG_STRETCH_COSINE: f64 = 0.7;

/// The most passengers that a car and a van take.
const CAR_PASSENGERS: u32 = 8;
const VAN_PASSENGERS: u32 = 22;

/// Gives each drawn trip its halts and hazards. Without a network, only what the lines show is found.
pub fn survey(scenario: &Scenario, report: &mut Report, network: Option<&Network>, door_side: Side) {
    let options = scenario.travel.road_options();
    let waiting: HashSet<&GroupId> = scenario.waiting_moves().map(|(group, _)| &group.id).collect();
    for vehicle in &mut report.vehicles {
        let access = Access::new(real_vehicle(options.vehicle, vehicle.passengers), options.bus_lanes);
        let surveyor = Surveyor { network, door_side, access, waiting: &waiting };
        for route in &mut vehicle.routes {
            for direction in Direction::BOTH {
                let trip = route.trip_mut(direction);
                if let Some(road) = &mut trip.road {
                    (road.halts, road.hazards) = surveyor.follow(direction, &trip.calls, road);
                }
            }
        }
    }
}

/// A scenario that is routed as a car may still hire buses, and their drivers must hear of a low bridge.
fn real_vehicle(routed_as: RoadVehicle, passengers: u32) -> RoadVehicle {
    match routed_as {
        RoadVehicle::Car if passengers > VAN_PASSENGERS => RoadVehicle::Bus,
        RoadVehicle::Car if passengers > CAR_PASSENGERS => RoadVehicle::Van,
        vehicle => vehicle,
    }
}

/// A straight piece of a trip's line.
#[derive(Clone, Copy)]
struct Step {
    leg: usize,
    from: Point,
    to: Point,
}

impl Step {
    fn heading(&self) -> Vector {
        unit(self.from.offset_to(self.to))
    }

    fn middle(&self) -> Point {
        self.from.moved(self.from.offset_to(self.to).map(|metres| metres / 2.0))
    }
}

/// Each leg's steps start at its waypoint. A leg between two groups at one stop has none.
fn steps(road: &Road) -> Vec<Step> {
    let mut steps = Vec::new();
    for (leg, line) in road.legs.iter().enumerate() {
        let mut points = line.iter().copied().map(Point::from_lon_lat);
        let Some(mut from) = points.next() else { continue };
        for to in points {
            if from.metres_to(to) >= SHORTEST_STEP_METRES {
                steps.push(Step { leg, from, to });
                from = to;
            }
        }
    }
    steps
}

struct Surveyor<'a> {
    network: Option<&'a Network>,
    door_side: Side,
    access: Access,
    waiting: &'a HashSet<&'a GroupId>,
}

/// Where the vehicle stands at one of a trip's waypoints.
struct Standstill {
    point: Point,
    /// The step by which it leaves on the way to work, or arrives on the way home.
    step: Step,
    lane: Option<NearLane>,
}

impl Surveyor<'_> {
    fn follow(&self, direction: Direction, calls: &[Call], road: &Road) -> (Vec<Kerbside>, Vec<Hazard>) {
        let steps = steps(road);
        let mut halts = Vec::new();
        // Each with the waypoint that it lies at or after.
        let mut hazards: Vec<(usize, Hazard)> = Vec::new();
        for (index, call) in calls.iter().enumerate() {
            let waypoint = index + usize::from(direction == Direction::Return);
            let Some(standstill) = self.standstill(road, &steps, waypoint, direction) else {
                halts.push(Kerbside::default());
                continue;
            };
            let street = self.street_of(standstill.lane).or_else(|| street_in_directions(road, waypoint));
            let side = side_of(call.point(), &standstill);
            let hazard =
                |kind| (waypoint, Hazard { call: Some(index), ..hazard_at(kind, call.point(), street.clone()) });
            hazards.extend(self.hazards_of_call(call, &standstill, side).into_iter().map(hazard));
            halts.push(Kerbside { street, side });
        }
        let gate = if direction == Direction::Outward { calls.len() } else { 0 };
        hazards.extend(self.hazard_at_gate(road, &steps, gate, direction).map(|hazard| (gate, hazard)));
        hazards.extend(self.hazards_on_the_way(&steps).into_iter().map(|hazard| (hazard.leg.unwrap_or(0), hazard)));
        hazards.sort_by_key(|(waypoint, _)| *waypoint);
        (halts, hazards.into_iter().map(|(_, hazard)| hazard).collect())
    }

    /// `None` for a trip that does not move at all.
    fn standstill(&self, road: &Road, steps: &[Step], waypoint: usize, direction: Direction) -> Option<Standstill> {
        let (before, after) = steps.split_at(steps.partition_point(|step| step.leg < waypoint));
        let step = *match direction {
            Direction::Outward => after.first().or(before.last()),
            Direction::Return => before.last().or(after.first()),
        }?;
        let position = road.legs.get(waypoint).map_or_else(|| road.legs.last()?.last(), |leg| leg.first())?;
        Some(Standstill { point: Point::from_lon_lat(*position), step, lane: self.lane_of(&step) })
    }

    /// The lane that a step follows, seen from the step's middle.
    fn lane_of(&self, step: &Step) -> Option<NearLane> {
        let heading = step.heading();
        let lanes =
            self.network?.lanes_near(step.middle(), ON_STRETCH_METRES).into_iter().flat_map(NearLane::both_ways);
        let followed = lanes.filter(|near| dot(near.segment.heading, heading) >= ALONG_STRETCH_COSINE);
        followed.min_by(|one, other| one.segment.metres_to(ORIGIN).total_cmp(&other.segment.metres_to(ORIGIN)))
    }

    fn street_of(&self, lane: Option<NearLane>) -> Option<String> {
        self.network?.street(lane?.street).label().map(str::to_owned)
    }

    fn hazards_of_call(&self, call: &Call, standstill: &Standstill, side: Option<Side>) -> Vec<HazardKind> {
        let is_far = call.point().metres_to(standstill.point) > FAR_FROM_ROAD_METRES;
        let kinds = [
            self.hazard_of_place(standstill),
            (side == Some(self.door_side.opposite())).then_some(HazardKind::DoorlessSide),
            self.is_dead_end(standstill).then_some(HazardKind::DeadEnd),
            is_far.then_some(HazardKind::FarFromRoad),
            self.waiting.contains(&call.group).then_some(HazardKind::MoveWaits),
        ];
        kinds.into_iter().flatten().collect()
    }

    /// A workplace has room to pull in and turn, so only a halt that cannot be its gate counts.
    fn hazard_at_gate(&self, road: &Road, steps: &[Step], gate: usize, direction: Direction) -> Option<Hazard> {
        let standstill = self.standstill(road, steps, gate, direction)?;
        let kind = self.hazard_of_place(&standstill).filter(|&kind| kind != HazardKind::DoubtfulHalt)?;
        Some(hazard_at(kind, standstill.point, self.street_of(standstill.lane)))
    }

    fn hazard_of_place(&self, standstill: &Standstill) -> Option<HazardKind> {
        let network = self.network?;
        let near = standstill.lane?;
        let centre = standstill.step.middle().offset_to(standstill.point);
        match network.street(near.street).structure {
            Structure::Motorway | Structure::MotorwayBridge => Some(HazardKind::Motorway),
            Structure::Tunnel => Some(HazardKind::Tunnel),
            Structure::Plain if !network.has_junction_within(&near, centre, IN_JUNCTION_METRES) => None,
            _ => Some(HazardKind::DoubtfulHalt),
        }
    }

    /// Unless it is held to the curb, the vehicle could have come by either lane.
    fn is_dead_end(&self, standstill: &Standstill) -> bool {
        let (Some(network), Some(near)) = (self.network, standstill.lane) else { return false };
        let has_other_lane = !network.options.curb_side && network.link(near.lane.reversed()) == Link::Through;
        network.link(near.lane) != Link::Through && !has_other_lane
    }

    /// A barred road is noted where the trip enters it.
    fn hazards_on_the_way(&self, steps: &[Step]) -> Vec<Hazard> {
        let mut hazards = Vec::new();
        let mut previous: Option<&Step> = None;
        let mut was_barred = false;
        for step in steps {
            let lane = self.lane_of(step);
            let is_barred = self.is_barred(lane);
            let turns_round = previous.is_some_and(|before| turns_by(before.heading(), step.heading(), U_TURN_DEGREES));
            let kinds = [(turns_round, HazardKind::UTurn), (is_barred && !was_barred, HazardKind::BarredRoad)];
            for (_, kind) in kinds.into_iter().filter(|&(applies, _)| applies) {
                hazards.push(Hazard { leg: Some(step.leg), ..hazard_at(kind, step.from, self.street_of(lane)) });
            }
            previous = Some(step);
            was_barred = is_barred;
        }
        hazards
    }

    /// An outside OSRM knows nothing of closed streets, so a trip may follow one.
    fn is_barred(&self, lane: Option<NearLane>) -> bool {
        let (Some(network), Some(near)) = (self.network, lane) else { return false };
        network.is_closed_by_planner(near.lane)
            || self.access.is_barred(network.street(near.street), near.lane.is_forward())
    }
}

fn hazard_at(kind: HazardKind, Point { lat, lon }: Point, street: Option<String>) -> Hazard {
    Hazard { kind, lat, lon, call: None, leg: None, street }
}

fn side_of(stop: Point, standstill: &Standstill) -> Option<Side> {
    let offset = standstill.point.offset_to(stop);
    Side::BOTH.into_iter().find(|&side| dot(offset, toward(side, standstill.step.heading())) > MIDDLE_METRES)
}

/// The street that a leg sets off along or, at the trip's end, the one that it arrives by.
fn street_in_directions(road: &Road, waypoint: usize) -> Option<String> {
    let step = road.directions.get(waypoint).map_or_else(|| road.directions.last()?.last(), |steps| steps.first())?;
    step.street.clone()
}
