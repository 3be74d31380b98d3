//! Both formulations, the written files and the lower bound against brute force.

use std::time::{Duration, Instant};

use proptest::prelude::*;
use shuttleplan_highs::{Highs, Request};
use shuttleplan_model::{
    Algorithm, ContractId, FaultCode, Money, Plan, Route, Scenario, SolveOptions, Travel, Unserved, Vehicle, Visit,
    check,
};

use super::prove::Prover;
use super::{ProgramFormat, write_arc_model};
use crate::draft::{Draft, Score};
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::testing::{rough_scenario, seeded};
use crate::{Unobserved, lower_bound, solve};

/// A random scenario cut down to five visits.
fn tiny(seed: u64) -> Scenario {
    let mut scenario = rough_scenario(seed, 4);
    let teams = scenario.groups.iter_mut().flat_map(|group| group.riders.values_mut()).filter(|riders| **riders > 0);
    teams.skip(5).for_each(|riders| *riders = 0);
    scenario
        .contracts
        .iter_mut()
        .for_each(|contract| contract.available = Some(contract.available.unwrap_or(2).min(2)));
    scenario
}

/// Tries every plan with the model's own check. It shares nothing with the solver.
fn brute_force(scenario: &Scenario, travel: &Travel) -> (u64, f64) {
    let visits: Vec<_> = (scenario.groups.iter())
        .flat_map(|group| group.riders.iter().filter(|entry| *entry.1 > 0).map(move |entry| (group, entry.0)))
        .collect();
    let mut plans = vec![Plan::new(Money::ZERO, Vec::new(), Vec::new())];
    for (group, team) in visits {
        let mut longer = Vec::new();
        for plan in plans {
            let mut without = plan.clone();
            without.unserved.push(Unserved { group: group.id.clone(), team: team.clone(), reason: "left out".into() });
            longer.push(without);
            let has_spare =
                |id: &ContractId, most| plan.vehicles.iter().filter(|vehicle| vehicle.contract == *id).count() < most;
            let spare = scenario
                .contracts
                .iter()
                .filter(|contract| has_spare(&contract.id, contract.available.unwrap() as usize));
            let hired = spare.map(|contract| {
                let mut plan = plan.clone();
                plan.vehicles.push(Vehicle {
                    id: plan.vehicles.len().to_string().into(),
                    contract: contract.id.clone(),
                    routes: vec![],
                });
                (plan.vehicles.len() - 1, plan)
            });
            for (vehicle, mut plan) in (0..plan.vehicles.len()).map(|vehicle| (vehicle, plan.clone())).chain(hired) {
                let routes = &mut plan.vehicles[vehicle].routes;
                let route = routes.iter().position(|route| route.team == *team).unwrap_or(routes.len());
                routes.extend((route == routes.len()).then(|| Route {
                    team: team.clone(),
                    visits: vec![],
                    pinned: false,
                }));
                for (position, board) in (0..=routes[route].visits.len())
                    .flat_map(|at| (0..group.stops.len() as u32).map(move |board| (at, board)))
                {
                    let mut plan = plan.clone();
                    plan.vehicles[vehicle].routes[route]
                        .visits
                        .insert(position, Visit { group: group.id.clone(), board, pinned: false });
                    longer.push(plan);
                }
            }
        }
        plans = longer;
    }
    let verdicts = plans.iter().map(|plan| check(scenario, travel, plan));
    let valid = verdicts.filter(|verdict| verdict.faults.iter().all(|fault| fault.code == FaultCode::WrongCost));
    valid
        .map(|verdict| (verdict.unserved_riders, verdict.monthly_cost.unwrap().get()))
        .min_by(|a, b| a.partial_cmp(b).unwrap())
        .unwrap()
}

fn optimum_of_file(text: &str, extension: &str) -> f64 {
    let file = tempfile::Builder::new().suffix(extension).tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    let request = Request::from_file(file.path().to_str().unwrap()).option("mip_rel_gap", 0.0);
    Highs::default().solve(&request, || false).unwrap().unwrap().objective
}

#[test]
fn auto_proves_a_small_scenario_s_optimum() {
    let scenario = tiny(1);
    let travel = Travel::of(&scenario).unwrap();
    let outcome = crate::solve(&scenario, &travel, &SolveOptions::default(), None, &Unobserved).unwrap();
    assert!(
        outcome.bound.optimal && (outcome.plan.monthly_cost.get() - brute_force(&scenario, &travel).1).abs() < 0.011
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn both_formulations_and_their_files_agree_with_brute_force(seed: u64) {
        let scenario = tiny(seed);
        let travel = Travel::of(&scenario).unwrap();
        let (unserved, cost) = brute_force(&scenario, &travel);
        let (instance, options) = (Instance::new(&scenario, &travel), SolveOptions::default());
        let (monitor, networks) = (Monitor::new(&instance, &options, &Unobserved, Instant::now()), super::networks(&instance).unwrap());
        let mut serves_all_demands = false;
        for formulation in [Prover::by_listing, Prover::by_arcs] {
            let bill = crate::ledger::Ledger::new(&instance.tariffs).cost();
            let score = Score { unserved: (0..networks.len()).map(|team| instance.riders(team)).sum(), cost: bill };
            let best = Draft { score, bill, routes: Default::default() };
            let mut prover = Prover { instance: &instance, networks: &networks, monitor: &monitor, seconds: 600.0, best };
            let bound = formulation(&mut prover).unwrap().unwrap();
            let verdict = check(&scenario, &travel, &prover.best.to_plan(&instance));
            prop_assert_eq!((verdict.faults, verdict.unserved_riders), (vec![], unserved));
            prop_assert!((prover.best.bill - cost).abs() < 0.011 && (bound - cost).abs() < 0.011, "{} {bound} {cost}", prover.best.bill);
            serves_all_demands = prover.best.score.unserved == 0;
        }
        for (format, extension) in [(ProgramFormat::Lp, ".lp"), (ProgramFormat::Mps, ".mps")].into_iter().filter(|_| serves_all_demands) {
            let optimum = optimum_of_file(&write_arc_model(&scenario, &travel, format).unwrap(), extension);
            prop_assert!((optimum - cost).abs() < 0.011, "{extension}: {optimum} against {cost}");
        }
    }

    #[test]
    fn the_lower_bound_never_exceeds_a_proven_optimum(seed: u64) {
        let scenario = rough_scenario(seed, 7);
        let travel = Travel::of(&scenario).unwrap();
        let options = SolveOptions { algorithm: Algorithm::Exact, iterations: Some(3000), threads: Some(1), ..SolveOptions::default() };
        let outcome = solve(&scenario, &travel, &options, None, &Unobserved).unwrap();
        prop_assert!(outcome.bound.optimal);
        // Told of a far dearer plan, the bound has no cost to stop at.
        let inflated = Plan { monthly_cost: outcome.plan.monthly_cost * 2.0, ..outcome.plan.clone() };
        prop_assert!(lower_bound(&scenario, &travel, &inflated, Duration::from_secs(60)).lower_bound <= outcome.plan.monthly_cost + Money::TOLERANCE);
    }
}
