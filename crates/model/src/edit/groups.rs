//! Replacing a scenario's groups, and splitting those that fit no vehicle.

use super::group_ids::NewGroupIds;
use super::matrix::select_rows;
use crate::{Group, InputError, PointId, PointIndex, Scenario, TeamId, TravelSource};

impl Scenario {
    /// Takes a new staff list. A group at a known stop keeps that group's id and stops, so a re-plan recognises it.
    /// It fails, and changes nothing, if the list has a stop for which the scenario's own matrix has no row.
    pub fn replace_groups(&mut self, mut teams: Vec<TeamId>, mut groups: Vec<Group>) -> Result<(), InputError> {
        let predecessors = self.identify_groups(&mut groups);
        for (group, predecessor) in groups.iter_mut().zip(predecessors) {
            if let Some(predecessor) = predecessor {
                group.stops = predecessor.stops.clone();
                group.proposed_move = predecessor.proposed_move.clone();
                group.name = group.name.take().or_else(|| predecessor.name.clone());
            }
        }
        // A list with no team column has one team, which is this scenario's only one, whatever its name.
        if let ([own], [listed]) = (self.schedule.teams.as_slice(), teams.as_mut_slice()) {
            for group in &mut groups {
                group.rename_team(listed, own);
            }
            *listed = own.clone();
        }
        self.edit(|scenario| {
            scenario.schedule.teams = teams;
            scenario.schedule.prune_rotas();
            scenario.groups = groups;
        })
    }

    /// The indices of the groups with more riders of one team than any vehicle takes.
    pub fn oversized_groups(&self) -> impl Iterator<Item = usize> {
        let capacity = self.most_passengers().unwrap_or(u32::MAX);
        (0..self.groups.len()).filter(move |&index| self.groups[index].exceeds(capacity))
    }

    /// Adds groups at the same stops until each fits a vehicle. The scenario's own matrix gets their rows.
    pub fn split_oversized_groups(&mut self) {
        let Some(capacity) = self.most_passengers() else { return };
        let matrix = self.aligned_matrix();
        let points = PointIndex::new(self);
        let stop_count: usize = self.groups.iter().map(|group| group.stops.len()).sum();
        let mut rows: Vec<PointId> = (0..self.places().count()).map(PointId).collect();
        let garage_rows = rows.split_off(1 + stop_count);
        let mut ids = NewGroupIds::new(self);
        for index in 0..self.groups.len() {
            let Some(stop) = self.groups[index].stops.first().map(|stop| stop.point()) else { continue };
            while self.groups[index].exceeds(capacity) && self.groups.len() < Self::MAX_GROUPS {
                let part = Group { id: ids.take(stop), ..self.groups[index].split_off(capacity) };
                rows.extend((0..part.stops.len()).map(|stop| points.stop(index, stop)));
                self.groups.push(part);
            }
        }
        rows.extend(garage_rows);
        if let Some(matrix) = matrix {
            self.travel = TravelSource::Matrix(select_rows(matrix, &rows));
        }
    }
}

impl Group {
    fn exceeds(&self, capacity: u32) -> bool {
        self.riders.values().any(|&riders| riders > capacity)
    }

    /// Takes the riders of each team beyond `capacity`, up to one vehicle's load, into a new group at the same stops.
    fn split_off(&mut self, capacity: u32) -> Group {
        let mut part = Group { name: self.name.clone(), stops: self.stops.clone(), ..Group::default() };
        part.proposed_move.clone_from(&self.proposed_move);
        for (team, riders) in self.riders.clone() {
            let leaving = riders.saturating_sub(capacity).min(capacity);
            if leaving > 0 {
                let staying = riders - leaving;
                part.people.extend(self.people_of(&team).skip(staying as usize).cloned());
                self.set_riders(&team, staying);
                part.riders.insert(team, leaving);
            }
        }
        part
    }
}
