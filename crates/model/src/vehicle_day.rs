//! What a vehicle does in a day, and where its trips clash.
//!
//! Both are worked out from a report and the present schedule, since a report outlives a change of shift times.

use crate::clash::{Duty, SECONDS_A_DAY, TimedRoute, Workload};
use crate::{Clash, Direction, Minutes, RouteReport, TeamId, Timetable, VehicleReport};

/// A report rounds each of its minutes to three decimals, and a clash adds up three of them.
const REPORT_TOLERANCE_SECONDS: f64 = 0.1;

/// A stretch of a vehicle's day. It is idle between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Activity {
    pub kind: ActivityKind,
    /// Since midnight, and less than a day.
    pub start: Minutes,
    /// It may be past the next midnight.
    pub end: Minutes,
    /// Whether the vehicle cannot start this trip in time, or for an empty drive, the trip that it leads to.
    pub is_late: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ActivityKind {
    Trip {
        team: TeamId,
        /// The shift's name.
        shift: String,
        direction: Direction,
    },
    /// To the start of the next trip.
    EmptyDrive,
}

impl Timetable {
    /// The worst clash between each two of a vehicle's routes, on any day. The worst of all comes first.
    pub fn clashes(&self, vehicle: &VehicleReport) -> Vec<Clash> {
        self.workload(vehicle).clashes()
    }

    /// The worst clash within one rotation, as a sentence. Those between rotations are among the broken rules.
    pub fn clash_warning(&self, vehicle: &VehicleReport) -> Option<String> {
        let clash = self.clashes(vehicle).into_iter().find(|clash| !clash.breaks_rule)?;
        Some(format!("{} {clash}.", vehicle.id))
    }

    /// The number of turns after which every team has worked each of its shifts.
    pub fn turns(&self) -> usize {
        self.rotations().iter().map(|rotation| rotation.teams.len()).max().unwrap_or(0).max(1)
    }

    /// A vehicle's trips and empty drives by their starts, on a day when every rotation works. At turn 0 the first
    /// team of each rotation has its first shift, the second team the second, and so on. Each turn moves them on.
    pub fn day(&self, vehicle: &VehicleReport, turn: usize) -> Vec<Activity> {
        let workload = self.workload(vehicle);
        let is_worked = |duty: &Duty| {
            let TimedRoute { team, rotation, .. } = workload.routes[duty.route];
            rotation.teams.get((duty.shift + turn) % rotation.teams.len().max(1)) == Some(team)
        };
        let all_duties = (0..workload.routes.len()).flat_map(|route| workload.duties(route));
        let mut duties: Vec<Duty> = all_duties.filter(is_worked).collect();
        duties.sort_by(|a, b| a.start.total_cmp(&b.start));

        let mut day = Vec::new();
        for (index, &duty) in duties.iter().enumerate() {
            // The first trip of a day follows the last of the day before.
            let previous = duties[(index + duties.len() - 1) % duties.len()];
            day.extend(approach_and_trip(&workload, previous, duty));
        }
        day.sort_by(|a, b| a.start.total_cmp(&b.start));
        day
    }

    fn workload<'a>(&'a self, vehicle: &'a VehicleReport) -> Workload<'a> {
        let timed = |route: &'a RouteReport| {
            let seconds = Direction::BOTH.map(|direction| route.trip(direction).minutes.in_seconds());
            TimedRoute { team: &route.team, rotation: self.rotation_of(&route.team), seconds }
        };
        let ends = 0..=vehicle.routes.len();
        let row = |from: usize| ends.clone().map(|to| empty_seconds(vehicle, from, to)).collect();
        Workload {
            routes: vehicle.routes.iter().map(timed).collect(),
            empty_seconds: ends.clone().map(row).collect(),
            margin_minutes: self.margin_minutes(),
            tolerance_seconds: REPORT_TOLERANCE_SECONDS,
        }
    }
}

/// A report from before empty drives were measured has none, so only trips that overlap are seen to clash.
fn empty_seconds(vehicle: &VehicleReport, from: usize, to: usize) -> f64 {
    match vehicle.empty_minutes.get(from).and_then(|row| row.get(to)) {
        Some(Some(minutes)) => minutes.in_seconds(),
        Some(None) => f64::INFINITY,
        None => 0.0,
    }
}

/// The empty drive to a trip, if there is one, and the trip. The vehicle sets off as late as it can.
fn approach_and_trip(workload: &Workload, previous: Duty, duty: Duty) -> Vec<Activity> {
    let late_seconds = workload.late_seconds(previous, duty);
    let activity = |kind: ActivityKind, start: f64, seconds: f64| {
        let start = Minutes::from_seconds(start.rem_euclid(SECONDS_A_DAY));
        Activity { kind, start, end: start + Minutes::from_seconds(seconds), is_late: late_seconds.is_some() }
    };
    let mut activities = Vec::new();
    let empty_seconds = workload.empty_drive_seconds(previous, duty);
    if empty_seconds > 0.0 && empty_seconds.is_finite() {
        let arrival = duty.start + late_seconds.unwrap_or(0.0);
        activities.push(activity(ActivityKind::EmptyDrive, arrival - empty_seconds, empty_seconds));
    }
    let route = &workload.routes[duty.route];
    let shift = route.rotation.shifts[duty.shift].name.clone();
    let trip = ActivityKind::Trip { team: route.team.clone(), shift, direction: duty.direction };
    activities.push(activity(trip, duty.start, duty.seconds));
    activities
}
