//! The working solution's running figures against the model's plain check, after every step.

use rand::SeedableRng;
use shuttleplan_model::{Travel, check};

use super::annealing::{CoolingSchedule, Keep};
use super::penalties::Penalties;
use super::vehicle_costs::FixedCosts;
use super::working::WorkingSolution;
use crate::anneal::construct::construct;
use crate::anneal::decompose::decompose;
use crate::anneal::tables::TableCache;
use crate::instance::Instance;
use crate::random::Random;
use crate::testing::{assert_same_cost, random_scenario};

#[test]
fn each_step_is_priced_and_checked_as_a_full_recomputation_would() {
    // The steps after which a rule was broken, and those after which none was.
    let mut seen = [0; 2];
    for seed in 0..60 {
        let mut scenario = random_scenario(seed, 20);
        // A subproblem decides beforehand which vehicles are the committed ones, so with those its cost is an estimate.
        for contract in &mut scenario.contracts {
            contract.committed = 0;
        }
        let travel = Travel::of(&scenario).unwrap();
        let instance = Instance::new(&scenario, &travel);
        let cache = TableCache::new(&instance);
        let random = &mut Random::seed_from_u64(seed);
        let start = construct(&instance, &cache, random);
        let temperature = 10.0 * start.mean_visit_cost();
        let one_step = CoolingSchedule { steps: 1, temperatures: [temperature; 2], keep: Keep::Latest };

        for subproblem in decompose(&start, 1, random) {
            let tables = cache.tables_for(&start, &subproblem);
            let penalties = Penalties::initial(&start);
            let mut working = WorkingSolution::new(&start, &subproblem, &tables, FixedCosts::IfUsed, penalties);
            let cost_outside = start.score().cost - working.cost();
            for step in 0..40 {
                working.anneal(&one_step, random, &|| false);
                let mut solution = start.clone();
                solution.apply(working.to_patch());
                let verdict = check(&scenario, &travel, &solution.to_result().to_plan(&instance));
                let case = format!("seed {seed}, team {}, step {step}", subproblem.team);
                assert_eq!(working.is_feasible(), verdict.faults.is_empty(), "{case}: {:?}", verdict.faults);
                assert_same_cost(cost_outside + working.cost(), verdict.monthly_cost.unwrap().get(), &case);
                seen[usize::from(working.is_feasible())] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&steps| steps > 100), "too few steps of one kind: {seen:?}");
}
