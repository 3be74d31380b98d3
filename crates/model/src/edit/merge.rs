//! Merging groups that wait at one point. Each group is a halt of its own, and halts count toward the time limits.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::group_ids::{Position, position_of};
use crate::present::counted;
use crate::{Fault, FaultCode, Group, InputError, Matrix, PointIndex, Scenario, Section, TeamId};

/// A group is offered only to this many of the latest mergers at its stops, so that a crowd takes linear time.
const MERGERS_TRIED: usize = 100;

/// Groups that can become one.
struct Merger {
    /// Indices into the scenario's groups, in their order.
    members: Vec<usize>,
    riders: BTreeMap<TeamId, u32>,
}

impl Scenario {
    /// The sets of groups, by their indices, that have the same stops and can share a halt. No set has more riders
    /// of a team than the largest vehicle takes.
    pub fn mergeable_groups(&self) -> Vec<Vec<usize>> {
        let capacity = self.most_passengers().unwrap_or(u32::MAX);
        let matrix = self.aligned_matrix();
        let points = PointIndex::new(self);
        let mut by_stops: HashMap<Vec<Position>, Vec<Merger>> = HashMap::new();
        for (index, group) in self.groups.iter().enumerate() {
            let mergers = by_stops.entry(positions(group)).or_default();
            let can_join = |merger: &&mut Merger| {
                let is_apart = |matrix: &Matrix| self.are_apart(matrix, &points, merger.members[0], index);
                merger.has_room(group, capacity) && !matrix.as_deref().is_some_and(is_apart)
            };
            let first_tried = mergers.len().saturating_sub(MERGERS_TRIED);
            match mergers[first_tried..].iter_mut().find(can_join) {
                Some(merger) => merger.add(index, group),
                None => mergers.push(Merger { members: vec![index], riders: group.riders.clone() }),
            }
        }
        let sets = by_stops.into_values().flatten().map(|merger| merger.members);
        let mut sets: Vec<Vec<usize>> = sets.filter(|members| self.share_a_team(members)).collect();
        sets.sort_unstable();
        sets
    }

    /// Merges each set of [`Self::mergeable_groups`] into its first group, which takes the others' riders, people
    /// and names. Returns how many groups fewer there are.
    pub fn merge_groups(&mut self) -> Result<usize, InputError> {
        let sets = self.mergeable_groups();
        let absorbed: HashSet<usize> = sets.iter().flat_map(|members| &members[1..]).copied().collect();
        self.edit(|scenario| {
            for members in &sets {
                scenario.groups[members[0]] = merged(&scenario.groups, members);
            }
            let groups = std::mem::take(&mut scenario.groups).into_iter().enumerate();
            scenario.groups = groups.filter(|(index, _)| !absorbed.contains(index)).map(|(_, group)| group).collect();
        })?;
        Ok(absorbed.len())
    }

    /// Says that groups can be merged, if any can.
    pub fn merge_warning(&self) -> Option<Fault> {
        let sets = self.mergeable_groups();
        let first = self.groups[sets.first()?[0]].label();
        let groups: usize = sets.iter().map(Vec::len).sum();
        let merged = counted(sets.len(), "group");
        let cause = format!(
            "{groups} groups, such as {first}, wait at the same point as another, and each is a halt of its own; \
             they can be merged into {merged}"
        );
        Some(Fault::new(FaultCode::MergeableGroups, Section::Groups, cause))
    }

    /// A scenario's own table may tell apart two groups whose positions are the same.
    fn are_apart(&self, matrix: &Matrix, points: &PointIndex, one: usize, other: usize) -> bool {
        let rows = |group: usize| (0..self.groups[group].stops.len()).map(move |stop| points.stop(group, stop).index());
        let is_no_drive = |from: usize, to: usize| matrix.get(from, to).is_some_and(|leg| leg.metres.get() == 0);
        !rows(one).all(|row| rows(other).any(|twin| is_no_drive(row, twin) && is_no_drive(twin, row)))
    }

    /// Groups of different teams never ride together, so merging them would save no halt.
    fn share_a_team(&self, members: &[usize]) -> bool {
        let mut teams: HashSet<&TeamId> = HashSet::new();
        let mut riders = members.iter().flat_map(|&member| &self.groups[member].riders);
        riders.any(|(team, &count)| count > 0 && !teams.insert(team))
    }
}

impl Merger {
    fn has_room(&self, group: &Group, capacity: u32) -> bool {
        let so_far = |team: &TeamId| self.riders.get(team).copied().unwrap_or(0);
        group.riders.iter().all(|(team, &riders)| riders.saturating_add(so_far(team)) <= capacity)
    }

    fn add(&mut self, index: usize, group: &Group) {
        self.members.push(index);
        add_riders(&mut self.riders, group);
    }
}

fn positions(group: &Group) -> Vec<Position> {
    let mut positions: Vec<Position> = group.stops.iter().map(|stop| position_of(stop.point())).collect();
    positions.sort_unstable();
    positions
}

fn add_riders(riders: &mut BTreeMap<TeamId, u32>, group: &Group) {
    for (team, &count) in &group.riders {
        let total = riders.entry(team.clone()).or_default();
        *total = total.saturating_add(count);
    }
}

fn merged(groups: &[Group], members: &[usize]) -> Group {
    let mut whole = groups[members[0]].clone();
    for &member in &members[1..] {
        add_riders(&mut whole.riders, &groups[member]);
        whole.people.extend(groups[member].people.iter().cloned());
    }
    let mut seen: HashSet<&str> = HashSet::new();
    let names = members.iter().filter_map(|&member| groups[member].name.as_deref());
    let names: Vec<&str> = names.filter(|name| seen.insert(name)).collect();
    whole.name = (!names.is_empty()).then(|| names.join(" / "));
    whole
}
