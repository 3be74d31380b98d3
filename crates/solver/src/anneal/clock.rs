//! Shares a budget of seconds or steps among cycles and their phases.

use super::tuning;
use crate::monitor::Monitor;

/// With no budget, a first cycle has this many steps for each visit, and each later one more.
const FIRST_STEPS_A_VISIT: f64 = 600.0;
const MOST_FIRST_STEPS: f64 = 6e6;
const IDLE_CYCLES_TO_STOP: u32 = 2;
const MOST_UNBUDGETED_SECONDS: f64 = 120.0;

/// The fleet's choices do not shrink with the number of visits, so a tiny scenario counts as this many.
const LEAST_VISITS: usize = 40;

pub(super) struct Clock<'a> {
    pub monitor: &'a Monitor<'a>,
    quota: Option<u64>,
    steps: u64,
    /// With no budget: the steps at which the search would stop if nothing more were found.
    horizon: f64,
}

/// A cycle ends after its steps, or sooner if that is where the budget ends.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    first_step: u64,
    steps: f64,
    first_share: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Phase {
    cycle: Cycle,
    from: f64,
    to: f64,
}

impl Cycle {
    pub(super) fn phase(self, from: f64, to: f64) -> Phase {
        Phase { cycle: self, from, to }
    }
}

impl<'a> Clock<'a> {
    pub(super) fn new(monitor: &'a Monitor, crews: usize) -> Self {
        Clock {
            monitor,
            quota: monitor.options.iterations.map(|total| total.div_ceil(crews as u64)),
            steps: 0,
            horizon: 1.0,
        }
    }

    pub(super) fn count(&mut self, steps: u64) {
        self.steps += steps;
        self.monitor.count(steps);
    }

    /// Whether threads may cut each other's work short to stay in step. That gives up repeatability.
    pub(super) fn is_racing(&self) -> bool {
        self.quota.is_none()
    }

    pub(super) fn next_cycle(&mut self, visits: usize, round: u32, idle_cycles: u32) -> Option<Cycle> {
        let size = visits.max(LEAST_VISITS) as f64;
        let mut steps = size * tuning::CYCLE_STEPS;
        if !self.has_budget() {
            steps = steps.min((size * FIRST_STEPS_A_VISIT).min(MOST_FIRST_STEPS) * 1.5f64.powi(round as i32));
            self.horizon = self.steps as f64
                + steps * f64::from(IDLE_CYCLES_TO_STOP.saturating_sub(idle_cycles) + u32::from(round == 0));
        }
        let is_over = visits == 0 || self.is_over() || !self.has_budget() && idle_cycles >= IDLE_CYCLES_TO_STOP;
        (!is_over).then_some(Cycle { first_step: self.steps, steps, first_share: self.share() })
    }

    /// Whether a whole cycle fits in what is left of the budget.
    pub(super) fn has_room_for_restart(&self, visits: usize) -> bool {
        let steps_left = self.steps as f64 * (1.0 - self.share()) / self.share();
        if self.has_budget() {
            steps_left > visits.max(LEAST_VISITS) as f64 * tuning::CYCLE_STEPS
        } else {
            visits < 200
        }
    }

    /// How much of a phase is behind, from 0 to 1; `None` once it is over.
    pub(super) fn within(&self, phase: Phase) -> Option<f64> {
        let Cycle { first_step, steps, first_share } = phase.cycle;
        let done = ((self.steps - first_step) as f64 / steps).max((self.share() - first_share) / (1.0 - first_share));
        (done < phase.to && !self.is_over()).then(|| ((done - phase.from) / (phase.to - phase.from)).max(0.0))
    }

    /// About how many steps a whole phase takes.
    pub(super) fn steps_of(&self, phase: Phase) -> f64 {
        /// Stands in for the pace until it has been measured.
        const STEPS_A_SECOND: f64 = 200_000.0;
        let budget = self.quota.map_or_else(
            || {
                self.seconds()
                    * if self.steps > 10_000 { self.steps as f64 / self.monitor.seconds() } else { STEPS_A_SECOND }
            },
            |quota| quota as f64,
        );
        phase.cycle.steps.min(budget * (1.0 - phase.cycle.first_share)) * (phase.to - phase.from)
    }

    pub(super) fn tell(&self) {
        self.monitor.tell(if self.has_budget() {
            self.share()
        } else {
            self.share().max(self.steps as f64 / self.horizon)
        });
    }

    fn has_budget(&self) -> bool {
        self.quota.is_some() || self.monitor.options.seconds.is_some()
    }

    fn seconds(&self) -> f64 {
        self.monitor.options.seconds.unwrap_or(MOST_UNBUDGETED_SECONDS)
    }

    fn share(&self) -> f64 {
        match self.quota {
            Some(0) => 1.0,
            Some(quota) => self.steps as f64 / quota as f64,
            None => self.monitor.seconds() / self.seconds(),
        }
    }

    fn is_over(&self) -> bool {
        self.share() >= 1.0 || self.monitor.must_stop()
    }
}
