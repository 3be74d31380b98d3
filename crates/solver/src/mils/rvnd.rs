//! Randomised variable neighbourhood descent (Algorithm 3.3): makes the best move of a random neighbourhood, until no
//! neighbourhood has a move that saves anything.

use std::collections::BTreeMap;

use rand::RngExt;
use shuttleplan_model::ContractKind;

use super::edit::Edit;
use super::neighbourhoods::{BestMove, Neighbourhood};
use super::route::LONGEST_BLOCK;
use super::solution::Solution;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::monitor::Monitor;
use crate::random::Random;

/// Each neighbourhood is searched exhaustively, but only where something has changed since its last turn.
pub(super) struct Rvnd {
    /// By neighbourhood and team.
    caches: Vec<Vec<MoveCache>>,
}

/// What one neighbourhood found among one team's routes.
#[derive(Clone, Default)]
struct MoveCache {
    searched: BTreeMap<VehicleSlot, CacheKey>,
    /// The best improving move of each route, or pair of routes, that has one, with what it adds to the bill.
    moves: Vec<(f64, Edit)>,
}

/// While this stays the same, so do the costs of a route's moves.
#[derive(Clone, Copy, PartialEq)]
struct CacheKey {
    route_version: u64,
    /// Stands for whatever else those costs depend on.
    context: u64,
}

impl Rvnd {
    pub(super) fn new(instance: &Instance) -> Rvnd {
        Rvnd { caches: vec![vec![MoveCache::default(); instance.teams().len()]; Neighbourhood::ALL.len()] }
    }

    pub(super) fn descend(&mut self, solution: &mut Solution, random: &mut Random, monitor: &Monitor) {
        let mut untried = Neighbourhood::ALL.to_vec();
        while !untried.is_empty() && !monitor.must_stop() {
            let neighbourhood = untried.swap_remove(random.random_range(0..untried.len()));
            if let Some(edit) = self.best_move(solution, neighbourhood) {
                solution.apply(edit);
                untried = Neighbourhood::ALL.to_vec();
            }
        }
    }

    fn best_move(&mut self, solution: &Solution, neighbourhood: Neighbourhood) -> Option<Edit> {
        let caches = &mut self.caches[neighbourhood as usize];
        for (team, cache) in caches.iter_mut().enumerate() {
            cache.refresh(solution, team, neighbourhood);
        }
        let moves = caches.iter().flat_map(|cache| &cache.moves);
        moves.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, edit)| edit.clone())
    }
}

impl MoveCache {
    /// Forgets the moves of routes that have changed, and searches those routes again.
    fn refresh(&mut self, solution: &Solution, team: usize, neighbourhood: Neighbourhood) {
        let mut keys: BTreeMap<VehicleSlot, CacheKey> = BTreeMap::new();
        for vehicle in solution.vehicles(team) {
            keys.insert(vehicle, cache_key(solution, team, vehicle, neighbourhood));
        }
        let is_unchanged = |vehicle: &VehicleSlot| self.searched.get(vehicle) == keys.get(vehicle);
        self.moves.retain(|(_, edit)| edit.rewritten.iter().all(|(vehicle, _)| is_unchanged(vehicle)));

        let (mut partners, changed): (Vec<VehicleSlot>, Vec<VehicleSlot>) =
            keys.keys().copied().partition(is_unchanged);
        for vehicle in changed {
            if neighbourhood.is_inter_route() {
                for &partner in &partners {
                    let mut best = BestMove::improving();
                    neighbourhood.scan_pair(solution, team, [vehicle, partner], &mut best);
                    self.moves.extend(best.found());
                }
                partners.push(vehicle);
            } else {
                let mut best = BestMove::improving();
                neighbourhood.scan_route(solution, team, vehicle, &mut best);
                self.moves.extend(best.found());
            }
        }
        self.searched = keys;
    }
}

fn cache_key(solution: &Solution, team: usize, vehicle: VehicleSlot, neighbourhood: Neighbourhood) -> CacheKey {
    let route = solution.route(team, vehicle);
    let contract_version = solution.contract_versions[vehicle.contract];
    let may_be_emptied = neighbourhood.is_inter_route() && route.len() <= LONGEST_BLOCK;
    let context = if neighbourhood.changes_fleet() {
        // Versions only rise, and none is given twice, so the latest stands for them all.
        solution.contract_versions.iter().copied().max().unwrap_or(0)
    } else if may_be_emptied {
        contract_version
    } else {
        match solution.instance.tariffs[vehicle.contract].kind {
            ContractKind::PerKm => 0,
            ContractKind::VehicleAllowance => solution.ledger.usage(vehicle).metres.to_bits(),
            ContractKind::PooledAllowance => contract_version,
        }
    };
    CacheKey { route_version: route.version, context }
}
