//! Fills in what a list leaves out of its shifts, and keeps note of each assumption.

use shuttleplan_model::api::ShiftTimes;
use shuttleplan_model::{ClockTime, Shift};

use crate::roster::teams::Team;
use crate::roster::values::{HOUR, ShiftLabel, USUAL_WORKDAYS, Workdays, later_by};

/// The workdays of a site that never closes.
const EVERY_DAY: f64 = 30.0;

/// The most shifts that a rotation may have.
const MAX_SHIFTS: usize = 24;

/// The hours at which teams start and end that are only named for a part of the day.
const USUAL_HOURS: [(&str, i32, i32); 7] = [
    ("early", 6, 14),
    ("morning", 6, 14),
    ("day", 8, 17),
    ("afternoon", 14, 22),
    ("late", 14, 22),
    ("evening", 14, 22),
    ("night", 22, 6),
];

pub(super) struct Assumptions {
    /// Of all the list's shifts.
    starts: Vec<ClockTime>,
    /// The shifts whose ends the list does not give.
    pub ends: Vec<Shift>,
    /// The shifts of teams that are only named for a part of the day.
    pub hours: Vec<Shift>,
    pub workdays: Vec<AssumedWorkdays>,
}

/// The days a month on which the vehicles of some teams run.
pub(super) struct AssumedWorkdays {
    pub teams: Vec<String>,
    pub days_a_month: f64,
    /// What the list says of their days.
    pub stated: Option<Workdays>,
}

impl Assumptions {
    pub(super) fn new(teams: &[&Team]) -> Assumptions {
        let starts = teams.iter().flat_map(|team| &team.pattern.shifts).map(|shift| shift.start).collect();
        Assumptions { starts, ends: Vec::new(), hours: Vec::new(), workdays: Vec::new() }
    }

    pub(super) fn has_times(&self) -> bool {
        !self.ends.is_empty() || !self.hours.is_empty()
    }

    /// The shifts through which some teams take turns, from the earliest. Empty if nothing tells their hours.
    pub(super) fn shifts(&mut self, members: &[&Team]) -> Vec<Shift> {
        let mut shifts: Vec<Shift> = Vec::new();
        for team in members {
            for &ShiftTimes { start, end: stated_end } in &team.pattern.shifts {
                let end = stated_end.unwrap_or_else(|| later_by(start, self.likely_minutes(start, team.pattern.days)));
                let shift = Shift { name: format!("{start}-{end}"), start, end };
                if shifts.contains(&shift) || shifts.len() == MAX_SHIFTS {
                    continue;
                }
                if stated_end.is_none() && !self.ends.contains(&shift) {
                    self.ends.push(shift.clone());
                }
                shifts.insert(shifts.partition_point(|other| other.start <= start), shift);
            }
        }
        match (members, &mut shifts[..]) {
            ([team], []) => shifts.extend(self.usual_shift(team)),
            ([team], [only]) => only.name.clone_from(&team.name),
            _ => {}
        }
        shifts
    }

    /// Shifts that divide the day evenly relieve each other. Office hours have a ninth hour, for lunch.
    fn likely_minutes(&self, start: ClockTime, days: Option<Workdays>) -> i32 {
        if let Some(hours) = days.and_then(Workdays::shift_hours) {
            return i32::from(hours) * HOUR;
        }
        let divides_the_day = |minutes: &i32| {
            let turns = 1..ClockTime::MINUTES_A_DAY / minutes;
            turns.into_iter().all(|turn| self.starts.contains(&later_by(start, turn * minutes)))
        };
        let is_relieved = self.starts.contains(&later_by(start, 8 * HOUR));
        let is_office = (7 * HOUR + 30..=9 * HOUR).contains(&start.minutes()) && !is_relieved;
        let otherwise = if is_office { 9 * HOUR } else { 8 * HOUR };
        [8 * HOUR, 6 * HOUR, 12 * HOUR].into_iter().find(divides_the_day).unwrap_or(otherwise)
    }

    fn usual_shift(&mut self, team: &Team) -> Option<Shift> {
        let label = ShiftLabel::parse(&team.name);
        let part_of_day = if label.is_office { "day" } else { &label.key };
        let &(_, start, end) = USUAL_HOURS.iter().find(|(key, ..)| *key == part_of_day)?;
        let [start, end] = [start, end].map(|hours| ClockTime::from_minutes(hours * HOUR));
        let shift = Shift { name: team.name.clone(), start, end };
        self.hours.push(shift.clone());
        Some(shift)
    }

    /// The days a month on which each of a rotation's shifts is worked.
    pub(super) fn workdays(&mut self, members: &[&Team], stated: Option<Workdays>, shifts: usize) -> f64 {
        let teams_a_shift = members.len() as f64 / shifts as f64;
        let own_days = stated.map_or(USUAL_WORKDAYS, Workdays::per_month);
        let days_a_month = match stated {
            Some(Workdays::Weekly(_)) if teams_a_shift > 1.0 => own_days,
            // A spare crew is there to cover the others' days off.
            None if teams_a_shift > 1.0 => EVERY_DAY,
            _ => ((own_days * teams_a_shift * 10.0).round() / 10.0).clamp(1.0, EVERY_DAY),
        };
        let teams = members.iter().map(|team| team.name.clone());
        let is_alike = |other: &&mut AssumedWorkdays| other.days_a_month == days_a_month && other.stated == stated;
        match self.workdays.iter_mut().find(is_alike) {
            Some(alike) => alike.teams.extend(teams),
            None => self.workdays.push(AssumedWorkdays { teams: teams.collect(), days_a_month, stated }),
        }
        days_a_month
    }
}
