//! The two uses of the exact methods. Each starts from the plan of a short `auto` search.

use shuttleplan_model::InputError;

use super::proof::Proof;
use super::prover::Prover;
use super::size_limit::check_size;
use super::tuning;
use crate::anneal;
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::result::SearchResult;

/// `--algorithm exact`. When time runs out, it returns the best plan so far and a true bound.
pub(crate) fn search(instance: &Instance, monitor: &Monitor) -> Result<(SearchResult, Proof), InputError> {
    check_size(instance)?;
    if instance.warm_start.restrains_search() {
        return Err(InputError::at("algorithm", "exact takes no pins and no price on changes; use auto"));
    }
    let seconds = monitor.options.seconds.unwrap_or(tuning::DEFAULT_SECONDS);
    let first = first_search(instance, monitor, seconds);
    let mut prover = Prover::new(instance, monitor, seconds, first);
    match prover.by_set_partitioning().or_else(|| prover.by_arc_model()) {
        Some(Ok(proof)) => Ok((prover.best, proof)),
        Some(Err(cause)) => Err(InputError::at("algorithm", format!("HiGHS failed ({cause}); use auto"))),
        None => Ok((prover.best, Proof::NONE)),
    }
}

/// `auto` on a scenario so small that a proof is quicker than a long search. `None` if the scenario or the options rule
/// a proof out.
pub(crate) fn search_if_small(instance: &Instance, monitor: &Monitor) -> Option<(SearchResult, Proof)> {
    let is_small = instance.demands.iter().all(|demands| demands.len() <= tuning::SMALL_GROUPS_PER_TEAM);
    // How far a proof gets depends on the clock, and a budget of iterations promises one plan.
    let is_timed = monitor.options.iterations.is_none();
    if !is_small || !is_timed || instance.warm_start.restrains_search() || check_size(instance).is_err() {
        return None;
    }
    let seconds = monitor.options.seconds.map_or(tuning::SMALL_SECONDS, |seconds| seconds.min(tuning::SMALL_SECONDS));
    let first = monitor.run_first_search(Some(tuning::SMALL_FIRST_SEARCH_ENDS * seconds), None, anneal::search);
    let mut prover = Prover::new(instance, monitor, tuning::SMALL_PROOF_ENDS * seconds, first);
    // If HiGHS fails, the plan is still valid, and only its bound is weaker.
    let proof = prover.by_set_partitioning().and_then(Result::ok).unwrap_or(Proof::NONE);
    let best = prover.best;
    if proof.shows_optimal(best.bill) {
        return Some((best, proof));
    }
    let searched = anneal::search(instance, monitor);
    Some((SearchResult::best_of(vec![best, searched]), proof))
}

/// The prover finds the optimum from any plan, but sooner from a good one. The steps that a search needs to get near
/// it grow with the pairs of groups in a team.
fn first_search(instance: &Instance, monitor: &Monitor, solve_seconds: f64) -> SearchResult {
    if let Some(iterations) = monitor.options.iterations {
        return monitor.run_first_search(None, Some(iterations), anneal::search);
    }
    let seconds = tuning::MAX_FIRST_SEARCH_SECONDS.min(tuning::FIRST_SEARCH_SHARE * solve_seconds);
    let pairs: u64 = instance.demands.iter().map(|demands| (demands.len() as u64).pow(2)).sum();
    let steps = tuning::MIN_FIRST_SEARCH_STEPS + tuning::FIRST_SEARCH_STEPS_PER_PAIR * pairs;
    // A search that the clock would cut short must cool by the clock.
    let steps_fit = steps as f64 <= seconds * tuning::ASSUMED_STEPS_PER_SECOND;
    let iterations = steps_fit.then_some(steps * monitor.threads as u64);
    monitor.run_first_search(Some(seconds), iterations, anneal::search)
}
