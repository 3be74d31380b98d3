//! Starting, following and stopping solves.

use std::sync::Arc;
use std::time::Duration;

use axum::http::StatusCode;
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use futures_util::{StreamExt, stream};
use shuttleplan_model::JobId;
use shuttleplan_model::api::{JobStatus, SolveRequest};
use tokio::sync::watch::Receiver;

use super::access::Caller;
use super::extract::{Id, LargeBody};
use super::state::State;
use crate::failure::Result;
use crate::jobs::{JobSnapshot, LatestPlan};

const RECONNECT_AFTER: Duration = Duration::from_secs(1);

/// Start a solve, a sweep or a what-if in the background
#[utoipa::path(
    post,
    path = "/jobs",
    operation_id = "submit_job",
    request_body = SolveRequest,
    responses((status = 202, body = JobStatus))
)]
pub(super) async fn submit(
    server: State,
    Extension(caller): Extension<Caller>,
    LargeBody(request): LargeBody<SolveRequest>,
) -> Result<(StatusCode, Json<JobStatus>)> {
    let status = server.jobs.submit(caller.name, request).await?;
    Ok((StatusCode::ACCEPTED, Json(status)))
}

/// A job's state, and the ids of its plans
#[utoipa::path(
    get,
    path = "/jobs/{id}",
    operation_id = "job_status",
    params(("id" = String, Path)),
    responses((status = 200, body = JobStatus))
)]
pub(super) async fn status(server: State, Id(id): Id<JobId>) -> Result<Json<JobStatus>> {
    server.jobs.status(id).await.map(Json)
}

/// Stop a job, which keeps its best plan
#[utoipa::path(
    post,
    path = "/jobs/{id}/stop",
    operation_id = "stop_job",
    params(("id" = String, Path)),
    responses((status = 202, body = JobStatus))
)]
pub(super) async fn stop(server: State, Id(id): Id<JobId>) -> Result<(StatusCode, Json<JobStatus>)> {
    server.jobs.stop(&id).await?;
    let status = server.jobs.status(id).await?;
    Ok((StatusCode::ACCEPTED, Json(status)))
}

/// Follow a job as server-sent events
///
/// `plan` events carry a StoredPlan and `status` events a JobStatus. A stream starts with the job as it is now,
/// so a client that reconnects misses nothing that matters, and ends when the job is over.
#[utoipa::path(
    get,
    path = "/jobs/{id}/events",
    operation_id = "job_events",
    params(("id" = String, Path)),
    responses((status = 200, content_type = "text/event-stream"))
)]
pub(super) async fn events(server: State, Id(id): Id<JobId>) -> Result<Response> {
    let job_events = JobEvents::new(server.jobs.watch(id).await?);
    let batches = stream::unfold(job_events, async |mut job_events| {
        let batch = job_events.next_batch().await?;
        Some((stream::iter(batch), job_events))
    });
    let events = Sse::new(batches.flatten()).keep_alive(KeepAlive::default());
    // The header keeps nginx from holding events back.
    Ok(([("x-accel-buffering", "no")], events).into_response())
}

/// Turns a job's changes into events.
struct JobEvents {
    snapshots: Receiver<JobSnapshot>,
    last_plan_sent: Option<Arc<LatestPlan>>,
    is_end_sent: bool,
}

impl JobEvents {
    fn new(mut snapshots: Receiver<JobSnapshot>) -> JobEvents {
        // The first events are sent without waiting for a change.
        snapshots.mark_changed();
        JobEvents { snapshots, last_plan_sent: None, is_end_sent: false }
    }

    /// Waits for the job to change. Gives its plan if that is new, and then its status. `None` ends the stream.
    async fn next_batch(&mut self) -> Option<Vec<std::result::Result<Event, axum::Error>>> {
        if self.is_end_sent {
            return None;
        }
        self.snapshots.changed().await.ok()?;
        let JobSnapshot { status, plan } = self.snapshots.borrow_and_update().clone();
        let mut events = Vec::new();
        if let Some(plan) = plan
            && self.last_plan_sent.as_ref().is_none_or(|sent| !Arc::ptr_eq(sent, &plan))
        {
            events.push(Ok(Event::default().event("plan").data(&plan.json)));
            self.last_plan_sent = Some(plan);
        }
        events.push(Event::default().event("status").retry(RECONNECT_AFTER).json_data(&status));
        self.is_end_sent = status.state.is_over();
        Some(events)
    }
}
