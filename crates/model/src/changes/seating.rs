//! Where and when one plan carries each group.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};

use crate::trip::rides;
use crate::{
    CallPair, Direction, GroupId, Minutes, Plan, PointId, PointIndex, Report, Route, Scenario, TeamId, Travel,
    VehicleId,
};

/// A group's place in a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Seat {
    pub vehicle: VehicleId,
    /// Whole minutes from pick-up to arrival, as on the timetable. It is not known if the plan has no report, and
    /// the ride called at a stop that the scenario has lost.
    pub lead_minutes: Option<i32>,
    /// Whole minutes from leaving the workplace to the drop-off, if that is known.
    pub home_minutes: Option<i32>,
    /// The indices of the stops where the group boards and alights.
    #[serde(default)]
    pub board: usize,
    #[serde(default)]
    pub alight: usize,
}

/// Each group's riders of each team.
pub(super) type Seating = BTreeMap<(GroupId, TeamId), SeatedGroup>;

pub(super) struct SeatedGroup {
    pub name: String,
    pub riders: u32,
    pub seat: Seat,
}

pub(super) fn reported_seating(report: &Report) -> Seating {
    let mut seating = Seating::new();
    for (vehicle, route) in report.routes() {
        for CallPair { pick_up, drop_off } in route.call_pairs() {
            let seat = Seat {
                vehicle: vehicle.id.clone(),
                lead_minutes: Some(whole_minutes(pick_up.ride_minutes)),
                home_minutes: Some(whole_minutes(drop_off.ride_minutes)),
                board: pick_up.stop,
                alight: drop_off.stop,
            };
            let seated = SeatedGroup { name: pick_up.name.clone(), riders: pick_up.riders, seat };
            seating.insert((pick_up.group.clone(), route.team.clone()), seated);
        }
    }
    seating
}

/// For a plan that has no report: its routes are timed on the scenario's present table.
pub(super) fn measured_seating(scenario: &Scenario, travel: &Travel, plan: &Plan) -> Seating {
    let indices = scenario.groups.iter().map(|group| &group.id).zip(0..).collect();
    let timer = RideTimer { scenario, travel, points: PointIndex::new(scenario), indices };
    let mut seating = Seating::new();
    for (vehicle, route) in plan.routes() {
        let trip_home = route.trip_home(scenario);
        let pick_ups: Vec<Stop> = route.visits.iter().rev().map(|visit| (&visit.group, visit.board as usize)).collect();
        let drop_offs: Vec<Stop> = trip_home.iter().map(|visit| (&visit.group, visit.alight as usize)).collect();
        let lead_minutes = timer.minutes(route, Direction::Outward, &pick_ups);
        let home_minutes = timer.minutes(route, Direction::Return, &drop_offs);
        let alighting_stops: HashMap<&GroupId, usize> = drop_offs.into_iter().collect();
        for (id, board) in pick_ups {
            let group = timer.indices.get(id).map(|&index| &scenario.groups[index]);
            let seat = Seat {
                vehicle: vehicle.id.clone(),
                lead_minutes: lead_minutes.get(id).copied(),
                home_minutes: home_minutes.get(id).copied(),
                board,
                alight: alighting_stops.get(id).copied().unwrap_or(board),
            };
            let name = group.map_or(id.as_str(), |group| group.label()).to_owned();
            let riders = group.map_or(0, |group| group.riders_of(&route.team));
            seating.insert((id.clone(), route.team.clone()), SeatedGroup { name, riders, seat });
        }
    }
    seating
}

/// A group, and the index of one of its stops.
type Stop<'a> = (&'a GroupId, usize);

struct RideTimer<'a> {
    scenario: &'a Scenario,
    travel: &'a Travel,
    points: PointIndex,
    indices: HashMap<&'a GroupId, usize>,
}

impl RideTimer<'_> {
    /// The ride from each of `stops`, which run from the workplace outward, up to the first that cannot be timed.
    fn minutes<'a>(&self, route: &Route, direction: Direction, stops: &[Stop<'a>]) -> HashMap<&'a GroupId, i32> {
        let points: Vec<PointId> = stops.iter().map_while(|&stop| self.point(stop)).collect();
        let speed_factor = self.scenario.schedule.rotation_of(&route.team).speed_factor;
        let rides = rides(self.travel, &self.scenario.rules, speed_factor, direction, &points);
        let timed = stops.iter().zip(rides).filter(|(_, ride)| ride.on_board.has_way());
        timed.map(|(&(group, _), ride)| (group, whole_minutes(Minutes::from_seconds(ride.on_board.seconds)))).collect()
    }

    fn point(&self, (group, stop): Stop) -> Option<PointId> {
        let index = *self.indices.get(group)?;
        (stop < self.scenario.groups[index].stops.len()).then(|| self.points.stop(index, stop))
    }
}

/// Rounded as a report is, and then up, as the timetable is.
fn whole_minutes(ride: Minutes) -> i32 {
    ride.rounded(3).get().ceil() as i32
}
