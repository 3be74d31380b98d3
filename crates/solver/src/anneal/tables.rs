//! The tables that a subproblem is searched on: its legs, and each client's nearest neighbours.

use std::sync::{Arc, OnceLock};

use super::solution::Solution;
use super::subproblem::Subproblem;
use super::tuning;
use crate::driving::Ways;
use crate::instance::Instance;
use crate::network::{Network, NodeId, WORKPLACE};

pub(super) struct Tables {
    /// One for mirrored routes, or one for each trip.
    pub networks: Vec<Network>,
    /// By client: the metres of both trips between the workplace and its first node.
    pub direct_metres: Vec<f32>,
    /// By client. Each list is made when it is first needed.
    neighbours: Vec<OnceLock<Vec<u32>>>,
}

impl Tables {
    /// For what all the networks have in common: their nodes and clients.
    #[inline]
    pub(super) fn network(&self) -> &Network {
        &self.networks[0]
    }

    /// The client itself, then the clients nearest to it.
    pub(super) fn neighbours(&self, client: u32) -> &[u32] {
        self.neighbours[client as usize].get_or_init(|| self.nearest_clients(client, tuning::NEIGHBOURS))
    }

    /// Like [`Self::neighbours`], but of any length, and not kept.
    pub(super) fn nearest_clients(&self, client: u32, most: usize) -> Vec<u32> {
        let network = self.network();
        let own_node = network.first_nodes()[client as usize];
        // A key has the distance in its high half and the client in its low half, so that whole numbers are sorted.
        let key = |(&node, other): (&u32, u32)| {
            let metres = network
                .sides(node)
                .map(|side| both_trips_metres(&self.networks, own_node, side))
                .fold(f32::INFINITY, f32::min);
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

#[inline]
fn both_trips_metres(networks: &[Network], near: NodeId, far: NodeId) -> f32 {
    networks.iter().map(|network| network.metres(near, far)).sum()
}

/// Keeps the tables of each team that is small enough. A larger team's are made anew for each subproblem.
pub(super) struct TableCache<'a> {
    instance: &'a Instance<'a>,
    ways: &'static [Ways],
    whole_teams: Vec<OnceLock<Arc<Tables>>>,
}

impl<'a> TableCache<'a> {
    /// Routes that are searched on its tables have one order for each of the `ways`.
    pub(super) fn new(instance: &'a Instance, ways: &'static [Ways]) -> Self {
        TableCache { instance, ways, whole_teams: vec![OnceLock::new(); instance.teams().len()] }
    }

    /// They hold at least the subproblem's demands.
    pub(super) fn tables_for(&self, solution: &Solution, subproblem: &Subproblem) -> Arc<Tables> {
        let team = subproblem.team;
        let team_size = self.instance.demands[team].len();
        if team_size <= tuning::SMALL_TEAM_VISITS {
            return self.whole_teams[team].get_or_init(|| self.build(team, (0..team_size as u32).collect())).clone();
        }
        self.tables_of_only(solution, subproblem)
    }

    /// They hold the subproblem's demands and no others, and are not kept.
    pub(super) fn tables_of_only(&self, solution: &Solution, subproblem: &Subproblem) -> Arc<Tables> {
        let team = subproblem.team;
        let mut demands = subproblem.unserved.clone();
        for &vehicle in &subproblem.vehicles {
            demands.extend(solution.visits(team, vehicle).iter().map(|visit| visit.demand));
        }
        self.build(team, demands)
    }

    fn build(&self, team: usize, demands: Vec<u32>) -> Arc<Tables> {
        let network = |&ways: &Ways| Network::new(self.instance, team, demands.clone(), ways);
        let networks: Vec<Network> = self.ways.iter().map(network).collect();
        let direct_metres = |&node: &NodeId| both_trips_metres(&networks, WORKPLACE, node);
        let direct_metres = networks[0].first_nodes().iter().map(direct_metres).collect();
        Arc::new(Tables { networks, direct_metres, neighbours: vec![OnceLock::new(); demands.len()] })
    }
}
