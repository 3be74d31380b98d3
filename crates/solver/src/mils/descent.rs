//! Randomised variable neighbourhood descent: Algorithm 3.3.

use std::collections::BTreeMap;

use rand::RngExt;
use shuttleplan_model::ContractKind;

use super::neighbourhoods::{BestMove, Neighbourhood};
use super::route::LONGEST_BLOCK;
use super::solution::{Edit, Solution};
use crate::Random;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::monitor::Monitor;

/// Each neighbourhood is searched exhaustively, but only where something has changed since its last turn.
pub(super) struct Descent {
    /// By neighbourhood and team.
    memories: Vec<Vec<Memory>>,
}

#[derive(Clone, Default)]
struct Memory {
    searched: BTreeMap<VehicleSlot, Version>,
    /// The best saving move of each route, or pair of routes, that has one.
    savings: Vec<(f64, Edit)>,
}

/// A route's stamp, and whatever else the price of its moves depends on.
type Version = (u64, u64);

impl Descent {
    pub(super) fn new(instance: &Instance) -> Descent {
        Descent { memories: vec![vec![Memory::default(); instance.teams.len()]; Neighbourhood::ALL.len()] }
    }

    pub(super) fn run(&mut self, solution: &mut Solution, random: &mut Random, monitor: &Monitor) {
        let mut untried = Neighbourhood::ALL.to_vec();
        while !untried.is_empty() && !monitor.must_stop() {
            let neighbourhood = untried.swap_remove(random.random_range(0..untried.len()));
            if let Some(edit) = self.best_neighbour(solution, neighbourhood) {
                solution.apply(edit);
                untried = Neighbourhood::ALL.to_vec();
            }
        }
    }

    fn best_neighbour(&mut self, solution: &Solution, neighbourhood: Neighbourhood) -> Option<Edit> {
        let memories = &mut self.memories[neighbourhood as usize];
        for (team, memory) in memories.iter_mut().enumerate() {
            memory.refresh(solution, team, neighbourhood);
        }
        let savings = memories.iter().flat_map(|memory| &memory.savings);
        savings.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, edit)| edit.clone())
    }
}

impl Memory {
    fn refresh(&mut self, solution: &Solution, team: usize, neighbourhood: Neighbourhood) {
        let version = |vehicle: VehicleSlot| (vehicle, version(solution, team, vehicle, neighbourhood));
        let now: BTreeMap<VehicleSlot, Version> = solution.vehicles(team).into_iter().map(version).collect();
        let is_unchanged = |vehicle: &VehicleSlot| self.searched.get(vehicle) == now.get(vehicle);
        self.savings.retain(|(_, edit)| edit.rewritten.iter().all(|(vehicle, _)| is_unchanged(vehicle)));
        let (mut partners, changed): (Vec<VehicleSlot>, Vec<VehicleSlot>) = now.keys().copied().partition(is_unchanged);
        for vehicle in changed {
            if neighbourhood.is_between_routes() {
                for &partner in &partners {
                    let mut best = BestMove::saving();
                    neighbourhood.scan_pair(solution, team, [vehicle, partner], &mut best);
                    self.savings.extend(best.found());
                }
                partners.push(vehicle);
            } else {
                let mut best = BestMove::saving();
                neighbourhood.scan_route(solution, team, vehicle, &mut best);
                self.savings.extend(best.found());
            }
        }
        self.searched = now;
    }
}

fn version(solution: &Solution, team: usize, vehicle: VehicleSlot, neighbourhood: Neighbourhood) -> Version {
    let route = solution.route(team, vehicle);
    let may_close = neighbourhood.is_between_routes() && route.len() <= LONGEST_BLOCK;
    let context = match solution.instance.tariffs[vehicle.contract].kind {
        // Stamps only rise, and are never given twice, so the latest stands for them all.
        _ if neighbourhood.changes_fleet() => solution.contract_stamps.iter().copied().max().unwrap_or(0),
        _ if may_close => solution.contract_stamps[vehicle.contract],
        ContractKind::PerKm => 0,
        ContractKind::VehicleAllowance => solution.ledger.usage(vehicle).metres.to_bits(),
        ContractKind::PooledAllowance => solution.contract_stamps[vehicle.contract],
    };
    (route.stamp, context)
}
