//! MILS-RVND: the multi-start iterated local search of Santos (2019), section 3.3, Algorithm 3.6.

mod construct;
mod descent;
mod neighbourhoods;
mod perturb;
mod polish;
mod route;
mod solution;
#[cfg(test)]
mod tests;

use rayon::prelude::*;
use shuttleplan_model::InputError;

use self::descent::Descent;
use self::solution::Solution;
use crate::Random;
use crate::draft::Draft;
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::network::Network;

/// The thesis's MaxIterMS, for a search that is given no budget. That search also keeps the thesis's time limit.
const DEFAULT_STARTS: u64 = 10;
const DEFAULT_SECONDS: f64 = 60.0;

/// The thesis's MaxPerturb.
const MOST_PERTURBATIONS: usize = 3;

/// The leg tables take 20 bytes a cell: 1 GB.
const MOST_TABLE_CELLS: usize = 50_000_000;

/// The thesis's MaxIterILS. It gives no value; this is the rule of the ILS-RVND that it builds on.
fn patience(solution: &Solution) -> usize {
    solution.instance.demand_count() + 5 * solution.route_count()
}

/// Each thread makes its own starts. An iteration is one perturbation and descent.
pub(crate) fn search(instance: &Instance, monitor: &Monitor) -> Result<Draft, InputError> {
    let nodes = instance.teams.iter().map(|demands| demands.iter().map(|demand| demand.sides().len()).sum::<usize>());
    if nodes.map(|nodes| nodes * nodes).sum::<usize>() > MOST_TABLE_CELLS {
        let cause = "mils-rvnd keeps a table of every pair of stops, and this scenario has too many; use auto";
        return Err(InputError::at("algorithm", cause));
    }
    let networks: Vec<Network> = (0..instance.teams.len()).map(|team| Network::of_team(instance, team)).collect();
    let worker = |thread: usize| {
        let share = |total: u64| total.div_ceil(monitor.threads as u64);
        let quota = monitor.options.iterations.map(share);
        let mut worker = Worker { monitor, random: monitor.random(thread), iterations: 0, quota, starts: 0 };
        worker.multi_start(&Solution::empty(instance, &networks))
    };
    Ok(Draft::best_of((0..monitor.threads).into_par_iter().map(worker).collect()))
}

struct Worker<'a> {
    monitor: &'a Monitor<'a>,
    random: Random,
    iterations: u64,
    quota: Option<u64>,
    starts: u64,
}

impl Worker<'_> {
    fn multi_start(&mut self, empty: &Solution) -> Draft {
        let mut descent = Descent::new(empty.instance);
        let mut best = self.iterate(empty, &mut descent);
        while !self.is_done() && empty.instance.demand_count() > 0 {
            let found = self.iterate(empty, &mut descent);
            if found.score().beats(best.score()) {
                best = found;
            }
        }
        best.to_draft()
    }

    /// One start. The thesis perturbs the best plan of all starts, which would lose each restart after one step.
    fn iterate<'a>(&mut self, empty: &Solution<'a>, descent: &mut Descent) -> Solution<'a> {
        let mut current = construct::build(empty.clone(), &mut self.random);
        let (mut best, mut failures) = (current.clone(), 0);
        self.monitor.offer(best.score(), || best.to_draft());
        while failures < patience(&best) && !self.is_done() {
            descent.run(&mut current, &mut self.random, self.monitor);
            polish::post_optimise(&mut current);
            failures += 1;
            if current.score().beats(best.score()) {
                (best, failures) = (current, 0);
                self.monitor.offer(best.score(), || best.to_draft());
            }
            current = best.clone();
            perturb::perturb(&mut current, &mut self.random, MOST_PERTURBATIONS);
            self.iterations += 1;
            self.monitor.count(1);
            self.monitor.tell(self.share_done());
        }
        self.starts += 1;
        best
    }

    fn share_done(&self) -> f64 {
        match (self.quota, self.monitor.options.seconds) {
            (Some(0), _) => 1.0,
            (Some(quota), _) => self.iterations as f64 / quota as f64,
            (None, Some(seconds)) => self.monitor.seconds() / seconds,
            (None, None) => (self.starts as f64 / DEFAULT_STARTS as f64).max(self.monitor.seconds() / DEFAULT_SECONDS),
        }
    }

    fn is_done(&self) -> bool {
        self.share_done() >= 1.0 || self.monitor.must_stop()
    }
}
