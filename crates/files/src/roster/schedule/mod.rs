//! Turns the hours of a list's teams into a schedule.

mod assumptions;
mod notices;

use shuttleplan_model::api::Roster;
use shuttleplan_model::{Rota, Schedule, Shift, TeamId};

use self::assumptions::Assumptions;
use super::teams::Team;
use super::values::{WorkPattern, Workdays};

/// Sets the roster's schedule and the notices about it, if any of its teams has hours.
pub(crate) fn suggest(teams: &[Team], roster: &mut Roster) {
    let riding: Vec<&Team> =
        teams.iter().filter(|team| roster.teams.iter().any(|name| *name == team.name.as_str())).collect();
    if !riding.iter().any(|team| team.pattern.has_times()) {
        return;
    }
    let mut assumptions = Assumptions::new(&riding);
    let mut untimed: Vec<TeamId> = Vec::new();
    let mut rotas: Vec<Rota> = Vec::new();
    for members in rotations(&riding) {
        let shifts = assumptions.shifts(&members);
        if shifts.is_empty() {
            untimed.extend(names(&members));
        } else {
            rotas.push(rota(&members, shifts, &mut assumptions));
        }
    }
    let mut notices = notices::about_teams(&riding, &roster.groups);
    notices.extend(notices::about_assumptions(&assumptions, &untimed));
    let has_samples = !untimed.is_empty() || assumptions.has_times();
    let schedule = with_main_rotation(untimed, rotas);
    roster.schedule = Some(Schedule { teams: roster.teams.clone(), sample: has_samples, ..schedule });
    roster.schedule_notices = notices;
}

/// The sets of teams that take turns. Most teams are alone in theirs.
fn rotations<'a>(teams: &[&'a Team]) -> Vec<Vec<&'a Team>> {
    let mut rotations: Vec<Vec<&Team>> = Vec::new();
    for &team in teams {
        match rotations.iter_mut().find(|members| members.iter().all(|member| take_turns(member, team))) {
            Some(members) => members.push(team),
            None => rotations.push(vec![team]),
        }
    }
    rotations
}

fn take_turns(first: &Team, second: &Team) -> bool {
    let one = &first.pattern;
    let other = &second.pattern;
    let have_same_hours = one.has_times() && one.shifts == other.shifts;
    if one.is_rotating && other.is_rotating {
        // A crew with one shift or none is shown in one week of its rotation.
        let has_all =
            |full: &WorkPattern, part: &WorkPattern| part.shifts.iter().all(|shift| full.shifts.contains(shift));
        return one.shifts.len().max(other.shifts.len()) < 2 || has_all(one, other) || has_all(other, one);
    }
    match (one.days, other.days) {
        (Some(Workdays::Odd), Some(Workdays::Even)) | (Some(Workdays::Even), Some(Workdays::Odd)) => have_same_hours,
        (Some(Workdays::Odd | Workdays::Even), _) | (_, Some(Workdays::Odd | Workdays::Even)) => false,
        _ => have_same_hours && first.takes_turns_with(second),
    }
}

fn names(members: &[&Team]) -> Vec<TeamId> {
    members.iter().map(|team| team.name.as_str().into()).collect()
}

fn rota(members: &[&Team], shifts: Vec<Shift>, assumptions: &mut Assumptions) -> Rota {
    let days = members.iter().find_map(|team| team.pattern.days);
    Rota {
        teams: names(members),
        workdays: assumptions.workdays(members, days, shifts.len()),
        shifts,
        speed_factor: None,
        weekdays: days.map(Workdays::weekdays).unwrap_or_default(),
    }
}

/// The main rotation is that of the teams with no hours, or else the only one, or else one through several shifts.
fn with_main_rotation(untimed: Vec<TeamId>, mut rotas: Vec<Rota>) -> Schedule {
    let has_untimed = !untimed.is_empty();
    let starter = Schedule::starter(untimed);
    if has_untimed {
        return Schedule { rotas, ..starter };
    }
    let Some(main) = rotas.iter().position(|rota| rotas.len() == 1 || rota.shifts.len() > 1) else {
        return Schedule { shifts: Vec::new(), rotas, ..starter };
    };
    let Rota { workdays, shifts, weekdays, .. } = rotas.remove(main);
    Schedule { workdays, shifts_per_day: shifts.len() as u32, shifts, weekdays, rotas, ..starter }
}
