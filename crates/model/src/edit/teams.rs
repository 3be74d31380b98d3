//! Adding, renaming and removing teams, and changing their numbers of riders.

use crate::{FaultCode, Group, InputError, Scenario, Schedule, Section, TeamId};

impl Group {
    /// People listed beyond the new number are dropped, the last first.
    pub fn set_riders(&mut self, team: &TeamId, riders: u32) {
        self.riders.insert(team.clone(), riders);
        self.riders.retain(|_, riders| *riders > 0);
        let mut listed = 0;
        self.people.retain(|person| {
            if person.team != *team {
                return true;
            }
            listed += 1;
            listed <= riders
        });
    }

    pub(crate) fn rename_team(&mut self, old: &TeamId, new: &TeamId) {
        if let Some(riders) = self.riders.remove(old) {
            self.riders.insert(new.clone(), riders);
        }
        for person in self.people.iter_mut().filter(|person| person.team == *old) {
            person.team = new.clone();
        }
    }
}

impl Schedule {
    /// Takes the teams that are no longer listed out of their rotas, and drops the rotas that this leaves empty.
    pub fn prune_rotas(&mut self) {
        for rota in &mut self.rotas {
            rota.teams.retain(|team| self.teams.contains(team));
        }
        self.rotas.retain(|rota| !rota.teams.is_empty());
    }
}

impl Scenario {
    /// Names it with the first free letter, or with a number once the letters are used up.
    pub fn add_team(&mut self) {
        let letters = ('A'..='Z').map(String::from);
        let numbers = (27..).map(|number: u32| number.to_string());
        let mut names = letters.chain(numbers).map(TeamId::from);
        let free = names.find(|name| !self.schedule.teams.contains(name));
        self.schedule.teams.extend(free);
    }

    pub fn rename_team(&mut self, index: usize, name: TeamId) -> Result<(), InputError> {
        let refusal = |code: FaultCode| {
            InputError::new(code, Section::Schedule.key("teams").index(index), "each team needs a name of its own")
        };
        if name.as_str().trim().is_empty() {
            return Err(refusal(FaultCode::Missing));
        }
        if self.schedule.teams[index] != name && self.schedule.teams.contains(&name) {
            return Err(refusal(FaultCode::Duplicate));
        }
        for group in &mut self.groups {
            group.rename_team(&self.schedule.teams[index], &name);
        }
        for team in self.schedule.rotas.iter_mut().flat_map(|rota| &mut rota.teams) {
            if *team == self.schedule.teams[index] {
                *team = name.clone();
            }
        }
        self.schedule.teams[index] = name;
        Ok(())
    }

    /// Its riders go with it, and so does a rota that it had to itself.
    pub fn remove_team(&mut self, index: usize) {
        let team = self.schedule.teams.remove(index);
        self.schedule.prune_rotas();
        for group in &mut self.groups {
            group.set_riders(&team, 0);
        }
    }
}
