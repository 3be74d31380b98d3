//! One job: it stores a solve's plans as they improve, and publishes its status.

use std::sync::Arc;

use shuttleplan_model::api::{JobState, JobStatus, PlanEntry, ToJson};
use shuttleplan_model::{JobId, Money, Plan, Radiality, ScenarioId, ShiftTrial};
use tokio::sync::watch;
use tokio_util::sync::CancellationToken;

use crate::blocking::blocking;
use crate::failure::{Failure, Result};
use crate::store::{PlanSlot, Store};
use crate::work::{SolveListener, SolveTask};

/// A job as it is at one moment.
#[derive(Clone)]
pub(crate) struct JobSnapshot {
    pub status: JobStatus,
    pub plan: Option<Arc<LatestPlan>>,
}

/// The plan that a job stored last.
pub(crate) struct LatestPlan {
    entry: PlanEntry,
    /// The stored plan as JSON, written once for all who follow the job.
    pub json: String,
}

pub(super) struct Job {
    pub id: JobId,
    pub cancellation: CancellationToken,
    snapshot: watch::Sender<JobSnapshot>,
    store: Store,
    /// Its plans are listed under this scenario.
    scenario: Option<ScenarioId>,
    plan_name: &'static str,
    /// Empty unless the job is a what-if.
    trials: Vec<ShiftTrial>,
}

impl Job {
    /// Stores a new job as queued.
    pub(super) async fn create(store: Store, scenario: Option<ScenarioId>, task: &SolveTask) -> Result<Job> {
        let status = store.create_job(scenario.clone()).await?;
        Ok(Job {
            id: status.id.clone(),
            cancellation: CancellationToken::new(),
            snapshot: watch::Sender::new(JobSnapshot { status, plan: None }),
            store,
            scenario,
            plan_name: if task.from.is_some() { "Re-plan" } else { "Plan" },
            trials: task.trials.clone(),
        })
    }

    pub(super) fn status(&self) -> JobStatus {
        self.snapshot.borrow().status.clone()
    }

    pub(super) fn watch(&self) -> watch::Receiver<JobSnapshot> {
        self.snapshot.subscribe()
    }

    /// Stores the final status and then publishes it, so that a client who sees it also finds it in the store.
    /// It is published even if it could not be stored, and that failure is returned.
    pub(super) async fn end(&self, result: Result<()>) -> Result<()> {
        let mut status = self.status();
        match &result {
            Ok(()) if self.cancellation.is_cancelled() => status.state = JobState::Stopped,
            Ok(()) => {
                status.state = JobState::Done;
                status.progress = 1.0;
            }
            Err(failure) => {
                status.state = JobState::Failed;
                status.error = Some(failure.to_problem());
            }
        }
        match result.err().and_then(|failure| failure.cause_for_log()) {
            Some(cause) => tracing::error!("Job {} ended: {:?}: {cause}", self.id, status.state),
            None => tracing::info!("Job {} ended: {:?}", self.id, status.state),
        }
        let stored = self.store.save_job(status.clone()).await;
        self.snapshot.send_modify(|snapshot| snapshot.status = status);
        stored
    }

    fn report_progress(&self, state: JobState, share: f64) {
        self.snapshot.send_modify(|snapshot| {
            snapshot.status.state = state;
            snapshot.status.progress = share;
        });
    }

    /// A draft is the best plan so far of a running search. Each replaces the one before in the store.
    fn draft_slot(&self) -> Option<PlanSlot> {
        let snapshot = self.snapshot.borrow();
        let draft = &snapshot.plan.as_ref()?.entry;
        Some(PlanSlot::Existing { id: draft.id.clone(), revision: draft.revision })
    }

    async fn store_plan(&self, slot: PlanSlot, name: &str, plan: Plan) -> Result<()> {
        let (status, stored) = self.store.save_job_plan(self.status(), slot, name.to_owned(), plan).await?;
        let latest = blocking(move || Ok(LatestPlan { json: stored.to_json(), entry: stored.entry })).await?;
        self.snapshot.send_replace(JobSnapshot { status, plan: Some(Arc::new(latest)) });
        Ok(())
    }
}

impl SolveListener for Job {
    const IS_SERVER: bool = true;

    fn measuring(&self, share: f64) {
        self.report_progress(JobState::Measuring, share);
    }

    fn searching(&self, share: f64, _: Option<Money>) {
        self.report_progress(JobState::Searching, share);
    }

    async fn receive(&self, level: Option<usize>, plan: Plan) -> Result<()> {
        let scenario = self.scenario.clone();
        if let Some(level) = level {
            let trial = self.trials.get(level).cloned();
            let name = trial.as_ref().map_or_else(|| Radiality::LEVEL_NAMES[level].to_owned(), ShiftTrial::name);
            let slot = PlanSlot::New { scenario, sweep: Some(self.id.clone()), trial };
            return self.store_plan(slot, &name, plan).await;
        }
        if let Some(draft) = self.draft_slot() {
            match self.store_plan(draft, self.plan_name, plan.clone()).await {
                // Someone has edited or deleted the draft. It is left as they made it, and a new plan is stored.
                Err(Failure::Conflict(_) | Failure::NotFound(_)) => {}
                result => return result,
            }
        }
        self.store_plan(PlanSlot::new(scenario), self.plan_name, plan).await
    }
}
