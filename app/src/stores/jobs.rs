//! The open scenario's latest search.

use std::ops::ControlFlow;
use std::rc::Rc;

use leptos::prelude::*;
use shuttleplan_model::api::{JobState, JobStatus, PlanEntry, SolveRequest, StoredScenario};
use shuttleplan_model::{JobId, Money, Plan, PlanEdit, SolveOptions, WhatIf};

use super::messages::Messages;
use super::plans::PlanStore;
use super::scenario::ScenarioStore;
use super::stop_placer::StopPlacer;
use super::view::{Step, ViewStore};
use crate::api::{self, JobEvent, Reply};

pub(crate) enum Search {
    Fresh,
    /// From a plan, whose pins hold.
    From {
        plan: Box<Plan>,
        prices: ChangePrices,
    },
    /// One plan for each level of radiality.
    Sweep,
    /// One plan for each of several times of a shift, all from the shown plan.
    WhatIf(WhatIf),
}

/// The monthly savings that are worth disturbing a rider. Where one is absent, the server takes the gentle one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ChangePrices {
    pub of_move: Option<Money>,
    pub of_minute: Option<Money>,
}

impl ChangePrices {
    pub(crate) const FREE: ChangePrices = ChangePrices { of_move: Some(Money::ZERO), of_minute: Some(Money::ZERO) };
}

#[derive(Clone, Copy)]
pub(crate) struct JobStore {
    pub status: RwSignal<Option<JobStatus>>,
    pub is_running: Memo<bool>,
    scenarios: ScenarioStore,
    plans: PlanStore,
    placer: StopPlacer,
    ui: ViewStore,
    messages: Messages,
}

impl JobStore {
    pub(super) fn new(
        scenarios: ScenarioStore,
        plans: PlanStore,
        placer: StopPlacer,
        ui: ViewStore,
        messages: Messages,
    ) -> JobStore {
        let status: RwSignal<Option<JobStatus>> = RwSignal::default();
        let is_running = Memo::new(move |_| status.read().as_ref().is_some_and(|status| !status.state.is_over()));
        JobStore { status, is_running, scenarios, plans, placer, ui, messages }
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

    /// A plan that is begun while the stops are being placed would be out of date at once.
    pub(crate) fn can_start(self) -> bool {
        let is_plannable = self.scenarios.faults.read().is_empty() && !self.scenarios.current.read().groups.is_empty();
        is_plannable && !self.is_running.get() && !self.placer.is_working()
    }

    pub(crate) fn start_from_shown(self, prices: ChangePrices) {
        if let Some(plan) = self.plans.latest() {
            self.start(Search::From { plan: Box::new(plan), prices });
        }
    }

    pub(crate) fn start(self, search: Search) {
        let mut request = SolveRequest {
            scenario: self.scenarios.copy(),
            options: SolveOptions::default(),
            from: None,
            sweep: false,
            what_if: None,
            save_to: self.scenarios.id.get_untracked(),
        };
        let is_replan = matches!(search, Search::From { .. });
        let without_report = |plan: Plan| Plan { report: None, ..plan };
        match search {
            Search::Fresh => {}
            Search::From { plan, prices } => {
                request.from = Some(without_report(*plan));
                request.options.move_price = prices.of_move;
                request.options.time_price = prices.of_minute;
                request.options.compare_fresh = prices != ChangePrices::FREE;
            }
            Search::Sweep => request.sweep = true,
            Search::WhatIf(what_if) => {
                request.from = self.plans.latest().map(without_report);
                request.what_if = Some(what_if);
            }
        }
        self.ui.step.set(Step::Plan);
        self.messages.clear();
        self.plans.replaced.set(self.plans.shown.get_untracked().filter(|_| is_replan));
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
        self.plans.list_all(stored.plans);
        let is_result = |entry: &PlanEntry| status.plans.last() == Some(&entry.id);
        let Some(result) = self.plans.entries.get_untracked().into_iter().find(is_result) else { return Ok(()) };
        let is_due = match self.plans.shown.get_untracked() {
            Some(shown) => shown.entry != result && result.sweep.is_none(),
            None => true,
        };
        if is_due { self.plans.load(&result.id).await } else { Ok(()) }
    }
}
