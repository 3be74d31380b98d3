//! When some people work, as far as a list says.

use std::fmt;

use shuttleplan_model::api::ShiftTimes;

use super::clock::{HOUR, minutes_between};
use super::hours::StatedHours;
use super::workdays::{StatedDays, Workdays};

/// The days a month of a team whose days the list does not state.
pub(crate) const USUAL_WORKDAYS: f64 = 22.0;

/// Nobody works shifts this long on most days.
const LONG_SHIFT_MINUTES: i32 = 11 * HOUR;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct WorkPattern {
    /// Several if the people rotate through them.
    pub shifts: Vec<ShiftTimes>,
    pub days: Option<Workdays>,
    pub is_rotating: bool,
    /// Whether the hours were taken to be on the 12-hour clock, though the list has no am or pm.
    pub lacks_am_or_pm: bool,
    /// Whether the list gives other hours for some days of the week, which `shifts` leaves out.
    pub varies_by_day: bool,
}

impl WorkPattern {
    pub(crate) fn parse(text: &str) -> WorkPattern {
        let StatedHours { mut shifts, lack_am_or_pm, rest } = StatedHours::parse(text);
        let StatedDays { days, says_rotating, .. } = StatedDays::parse(&rest);
        let varies_by_day = !says_rotating && matches!(shifts[..], [first, second, ..] if !relieves(second, first));
        if varies_by_day {
            shifts.truncate(1);
        }
        let is_rotating = says_rotating || shifts.len() > 1;
        WorkPattern { shifts, days, is_rotating, lacks_am_or_pm: lack_am_or_pm, varies_by_day }
    }

    pub(crate) fn has_times(&self) -> bool {
        !self.shifts.is_empty()
    }

    /// Takes from another what this one does not state.
    pub(crate) fn fill_from(&mut self, other: &WorkPattern) {
        let lacks_end = |own: &ShiftTimes, full: &ShiftTimes| own.end.is_none() && own.start == full.start;
        let is_fuller = matches!((&self.shifts[..], &other.shifts[..]), ([own], [full]) if lacks_end(own, full));
        if !self.has_times() || is_fuller {
            self.shifts.clone_from(&other.shifts);
            self.lacks_am_or_pm = other.lacks_am_or_pm;
        }
        self.days = self.days.or(other.days);
        self.is_rotating |= other.is_rotating;
        self.varies_by_day |= other.varies_by_day;
    }

    /// Takes in people who travel with these. Their vehicles then run on the days of whoever works more.
    pub(crate) fn absorb(&mut self, other: &WorkPattern) {
        self.fill_from(other);
        if other.days.is_some() && other.days_a_month() > self.days_a_month() {
            self.days = other.days;
        }
    }

    pub(crate) fn days_a_month(&self) -> f64 {
        self.days.map_or(USUAL_WORKDAYS, Workdays::per_month)
    }

    pub(crate) fn has_same_hours_and_days(&self, other: &WorkPattern) -> bool {
        self.has_times() && self.shifts == other.shifts && Workdays::are_shared(self.days, other.days)
    }

    /// Whether so few days are worked that two crews with this pattern are likely to take turns.
    pub(crate) fn suits_taking_turns(&self) -> bool {
        let is_long =
            |shift: &ShiftTimes| shift.end.is_some_and(|end| minutes_between(shift.start, end) >= LONG_SHIFT_MINUTES);
        match self.days {
            Some(days) => days.leaves_room_for_another_team(),
            None => self.shifts.iter().all(is_long),
        }
    }

    /// `06:00-14:00`, or `06:00-14:00 / 14:00-22:00`.
    pub(crate) fn hours(&self) -> String {
        let shifts: Vec<String> = self.shifts.iter().map(ShiftTimes::to_string).collect();
        shifts.join(" / ")
    }
}

/// The shifts of a rotation follow each other and are about as long. Friday's or Saturday's own hours are not.
fn relieves(shift: ShiftTimes, other: ShiftTimes) -> bool {
    let length = |times: ShiftTimes| times.end.map_or(0, |end| minutes_between(times.start, end));
    let is_as_long = (length(shift) - length(other)).abs() <= 2 * HOUR;
    is_as_long && (shift.start.minutes() - other.start.minutes()).abs() >= 4 * HOUR
}

impl fmt::Display for WorkPattern {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.days {
            Some(days) if self.has_times() => write!(formatter, "{} {days}", self.hours()),
            Some(days) => write!(formatter, "{days}"),
            None => formatter.write_str(&self.hours()),
        }
    }
}
