//! Choosing stops, and placing them on the roads.

use axum::Json;
use shuttleplan_model::Scenario;
use shuttleplan_model::api::{ScenarioRequest, Snap, StopsChoice, StopsPlacement, StopsRequest};

use super::concurrency_limit::run_limited;
use super::extract::LargeBody;
use super::reply::LargeJson;
use super::state::State;
use crate::failure::Result;

/// Gather homes into stops within a walking limit
#[utoipa::path(
    post,
    path = "/stop-choices",
    request_body = StopsRequest,
    responses((status = 200, body = StopsChoice))
)]
pub(super) async fn choose_stops(server: State, LargeBody(request): LargeBody<StopsRequest>) -> Result<LargeJson> {
    let StopsRequest { scenario, walk_metres } = request;
    let choice = run_limited(async move { server.engine.choose_stops(scenario, walk_metres).await }).await?;
    LargeJson::of(choice).await
}

/// Where each place meets the road: the workplace, each group's stops, then the garages
#[utoipa::path(post, path = "/snaps", request_body = ScenarioRequest, responses((status = 200, body = Vec<Snap>)))]
pub(super) async fn snap(server: State, LargeBody(request): LargeBody<ScenarioRequest>) -> Result<Json<Vec<Snap>>> {
    request.scenario.validate_draft()?;
    run_limited(async move { server.engine.snap(&request.scenario).await }).await.map(Json)
}

/// Move each stop to where the vehicle can halt and drive on, on its door side, and give it a twin
#[utoipa::path(
    post,
    path = "/stop-placements",
    request_body = ScenarioRequest,
    responses((status = 200, body = StopsPlacement))
)]
pub(super) async fn place_stops(server: State, LargeBody(request): LargeBody<ScenarioRequest>) -> Result<LargeJson> {
    let placement = run_limited(async move { server.engine.place_stops(request.scenario).await }).await?;
    LargeJson::of(placement).await
}

/// The scenario of `/stop-placements`, without the notices
#[utoipa::path(post, path = "/curb-sides", request_body = ScenarioRequest, responses((status = 200, body = Scenario)))]
pub(super) async fn curb_sides(server: State, LargeBody(request): LargeBody<ScenarioRequest>) -> Result<LargeJson> {
    let scenario = run_limited(async move { server.engine.with_curb_sides(request.scenario).await }).await?;
    LargeJson::of(scenario).await
}
