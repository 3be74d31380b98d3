//! Plans a scenario with one shift at several times, so that the plans' costs can be compared.
//!
//! Two searches of one scenario end a little apart, and that must not pass for a saving. So every time is searched from
//! the same plan, with the same seed and budget. The present time is searched once more, from the best plan of all.
//! Times change no plan's cost, only whether a vehicle can drive it, so each time then takes the best plan that it
//! allows, whichever search found that.

use shuttleplan_model::{Plan, Scenario, ShiftTrial, SolveOptions};
use shuttleplan_solver::Outcome;
use tokio_util::sync::CancellationToken;

use super::engine::Engine;
use super::measure::Measured;
use super::planning::SolveListener;
use super::replanning::with_free_changes;
use super::search::{Event, Search};
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

pub(super) struct WhatIfRun<'a, Listener> {
    pub engine: &'a Engine,
    pub cancellation: &'a CancellationToken,
    pub listener: &'a Listener,
    pub options: SolveOptions,
    /// One of them is the present time.
    pub trials: Vec<ShiftTrial>,
}

/// What a search found for one of the trials.
struct Finding {
    trial: usize,
    outcome: Box<Outcome>,
}

/// One for each time, one more for the present time, and one to make a plan to start from if there is none.
pub(super) fn most_searches(trials: usize, has_start: bool) -> usize {
    trials + 1 + usize::from(!has_start)
}

impl<Listener: SolveListener> WhatIfRun<'_, Listener> {
    /// The listener is given each plan with the index of its trial. After a cancellation, only the present time and
    /// those that were searched to the end have one.
    pub(super) async fn run(&self, measured: &Measured, from: Option<Plan>) -> Result<()> {
        let findings = self.search_all(measured, from).await?;
        for trial in 0..self.trials.len() {
            let Some(own) = findings.iter().rfind(|finding| finding.trial == trial) else { continue };
            let moved = self.with_shift_moved(measured, trial).await?;
            let mut plan = best_allowed(&moved, &findings).await?;
            // A bound holds for the riders that its own plan carries.
            let bound = (own.outcome.plan.unserved == plan.unserved).then_some(own.outcome.bound);
            if let Some(report) = &mut plan.report {
                report.bound = bound.map(|bound| bound.repriced(plan.monthly_cost));
            }
            self.engine.draw(&moved.scenario, &mut plan).await;
            self.listener.receive(Some(trial), plan).await?;
        }
        Ok(())
    }

    /// The present time's findings come first, so that its plan is kept where another is only as good.
    async fn search_all(&self, measured: &Measured, from: Option<Plan>) -> Result<Vec<Finding>> {
        let present = self.trials.iter().position(|trial| trial.minutes == 0);
        let present = present.ok_or_else(|| Failure::bug("the present time is not among the trials"))?;
        let others = (0..self.trials.len()).filter(|&trial| trial != present);
        let searches = most_searches(self.trials.len(), from.is_some());
        let mut findings: Vec<Finding> = Vec::new();
        let start = match from {
            Some(plan) => plan,
            None => {
                let first = self.search(measured, present, None, (0, searches)).await?;
                let plan = first.outcome.plan.clone();
                findings.push(first);
                plan
            }
        };
        for trial in std::iter::once(present).chain(others) {
            let finding = self.search(measured, trial, Some(start.clone()), (findings.len(), searches)).await?;
            if self.cancellation.is_cancelled() {
                findings.extend((trial == present).then_some(finding));
                return Ok(findings);
            }
            findings.push(finding);
        }
        let best = findings.iter().min_by_key(|finding| rank(&measured.scenario, &finding.outcome.plan));
        if let Some(best) = best.filter(|best| best.trial != present) {
            let start = best.outcome.plan.clone();
            findings.push(self.search(measured, present, Some(start), (findings.len(), searches)).await?);
        }
        findings.sort_by_key(|finding| finding.trial != present);
        Ok(findings)
    }

    async fn search(
        &self,
        measured: &Measured,
        trial: usize,
        from: Option<Plan>,
        (searches_done, searches): (usize, usize),
    ) -> Result<Finding> {
        let moved = self.with_shift_moved(measured, trial).await?;
        let options = with_free_changes(self.options.clone());
        let mut search = Search::start(moved, options, from, self.cancellation, Listener::IS_SERVER);
        let mut share = 0.0;
        loop {
            self.listener.searching((searches_done as f64 + share) / searches as f64, None);
            match search.next().await? {
                Event::Progress(progress) => share = progress.share,
                Event::Done(outcome) => return Ok(Finding { trial, outcome }),
            }
        }
    }

    /// On a blocking thread, since a scenario may hold a large table.
    async fn with_shift_moved(&self, measured: &Measured, trial: usize) -> Result<Measured> {
        let measured = measured.clone();
        let trial = self.trials[trial].clone();
        blocking(move || {
            let mut scenario = Scenario::clone(&measured.scenario);
            trial.apply_to(&mut scenario.schedule);
            Ok(measured.with_scenario(scenario))
        })
        .await
    }
}

/// Less is better: the riders left out, and then the cost in cents.
fn rank(scenario: &Scenario, plan: &Plan) -> (u64, i64) {
    let riders = plan.unserved.iter().filter_map(|entry| Some(scenario.group(&entry.group)?.riders_of(&entry.team)));
    (riders.map(u64::from).sum(), (plan.monthly_cost.get() * 100.0).round() as i64)
}

/// The best of the plans found that passes the model's check with the shift so moved, with its report.
async fn best_allowed(moved: &Measured, findings: &[Finding]) -> Result<Plan> {
    let mut best_first: Vec<&Outcome> = findings.iter().map(|finding| &*finding.outcome).collect();
    best_first.sort_by_cached_key(|outcome| rank(&moved.scenario, &outcome.plan));
    for outcome in best_first {
        let measured = moved.clone();
        let candidate = outcome.plan.clone();
        let mut plan = blocking(move || measured.priced(candidate)).await?;
        if let Some(report) = plan.report.as_mut().filter(|report| report.broken_rules.is_empty()) {
            report.method = Some(outcome.method.clone());
            return Ok(plan);
        }
    }
    Err(Failure::bug("the search broke a rule"))
}
