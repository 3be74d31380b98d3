//! One job: it runs a commission, stores its plans as they improve, and tells whoever watches.

use std::sync::Arc;

use shuttleplan_model::api::{JobState, JobStatus, StoredPlan};
use shuttleplan_model::{Plan, Radiality};
use tokio::sync::watch;

use crate::failure::{Failure, Result};
use crate::store::{PlanPlace, Store};
use crate::work::{Client, Stop};

#[derive(Clone)]
pub(crate) struct View {
    pub status: JobStatus,
    pub plan: Option<Arc<StoredPlan>>,
}

pub(super) struct Job {
    pub view: watch::Sender<View>,
    pub stop: Stop,
    pub store: Store,
    pub scenario: Option<String>,
    pub plan_name: &'static str,
}

impl Job {
    pub(super) fn status(&self) -> JobStatus {
        self.view.borrow().status.clone()
    }

    /// Stores the end before telling of it, so that whoever hears finds it stored.
    pub(super) async fn end(&self, result: Result<()>) {
        let mut status = self.status();
        match result {
            Ok(()) if self.stop.is_ordered() => status.state = JobState::Stopped,
            Ok(()) => (status.state, status.progress) = (JobState::Done, 1.0),
            Err(failure) => (status.state, status.error) = (JobState::Failed, Some(failure.to_problem())),
        }
        // The cause may name people and places, so it goes to the planner and not to the log.
        tracing::info!("Job {} ended: {:?}", status.id, status.state);
        if let Err(failure) = self.store.save_job(status.clone()).await {
            tracing::error!("The end of job {} could not be stored: {failure}", status.id);
        }
        self.view.send_modify(|view| view.status = status);
    }
}

impl Client for Job {
    const IS_SERVER: bool = true;

    fn measuring(&self, share: f64) {
        self.view.send_modify(|view| (view.status.state, view.status.progress) = (JobState::Measuring, share));
    }

    fn searching(&self, share: f64, _: Option<f64>) {
        self.view.send_modify(|view| (view.status.state, view.status.progress) = (JobState::Searching, share));
    }

    async fn receive(&self, level: Option<usize>, plan: Plan) -> Result<()> {
        let (status, name) = (self.status(), level.map_or(self.plan_name, |level| Radiality::LEVEL_NAMES[level]));
        let new = PlanPlace::New { scenario: self.scenario.clone(), sweep: level.map(|_| status.id.clone()) };
        let draft = self.view.borrow().plan.as_ref().filter(|_| level.is_none()).map(|draft| draft.entry.clone());
        let replaced = match draft {
            Some(draft) => {
                let place = PlanPlace::Over { id: draft.id, revision: draft.revision };
                self.store.save_job_plan(status.clone(), place, name.to_owned(), plan.clone()).await
            }
            None => Err(Failure::NotFound("plan")),
        };
        // A draft that someone has meanwhile edited or deleted is theirs, and the search goes on in a new plan.
        let (status, stored) = match replaced {
            Err(Failure::Conflict(_) | Failure::NotFound(_)) => {
                self.store.save_job_plan(status, new, name.to_owned(), plan).await?
            }
            other => other?,
        };
        self.view.send_replace(View { status, plan: Some(Arc::new(stored)) });
        Ok(())
    }
}
