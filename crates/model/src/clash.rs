//! Whether a vehicle can get from each of its trips to the next in time.

use std::fmt;

use crate::{ClockTime, Direction, Minutes, Rotation, Shift, TeamId};

pub(crate) const SECONDS_A_DAY: f64 = 86_400.0;

/// Two trips that one vehicle cannot drive one after the other.
#[derive(Clone, Debug, PartialEq)]
pub struct Clash {
    pub first: ClashingTrip,
    pub second: ClashingTrip,
    /// From the end of the first trip to the start of the second. `None` if there is no way.
    pub empty_drive: Option<Minutes>,
    /// How late the vehicle would start the second trip. It is infinite if there is no way.
    pub late: Minutes,
    /// Whether the second trip starts before the first has even ended.
    pub overlaps: bool,
    /// Between two rotations a clash breaks a rule. Within one it is a warning.
    pub breaks_rule: bool,
}

/// One team's trip for one shift.
#[derive(Clone, Debug, PartialEq)]
pub struct ClashingTrip {
    pub team: TeamId,
    /// The shift's name.
    pub shift: String,
    pub direction: Direction,
    pub start: ClockTime,
    pub end: ClockTime,
}

impl fmt::Display for ClashingTrip {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let ClashingTrip { team, shift, direction, start, end } = self;
        write!(formatter, "team {team}'s {direction} trip for {shift} ({start}–{end})")
    }
}

/// Completes a sentence that starts with the vehicle.
impl fmt::Display for Clash {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Clash { first, second, .. } = self;
        if self.overlaps {
            return write!(formatter, "is due on two trips at once: {first} and {second}");
        }
        let Some(empty_drive) = self.empty_drive else {
            return write!(formatter, "has no way from the end of {first} to the start of {second}");
        };
        write!(formatter, "has no time to get from {first} to {second}: ")?;
        write!(formatter, "the empty drive takes {} min, so it is {} min late", empty_drive.ceil(), self.late.ceil())
    }
}

/// How long a vehicle's trips take, and the empty drives between them.
pub(crate) struct Workload<'a> {
    pub routes: Vec<TimedRoute<'a>>,
    /// Laid out as [`crate::VehicleReport::empty_minutes`], and infinite where there is no way.
    pub empty_seconds: Vec<Vec<f64>>,
    pub margin_minutes: u32,
    /// A vehicle that is no later than this is on time.
    pub tolerance_seconds: f64,
}

pub(crate) struct TimedRoute<'a> {
    pub team: &'a TeamId,
    pub rotation: &'a Rotation,
    /// Of the outward and of the return trip.
    pub seconds: [f64; 2],
}

/// A trip that the vehicle may have to drive.
#[derive(Clone, Copy)]
pub(crate) struct Duty {
    /// An index into the workload's routes.
    pub route: usize,
    /// An index into the shifts of that route's rotation.
    pub shift: usize,
    pub direction: Direction,
    /// The second of the day at which it starts.
    pub start: f64,
    pub seconds: f64,
}

