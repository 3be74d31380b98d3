//! Follows a job's server-sent events.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::set_timeout;
use shuttleplan_model::JobId;
use shuttleplan_model::api::{JobStatus, StoredPlan};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{EventSource, MessageEvent};

use super::request::{address, parse};

const RECONNECT_PAUSE: Duration = Duration::from_secs(2);

type Listener = Closure<dyn Fn(MessageEvent)>;

pub(crate) enum JobEvent {
    Status(JobStatus),
    Plan(Box<StoredPlan>),
}

impl JobEvent {
    fn parse(message: &MessageEvent) -> Option<JobEvent> {
        let data = message.data().as_string()?;
        match message.type_().as_str() {
            "plan" => parse(&data).ok().map(JobEvent::Plan),
            "status" => parse(&data).ok().map(JobEvent::Status),
            _ => None,
        }
    }

    fn is_last(&self) -> bool {
        matches!(self, JobEvent::Status(status) if status.state.is_over())
    }
}

/// Passes on a job's events until it is over, or `on_event` breaks off. A dropped stream is opened again.
pub(crate) fn follow_job(id: JobId, on_event: Rc<dyn Fn(JobEvent) -> ControlFlow<()>>) {
    let Ok(source) = EventSource::new(&address(&format!("/jobs/{id}/events"))) else { return };
    // The listener holds itself here, which keeps it alive until the stream is closed.
    let slot: Rc<RefCell<Option<Listener>>> = Rc::default();
    let close = {
        let source = source.clone();
        let slot = slot.clone();
        move || {
            source.close();
            let slot = slot.clone();
            set_timeout(move || drop(slot.take()), Duration::ZERO);
        }
    };
    let stream = source.clone();
    let listener = Listener::new(move |message: MessageEvent| match JobEvent::parse(&message) {
        Some(event) => {
            let is_last = event.is_last();
            if on_event(event).is_break() || is_last {
                close();
            }
        }
        // The browser reconnects by itself, except after an error status such as a proxy's.
        None if stream.ready_state() == EventSource::CLOSED => {
            let id = id.clone();
            let on_event = on_event.clone();
            set_timeout(move || follow_job(id, on_event), RECONNECT_PAUSE);
            close();
        }
        None => {}
    });
    for kind in ["plan", "status", "error"] {
        let _ = source.add_event_listener_with_callback(kind, listener.as_ref().unchecked_ref());
    }
    slot.replace(Some(listener));
}
