//! The fast evaluation against the model's plain check, on asymmetric tables that break the triangle inequality.

use proptest::prelude::*;
use rand::SeedableRng;
use shuttleplan_model::{Money, SolveOptions, Travel, check};

use super::neighbourhoods::{BestMove, Neighbourhood, Sink};
use super::solution::{Edit, Solution};
use super::{Descent, construct, perturb};
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::network::Network;
use crate::testing::{rough_scenario, seeded};
use crate::{Random, Unobserved};

#[derive(Default)]
struct EveryMove(Vec<(f64, bool, Edit)>);

impl Sink for EveryMove {
    fn offer(&mut self, price: f64, keeps_rules: impl FnOnce() -> bool, edit: impl FnOnce() -> Edit) {
        self.0.push((price, keeps_rules(), edit()));
    }
}

fn scan(solution: &Solution, neighbourhood: Neighbourhood, sink: &mut impl Sink) {
    for team in 0..solution.networks.len() {
        let vehicles = solution.vehicles(team);
        for (position, &vehicle) in vehicles.iter().enumerate() {
            neighbourhood.scan_route(solution, team, vehicle, sink);
            for &other in &vehicles[..position] {
                neighbourhood.scan_pair(solution, team, [vehicle, other], sink);
            }
        }
    }
}

fn with_solution(seed: u64, test: impl FnOnce(Solution, &mut Random)) {
    let scenario = rough_scenario(seed, 12);
    let travel = Travel::of(&scenario).unwrap();
    let instance = Instance::new(&scenario, &travel);
    let networks: Vec<_> = (0..instance.teams.len()).map(|team| Network::of_team(&instance, team)).collect();
    let mut random = Random::seed_from_u64(seed);
    test(construct::build(Solution::empty(&instance, &networks), &mut random), &mut random);
}

/// The true cost, or `None` if a rule is broken.
fn judged(solution: &Solution) -> Option<f64> {
    let instance = solution.instance;
    let verdict = check(instance.scenario, instance.travel, &solution.to_draft().to_plan(instance));
    verdict.monthly_cost.filter(|_| verdict.faults.is_empty()).map(Money::get)
}

#[test]
fn each_move_is_priced_and_checked_as_a_full_recomputation_would() {
    let mut seen = [[0; 2]; Neighbourhood::ALL.len()];
    for seed in 0..150 {
        with_solution(seed, |solution, _| {
            let before = judged(&solution).expect("a constructed plan is valid");
            for neighbourhood in Neighbourhood::ALL {
                let mut moves = EveryMove::default();
                scan(&solution, neighbourhood, &mut moves);
                for (price, keeps_rules, edit) in moves.0 {
                    let mut moved = solution.clone();
                    moved.apply(edit.clone());
                    let after = judged(&moved);
                    assert_eq!(keeps_rules, after.is_some(), "seed {seed}, {neighbourhood:?}, {edit:?}");
                    if let Some(after) = after {
                        assert!((after - before - price).abs() < 0.011, "seed {seed}, {neighbourhood:?}, {edit:?}");
                    }
                    seen[neighbourhood as usize][usize::from(keeps_rules)] += 1;
                }
            }
        });
    }
    assert!(seen.as_flattened().iter().all(|&count| count > 0), "each move must be seen allowed and barred: {seen:?}");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_descent_remembers_nothing_stale(seed: u64) {
        with_solution(seed, |mut solution, random| {
            let (instance, options) = (solution.instance, SolveOptions::default());
            let monitor = Monitor::new(instance, &options, &Unobserved, std::time::Instant::now());
            let mut descent = Descent::new(instance);
            for _ in 0..5 {
                descent.run(&mut solution, random, &monitor);
                for neighbourhood in Neighbourhood::ALL {
                    let mut best = BestMove::saving();
                    scan(&solution, neighbourhood, &mut best);
                    assert!(best.found().is_none(), "{neighbourhood:?} still has a saving");
                }
                perturb::perturb(&mut solution, random, 3);
                assert!(judged(&solution).is_some());
            }
        });
    }
}
