//! When each route runs, for each shift. Teams rotate, so any route may be driven for any shift.
//!
//! A `minute` here counts from the midnight before the shift starts, so it may be negative or past a day.

use std::ops::RangeInclusive;

use crate::{Call, CallPair, ClockTime, Direction, RouteReport, Schedule, Shift, TeamId, VehicleReport};

/// Keeps the sums on an absurd ride from overflowing.
const LONGEST_RIDE_MINUTES: f64 = 1e6;

pub struct Timetable {
    pub shifts: Vec<Shift>,
    caveat: Option<&'static str>,
    margin_minutes: i32,
}

/// One trip for one shift.
pub struct Run<'a> {
    /// The minute of the arrival at, or the departure from, the workplace.
    pub at_workplace: i32,
    /// In driving order.
    pub calls: Vec<TimedCall<'a>>,
    direction: Direction,
}

#[derive(Clone, Copy, Debug)]
pub struct TimedCall<'a> {
    pub call: &'a Call,
    pub minute: i32,
}

/// A run's halt at a stop or at the workplace.
#[derive(Clone, Copy, Debug)]
pub struct Halt<'a> {
    /// `None` at the workplace.
    pub call: Option<&'a Call>,
    pub minute: i32,
}

/// One group's day: where and when it is picked up, and dropped off again.
#[derive(Clone, Copy, Debug)]
pub struct Journey<'a> {
    pub pick_up: TimedCall<'a>,
    pub drop_off: TimedCall<'a>,
}

impl TimedCall<'_> {
    pub fn time(&self) -> ClockTime {
        ClockTime::from_minutes(self.minute)
    }
}

impl<'a> Run<'a> {
    /// The calls and the workplace, in driving order.
    pub fn halts(&self) -> Vec<Halt<'a>> {
        let calls = self.calls.iter().map(|timed| Halt { call: Some(timed.call), minute: timed.minute });
        self.direction.with_workplace(calls, Halt { call: None, minute: self.at_workplace })
    }

    /// From the first minute to the last.
    pub fn span(&self) -> RangeInclusive<i32> {
        let minutes = || self.calls.iter().map(|timed| timed.minute);
        minutes().fold(self.at_workplace, i32::min)..=minutes().fold(self.at_workplace, i32::max)
    }
}

impl Timetable {
    pub fn new(schedule: &Schedule) -> Timetable {
        let margin_minutes = schedule.margin_minutes.min(ClockTime::MINUTES_A_DAY as u32) as i32;
        if schedule.shifts.is_empty() {
            let caveat = Some("The scenario gives no shift times, so usual ones are assumed.");
            return Timetable { shifts: Shift::usual(schedule.shifts_per_day), caveat, margin_minutes };
        }
        let caveat = schedule.sample.then_some("The workdays and shift times are samples, not the company's own.");
        Timetable { shifts: schedule.shifts.clone(), caveat, margin_minutes }
    }

    /// What must be said beside the times, if the shifts are assumed or are samples.
    pub fn caveat(&self) -> Option<&'static str> {
        self.caveat
    }

    pub fn run<'a>(&self, route: &'a RouteReport, shift: &Shift, direction: Direction) -> Run<'a> {
        let calls = route.trip(direction).calls.iter().map(|call| self.timed(call, shift, direction)).collect();
        Run { at_workplace: self.minute_at_workplace(shift, direction), calls, direction }
    }

    /// The journey of each group on a route, in the order of the pick-ups.
    pub fn journeys<'a>(&self, route: &'a RouteReport, shift: &Shift) -> Vec<Journey<'a>> {
        let journey = |pair: CallPair<'a>| Journey {
            pick_up: self.timed(pair.pick_up, shift, Direction::Outward),
            drop_off: self.timed(pair.drop_off, shift, Direction::Return),
        };
        route.call_pairs().map(journey).collect()
    }

    /// A warning if the vehicle could be due on two trips at once. `teams` is the number of teams in the schedule.
    pub fn overlap(&self, vehicle: &VehicleReport, teams: usize) -> Option<String> {
        let duties = self.duties(vehicle);
        for (index, later) in duties.iter().enumerate() {
            for earlier in &duties[..index] {
                if self.can_share_a_day(earlier, later, teams) && earlier.overlaps(later) {
                    let trips = format!("{} and {}", self.describe(earlier), self.describe(later));
                    return Some(format!("{} is due on two trips at once: {trips}.", vehicle.id));
                }
            }
        }
        None
    }

    fn minute_at_workplace(&self, shift: &Shift, direction: Direction) -> i32 {
        match direction {
            Direction::Outward => shift.start.minutes() - self.margin_minutes,
            Direction::Return => {
                let next_day = if shift.end <= shift.start { ClockTime::MINUTES_A_DAY } else { 0 };
                shift.end.minutes() + next_day + self.margin_minutes
            }
        }
    }

    /// Pick-ups are rounded to the minute before, and drop-offs to the minute after, so that nobody is misled.
    fn timed<'a>(&self, call: &'a Call, shift: &Shift, direction: Direction) -> TimedCall<'a> {
        let at_workplace = self.minute_at_workplace(shift, direction);
        let ride = call.ride_minutes.get().clamp(0.0, LONGEST_RIDE_MINUTES).ceil() as i32;
        let minute = match direction {
            Direction::Outward => at_workplace - ride,
            Direction::Return => at_workplace + ride,
        };
        TimedCall { call, minute }
    }

    fn duties<'a>(&self, vehicle: &'a VehicleReport) -> Vec<Duty<'a>> {
        let mut duties = Vec::new();
        for (index, shift) in self.shifts.iter().enumerate() {
            for route in &vehicle.routes {
                for direction in Direction::BOTH {
                    let span = self.run(route, shift, direction).span();
                    duties.push(Duty { shift: index, team: &route.team, direction, span });
                }
            }
        }
        duties
    }

    /// A shift has one team, and with enough teams nobody works two shifts in a day.
    fn can_share_a_day(&self, one: &Duty, other: &Duty, teams: usize) -> bool {
        if one.shift == other.shift {
            one.team == other.team
        } else {
            one.team != other.team || teams < self.shifts.len()
        }
    }

    fn describe(&self, duty: &Duty) -> String {
        let first = ClockTime::from_minutes(*duty.span.start());
        let last = ClockTime::from_minutes(*duty.span.end());
        format!("team {}'s {} trip for {} ({first}–{last})", duty.team, duty.direction, self.shifts[duty.shift].name)
    }
}

/// A trip that a vehicle may have to drive.
/// `shift` is an index into the timetable's shifts.
struct Duty<'a> {
    shift: usize,
    team: &'a TeamId,
    direction: Direction,
    span: RangeInclusive<i32>,
}

impl Duty<'_> {
    /// Whether two duties that recur each day share more than an instant.
    fn overlaps(&self, other: &Duty) -> bool {
        self.begins_during(other) || other.begins_during(self)
    }

    fn begins_during(&self, other: &Duty) -> bool {
        let delay = (self.span.start() - other.span.start()).rem_euclid(ClockTime::MINUTES_A_DAY);
        delay < other.span.end() - other.span.start()
    }
}
