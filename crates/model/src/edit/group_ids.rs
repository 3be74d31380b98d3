//! Ids for new groups.
//!
//! Plans refer to groups by id and outlive the groups, so an id must never come to mean another place. A running
//! number would be handed out again after a deletion or an undo. A new id is therefore made from the stop's position.

use std::collections::{HashMap, HashSet, VecDeque};

use crate::{Group, GroupId, Place, Point, Scenario};

/// The length of the hash in an id. Two places share an id once in four billion times.
const HEX_DIGITS: usize = 8;

/// Longitude and latitude in millionths of a degree.
pub(super) type Position = [i32; 2];

pub(super) fn position_of(point: Point) -> Position {
    point.lon_lat().map(|degrees| (degrees * 1e6).round() as i32)
}

/// Where the planner put it, so that a list's stop is known again after it has moved to the curb.
fn first_stop(group: &Group) -> Point {
    group.stops.first().map(Place::origin).unwrap_or_default()
}

/// Hands out ids that no group of a scenario has.
pub(super) struct NewGroupIds {
    taken: HashSet<GroupId>,
    /// How many ids have been tried at each position, so that a crowd at one stop is numbered in linear time.
    tried: HashMap<Position, u32>,
}

impl NewGroupIds {
    pub(super) fn new(scenario: &Scenario) -> NewGroupIds {
        NewGroupIds { taken: scenario.groups.iter().map(|group| group.id.clone()).collect(), tried: HashMap::new() }
    }

    /// Further groups at one stop get `-2`, `-3` and so on.
    pub(super) fn take(&mut self, stop: Point) -> GroupId {
        let position = position_of(stop);
        let hash = format!("{:016x}", seahash::hash(position.map(i32::to_le_bytes).as_flattened()));
        let stem = format!("g{}", &hash[..HEX_DIGITS]);
        let tried = self.tried.entry(position).or_default();
        loop {
            *tried += 1;
            let id = GroupId::from(if *tried == 1 { stem.clone() } else { format!("{stem}-{tried}") });
            if self.taken.insert(id.clone()) {
                return id;
            }
        }
    }
}

impl Scenario {
    /// The id for a group that is about to be added at this stop.
    pub fn new_group_id(&self, stop: Point) -> GroupId {
        NewGroupIds::new(self).take(stop)
    }

    /// Gives ids to groups that are to replace this scenario's. A group at the first stop of a present one takes over
    /// its id, so that a re-plan knows it again. Returns that present group for each.
    pub fn identify_groups(&self, groups: &mut [Group]) -> Vec<Option<&Group>> {
        let mut predecessors: Vec<Option<usize>> = vec![None; groups.len()];
        // Where several groups share a stop, those that have kept their names are paired first.
        self.pair_groups(groups, &mut predecessors, |group| group.name.as_deref());
        self.pair_groups(groups, &mut predecessors, |_| None);
        let mut new_ids = NewGroupIds::new(self);
        for (group, predecessor) in groups.iter_mut().zip(&predecessors) {
            group.id = match *predecessor {
                Some(index) => self.groups[index].id.clone(),
                None => new_ids.take(first_stop(group)),
            };
        }
        predecessors.into_iter().map(|index| Some(&self.groups[index?])).collect()
    }

    /// Gives each of `groups` that has no predecessor yet the first free group of this scenario with the same stop
    /// and the same `name_of`.
    fn pair_groups(&self, groups: &[Group], predecessors: &mut [Option<usize>], name_of: fn(&Group) -> Option<&str>) {
        let taken: HashSet<usize> = predecessors.iter().flatten().copied().collect();
        let mut free: HashMap<(Position, Option<&str>), VecDeque<usize>> = HashMap::new();
        for (index, present) in self.groups.iter().enumerate() {
            if !taken.contains(&index) {
                free.entry((position_of(first_stop(present)), name_of(present))).or_default().push_back(index);
            }
        }
        for (group, predecessor) in groups.iter().zip(predecessors) {
            if predecessor.is_none() {
                let key = (position_of(first_stop(group)), name_of(group));
                *predecessor = free.get_mut(&key).and_then(VecDeque::pop_front);
            }
        }
    }
}
