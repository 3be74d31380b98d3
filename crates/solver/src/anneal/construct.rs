//! A first solution: the earlier plan's routes if there is one, and a place for every other demand.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use rand::RngExt;

use super::ruin_recreate::{FixedCosts, Penalties, WorkingSolution};
use super::solution::Solution;
use super::subproblem::Subproblem;
use super::tables::TableCache;
use super::tuning;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::random::Random;
use crate::sorting::sort_by_number;

pub(super) fn construct<'a>(instance: &'a Instance, tables: &TableCache, random: &mut Random) -> Solution<'a> {
    let mut solution = Solution::of_routes(instance, &instance.warm_start.routes);
    serve_unserved(&mut solution, tables, random);
    solution
}

/// Serves whoever fits, and moves nobody else. The team with the most riders goes first, and so chooses the fleet that
/// the others will share. A large team is built by a sweep: sector by sector round the workplace.
pub(super) fn serve_unserved(solution: &mut Solution, tables: &TableCache, random: &mut Random) {
    let instance = solution.instance;
    let has_routes = solution.routes.iter().any(|routes| !routes.is_empty());
    let mut teams: Vec<usize> = instance.teams().collect();
    sort_by_number(&mut teams, |&team| -(instance.riders(team) as f64));
    for (turn, &team) in teams.iter().enumerate() {
        // The teams still to come may share a vehicle that this one hires.
        let sharers = teams[turn..].iter().filter(|&&other| instance.rotas.may_share(team, other)).count();
        let fixed_cost_share = 1.0 / sharers as f64;
        // In a fresh sweep, the other sectors' routes lie elsewhere, and would only make the tables larger.
        let joins_routes = has_routes || instance.demands[team].len() <= tuning::SMALL_TEAM_VISITS;
        let unserved = unserved_by_bearing(solution, team, random);
        let sectors = unserved.len().div_ceil(tuning::SECTOR_VISITS).max(1);
        for sector in unserved.chunks(unserved.len().div_ceil(sectors).max(1)) {
            let mut left = sector.to_vec();
            loop {
                let left_before = left.len();
                let subproblem = subproblem_for(solution, team, &left, joins_routes, random);
                build_routes(solution, tables, &subproblem, fixed_cost_share, random);
                left.retain(|demand| solution.unserved[team].contains(demand));
                if left.is_empty() || left.len() == left_before {
                    break;
                }
            }
        }
    }
}

/// In order round the workplace, from a random direction.
fn unserved_by_bearing(solution: &Solution, team: usize, random: &mut Random) -> Vec<u32> {
    let instance = solution.instance;
    let workplace = instance.scenario.workplace.point();
    let rotation: f64 = random.random_range(0.0..TAU);
    let mut unserved: Vec<u32> = solution.unserved[team].iter().copied().collect();
    sort_by_number(&mut unserved, |&demand| {
        let group = &instance.scenario.groups[instance.demand(team, demand).group];
        let [east, north] = workplace.offset_to(group.stops[0].point());
        (north.atan2(east) + rotation).rem_euclid(TAU)
    });
    unserved
}

/// The demands, enough empty vehicles of every contract and, if `joins_routes`, the nearby routes with free seats.
fn subproblem_for(
    solution: &Solution,
    team: usize,
    demands: &[u32],
    joins_routes: bool,
    random: &mut Random,
) -> Subproblem {
    let instance = solution.instance;
    let mut subproblem = Subproblem { unserved: demands.to_vec(), ..Subproblem::empty(team) };
    if joins_routes {
        let mut full: BTreeSet<VehicleSlot> = BTreeSet::new();
        for (vehicle, route) in solution.unpinned_routes(team) {
            if route.riders >= instance.tariffs[vehicle.contract].capacity {
                full.insert(vehicle);
            }
        }
        let size = demands.len() + tuning::SECTOR_NEARBY_VISITS;
        subproblem.add_nearest_routes(solution, demands[0], size, &full, random);
    }

    let none = BTreeSet::new();
    subproblem.add_idle_vehicles(solution, demands.len(), &none, random);
    let riders: u64 = demands.iter().map(|&demand| u64::from(instance.demand(team, demand).riders)).sum();
    for (contract, tariff) in instance.tariffs.iter().enumerate() {
        let enough = tuning::SECTOR_SPARE_VEHICLES + riders / u64::from(tariff.capacity);
        subproblem.add_unhired_vehicles(solution, contract, demands.len().min(enough as usize), &none);
    }
    subproblem
}

fn build_routes(
    solution: &mut Solution,
    tables: &TableCache,
    subproblem: &Subproblem,
    fixed_cost_share: f64,
    random: &mut Random,
) {
    let tables = tables.tables_for(solution, subproblem);
    let mut working = WorkingSolution::new(solution, subproblem, &tables, FixedCosts::IfUsed, Penalties::PROHIBITIVE);
    working.serve_greedily(fixed_cost_share, random);
    solution.apply(working.to_patch());
}
