//! The `auto` search: ruin and recreate under annealing, with trials of other fleets.
//!
//! The whole [`Solution`] is always valid. Work is done on [`region`]s of it: a few hundred visits of one team, with
//! tables small enough to stay in the processor's cache. A step therefore costs the same at any size of scenario,
//! and threads work on separate regions at once.

mod area;
mod clock;
mod construct;
mod cool;
mod proposals;
mod refit;
mod region;
mod solution;
mod terrain;
mod trial;
mod tuning;

use rayon::prelude::*;

use self::clock::{Clock, Cycle};
use self::proposals::Proposals;
use self::region::Penalties;
use self::solution::Solution;
use self::terrain::Atlas;
use crate::Random;
use crate::draft::Draft;
use crate::instance::Instance;
use crate::monitor::Monitor;

/// Threads form as few crews as the scenario has room for; each crew makes its own search.
pub(crate) fn search(instance: &Instance, monitor: &Monitor) -> Draft {
    let atlas = Atlas::new(instance);
    let hands = monitor.threads.min(instance.demand_count() / tuning::LEAST_VISITS_A_THREAD).max(1);
    let crews = monitor.threads / hands;
    let work = |crew: usize| {
        let mut random = monitor.random(crew);
        let mut first = Solution::from_anchors(instance);
        construct::complete(&mut first, &atlas, &mut random);
        let mut crew = Crew {
            atlas: &atlas,
            clock: Clock::new(monitor, crews),
            hands,
            random,
            penalties: Penalties::initial(&first),
            proposals: Proposals::default(),
            best: first.clone(),
        };
        monitor.offer(first.score(), || first.to_draft());
        monitor.tell(0.0);
        crew.run(first);
        crew.best.to_draft()
    };
    Draft::best_of((0..crews).into_par_iter().map(work).collect())
}

/// Threads that work on one solution together.
struct Crew<'a> {
    atlas: &'a Atlas<'a>,
    clock: Clock<'a>,
    hands: usize,
    random: Random,
    penalties: Penalties,
    proposals: Proposals,
    best: Solution<'a>,
}

impl<'a> Crew<'a> {
    fn run(&mut self, mut current: Solution<'a>) {
        let instance = current.instance;
        let mut idle_cycles = 0;
        for round in 0.. {
            let Some(cycle) = self.clock.next_cycle(instance.demand_count(), round, idle_cycles) else { break };
            let before = self.best.score();
            self.improve(&mut current, &cycle);
            let gain = (before.cost - self.best.score().cost) / before.cost.max(f64::MIN_POSITIVE);
            let has_paid = self.best.score().unserved < before.unserved || gain > tuning::GAIN_WORTH_WAITING_FOR;
            idle_cycles = if has_paid { 0 } else { idle_cycles + 1 };
            // A fresh start now and then escapes a fleet that no small change improves.
            if round % 2 == 0 && self.clock.has_room_for_restart(instance.demand_count()) {
                current = Solution::from_anchors(instance);
                construct::complete(&mut current, self.atlas, &mut self.random);
            } else {
                current = self.best.clone();
            }
        }
    }

    /// Settle the routes, find the fleet, anneal the routes slowly, and question the fleet once more.
    fn improve(&mut self, current: &mut Solution<'a>, cycle: &Cycle) {
        let [settled, refitted, annealed] = tuning::PHASE_ENDS;
        self.cool(current, cycle.phase(0.0, settled), tuning::SETTLING_HEAT);
        self.refit(current, cycle.phase(settled, refitted));
        let before = current.clone();
        self.cool(current, cycle.phase(refitted, annealed), tuning::ANNEALING_HEAT);
        if before.score().beats(current.score()) {
            *current = before;
        }
        self.refit(current, cycle.phase(annealed, 1.0));
    }

    fn note(&mut self, solution: &Solution<'a>) {
        if solution.score().beats(self.best.score()) {
            self.best = solution.clone();
            self.clock.monitor.offer(solution.score(), || solution.to_draft());
        }
        self.clock.tell();
    }
}
