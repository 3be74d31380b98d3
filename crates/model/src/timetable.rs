//! When each route runs, for each shift. Teams rotate, so any route may be driven for any shift.

use crate::{Call, ClockTime, Direction, RouteReport, Schedule, Shift, VehicleReport};

pub struct Timetable {
    pub shifts: Vec<Shift>,
    /// Whether the schedule gives no shift times, so that the usual ones stand in.
    pub is_assumed: bool,
    margin: i32,
}

/// One trip for one shift. Times are minutes from the midnight before the shift starts, so they may be
/// negative or past a day.
pub struct Run<'a> {
    /// The arrival at, or the departure from, the workplace.
    pub at_workplace: i32,
    /// In driving order.
    pub calls: Vec<(&'a Call, i32)>,
}

impl Run<'_> {
    /// The first and the last minute.
    pub fn span(&self) -> (i32, i32) {
        let times = self.calls.iter().map(|call| call.1);
        times.fold((self.at_workplace, self.at_workplace), |(first, last), time| (first.min(time), last.max(time)))
    }
}

impl Timetable {
    pub const ASSUMED: &str = "The scenario gives no shift times, so usual ones are assumed.";

    pub fn new(schedule: &Schedule) -> Timetable {
        let is_assumed = schedule.shifts.is_empty();
        let shifts = if is_assumed { Shift::usual(schedule.shifts_per_day) } else { schedule.shifts.clone() };
        Timetable { shifts, is_assumed, margin: schedule.margin_minutes.min(24 * 60) as i32 }
    }

    /// Pick-ups are rounded to the minute before, and drop-offs to the minute after, so that nobody is misled.
    pub fn run<'a>(&self, route: &'a RouteReport, shift: &Shift, direction: Direction) -> Run<'a> {
        let (start, end) = (shift.start.minutes(), shift.end.minutes());
        let (at_workplace, sign) = match direction {
            Direction::Outward => (start - self.margin, -1),
            Direction::Return => (end + if end <= start { ClockTime::MINUTES_A_DAY } else { 0 } + self.margin, 1),
        };
        let time = |call: &'a Call| (call, at_workplace + sign * call.ride_minutes.clamp(0.0, 1e6).ceil() as i32);
        Run { at_workplace, calls: route.trip(direction).calls.iter().map(time).collect() }
    }

    /// A warning if the vehicle could be due on two trips at once.
    pub fn overlap(&self, vehicle: &VehicleReport, teams: usize) -> Option<String> {
        let mut trips: Vec<(usize, &str, Direction, (i32, i32))> = Vec::new();
        for (number, shift) in self.shifts.iter().enumerate() {
            for route in &vehicle.routes {
                trips.extend(Direction::BOTH.map(|direction| {
                    (number, route.team.as_str(), direction, self.run(route, shift, direction).span())
                }));
            }
        }
        // A shift has one team, and with enough teams nobody works two shifts in a day.
        let can_meet = |same_shift: bool, same_team: bool| {
            if same_shift { same_team } else { !same_team || teams < self.shifts.len() }
        };
        let pairs =
            trips.iter().enumerate().flat_map(|(index, one)| trips[..index].iter().map(move |other| (one, other)));
        let clash = pairs
            .filter(|(one, other)| can_meet(one.0 == other.0, one.1 == other.1))
            .find(|(one, other)| overlaps(one.3, other.3));
        let describe = |&(shift, team, direction, (first, last)): &(usize, &str, Direction, (i32, i32))| {
            let [first, last] = [first, last].map(ClockTime::from_minutes);
            format!("team {team}'s {direction} trip for {} ({first}–{last})", self.shifts[shift].name)
        };
        clash.map(|(one, other)| {
            format!("{} is due on two trips at once: {} and {}.", vehicle.id, describe(other), describe(one))
        })
    }
}

/// Whether two spans that recur each day share more than an instant.
fn overlaps(one: (i32, i32), other: (i32, i32)) -> bool {
    let begins_during = |a: (i32, i32), b: (i32, i32)| (a.0 - b.0).rem_euclid(ClockTime::MINUTES_A_DAY) < b.1 - b.0;
    begins_during(one, other) || begins_during(other, one)
}
