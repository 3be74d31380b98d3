//! The multi-start iterated local search of Algorithm 3.6.

use shuttleplan_model::InputError;
use shuttleplan_slices::parallel_map;

use super::rvnd::Rvnd;
use super::solution::Solution;
use super::{construct, limits, perturb, post_optimise, tuning};
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::network::Network;
use crate::random::Random;
use crate::result::SearchResult;

/// Each thread makes its own starts. An iteration is one descent and one perturbation.
pub(crate) fn search(instance: &Instance, monitor: &Monitor) -> Result<SearchResult, InputError> {
    limits::check_size(instance)?;
    let networks = Network::of_all_teams(instance);
    let results = parallel_map(monitor.threads, |thread| {
        let mut search = MultiStart {
            monitor,
            random: monitor.random(thread),
            rvnd: Rvnd::new(instance),
            iteration_limit: monitor.options.iterations.map(|total| total.div_ceil(monitor.threads as u64)),
            iterations: 0,
            starts: 0,
        };
        search.run(&Solution::empty(instance, &networks))
    });
    Ok(SearchResult::best_of(results))
}

/// The thesis's MaxIterILS.
fn most_idle_iterations(solution: &Solution) -> usize {
    solution.instance.demand_count() + tuning::IDLE_ITERATIONS_PER_ROUTE * solution.route_count()
}

/// One thread's search.
struct MultiStart<'a> {
    monitor: &'a Monitor<'a>,
    random: Random,
    rvnd: Rvnd,
    iteration_limit: Option<u64>,
    iterations: u64,
    starts: u64,
}

impl MultiStart<'_> {
    fn run(&mut self, empty: &Solution) -> SearchResult {
        let mut best = self.iterated_local_search(empty);
        while !self.is_done() && empty.instance.demand_count() > 0 {
            let found = self.iterated_local_search(empty);
            if found.score().beats(best.score()) {
                best = found;
            }
        }
        best.to_result()
    }

    /// One start. The thesis perturbs the best plan of all starts, which would lose each restart after one step.
    fn iterated_local_search<'a>(&mut self, empty: &Solution<'a>) -> Solution<'a> {
        let mut current = construct::build(empty.clone(), &mut self.random);
        let mut best = current.clone();
        self.monitor.record_solution(best.score(), || best.to_result());
        let mut idle_iterations = 0;
        while idle_iterations < most_idle_iterations(&best) && !self.is_done() {
            self.rvnd.descend(&mut current, &mut self.random, self.monitor);
            post_optimise::post_optimise(&mut current);
            if current.score().beats(best.score()) {
                best = current;
                idle_iterations = 0;
                self.monitor.record_solution(best.score(), || best.to_result());
            } else {
                idle_iterations += 1;
            }
            current = best.clone();
            perturb::perturb(&mut current, &mut self.random);
            self.iterations += 1;
            self.monitor.count_iterations(1);
            self.monitor.report_progress(self.share_done());
        }
        self.starts += 1;
        best
    }

    fn share_done(&self) -> f64 {
        match (self.iteration_limit, self.monitor.options.seconds) {
            (Some(0), _) => 1.0,
            (Some(limit), _) => self.iterations as f64 / limit as f64,
            (None, Some(seconds)) => self.monitor.seconds() / seconds,
            (None, None) => {
                let share_of_starts = self.starts as f64 / tuning::DEFAULT_STARTS as f64;
                share_of_starts.max(self.monitor.seconds() / tuning::DEFAULT_SECONDS)
            }
        }
    }

    fn is_done(&self) -> bool {
        self.share_done() >= 1.0 || self.monitor.must_stop()
    }
}
