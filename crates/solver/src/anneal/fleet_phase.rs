//! Tries other fleets.
//!
//! A vehicle's fixed cost is far too large a rise for annealing to accept, and it is saved only when every team gives
//! the vehicle up. So a *trial* changes the fleet first, repairs every team's routes, and only then is judged.

use rand::RngExt;
use shuttleplan_slices::parallel_map;

use super::budget::Phase;
use super::fleet::{FleetMove, FleetTrials};
use super::solution::Solution;
use super::state::{Race, SearchState};
use super::tuning;
use crate::sorting::sort_by_number;

/// Where one thread's trials led.
struct Branch<'a> {
    solution: Solution<'a>,
    /// Each move tried, and what it added to the cost if it gave feasible routes.
    outcomes: Vec<(FleetMove, Option<f64>)>,
    steps: u64,
}

/// Leaves `current` as the best solution of the phase.
pub(super) fn try_fleets<'a>(state: &mut SearchState<'a>, current: &mut Solution<'a>, phase: Phase) {
    let mut best = current.clone();
    while let Some(progress) = state.budget.progress_in(phase) {
        let steps = steps_between_merges(state, phase);
        let seeds: Vec<u64> = (0..state.threads).map(|_| state.random.random()).collect();
        let race = Race::new(&state.budget);
        let branches = parallel_map(seeds.len(), |thread| {
            let mut trials = FleetTrials::new(state.tables, state.budget.monitor, state.penalties, seeds[thread]);
            let mut solution = current.clone();
            let mut outcomes: Vec<(FleetMove, Option<f64>)> = Vec::new();
            while trials.steps < steps && !race.is_over() {
                if trials.draws_reshuffle(&solution) {
                    trials.try_reshuffle(&mut solution);
                    continue;
                }
                let fleet_move = state.fleet_moves.select(&solution, &mut trials.random);
                let delta_cost = trials.try_move(&mut solution, &fleet_move, 1.0 - progress);
                outcomes.push((fleet_move, delta_cost));
            }
            race.finish();
            Branch { solution, outcomes, steps: trials.steps }
        });
        merge_branches(state, current, &branches);
        if current.score().beats(best.score()) {
            best = current.clone();
        }
        state.record(current);
    }
    *current = best;
}

/// A lone thread learns from each trial before the next.
fn steps_between_merges(state: &SearchState, phase: Phase) -> u64 {
    if state.threads == 1 {
        return 1;
    }
    tuning::MAX_STEPS_BETWEEN_MERGES.min(state.budget.steps_of(phase) / tuning::MIN_MERGES) as u64 + 1
}

/// Goes on from the best branch, and adds the others' gains where they changed different routes.
fn merge_branches<'a>(state: &mut SearchState<'a>, current: &mut Solution<'a>, branches: &[Branch<'a>]) {
    let mut ranked: Vec<&Branch> = branches.iter().collect();
    sort_by_number(&mut ranked, |branch| branch.solution.score().cost);
    sort_by_number(&mut ranked, |branch| branch.solution.score().unserved_riders as f64);
    let base = std::mem::replace(current, ranked[0].solution.clone());
    for (rank, branch) in ranked.into_iter().enumerate() {
        state.budget.spend(branch.steps);
        for (fleet_move, delta_cost) in &branch.outcomes {
            state.fleet_moves.learn(fleet_move, *delta_cost, &base);
        }
        if rank > 0
            && branch.solution.score().beats(base.score())
            && let Some(merged) = current.merged(&base, &branch.solution)
            && merged.score().beats(current.score())
        {
            *current = merged;
        }
    }
}
