//! From a scenario to finished plans: one, or one for each level of radiality.

use std::sync::Arc;
use std::time::{Duration, Instant};

use shuttleplan_model::{Algorithm, Changes, Money, Pairing, Plan, Radiality, Scenario, ShiftTrial, SolveOptions};
use tokio_util::sync::CancellationToken;

use super::engine::Engine;
use super::measure::Measured;
use super::replanning::{FreshSearch, changes, with_free_changes};
use super::search::{Event, Search};
use super::what_if::{self, WhatIfRun};
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

/// A draft is the best plan so far. Drafts are shown at most this often, and take at most a tenth of the time.
const DRAFT_INTERVAL: Duration = Duration::from_millis(500);
const DRAFT_TIME_RATIO: u32 = 10;

const SWEEP_LEVELS: usize = Radiality::LEVEL_NAMES.len();

/// What is to be planned, and how.
pub(crate) struct SolveTask {
    pub scenario: Scenario,
    pub options: SolveOptions,
    pub from: Option<Plan>,
    pub sweep: bool,
    /// The times to try for a shift. Empty unless the task is a what-if.
    pub trials: Vec<ShiftTrial>,
}

/// Follows a solve, and takes its plans.
pub(crate) trait SolveListener: Sync {
    /// Whether the search shares its machine with a server, and shows drafts as it goes.
    const IS_SERVER: bool;

    fn measuring(&self, share: f64);

    fn searching(&self, share: f64, monthly_cost: Option<Money>);

    /// Who is affected by a re-plan.
    fn replanned(&self, _changes: Changes) {}

    /// `level` indexes [`Radiality::levels`] in a sweep, and the trials in a what-if. With no level, a later plan
    /// replaces an earlier one.
    async fn receive(&self, level: Option<usize>, plan: Plan) -> Result<()>;
}

impl SolveTask {
    pub(crate) fn validate(&self) -> Result<()> {
        self.scenario.validate()?;
        self.options.validate()?;
        shuttleplan_solver::check_algorithm(&self.scenario, self.options.algorithm)?;
        if self.sweep && (self.from.is_some() || self.options.algorithm == Algorithm::MilsRvnd) {
            let cause = "each level starts from the one before, so it takes no starting plan and no mils-rvnd";
            return Err(Failure::input("sweep", cause));
        }
        if !self.trials.is_empty() && (self.sweep || self.options.algorithm == Algorithm::MilsRvnd) {
            return Err(Failure::input("what_if", "it takes no sweep, and no mils-rvnd, which knows no rotas"));
        }
        Ok(())
    }

    /// How many searches it takes. The options' budget is for each of them.
    pub(crate) fn searches(&self) -> u32 {
        if !self.trials.is_empty() {
            return what_if::most_searches(self.trials.len(), self.from.is_some()) as u32;
        }
        let compares = self.from.is_some() && self.options.compare_fresh;
        if self.sweep { SWEEP_LEVELS as u32 } else { 1 + u32::from(compares) }
    }
}

impl Engine {
    /// The task must have passed [`SolveTask::validate`].
    /// Once it is cancelled, it hands over the best plan so far. There is none before the travel times have arrived.
    pub(crate) async fn solve(
        &self,
        task: SolveTask,
        cancellation: &CancellationToken,
        listener: &impl SolveListener,
    ) -> Result<()> {
        let SolveTask { scenario, options, from, sweep, trials } = task;
        let progress = |share: f64| listener.measuring(share);
        let Some(measured) = cancellation.run_until_cancelled(self.measure(scenario, &progress)).await else {
            return Ok(());
        };
        let measured = measured?;
        if !trials.is_empty() {
            return WhatIfRun { engine: self, cancellation, listener, options, trials }.run(&measured, from).await;
        }
        let planner = Planner { engine: self, cancellation, listener };
        if sweep {
            planner.sweep(&measured, options).await
        } else if let Some(earlier) = from {
            planner.replan(&measured, options, earlier).await
        } else {
            let plan = planner.search(&measured, options, None, Stage::ONLY).await?;
            listener.receive(None, plan).await
        }
    }
}

/// One of the searches of a solve.
#[derive(Clone, Copy)]
struct Stage {
    done: usize,
    of: usize,
    has_drafts: bool,
}

impl Stage {
    const ONLY: Stage = Stage { done: 0, of: 1, has_drafts: true };

    /// The progress of the whole solve, given that of this search.
    fn overall_share(self, share: f64) -> f64 {
        (self.done as f64 + share) / self.of as f64
    }
}

