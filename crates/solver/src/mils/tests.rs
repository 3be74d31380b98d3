//! The fast evaluation against the model's plain check, on asymmetric tables that break the triangle inequality.

use std::time::Instant;

use proptest::prelude::*;
use rand::SeedableRng;
use shuttleplan_model::{Money, SolveOptions, Travel, check};

use super::edit::Edit;
use super::neighbourhoods::{BestMove, MoveCollector, Neighbourhood};
use super::rvnd::Rvnd;
use super::solution::Solution;
use super::{construct, perturb};
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::network::Network;
use crate::observer::Unobserved;
use crate::random::Random;
use crate::testing::{assert_same_cost, random_scenario, seeded};

struct Move {
    delta_cost: f64,
    keeps_limits: bool,
    edit: Edit,
}

impl MoveCollector for Vec<Move> {
    fn offer(&mut self, delta_cost: f64, keeps_limits: impl FnOnce() -> bool, edit: impl FnOnce() -> Edit) {
        self.push(Move { delta_cost, keeps_limits: keeps_limits(), edit: edit() });
    }
}

fn scan_all_routes(solution: &Solution, neighbourhood: Neighbourhood, moves: &mut impl MoveCollector) {
    for team in solution.instance.teams() {
        let vehicles = solution.vehicles(team);
        for (position, &vehicle) in vehicles.iter().enumerate() {
            neighbourhood.scan_route(solution, team, vehicle, moves);
            for &other in &vehicles[..position] {
                neighbourhood.scan_pair(solution, team, [vehicle, other], moves);
            }
        }
    }
}

fn with_constructed_solution(seed: u64, test: impl FnOnce(Solution, &mut Random)) {
    let scenario = random_scenario(seed, 12);
    let travel = Travel::of(&scenario).unwrap();
    let instance = Instance::new(&scenario, &travel);
    let networks = Network::of_all_teams(&instance);
    let mut random = Random::seed_from_u64(seed);
    let solution = construct::build(Solution::empty(&instance, &networks), &mut random);
    test(solution, &mut random);
}

/// The cost by the model's check, or `None` if a rule is broken.
fn checked_cost(solution: &Solution) -> Option<f64> {
    let instance = solution.instance;
    let verdict = check(instance.scenario, instance.travel, &solution.to_result().to_plan(instance));
    verdict.monthly_cost.filter(|_| verdict.faults.is_empty()).map(Money::get)
}

#[test]
fn each_move_is_priced_and_checked_as_a_full_recomputation_would() {
    // By neighbourhood: the moves that broke a rule, and those that did not.
    let mut seen = [[0; 2]; Neighbourhood::ALL.len()];
    for seed in 0..150 {
        with_constructed_solution(seed, |solution, _| {
            let before = checked_cost(&solution).expect("a constructed plan is valid");
            for neighbourhood in Neighbourhood::ALL {
                let mut moves: Vec<Move> = Vec::new();
                scan_all_routes(&solution, neighbourhood, &mut moves);
                for Move { delta_cost, keeps_limits, edit } in moves {
                    let case = format!("seed {seed}, {neighbourhood:?}, {edit:?}");
                    let mut moved = solution.clone();
                    moved.apply(edit);
                    let after = checked_cost(&moved);
                    assert_eq!(keeps_limits, after.is_some(), "{case}");
                    if let Some(after) = after {
                        assert_same_cost(after - before, delta_cost, &case);
                    }
                    seen[neighbourhood as usize][usize::from(keeps_limits)] += 1;
                }
            }
        });
    }
    assert!(!seen.as_flattened().contains(&0), "each move must be seen both allowed and forbidden: {seen:?}");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_descent_ends_in_a_local_optimum_despite_its_cache(seed: u64) {
        with_constructed_solution(seed, |mut solution, random| {
            let options = SolveOptions::default();
            let monitor = Monitor::new(solution.instance, &options, &Unobserved, Instant::now());
            let mut rvnd = Rvnd::new(solution.instance);
            for _ in 0..5 {
                rvnd.descend(&mut solution, random, &monitor);
                for neighbourhood in Neighbourhood::ALL {
                    let mut best = BestMove::improving();
                    scan_all_routes(&solution, neighbourhood, &mut best);
                    assert!(best.found().is_none(), "{neighbourhood:?} still has a saving");
                }
                perturb::perturb(&mut solution, random);
                assert!(checked_cost(&solution).is_some());
            }
        });
    }
}