impl Workload<'_> {
    /// The worst clash between each two routes, or within one. The worst of all comes first.
    pub(crate) fn clashes(&self) -> Vec<Clash> {
        let duties: Vec<Vec<Duty>> = (0..self.routes.len()).map(|route| self.duties(route)).collect();
        let mut clashes = Vec::new();
        for (route, ones) in duties.iter().enumerate() {
            clashes.extend(duties[route..].iter().filter_map(|others| self.worst_clash(ones, others)));
        }
        clashes.sort_by(|a, b| b.late.total_cmp(&a.late));
        clashes
    }

    /// Both trips of a route, for each shift that its team may work.
    pub(crate) fn duties(&self, route: usize) -> Vec<Duty> {
        let margin = f64::from(self.margin_minutes);
        let mut duties = Vec::new();
        for (shift, Shift { start, end, .. }) in self.routes[route].rotation.shifts.iter().enumerate() {
            for direction in Direction::BOTH {
                let seconds = self.routes[route].seconds[direction as usize];
                let start = match direction {
                    Direction::Outward => Minutes(f64::from(start.minutes()) - margin).in_seconds() - seconds,
                    Direction::Return => Minutes(f64::from(end.minutes()) + margin).in_seconds(),
                };
                duties.push(Duty { route, shift, direction, start: start.rem_euclid(SECONDS_A_DAY), seconds });
            }
        }
        duties
    }

    /// The drive from the end of one trip to the start of another, at the speed of the slower of their rotations.
    pub(crate) fn empty_drive_seconds(&self, first: Duty, second: Duty) -> f64 {
        let from = if first.direction == Direction::Return { first.route + 1 } else { 0 };
        let to = if second.direction == Direction::Outward { second.route + 1 } else { 0 };
        let speed_factor = |duty: Duty| self.routes[duty.route].rotation.speed_factor;
        self.empty_seconds[from][to] / speed_factor(first).min(speed_factor(second))
    }

    /// How late the vehicle starts `second` if it drives `first` before. `None` if it is on time.
    pub(crate) fn late_seconds(&self, first: Duty, second: Duty) -> Option<f64> {
        let late = first.seconds + self.empty_drive_seconds(first, second) - seconds_between(first, second);
        (late > self.tolerance_seconds).then_some(late)
    }

    fn worst_clash(&self, ones: &[Duty], others: &[Duty]) -> Option<Clash> {
        let mut worst: Option<(Duty, Duty, f64)> = None;
        for &one in ones {
            for &other in others.iter().filter(|&&other| self.can_follow_each_other(one, other)) {
                for (first, second) in [(one, other), (other, one)] {
                    if let Some(late) = self.late_seconds(first, second)
                        && worst.is_none_or(|(_, _, latest)| late > latest)
                    {
                        worst = Some((first, second, late));
                    }
                }
            }
        }
        let (first, second, late) = worst?;
        let empty_drive = Minutes::from_seconds(self.empty_drive_seconds(first, second));
        Some(Clash {
            first: self.describe(first),
            second: self.describe(second),
            empty_drive: empty_drive.is_finite().then_some(empty_drive),
            late: Minutes::from_seconds(late),
            overlaps: first.seconds > seconds_between(first, second) + self.tolerance_seconds,
            breaks_rule: !self.share_a_rotation(first, second),
        })
    }

    /// Within a rotation a shift has one team a day, and with enough teams nobody works two shifts in a day.
    fn can_follow_each_other(&self, one: Duty, other: Duty) -> bool {
        if !self.share_a_rotation(one, other) {
            return true;
        }
        if one.shift == other.shift {
            return one.direction != other.direction;
        }
        let rotation = self.routes[one.route].rotation;
        one.route != other.route || rotation.teams.len() < rotation.shifts.len()
    }

    fn share_a_rotation(&self, one: Duty, other: Duty) -> bool {
        self.routes[one.route].rotation.rota == self.routes[other.route].rotation.rota
    }

    /// The start is rounded down and the end up, as on the timetable.
    fn describe(&self, duty: Duty) -> ClashingTrip {
        let route = &self.routes[duty.route];
        let minute = |seconds: f64| Minutes::from_seconds(seconds).rounded(3).get();
        ClashingTrip {
            team: route.team.clone(),
            shift: route.rotation.shifts[duty.shift].name.clone(),
            direction: duty.direction,
            start: ClockTime::from_minutes(minute(duty.start).floor() as i32),
            end: ClockTime::from_minutes(minute(duty.start + duty.seconds).ceil() as i32),
        }
    }
}

/// From one start to the next on the 24-hour clock.
fn seconds_between(first: Duty, second: Duty) -> f64 {
    (second.start - first.start).rem_euclid(SECONDS_A_DAY)
}
