//! Merges the teams that are one shift. Kept apart, people who leave home together would be given separate vehicles.

use shuttleplan_model::ClockTime;

use super::{Origin, Team};
use crate::roster::values::{WorkPattern, later_by};

/// With more teams than this the column is the wrong one, and comparing each with each would take long.
const MAX_COMPARED: usize = 2000;

/// What the times of too many shifts are rounded to, in minutes. The first that leaves few enough is taken.
const ROUNDING_STEPS: [i32; 4] = [15, 30, 60, 120];

/// Rounds the times too, if more than `most` teams would be left without that and no more are left with it.
pub(super) fn merge(teams: Vec<Team>, most: usize) -> Vec<Team> {
    if teams.len() > MAX_COMPARED {
        return teams;
    }
    let teams = merged(teams);
    if teams.len() <= most {
        return teams;
    }
    for step in ROUNDING_STEPS {
        let mut rounded = teams.clone();
        for team in &mut rounded {
            round_times(team, step);
        }
        let rounded = merged(rounded);
        if rounded.len() <= most {
            return rounded;
        }
    }
    teams
}

fn merged(teams: Vec<Team>) -> Vec<Team> {
    let mut merged: Vec<Team> = Vec::new();
    for team in teams {
        match merged.iter_mut().find(|other| are_one_shift(other, &team)) {
            Some(other) => absorb(other, team),
            None => merged.push(team),
        }
    }
    for index in 0..merged.len() {
        if matches!(merged[index].origin, Some(Origin::SameHours(_) | Origin::Rounded(_))) {
            merged[index].name = name_by_hours(&merged, index);
        }
    }
    merged
}

fn are_one_shift(first: &Team, second: &Team) -> bool {
    let rotates = first.pattern.is_rotating || second.pattern.is_rotating;
    let are_both_uncoded = first.crew_code.is_none() && second.crew_code.is_none();
    let are_one_rotation = are_both_uncoded && first.pattern.shifts.len() > 1;
    first.pattern.has_same_hours_and_days(&second.pattern)
        && (!rotates || are_one_rotation)
        && !first.takes_turns_with(second)
}

fn absorb(team: &mut Team, other: Team) {
    match &mut team.origin {
        Some(Origin::Rounded(_)) => {}
        _ if matches!(other.origin, Some(Origin::Rounded(_))) => team.origin = other.origin,
        Some(Origin::SameHours(names)) => names.push(other.name),
        origin => *origin = Some(Origin::SameHours(vec![team.name.clone(), other.name])),
    }
    team.pattern.absorb(&other.pattern);
    team.spellings.extend(other.spellings);
    team.crew_code = team.crew_code.take().or(other.crew_code);
}

/// None of the merged names suits all of the team's people. The days are added if another team has its hours.
fn name_by_hours(teams: &[Team], index: usize) -> String {
    let pattern: &WorkPattern = &teams[index].pattern;
    let others = || teams[..index].iter().chain(&teams[index + 1..]);
    let shares_hours = others().any(|other| other.pattern.shifts == pattern.shifts);
    let name = if shares_hours { pattern.to_string() } else { pattern.hours() };
    let is_taken = others().any(|other| other.name == name);
    if is_taken { teams[index].name.clone() } else { name }
}

/// Starts are rounded down and ends up, so that nobody comes late or is left behind.
fn round_times(team: &mut Team, step: i32) {
    let down = |time: ClockTime| later_by(time, -(time.minutes() % step));
    for shift in &mut team.pattern.shifts {
        let stated = *shift;
        shift.start = down(shift.start);
        shift.end = shift.end.map(|end| down(later_by(end, step - 1)));
        if *shift != stated {
            team.origin = Some(Origin::Rounded(step));
        }
    }
}
