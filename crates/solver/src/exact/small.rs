//! `auto` on a scenario small enough that a proof is quicker than a long search.

use shuttleplan_model::SolveOptions;

use super::prove::Prover;
use crate::anneal;
use crate::draft::Draft;
use crate::instance::Instance;
use crate::monitor::Monitor;

/// A team's routes can then be listed in a moment, whatever the rules.
const MOST_GROUPS_A_TEAM: usize = 15;
/// A proof that is not found by then is given up.
const MOST_SECONDS: f64 = 4.0;
/// The shares of that time at which the first search and the proof end.
const SEARCH_ENDS: f64 = 0.2;
const PROOF_ENDS: f64 = 0.9;

/// The best plan and a bound on its cost; `None` if the scenario or the options rule a proof out.
pub(crate) fn search_if_small(instance: &Instance, monitor: &Monitor) -> Option<(Draft, f64)> {
    // How far a proof gets depends on the clock, and a budget of iterations promises one plan.
    let is_timed = monitor.options.iterations.is_none();
    if !is_timed || instance.anchors.bind_riders() || instance.teams.iter().any(|team| team.len() > MOST_GROUPS_A_TEAM)
    {
        return None;
    }
    let networks = super::networks(instance).ok()?;
    let seconds = monitor.options.seconds.map_or(MOST_SECONDS, |seconds| seconds.min(MOST_SECONDS));
    let options = SolveOptions { seconds: Some(SEARCH_ENDS * seconds), ..monitor.options.clone() };
    let best = monitor.with_options(&options, |monitor| anneal::search(instance, monitor));
    let mut prover = Prover { instance, networks: &networks, monitor, seconds: PROOF_ENDS * seconds, best };
    // Without a proof the plan is still valid, and only its bound is weaker.
    let bound = prover.by_listing().and_then(Result::ok).unwrap_or(0.0);
    if bound >= prover.best.bill - 0.01 {
        return Some((prover.best, bound));
    }
    Some((Draft::best_of(vec![prover.best, anneal::search(instance, monitor)]), bound))
}
