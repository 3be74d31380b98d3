//! Taking a newer staff list into a scenario, whose schedule the planner may have worked on.

use super::Roster;
use crate::{ClockTime, Group, InputError, Rota, Rotation, Scenario, Schedule, Shift, TeamId};

impl Scenario {
    /// Replaces the groups, keeps the schedule and adds the list's new teams to it. Returns what it has to say of that.
    /// It fails, and changes nothing, where [`Scenario::replace_groups`] does.
    pub fn take_roster(&mut self, roster: Roster) -> Result<Vec<String>, InputError> {
        let Roster { teams, mut groups, schedule: listed, .. } = roster;
        let own = &self.schedule;
        let is_untouched = own.sample && own.rotas.is_empty();
        let mut notices: Vec<String> = Vec::new();
        let mut schedule = match listed {
            None if own.rotas.is_empty() => return self.replace_groups(teams, groups).map(|()| notices),
            Some(listed) if is_untouched => {
                notices.push("The list's shifts take the place of the sample ones.".to_owned());
                Schedule { margin_minutes: own.margin_minutes, timezone: own.timezone.clone(), ..listed }
            }
            listed => {
                let mut merge = Merge { schedule: own.clone(), listed_teams: &teams, notices: &mut notices };
                merge.add_teams(listed.as_ref(), &mut groups);
                merge.schedule
            }
        };
        self.replace_groups(schedule.teams, groups)?;
        // The only team of a list has now taken the name of the scenario's only one.
        schedule.teams = std::mem::take(&mut self.schedule.teams);
        self.schedule = schedule;
        Ok(notices)
    }
}

struct Merge<'a> {
    schedule: Schedule,
    listed_teams: &'a [TeamId],
    notices: &'a mut Vec<String>,
}

impl Merge<'_> {
    /// A team that the list no longer has is kept with no riders, since its rota's other teams would get its turns.
    fn add_teams(&mut self, listed: Option<&Schedule>, groups: &mut [Group]) {
        let mut missing = self.schedule.teams.clone();
        missing.retain(|team| !self.listed_teams.contains(team));
        for team in self.listed_teams {
            let rotation = listed.and_then(|listed| stated_rotation(listed, team));
            if self.schedule.teams.contains(team) {
                self.compare_hours(team, rotation.as_ref());
            } else if let Some(index) = self.renamed(&missing, rotation.as_ref()) {
                let own = missing.remove(index);
                self.notices.push(format!("The list's team \"{team}\" was taken to be \"{own}\"."));
                for group in groups.iter_mut() {
                    group.rename_team(team, &own);
                }
            } else {
                self.add_team(team, rotation);
            }
        }
        for team in missing {
            self.notices.push(format!("The list has nobody in team \"{team}\". It is kept, with no riders."));
        }
    }

    /// Which of the teams that the list lacks is a listed one under another name: one with its hours, or the only one.
    fn renamed(&self, missing: &[TeamId], rotation: Option<&Rotation>) -> Option<usize> {
        let is_only_team = self.listed_teams.len() == 1 && self.schedule.teams.len() == 1;
        let has_its_hours =
            |team: &TeamId| rotation.is_some_and(|listed| have_same_hours(listed, &self.schedule.rotation_of(team)));
        missing.iter().position(|team| is_only_team || has_its_hours(team))
    }

    fn compare_hours(&mut self, team: &TeamId, listed: Option<&Rotation>) {
        let Some(listed) = listed else { return };
        if !have_same_hours(listed, &self.schedule.rotation_of(team)) {
            let hours = hours(&listed.shifts);
            self.notices.push(format!("The list has {hours} for team \"{team}\", which keeps the shifts it had here."));
        }
    }

    fn add_team(&mut self, team: &TeamId, rotation: Option<Rotation>) {
        let schedule = &mut self.schedule;
        if schedule.shifts.is_empty() && (rotation.is_none() || !schedule.main_rotation().teams.is_empty()) {
            schedule.shifts = Shift::usual(schedule.shifts_per_day);
            schedule.sample = true;
            self.notices
                .push("Teams that have no hours were given sample shifts, to be planned beside those that do.".into());
        }
        schedule.teams.push(team.clone());
        let Some(listed) = rotation else {
            self.notices.push(format!("Team \"{team}\" is new, and works {}.", hours(&schedule.shifts)));
            return;
        };
        self.notices.push(format!("Team \"{team}\" is new, and works {}.", hours(&listed.shifts)));
        let is_partner = |other: &&TeamId| *other != team && schedule.teams.contains(other);
        let partner = listed.teams.iter().find(is_partner).map(|partner| schedule.rotation_of(partner));
        match partner.filter(|partner| have_same_hours(partner, &listed)) {
            Some(Rotation { rota: Some(index), .. }) => {
                schedule.rotas[index].teams.push(team.clone());
                schedule.rotas[index].workdays = listed.workdays.max(schedule.rotas[index].workdays);
            }
            Some(Rotation { rota: None, .. }) => schedule.workdays = listed.workdays.max(schedule.workdays),
            None => {
                let Rotation { workdays, shifts, weekdays, .. } = listed;
                // Until its partners join it, it makes only its own share of the trips.
                let workdays = (workdays / listed.teams.len() as f64).max(1.0);
                schedule.rotas.push(Rota { teams: vec![team.clone()], workdays, shifts, weekdays, speed_factor: None });
            }
        }
    }
}

/// `None` for a team whose shifts in the list's schedule are only samples.
fn stated_rotation(listed: &Schedule, team: &TeamId) -> Option<Rotation> {
    let rotation = listed.rotation_of(team);
    let is_sample = listed.sample && rotation.rota.is_none() && rotation.shifts == Shift::usual(listed.shifts_per_day);
    (!is_sample).then_some(rotation)
}

fn have_same_hours(first: &Rotation, second: &Rotation) -> bool {
    let times = |shift: &Shift| -> [ClockTime; 2] { [shift.start, shift.end] };
    let is_in_second = |shift: &Shift| second.shifts.iter().any(|other| times(other) == times(shift));
    first.shifts.len() == second.shifts.len() && first.shifts.iter().all(is_in_second)
}

fn hours(shifts: &[Shift]) -> String {
    let hours: Vec<String> = shifts.iter().map(|shift| format!("{}-{}", shift.start, shift.end)).collect();
    hours.join(", ")
}
