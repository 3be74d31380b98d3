//! Shares a budget of seconds or steps among a search's cycles and their phases.

use super::tuning;
use crate::monitor::Monitor;

pub(super) struct Budget<'a> {
    pub monitor: &'a Monitor<'a>,
    stage: Stage,
    /// On the monitor's clock.
    start_seconds: f64,
    step_limit: Option<u64>,
    steps_done: u64,
    /// With no limit given: the steps after which the search would stop if it found nothing more.
    expected_steps: f64,
}

/// The part of a search between two shares of its time.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    pub start: f64,
    pub end: f64,
}

impl Stage {
    pub(super) const WHOLE: Stage = Stage { start: 0.0, end: 1.0 };
}

/// A cycle ends after its steps, or sooner if that is where the budget ends.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    steps: f64,
    steps_done_before: u64,
    /// The share of the budget that was spent when it began.
    share_spent_before: f64,
}

/// The part of a cycle between two shares of it.
#[derive(Clone, Copy)]
pub(super) struct Phase {
    cycle: Cycle,
    start: f64,
    end: f64,
}

impl Cycle {
    pub(super) fn phase(self, start: f64, end: f64) -> Phase {
        Phase { cycle: self, start, end }
    }
}

impl<'a> Budget<'a> {
    /// The budget of one of some independent searches. They share the iterations, and each has all of the time.
    /// Stages share the time, and each has all of the iterations.
    pub(super) fn new(monitor: &'a Monitor, searches: usize, stage: Stage) -> Self {
        let step_limit = monitor.options.iterations.map(|total| total.div_ceil(searches as u64));
        let start_seconds = if stage.start > 0.0 { monitor.seconds() } else { 0.0 };
        Budget { monitor, stage, start_seconds, step_limit, steps_done: 0, expected_steps: 1.0 }
    }

    pub(super) fn spend(&mut self, steps: u64) {
        self.steps_done += steps;
        self.monitor.count_iterations(steps);
    }

    /// Whether the budget is in steps, and not in seconds.
    pub(super) fn counts_steps(&self) -> bool {
        self.step_limit.is_some()
    }

    /// `None` when the search is over. `idle_cycles` is how many of the latest have gained next to nothing.
    pub(super) fn next_cycle(&mut self, visits: usize, cycles_done: u32, idle_cycles: u32) -> Option<Cycle> {
        let mut steps = cycle_size(visits) * tuning::CYCLE_STEPS_PER_VISIT;
        if !self.has_limit() {
            let first_steps = cycle_size(visits) * tuning::FIRST_CYCLE_STEPS_PER_VISIT;
            let growth = tuning::CYCLE_GROWTH.powi(cycles_done as i32);
            steps = steps.min(first_steps.min(tuning::MAX_FIRST_CYCLE_STEPS) * growth);
            // The first cycle always gains.
            let cycles_left = tuning::IDLE_CYCLES_TO_STOP.saturating_sub(idle_cycles) + u32::from(cycles_done == 0);
            self.expected_steps = self.steps_done as f64 + steps * f64::from(cycles_left);
        }
        let has_converged = !self.has_limit() && idle_cycles >= tuning::IDLE_CYCLES_TO_STOP;
        if visits == 0 || self.is_spent() || has_converged {
            return None;
        }
        Some(Cycle { steps, steps_done_before: self.steps_done, share_spent_before: self.share_spent() })
    }

    /// Whether a whole cycle fits in what is left.
    pub(super) fn has_room_for_restart(&self, visits: usize) -> bool {
        if !self.has_limit() {
            return visits < tuning::RESTART_VISITS_WITHOUT_BUDGET;
        }
        let share_spent = self.share_spent();
        let steps_left = self.steps_done as f64 * (1.0 - share_spent) / share_spent;
        steps_left > cycle_size(visits) * tuning::CYCLE_STEPS_PER_VISIT
    }

    /// The share of a phase that is done, from 0 to 1; `None` once it is over.
    pub(super) fn progress_in(&self, phase: Phase) -> Option<f64> {
        let cycle = phase.cycle;
        let by_steps = (self.steps_done - cycle.steps_done_before) as f64 / cycle.steps;
        let by_budget = (self.share_spent() - cycle.share_spent_before) / (1.0 - cycle.share_spent_before);
        let cycle_done = by_steps.max(by_budget);
        let is_running = cycle_done < phase.end && !self.is_spent();
        is_running.then(|| ((cycle_done - phase.start) / (phase.end - phase.start)).max(0.0))
    }

    /// About how many steps a whole phase takes.
    pub(super) fn steps_of(&self, phase: Phase) -> f64 {
        let all_steps = match self.step_limit {
            Some(limit) => limit as f64,
            None => self.time_limit() * self.steps_per_second(),
        };
        let cycle_steps = phase.cycle.steps.min(all_steps * (1.0 - phase.cycle.share_spent_before));
        cycle_steps * (phase.end - phase.start)
    }

    pub(super) fn report_progress(&self) {
        let mut share_done = self.share_spent();
        if !self.has_limit() {
            share_done = share_done.max(self.steps_done as f64 / self.expected_steps);
        }
        self.monitor.report_progress(self.stage.start + (self.stage.end - self.stage.start) * share_done.min(1.0));
    }

    /// Whether the caller gave seconds or iterations.
    fn has_limit(&self) -> bool {
        self.step_limit.is_some() || self.monitor.options.seconds.is_some()
    }

    fn time_limit(&self) -> f64 {
        let all_seconds = self.monitor.options.seconds.unwrap_or(tuning::MAX_SECONDS_WITHOUT_BUDGET);
        (self.stage.end * all_seconds - self.start_seconds).max(f64::MIN_POSITIVE)
    }

    fn seconds(&self) -> f64 {
        self.monitor.seconds() - self.start_seconds
    }

    fn steps_per_second(&self) -> f64 {
        if self.steps_done > tuning::STEPS_TO_MEASURE_PACE {
            self.steps_done as f64 / self.seconds()
        } else {
            tuning::ASSUMED_STEPS_PER_SECOND
        }
    }

    fn share_spent(&self) -> f64 {
        match self.step_limit {
            Some(0) => 1.0,
            Some(limit) => self.steps_done as f64 / limit as f64,
            None => self.seconds() / self.time_limit(),
        }
    }

    fn is_spent(&self) -> bool {
        self.share_spent() >= 1.0 || self.monitor.must_stop()
    }
}

/// The number of visits that a cycle's length is reckoned from.
fn cycle_size(visits: usize) -> f64 {
    visits.max(tuning::MIN_CYCLE_VISITS) as f64
}
