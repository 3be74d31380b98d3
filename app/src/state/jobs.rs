//! Starting a solve and following it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use shuttleplan_model::api::{JobState, JobStatus, SolveOptions, SolveRequest, StoredPlan, StoredScenario};
use shuttleplan_model::{Plan, Scenario};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{EventSource, MessageEvent};

use super::{App, Step};
use crate::http::{self, API};

const RECONNECT_PAUSE: Duration = Duration::from_secs(2);

type Listener = Closure<dyn Fn(MessageEvent)>;

pub(crate) enum Order {
    Fresh,
    /// From a plan, whose pins hold. `None` is the gentle price on moving a rider.
    From(Box<Plan>, Option<f64>),
    Sweep,
}

pub(crate) enum JobEvent {
    Status(JobStatus),
    Plan(Box<StoredPlan>),
}

/// Passes on a job's events until it is over, or `hear` returns false. A dropped stream is opened again.
pub(crate) fn follow_job(id: String, hear: Rc<dyn Fn(JobEvent) -> bool>) {
    let Ok(source) = EventSource::new(&format!("{API}/jobs/{id}/events")) else { return };
    let keeper: Rc<RefCell<Option<Listener>>> = Rc::default();
    let (stream, own) = (source.clone(), keeper.clone());
    let listener = Listener::new(move |event: MessageEvent| {
        let data = event.data().as_string().unwrap_or_default();
        let heard = match event.type_().as_str() {
            "plan" => http::parse(&data).ok().map(JobEvent::Plan),
            "status" => http::parse(&data).ok().map(JobEvent::Status),
            _ => None,
        };
        let goes_on = match heard {
            Some(event) => {
                let is_last = matches!(&event, JobEvent::Status(status) if status.state.is_over());
                hear(event) && !is_last
            }
            // The browser reconnects by itself, except after an error status such as a proxy's.
            None if stream.ready_state() == EventSource::CLOSED => {
                let (id, hear) = (id.clone(), hear.clone());
                set_timeout(move || follow_job(id, hear), RECONNECT_PAUSE);
                false
            }
            None => true,
        };
        if !goes_on {
            stream.close();
            let own = own.clone();
            set_timeout(move || drop(own.take()), Duration::ZERO);
        }
    });
    for kind in ["plan", "status", "error"] {
        drop(source.add_event_listener_with_callback(kind, listener.as_ref().unchecked_ref()));
    }
    keeper.replace(Some(listener));
}

impl App {
    pub(crate) fn solve(self, order: Order) {
        let (sweep, (from, move_price)) = (
            matches!(order, Order::Sweep),
            match order {
                Order::From(plan, price) => (Some(Plan { report: None, ..*plan }), price),
                Order::Fresh | Order::Sweep => (None, None),
            },
        );
        let (id, scenario) = (self.id.get_untracked(), Scenario::clone(&self.scenario.get_untracked()));
        self.view.step.set(Step::Plan);
        self.message.set(None);
        self.replaced.set(self.plan.get_untracked().filter(|_| from.is_some()));
        self.job.set(Some(JobStatus::default()));
        self.attempt(async move {
            let request = SolveRequest {
                scenario,
                options: SolveOptions { move_price, ..SolveOptions::default() },
                from,
                sweep,
                save_to: Some(id.clone()),
            };
            let reply = http::post::<JobStatus>("/jobs", &request).await;
            if self.id.get_untracked() == id {
                self.job.set(reply.clone().ok());
                self.follow(reply?.id);
            }
            Ok(())
        });
    }

    pub(crate) fn stop_solving(self) {
        if let Some(job) = self.job.get_untracked() {
            self.attempt(
                async move { http::post::<JobStatus>(&format!("/jobs/{}/stop", job.id), &()).await.map(drop) },
            );
        }
    }

    pub(super) fn follow(self, id: String) {
        let (scenario, own) = (self.id.get_untracked(), id.clone());
        let hear = move |event: JobEvent| {
            let is_wanted = self.id.get_untracked() == scenario
                && self.job.read_untracked().as_ref().is_none_or(|job| job.id == own);
            match event {
                _ if !is_wanted => {}
                JobEvent::Plan(stored) => {
                    self.list_plan(&stored.entry);
                    if stored.entry.sweep.is_none() {
                        self.plan.set(Some(Arc::new(*stored)));
                    }
                }
                JobEvent::Status(status) if status.state.is_over() && self.is_solving.get_untracked() => {
                    self.finish(status);
                }
                JobEvent::Status(status) => self.job.set(Some(status)),
            }
            is_wanted
        };
        follow_job(id, Rc::new(hear));
    }

    /// Events may have been missed, so the end is read from what the server stored.
    fn finish(self, status: JobStatus) {
        let id = self.id.get_untracked();
        self.attempt(async move {
            let stored = http::get::<StoredScenario>(&format!("/scenarios/{id}")).await;
            if self.id.get_untracked() != id {
                return Ok(());
            }
            let shown = self.plan.get_untracked().map(|shown| shown.entry.clone());
            let last = stored
                .iter()
                .flat_map(|stored| &stored.plans)
                .find(|entry| status.plans.last() == Some(&entry.id))
                .cloned();
            let wanted = last.filter(|last| shown.as_ref().is_none_or(|shown| shown != last && last.sweep.is_none()));
            let loaded = match wanted {
                Some(entry) => self.show_plan(&entry.id).await,
                None => Ok(()),
            };
            self.replaced.update(|replaced| *replaced = replaced.take().filter(|_| status.state != JobState::Failed));
            self.job.set(Some(status));
            self.plans.set(stored?.plans);
            loaded
        });
    }
}
