//! Starting, following and stopping solves.

use std::sync::Arc;
use std::time::Duration;

use axum::http::StatusCode;
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use futures_util::{StreamExt, stream};
use shuttleplan_model::JobId;
use shuttleplan_model::api::{JobStatus, SolveRequest, StoredPlan};
use tokio::sync::watch::Receiver;

use super::access::Caller;
use super::extract::{Body, Id};
use super::state::State;
use crate::failure::Result;
use crate::jobs::JobSnapshot;

const RECONNECT_AFTER: Duration = Duration::from_secs(1);

/// Start a solve or a sweep in the background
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
    Body(request): Body<SolveRequest>,
) -> Result<(StatusCode, Json<JobStatus>)> {
    Ok((StatusCode::ACCEPTED, Json(server.jobs.submit(caller.name, request).await?)))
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
    Ok(Json(server.jobs.watch(id).await?.borrow().status.clone()))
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
    Ok((StatusCode::ACCEPTED, status(server, Id(id)).await?))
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
    let follower = JobEvents::new(server.jobs.watch(id).await?);
    let events = stream::unfold(Some(follower), async |follower| follower?.next().await).flat_map(stream::iter);
    // The header keeps nginx from holding events back.
    Ok(([("x-accel-buffering", "no")], Sse::new(events).keep_alive(KeepAlive::default())).into_response())
}

type Events = Vec<std::result::Result<Event, axum::Error>>;

/// Turns a job's changes into events.
struct JobEvents {
    snapshots: Receiver<JobSnapshot>,
    last_plan_sent: Option<Arc<StoredPlan>>,
}

impl JobEvents {
    fn new(mut snapshots: Receiver<JobSnapshot>) -> JobEvents {
        // The first events are sent without waiting for a change.
        snapshots.mark_changed();
        JobEvents { snapshots, last_plan_sent: None }
    }

    /// The next events, and the follower if more may come.
    async fn next(mut self) -> Option<(Events, Option<JobEvents>)> {
        self.snapshots.changed().await.ok()?;
        let JobSnapshot { status, plan } = self.snapshots.borrow_and_update().clone();
        let mut events = Events::new();
        if let Some(plan) = plan
            && self.last_plan_sent.as_ref().is_none_or(|sent| !Arc::ptr_eq(sent, &plan))
        {
            events.push(Event::default().event("plan").json_data(&*plan));
            self.last_plan_sent = Some(plan);
        }
        events.push(Event::default().event("status").retry(RECONNECT_AFTER).json_data(&status));
        Some((events, (!status.state.is_over()).then_some(self)))
    }
}
