//! The open scenario's latest search.

use std::ops::ControlFlow;
use std::rc::Rc;

use leptos::prelude::*;
use shuttleplan_model::api::{JobState, JobStatus, SolveRequest, StoredScenario};
use shuttleplan_model::{JobId, Money, Plan, PlanEdit, SolveOptions};

use super::messages::Messages;
use super::plans::PlanStore;
use super::scenario::ScenarioStore;
use super::view::{Step, ViewStore};
use crate::api::{self, JobEvent, Reply};

pub(crate) enum Search {
    Fresh,
    /// From a plan, whose pins hold. With no price on moving a rider, the server takes the gentle one.
    From {
        plan: Box<Plan>,
        move_price: Option<Money>,
    },
    /// One plan for each level of radiality.
    Sweep,
}

#[derive(Clone, Copy)]
pub(crate) struct JobStore {
    pub status: RwSignal<Option<JobStatus>>,
    pub is_running: Memo<bool>,
    scenarios: ScenarioStore,
    plans: PlanStore,
    ui: ViewStore,
    messages: Messages,
}

impl JobStore {
    pub(super) fn new(scenarios: ScenarioStore, plans: PlanStore, ui: ViewStore, messages: Messages) -> JobStore {
        let status: RwSignal<Option<JobStatus>> = RwSignal::default();
        let is_running = Memo::new(move |_| status.read().as_ref().is_some_and(|status| !status.state.is_over()));
        JobStore { status, is_running, scenarios, plans, ui, messages }
    }

    /// Hand edits need a plan that fits the scenario, and that no search is about to replace.
    pub(crate) fn allows_hand_edits(self) -> bool {
        self.plans.is_current.get() && !self.is_running.get()
    }

    pub(crate) fn edit_plan_if_allowed(self, edit: PlanEdit) {
        if untrack(|| self.allows_hand_edits()) {
            self.plans.edit(&edit);
        }
    }

    pub(crate) fn can_start(self) -> bool {
        let is_plannable = self.scenarios.faults.read().is_empty() && !self.scenarios.current.read().groups.is_empty();
        is_plannable && !self.is_running.get()
    }

    pub(crate) fn start_from_shown(self, move_price: Option<Money>) {
        if let Some(plan) = self.plans.latest() {
            self.start(Search::From { plan: Box::new(plan), move_price });
        }
    }

    pub(crate) fn start(self, search: Search) {
        let mut request = SolveRequest {
            scenario: self.scenarios.copy(),
            options: SolveOptions::default(),
            from: None,
            sweep: matches!(search, Search::Sweep),
            save_to: self.scenarios.id.get_untracked(),
        };
        if let Search::From { plan, move_price } = search {
            request.from = Some(Plan { report: None, ..*plan });
            request.options.move_price = move_price;
        }
        self.ui.step.set(Step::Plan);
        self.messages.clear();
        self.plans.replaced.set(self.plans.shown.get_untracked().filter(|_| request.from.is_some()));
        self.status.set(Some(JobStatus::default()));
        self.messages.attempt(async move {
            let reply: Reply<JobStatus> = api::post("/jobs", &request).await;
            if self.scenarios.id.get_untracked() == request.save_to {
                self.status.set(reply.clone().ok());
                self.follow(reply?.id);
            }
            Ok(())
        });
    }

    pub(crate) fn stop(self) {
        let Some(status) = self.status.get_untracked() else { return };
        let path = format!("/jobs/{}/stop", status.id);
        self.messages.attempt(async move { api::post::<JobStatus>(&path, &()).await.map(drop) });
    }

    pub(super) fn follow(self, job: JobId) {
        let scenario = self.scenarios.id.get_untracked();
        let followed = job.clone();
        let on_event = move |event: JobEvent| {
            let is_replaced = self.status.read_untracked().as_ref().is_some_and(|status| status.id != followed);
            if is_replaced || self.scenarios.id.get_untracked() != scenario {
                return ControlFlow::Break(());
            }
            match event {
                JobEvent::Plan(stored) => self.plans.receive(*stored),
                JobEvent::Status(status) if status.state.is_over() && self.is_running.get_untracked() => {
                    self.messages.attempt(self.finish(status));
                }
                JobEvent::Status(status) => self.status.set(Some(status)),
            }
            ControlFlow::Continue(())
        };
        api::follow_job(job, Rc::new(on_event));
    }

    async fn finish(self, status: JobStatus) -> Reply<()> {
        let scenario = self.scenarios.id.get_untracked();
        let caught_up = self.catch_up(&status).await;
        if self.scenarios.id.get_untracked() == scenario {
            if status.state == JobState::Failed {
                self.plans.replaced.set(None);
            }
            self.status.set(Some(status));
        }
        caught_up
    }

    /// Events may have been missed, so a job's result is read from what the server stored.
    async fn catch_up(self, status: &JobStatus) -> Reply<()> {
        let Some(scenario) = self.scenarios.id.get_untracked() else { return Ok(()) };
        let stored: StoredScenario = api::get(&format!("/scenarios/{scenario}")).await?;
        if self.scenarios.id.get_untracked() != Some(scenario) {
            return Ok(());
        }
        let result = stored.plans.iter().find(|entry| status.plans.last() == Some(&entry.id)).cloned();
        self.plans.entries.set(stored.plans);
        let Some(result) = result else { return Ok(()) };
        let is_due = match self.plans.shown.get_untracked() {
            Some(shown) => shown.entry != result && result.sweep.is_none(),
            None => true,
        };
        if is_due { self.plans.load(&result.id).await } else { Ok(()) }
    }
}
