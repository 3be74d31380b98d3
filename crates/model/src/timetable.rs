//! When each route runs, for each shift. Teams take turns, so a route may be driven for any shift of its rotation.
//!
//! A `minute` here counts from the midnight before the shift starts, so it may be negative or past a day.

use std::ops::RangeInclusive;

use crate::{Call, CallPair, ClockTime, Direction, Rotation, RouteReport, Schedule, Shift, TeamId};

/// Keeps the sums on an absurd ride from overflowing.
const LONGEST_RIDE_MINUTES: f64 = 1e6;

pub struct Timetable {
    rotations: Vec<Rotation>,
    basis: ShiftBasis,
    margin_minutes: i32,
}

/// Where a timetable's shift times come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShiftBasis {
    Given,
    /// They are still the starter's.
    Sample,
    /// The scenario gives none, so the usual ones stand in.
    Assumed,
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
        let mut rotations = schedule.rotations();
        let mut basis = if schedule.sample { ShiftBasis::Sample } else { ShiftBasis::Given };
        for rotation in rotations.iter_mut().filter(|rotation| rotation.shifts.is_empty()) {
            rotation.shifts = Shift::usual(rotation.shifts_per_day);
            basis = ShiftBasis::Assumed;
        }
        Timetable {
            rotations,
            basis,
            margin_minutes: schedule.margin_minutes.min(ClockTime::MINUTES_A_DAY as u32) as i32,
        }
    }

    /// The schedule's rotations, with the usual shifts where it gives none. There is at least one.
    pub fn rotations(&self) -> &[Rotation] {
        &self.rotations
    }

    /// A team that the schedule lacks is taken to be in the first.
    pub fn rotation_of(&self, team: &TeamId) -> &Rotation {
        self.rotations.iter().find(|rotation| rotation.teams.contains(team)).unwrap_or(&self.rotations[0])
    }

    /// The shifts for which a team's routes may be driven.
    pub fn shifts_of(&self, team: &TeamId) -> &[Shift] {
        &self.rotation_of(team).shifts
    }

    pub(crate) fn margin_minutes(&self) -> u32 {
        self.margin_minutes.unsigned_abs()
    }

    /// What must be said beside the times, if the shifts are assumed or are samples.
    pub fn caveat(&self) -> Option<&'static str> {
        match self.basis {
            ShiftBasis::Given => None,
            ShiftBasis::Sample => Some("The workdays and shift times are samples, not the company's own."),
            ShiftBasis::Assumed => Some("The scenario gives no shift times, so usual ones are assumed."),
        }
    }

    pub fn basis(&self) -> ShiftBasis {
        self.basis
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
}
