//! What a search carries from one phase to the next.

use std::sync::atomic::{AtomicBool, Ordering};

use super::budget::Budget;
use super::fleet::FleetMoveSelector;
use super::ruin_recreate::Penalties;
use super::solution::Solution;
use super::tables::TableCache;
use crate::random::Random;

pub(super) struct SearchState<'a> {
    pub tables: &'a TableCache<'a>,
    pub budget: Budget<'a>,
    /// How many threads work on this search's solution together.
    pub threads: usize,
    pub random: Random,
    pub penalties: Penalties,
    pub fleet_moves: FleetMoveSelector,
    pub best: Solution<'a>,
}

impl<'a> SearchState<'a> {
    /// Keeps the solution if it is the best yet, and reports progress.
    pub(super) fn record(&mut self, solution: &Solution<'a>) {
        if solution.score().beats(self.best.score()) {
            self.best = solution.clone();
            self.budget.monitor.record_solution(solution.score(), || solution.to_result());
        }
        self.budget.report_progress();
    }
}

/// Lets the first thread to finish its task cut the others short, so that none stands idle.
pub(super) struct Race {
    is_enabled: bool,
    is_over: AtomicBool,
}

impl Race {
    /// Threads do not race under a budget of iterations, which promises one plan.
    pub(super) fn new(budget: &Budget) -> Race {
        Race { is_enabled: !budget.counts_steps(), is_over: AtomicBool::new(false) }
    }

    pub(super) fn finish(&self) {
        self.is_over.store(self.is_enabled, Ordering::Relaxed);
    }

    pub(super) fn is_over(&self) -> bool {
        self.is_over.load(Ordering::Relaxed)
    }
}
