//! The tables that a region is searched on.

use std::sync::{Arc, OnceLock};

use super::area::Area;
use super::solution::Solution;
use super::tuning;
use crate::instance::Instance;
use crate::network::Network;

pub(super) struct Terrain {
    pub network: Network,
    neighbours: Vec<OnceLock<Vec<u32>>>,
}

impl Terrain {
    fn new(network: Network) -> Arc<Terrain> {
        Arc::new(Terrain { neighbours: vec![OnceLock::new(); network.members().len()], network })
    }

    /// A member itself, then the members nearest to it.
    pub(super) fn neighbours(&self, member: u32) -> &[u32] {
        self.neighbours[member as usize].get_or_init(|| self.by_distance(member, tuning::NEIGHBOURS))
    }

    pub(super) fn by_distance(&self, member: u32, most: usize) -> Vec<u32> {
        let row = self.network.metres_from(self.network.members()[member as usize]);
        // Lengths are not negative, so their bits sort as they do.
        let key = |(&node, other): (&u32, u32)| {
            let metres = self.network.sides(node).map(|side| row[side as usize]).fold(f32::INFINITY, f32::min);
            u64::from(if other == member { 0 } else { metres.to_bits() + 1 }) << 32 | u64::from(other)
        };
        let mut keys: Vec<u64> = self.network.members().iter().zip(0..).map(key).collect();
        if most < keys.len() {
            keys.select_nth_unstable(most);
            keys.truncate(most);
        }
        keys.sort_unstable();
        keys.into_iter().map(|key| key as u32).collect()
    }
}

/// Keeps the tables of each team that is small enough, and makes those of larger teams' areas on demand.
pub(super) struct Atlas<'a> {
    instance: &'a Instance<'a>,
    whole_teams: Vec<OnceLock<Arc<Terrain>>>,
}

impl<'a> Atlas<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        Atlas { instance, whole_teams: vec![OnceLock::new(); instance.teams.len()] }
    }

    pub(super) fn terrain(&self, solution: &Solution, area: &Area) -> Arc<Terrain> {
        let (instance, team) = (self.instance, area.team);
        if instance.teams[team].len() <= 2 * tuning::REGION_VISITS {
            return self.whole_teams[team].get_or_init(|| Terrain::new(Network::of_team(instance, team))).clone();
        }
        let routed = area.vehicles.iter().flat_map(|&vehicle| solution.calls(team, vehicle)).map(|call| call.demand);
        let mut demands: Vec<u32> = routed.chain(area.waiting.iter().copied()).collect();
        demands.sort_unstable();
        Terrain::new(Network::new(instance, team, &demands))
    }
}