struct Planner<'a, Listener> {
    engine: &'a Engine,
    cancellation: &'a CancellationToken,
    listener: &'a Listener,
}

impl<Listener: SolveListener> Planner<'_, Listener> {
    /// Starts each level from the plan of the next stricter one. That plan keeps the looser rules too, and no search
    /// ends worse than its start, so a looser level is never dearer.
    async fn sweep(&self, measured: &Measured, options: SolveOptions) -> Result<()> {
        let options = with_free_changes(options);
        let mut stricter_plan: Option<Plan> = None;
        for (level, radiality) in Radiality::levels(&measured.scenario).into_iter().enumerate().rev() {
            let mut scenario = Scenario::clone(&measured.scenario);
            radiality.apply_to(&mut scenario.rules);
            let at_level = measured.with_scenario(scenario);
            let stage = Stage { done: SWEEP_LEVELS - 1 - level, of: SWEEP_LEVELS, has_drafts: false };
            let plan = self.search(&at_level, options.clone(), stricter_plan.take(), stage).await?;
            stricter_plan = Some(Plan { report: None, ..plan.clone() });
            self.listener.receive(Some(level), plan).await?;
            if self.cancellation.is_cancelled() {
                break;
            }
        }
        Ok(())
    }

    /// With `compare_fresh`, the plan is handed over twice: at once, and again when it says what staying put costs.
    async fn replan(&self, measured: &Measured, options: SolveOptions, earlier: Plan) -> Result<()> {
        let stage = Stage { of: 1 + usize::from(options.compare_fresh), ..Stage::ONLY };
        let mut plan = self.search(measured, options.clone(), Some(earlier.clone()), stage).await?;
        self.listener.replanned(changes(measured, &earlier, &plan, Pairing::ById)?);
        if options.compare_fresh {
            self.listener.receive(None, plan.clone()).await?;
            let monthly_cost = Some(plan.monthly_cost);
            let stage = Stage { done: 1, ..stage };
            let progress = |share: f64| self.listener.searching(stage.overall_share(share), monthly_cost);
            let cancellation = self.cancellation;
            let search = FreshSearch { measured, earlier: &earlier, cancellation, is_background: Listener::IS_SERVER };
            let fresh_plan = search.run(options, &progress).await?;
            if let Some(report) = &mut plan.report {
                report.fresh_plan = fresh_plan;
            }
        }
        self.listener.receive(None, plan).await
    }

    async fn search(
        &self,
        measured: &Measured,
        options: SolveOptions,
        from: Option<Plan>,
        stage: Stage,
    ) -> Result<Plan> {
        let mut search = Search::start(measured.clone(), options, from, self.cancellation, Listener::IS_SERVER);
        let shows_drafts = Listener::IS_SERVER && stage.has_drafts;
        let mut last_draft: Option<Arc<Plan>> = None;
        let mut next_draft_due = Instant::now();
        self.listener.searching(stage.overall_share(0.0), None);
        let outcome = loop {
            let progress = match search.next().await? {
                Event::Progress(progress) => progress,
                Event::Done(outcome) => break outcome,
            };
            let monthly_cost = progress.best.as_ref().map(|best| best.monthly_cost);
            self.listener.searching(stage.overall_share(progress.share), monthly_cost);
            let Some(best) = progress.best else { continue };
            let is_new = last_draft.as_ref().is_none_or(|draft| !Arc::ptr_eq(draft, &best));
            if shows_drafts && is_new && Instant::now() >= next_draft_due {
                let began = Instant::now();
                let draft = self.finish(measured, Plan::clone(&best)).await?;
                self.listener.receive(None, draft).await?;
                last_draft = Some(best);
                next_draft_due = Instant::now() + DRAFT_INTERVAL.max(DRAFT_TIME_RATIO * began.elapsed());
            }
        };
        let mut plan = self.finish(measured, outcome.plan).await?;
        if let Some(report) = &mut plan.report {
            report.method = Some(outcome.method);
            report.bound = Some(outcome.bound.repriced(plan.monthly_cost));
        }
        Ok(plan)
    }

    /// Prices, checks and draws a plan. None of the solver's is shown before the model's own check has passed it.
    async fn finish(&self, measured: &Measured, plan: Plan) -> Result<Plan> {
        let copy = measured.clone();
        let mut plan = blocking(move || copy.priced(plan)).await?;
        if let Some(fault) = plan.report.as_ref().and_then(|report| report.broken_rules.first()) {
            return Err(Failure::Bug { what: "the search broke a rule", detail: Some(fault.to_string()) });
        }
        self.engine.draw(&measured.scenario, &mut plan).await;
        Ok(plan)
    }
}
