//! Rotas for a generated scenario: office hours, fixed shifts and alternate days beside the main rotation.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use shuttleplan_model::{ClockTime, Rota, Schedule, Shift, TeamId};

const HOUR: i32 = 60;
const MARGIN_MINUTES: u32 = 10;

/// Shifts start on a quarter of an hour from 06:00 to 10:00. That is close enough for some trips to clash.
const FIRST_START: i32 = 6 * HOUR;
const START_STEP: i32 = 15;
const START_STEPS: i32 = 16;

/// Takes the last teams out of the main rotation, into so many rotas. There must be a team for each.
pub(crate) fn add_rotas(schedule: &mut Schedule, count: usize, random: &mut Random) {
    let mut main_teams = schedule.teams.clone();
    for rotas_to_come in (0..count).rev() {
        // A rota gets two teams only if that leaves one for the main rotation.
        let can_take_two = main_teams.len() > rotas_to_come + 2;
        let size = if can_take_two && random.random_bool(0.3) { 2 } else { 1 };
        let teams = main_teams.split_off(main_teams.len() - size);
        schedule.rotas.insert(0, draw_rota(teams, random));
    }
    schedule.shifts_per_day = schedule.shifts_per_day.min(main_teams.len().max(1) as u32);
    schedule.shifts = Shift::usual(schedule.shifts_per_day);
    schedule.margin_minutes = MARGIN_MINUTES;
}

/// One team works five or six days a week. Two work twelve hours on alternate days, or take turns at two shifts.
fn draw_rota(teams: Vec<TeamId>, random: &mut Random) -> Rota {
    let start = FIRST_START + START_STEP * random.random_range(0..=START_STEPS);
    let (workdays, shifts) = match (teams.len(), random.random_bool(0.5)) {
        (1, true) => (22.0, vec![shift(start, 9)]),
        (1, false) => (26.0, vec![shift(start, 8)]),
        (_, true) => (30.0, vec![shift(start, 12)]),
        (_, false) => (26.0, vec![shift(start, 8), shift(start + 8 * HOUR, 8)]),
    };
    Rota { teams, workdays, shifts, ..Rota::default() }
}

fn shift(start_minute: i32, hours: i32) -> Shift {
    let start = ClockTime::from_minutes(start_minute);
    let end = ClockTime::from_minutes(start_minute + hours * HOUR);
    Shift { name: format!("{start}-{end}"), start, end }
}
