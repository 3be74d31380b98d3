//! Cuts a solution into subproblems that can be annealed independently.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::{IteratorRandom, SliceRandom};

use super::solution::Solution;
use super::subproblem::Subproblem;
use super::tuning;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::random::Random;
use crate::sorting::sort_by_number;

/// Subproblems that hold each unpinned route once, the largest last.
pub(super) fn decompose(solution: &Solution, threads: usize, random: &mut Random) -> Vec<Subproblem> {
    let mut subproblems: Vec<Subproblem> = Vec::new();
    for (team, parts) in parts_by_team(solution.instance, threads, random).into_iter().enumerate() {
        subproblems.extend(decompose_team(solution, team, parts, random));
    }
    sort_by_number(&mut subproblems, |subproblem| subproblem.size(solution) as f64);
    subproblems
}

/// How many subproblems each team is cut into. Their total is a multiple of `threads`, which keeps every thread busy.
fn parts_by_team(instance: &Instance, threads: usize, random: &mut Random) -> Vec<usize> {
    let parts_for = |visits: usize| {
        let nearest = (visits as f64 / tuning::SUBPROBLEM_VISITS as f64).round() as usize;
        nearest.max(usize::from(visits > 0))
    };
    let mut parts: Vec<usize> = instance.demands.iter().map(|demands| parts_for(demands.len())).collect();
    while !parts.iter().sum::<usize>().is_multiple_of(threads) {
        let noisy_part_size = |team: usize| {
            let size = instance.demands[team].len() as f64 / parts[team].max(1) as f64;
            size * random.random_range(tuning::TEAM_SIZE_NOISE)
        };
        let sizes: Vec<f64> = instance.teams().map(noisy_part_size).collect();
        let largest = instance.teams().max_by(|&a, &b| sizes[a].total_cmp(&sizes[b])).unwrap_or(0);
        parts[largest] += 1;
    }
    parts
}

/// Each subproblem grows round the far end of a random route that no earlier one has taken.
fn decompose_team(solution: &Solution, team: usize, parts: usize, random: &mut Random) -> Vec<Subproblem> {
    let instance = solution.instance;
    let mut taken: BTreeSet<VehicleSlot> = BTreeSet::new();
    let mut unserved: Vec<u32> = solution.unserved[team].iter().copied().collect();
    let mut visits_left: usize = solution.unpinned_routes(team).map(|(_, route)| route.visits().len()).sum();
    let mut subproblems: Vec<Subproblem> = Vec::new();
    for parts_left in (1..=parts).rev() {
        let mut subproblem = Subproblem::empty(team);
        let routes_left = solution.unpinned_routes(team).filter(|(vehicle, _)| !taken.contains(vehicle));
        if let Some(centre) = routes_left.choose(random).and_then(|(_, route)| route.visits().last()) {
            let size = if parts_left == 1 { usize::MAX } else { visits_left / parts_left };
            subproblem.add_nearest_routes(solution, centre.demand, size, &taken, random);
            visits_left -= subproblem.size(solution);
            // The nearest go last, from where this subproblem takes its share.
            sort_by_number(&mut unserved, |&demand| -f64::from(instance.metres_between(team, centre.demand, demand)));
        }
        let share = unserved.len().div_ceil(parts_left).min(tuning::MAX_UNSERVED_PER_SUBPROBLEM);
        subproblem.unserved = unserved.split_off(unserved.len() - share);
        taken.extend(&subproblem.vehicles);
        subproblems.push(subproblem);
    }

    // Where few vehicles are spare, a different subproblem gets them each time.
    subproblems.shuffle(random);
    for subproblem in &mut subproblems {
        subproblem.add_idle_vehicles(solution, tuning::IDLE_VEHICLES, &taken, random);
        for contract in instance.contracts() {
            subproblem.add_unhired_vehicles(solution, contract, tuning::UNHIRED_VEHICLES_PER_CONTRACT, &taken);
        }
        taken.extend(&subproblem.vehicles);
    }
    subproblems
}
