//! Trials of other fleets. A fixed cost is a step that annealing does not climb, and a vehicle is saved only when
//! every team gives it up, so a trial changes the fleet first, repairs all teams, and only then is judged.

use std::sync::atomic::{AtomicBool, Ordering};

use rand::RngExt;
use rayon::prelude::*;

use super::Crew;
use super::clock::Phase;
use super::solution::Solution;
use super::trial::Tester;

/// Steps that threads take between comparing notes.
const SLICE_STEPS: f64 = 4000.0;

impl<'a> Crew<'a> {
    pub(super) fn refit(&mut self, current: &mut Solution<'a>, phase: Phase) {
        let mut best = current.clone();
        while let Some(done) = self.clock.within(phase) {
            let slice = if self.hands == 1 { 1 } else { SLICE_STEPS.min(self.clock.steps_of(phase) / 40.0) as u64 + 1 };
            let (one_is_done, is_racing) = (AtomicBool::new(false), self.clock.is_racing());
            let seeds: Vec<u64> = (0..self.hands).map(|_| self.random.random()).collect();
            let explore = |seed: u64| {
                let mut tester = Tester::new(self.atlas, self.clock.monitor, self.penalties, seed);
                let (mut solution, mut lessons) = (current.clone(), Vec::new());
                while tester.steps < slice && !(is_racing && one_is_done.load(Ordering::Relaxed)) {
                    let proposal = self.proposals.suggest(&solution, &mut tester.random);
                    lessons.push((tester.try_fleet(&mut solution, &proposal, 1.0 - done), proposal));
                }
                one_is_done.store(true, Ordering::Relaxed);
                (solution, lessons, tester.steps)
            };
            let mut results: Vec<_> = seeds.into_par_iter().map(explore).collect();
            results.sort_by(|a, b| a.0.score().partial_cmp(&b.0.score()).unwrap_or(std::cmp::Ordering::Equal));
            let base = std::mem::replace(current, results[0].0.clone());
            for (rank, (solution, lessons, steps)) in results.into_iter().enumerate() {
                self.clock.count(steps);
                lessons
                    .into_iter()
                    .for_each(|(extra_cost, proposal)| self.proposals.learn(proposal, extra_cost, &base));
                let merged =
                    (rank > 0 && solution.score().beats(base.score())).then(|| current.merged(&base, &solution));
                if let Some(merged) = merged.flatten().filter(|merged| merged.score().beats(current.score())) {
                    *current = merged;
                }
            }
            if current.score().beats(best.score()) {
                best = current.clone();
            }
            self.note(current);
        }
        *current = best;
    }
}
