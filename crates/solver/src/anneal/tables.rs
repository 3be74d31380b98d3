//! The tables that a subproblem is searched on: its legs, and each client's nearest neighbours.

use std::sync::{Arc, OnceLock};

use super::solution::Solution;
use super::subproblem::Subproblem;
use super::tuning;
use crate::instance::Instance;
use crate::network::Network;

pub(super) struct Tables {
    pub network: Network,
    /// By client. Each list is made when it is first needed.
    neighbours: Vec<OnceLock<Vec<u32>>>,
}

impl Tables {
    fn new(network: Network) -> Arc<Tables> {
        Arc::new(Tables { neighbours: vec![OnceLock::new(); network.client_count()], network })
    }

    /// The client itself, then the clients nearest to it.
    pub(super) fn neighbours(&self, client: u32) -> &[u32] {
        self.neighbours[client as usize].get_or_init(|| self.nearest_clients(client, tuning::NEIGHBOURS))
    }

    /// Like [`Self::neighbours`], but of any length, and not kept.
    pub(super) fn nearest_clients(&self, client: u32, most: usize) -> Vec<u32> {
        let network = &self.network;
        let row = network.metres_from(network.first_nodes()[client as usize]);
        // A key has the distance in its high half and the client in its low half, so that whole numbers are sorted.
        let key = |(&node, other): (&u32, u32)| {
            let metres = network.sides(node).map(|side| row[side as usize]).fold(f32::INFINITY, f32::min);
            // Floats that are not negative sort as their bits do.
            let rank = if other == client { 0 } else { metres.to_bits() + 1 };
            u64::from(rank) << 32 | u64::from(other)
        };
        let mut keys: Vec<u64> = network.first_nodes().iter().zip(0..).map(key).collect();
        if most < keys.len() {
            keys.select_nth_unstable(most);
            keys.truncate(most);
        }
        keys.sort_unstable();
        keys.into_iter().map(|key| key as u32).collect()
    }
}

/// Keeps the tables of each team that is small enough. A larger team's are made anew for each subproblem.
pub(super) struct TableCache<'a> {
    instance: &'a Instance<'a>,
    whole_teams: Vec<OnceLock<Arc<Tables>>>,
}

impl<'a> TableCache<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        TableCache { instance, whole_teams: vec![OnceLock::new(); instance.teams().len()] }
    }

    /// They hold at least the subproblem's demands.
    pub(super) fn tables_for(&self, solution: &Solution, subproblem: &Subproblem) -> Arc<Tables> {
        let team = subproblem.team;
        if self.instance.demands[team].len() <= tuning::SMALL_TEAM_VISITS {
            return self.whole_teams[team].get_or_init(|| Tables::new(Network::of_team(self.instance, team))).clone();
        }
        let mut demands = subproblem.unserved.clone();
        for &vehicle in &subproblem.vehicles {
            demands.extend(solution.visits(team, vehicle).iter().map(|visit| visit.demand));
        }
        Tables::new(Network::new(self.instance, team, demands, crate::driving::Ways::Both))
    }
}
