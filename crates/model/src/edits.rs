//! Changes to a scenario that must keep several of its parts in step.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::{Contract, Group, Matrix, PointIndex, Scenario, TravelSource};

impl Group {
    /// People listed beyond the new number are dropped, the last first.
    pub fn set_riders(&mut self, team: &str, riders: u32) {
        self.riders.insert(team.to_owned(), riders);
        self.riders.retain(|_, riders| *riders > 0);
        let mut listed = 0;
        self.people.retain(|person| {
            listed += u32::from(person.team == team);
            person.team != team || listed <= riders
        });
    }

    /// Takes up to `most` riders of each team into a new group at the same stops.
    fn split_off(&mut self, most: u32) -> Group {
        let riders: BTreeMap<String, u32> =
            self.riders.iter().map(|(team, &riders)| (team.clone(), riders.saturating_sub(most).min(most))).collect();
        let mut part = Group { name: self.name.clone(), stops: self.stops.clone(), ..Group::default() };
        for (team, leaving) in riders.into_iter().filter(|entry| entry.1 > 0) {
            let staying = self.riders_of(&team) - leaving;
            part.people.extend(self.people.iter().filter(|person| person.team == team).skip(staying as usize).cloned());
            self.set_riders(&team, staying);
            part.riders.insert(team, leaving);
        }
        part
    }
}

fn unused<'a>(taken: impl Iterator<Item = &'a String>, candidates: impl Iterator<Item = String>) -> String {
    let taken: HashSet<&String> = taken.collect();
    candidates.into_iter().find(|name| !taken.contains(name)).unwrap_or_default()
}

impl Scenario {
    pub fn unused_group_id(&self) -> String {
        unused(self.groups.iter().map(|group| &group.id), (self.groups.len() + 1..).map(|number| format!("g{number}")))
    }

    /// Under another id if its own is taken.
    pub fn add_contract(&mut self, contract: Contract) {
        let ids = [contract.id.clone()].into_iter().chain((2..).map(|number: u32| format!("{}.{number}", contract.id)));
        let id = unused(self.contracts.iter().map(|contract| &contract.id), ids);
        self.contracts.push(Contract { id, ..contract });
    }

    pub fn add_team(&mut self) {
        let names = ('A'..='Z').map(String::from).chain((27..).map(|number: u32| number.to_string()));
        self.schedule.teams.push(unused(self.schedule.teams.iter(), names));
    }

    pub fn rename_team(&mut self, index: usize, name: String) -> Result<(), String> {
        if name.trim().is_empty()
            || self.schedule.teams.iter().enumerate().any(|(other, team)| other != index && *team == name)
        {
            return Err("each team needs a name of its own".to_owned());
        }
        let old = std::mem::replace(&mut self.schedule.teams[index], name.clone());
        for group in &mut self.groups {
            let riders = group.riders.remove(&old);
            group.riders.extend(riders.map(|riders| (name.clone(), riders)));
            group
                .people
                .iter_mut()
                .filter(|person| person.team == old)
                .for_each(|person| person.team.clone_from(&name));
        }
        Ok(())
    }

    /// Its riders go with it.
    pub fn remove_team(&mut self, index: usize) {
        let team = self.schedule.teams.remove(index);
        self.groups.iter_mut().for_each(|group| group.set_riders(&team, 0));
    }

    /// The riders that the largest vehicle on offer takes.
    pub fn most_passengers(&self) -> Option<u32> {
        self.contracts
            .iter()
            .filter(|contract| contract.is_on_offer())
            .map(|contract| contract.passengers)
            .max()
            .filter(|&most| most > 0)
    }

    /// The indices of the groups with more riders of one team than any vehicle takes.
    pub fn oversized_groups(&self) -> impl Iterator<Item = usize> {
        let most = self.most_passengers().unwrap_or(u32::MAX);
        (0..self.groups.len()).filter(move |&index| self.groups[index].riders.values().any(|&riders| riders > most))
    }

    /// Adds groups at the same stops until each fits a vehicle. A given matrix gets their rows.
    pub fn split_oversized_groups(&mut self) {
        let (Some(most), index) = (self.most_passengers(), PointIndex::new(self)) else { return };
        let (mut points, garages_from): (Vec<usize>, usize) = (
            (0..self.places().count()).collect(),
            1 + self.groups.iter().map(|group| group.stops.len()).sum::<usize>(),
        );
        let garages = points.split_off(garages_from);
        for group in self.oversized_groups().collect::<Vec<usize>>() {
            while self.groups[group].riders.values().any(|&riders| riders > most)
                && self.groups.len() < Self::MOST_GROUPS
            {
                let part = Group { id: self.unused_group_id(), ..self.groups[group].split_off(most) };
                points.extend((0..part.stops.len()).map(|stop| index.stop(group, stop)));
                self.groups.push(part);
            }
        }
        points.extend(garages);
        if let TravelSource::Matrix(matrix) = &mut self.travel
            && points.iter().all(|&point| point < matrix.size())
        {
            *matrix = Matrix::from_fn(points.len(), |from, to| matrix.get(points[from], points[to])).into();
        }
    }

    /// Takes a new staff list. A group at a known stop keeps that stop's id and twin, so a re-plan knows it again.
    pub fn replace_groups(&mut self, teams: Vec<String>, groups: Vec<Group>) {
        let old = std::mem::take(&mut self.groups);
        let key = |group: &Group| group.stops.first().map(|stop| stop.point().rounded().lon_lat().map(f64::to_bits));
        let (mut known, taken): (HashMap<_, &Group>, HashSet<&String>) =
            old.iter().rev().map(|group| ((key(group), group), &group.id)).unzip();
        let mut fresh = (1..).map(|number: usize| format!("g{number}")).filter(|id| !taken.contains(id));
        for group in groups {
            self.groups.push(match known.remove(&key(&group)) {
                Some(old) => Group {
                    id: old.id.clone(),
                    stops: old.stops.clone(),
                    name: group.name.or(old.name.clone()),
                    ..group
                },
                None => Group { id: fresh.next().unwrap_or_default(), ..group },
            });
        }
        // A list with no team column has one team, which is this scenario's only one, whatever its name.
        let only_team =
            self.schedule.teams.first().filter(|_| self.schedule.teams.len() == 1 && teams.len() == 1).cloned();
        self.schedule.teams = teams;
        only_team.into_iter().for_each(|name| drop(self.rename_team(0, name)));
    }
}
