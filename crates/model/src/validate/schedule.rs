//! Validates the teams, their shifts and their rotas.

use std::collections::HashMap;

use super::validator::Validator;
use crate::{FaultCode, FieldPath, Scenario, Schedule, Section, Shift, TeamId, Weekday};

const MAX_SHIFTS: usize = 24;

pub(super) fn check_schedule(validator: &mut Validator, schedule: &Schedule) {
    let path = Section::Schedule.path();
    check_days(validator, &path, schedule.workdays, &schedule.weekdays);
    validator.check_range(path.key("shifts_per_day"), schedule.shifts_per_day, 1.0..=MAX_SHIFTS as f64);
    validator.check_length(path.key("teams"), schedule.teams.len(), 1..=Scenario::MAX_TEAMS);
    validator.check_names(schedule.teams.iter().map(TeamId::as_str), |index| path.key("teams").index(index));

    let listed = schedule.shifts.len();
    if listed > 0 && listed != schedule.shifts_per_day as usize {
        let cause = format!("lists {listed} shifts, but shifts_per_day is {}", schedule.shifts_per_day);
        validator.add(FaultCode::Inconsistent, path.key("shifts"), cause);
    }
    check_shift_names(validator, &path, &schedule.shifts);
    validator.check_range(path.key("margin_minutes"), schedule.margin_minutes, 0.0..=240.0);
    check_speed_factor(validator, &path, schedule.speed_factor);

    validator.check_length(path.key("rotas"), schedule.rotas.len(), 0..=Scenario::MAX_TEAMS);
    // Too many teams is a fault already, and comparing every rota's with all of them would take long.
    if !schedule.rotas.is_empty() && schedule.teams.len() <= Scenario::MAX_TEAMS {
        check_rotas(validator, schedule);
        check_rota_teams(validator, schedule);
    }
}

fn check_rotas(validator: &mut Validator, schedule: &Schedule) {
    for (index, rota) in schedule.rotas.iter().enumerate() {
        let path = Section::Schedule.key("rotas").index(index);
        validator.check_length(path.key("teams"), rota.teams.len(), 1..=Scenario::MAX_TEAMS);
        check_days(validator, &path, rota.workdays, &rota.weekdays);
        validator.check_length(path.key("shifts"), rota.shifts.len(), 1..=MAX_SHIFTS);
        check_shift_names(validator, &path, &rota.shifts);
        check_speed_factor(validator, &path, rota.speed_factor);
    }
    if schedule.shifts.is_empty()
        && let Some(team) = schedule.main_rotation().teams.first()
    {
        let cause = format!("must be given, since team \"{team}\" is in no rota and may share a vehicle with one");
        validator.add(FaultCode::Missing, Section::Schedule.key("shifts"), cause);
    }
}

/// Each is a team of the schedule, and in one rota only.
fn check_rota_teams(validator: &mut Validator, schedule: &Schedule) {
    let mut first_uses: HashMap<&TeamId, FieldPath> = HashMap::new();
    for (rota_index, rota) in schedule.rotas.iter().enumerate() {
        for (index, team) in rota.teams.iter().enumerate() {
            let path = Section::Schedule.key("rotas").index(rota_index).key("teams").index(index);
            validator.check_team(&path, team, &schedule.teams);
            let first_use = first_uses.entry(team).or_insert_with(|| path.clone());
            if *first_use != path {
                let cause = format!("team \"{team}\" is already at {first_use}; a team is in one rota at most");
                validator.add(FaultCode::Duplicate, path, cause);
            }
        }
    }
}

fn check_days(validator: &mut Validator, path: &FieldPath, workdays: f64, weekdays: &[Weekday]) {
    validator.check_range(path.key("workdays"), workdays, 1.0..=31.0);
    validator.check_names(weekdays.iter().map(|day| day.name()), |index| path.key("weekdays").index(index));
}

fn check_shift_names(validator: &mut Validator, path: &FieldPath, shifts: &[Shift]) {
    let names = shifts.iter().map(|shift| shift.name.as_str());
    validator.check_names(names, |index| path.key("shifts").index(index).key("name"));
}

fn check_speed_factor(validator: &mut Validator, path: &FieldPath, speed_factor: Option<f64>) {
    if let Some(speed_factor) = speed_factor {
        validator.check_range(path.key("speed_factor"), speed_factor, 0.1..=3.0);
    }
}
