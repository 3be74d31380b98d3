//! Anneals all of a solution's routes, one subproblem for each thread at a time.

use rand::{RngExt, SeedableRng};
use shuttleplan_slices::parallel_map;

use super::allowances::balance_allowances;
use super::budget::Phase;
use super::decompose::decompose;
use super::ruin_recreate::{Annealed, CoolingSchedule, FixedCosts, Keep, Penalties, Steps, WorkingSolution};
use super::solution::Solution;
use super::state::{Race, SearchState};
use super::subproblem::Subproblem;
use super::{temperature, tuning};
use crate::random::Random;

/// One thread's work.
struct Task {
    subproblem: Subproblem,
    schedule: CoolingSchedule,
    seed: u64,
}

/// The temperatures are in units of an average visit's km cost, and fall geometrically over the phase.
pub(super) fn anneal_routes<'a>(
    state: &mut SearchState<'a>,
    solution: &mut Solution<'a>,
    phase: Phase,
    temperatures: [f64; 2],
    kinds: Steps,
) {
    let [first_temperature, last_temperature] = temperature::in_money(solution, temperatures);
    let visits = solution.instance.demand_count() as f64;
    let mut queue: Vec<Subproblem> = Vec::new();
    while let Some(progress) = state.budget.progress_in(phase) {
        if queue.is_empty() {
            balance_allowances(solution);
            queue = decompose(solution, state.threads, &mut state.random);
        }
        let most_round_steps = state.budget.steps_of(phase) / tuning::MIN_ROUNDS;
        let steps_per_visit = tuning::ROUND_STEPS_PER_VISIT.min(most_round_steps / visits);
        let cooling = (last_temperature / first_temperature).powf(progress);
        let temperature = first_temperature * cooling;
        let keep = if progress < tuning::KEEP_BEST_FROM { Keep::Latest } else { Keep::Best };

        let mut tasks: Vec<Task> = Vec::new();
        for subproblem in queue.split_off(queue.len().saturating_sub(state.threads)) {
            let steps = (steps_per_visit * subproblem.size(solution) as f64).max(tuning::MIN_ROUND_STEPS) as u64;
            let weight = solution.instance.rotas.weight(subproblem.team);
            let schedule = CoolingSchedule { steps, temperatures: [weight * temperature; 2], keep, kinds };
            tasks.push(Task { subproblem, schedule, seed: state.random.random() });
        }
        run_tasks(state, solution, &tasks);
        state.record(solution);
    }
}

fn run_tasks(state: &mut SearchState, solution: &mut Solution, tasks: &[Task]) {
    let race = Race::new(&state.budget);
    let must_stop = || race.is_over() || state.budget.monitor.must_stop();
    let results: Vec<(Annealed, Penalties)> = parallel_map(tasks.len(), |index| {
        let Task { subproblem, schedule, seed } = &tasks[index];
        let tables = state.tables.tables_for(solution, subproblem);
        let mut working = WorkingSolution::new(solution, subproblem, &tables, FixedCosts::IfUsed, state.penalties);
        let annealed = working.anneal(schedule, &mut Random::seed_from_u64(*seed), &must_stop);
        race.finish();
        (annealed, working.penalties())
    });

    let penalties: Vec<Penalties> = results.iter().map(|&(_, penalties)| penalties).collect();
    state.penalties = Penalties::geometric_mean(&penalties).unwrap_or(state.penalties);
    for (annealed, _) in results {
        state.budget.spend(annealed.steps);
        if let Some(patch) = annealed.patch {
            // Two rotas' subproblems may both have taken up the time that a vehicle had to spare.
            solution.try_apply(patch);
        }
    }
}
