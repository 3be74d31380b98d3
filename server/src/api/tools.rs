//! Requests that compute an answer and store nothing.

use std::time::Duration;

use axum::Json;
use serde::Deserialize;
use shuttleplan_model::api::{
    ExpressLine, ExpressRequest, ScenarioRequest, Snap, StarterRequest, StopsChoice, StopsRequest,
};
use shuttleplan_model::{InputError, Recipe, Scenario};
use shuttleplan_prize_path::{Answer, Graph, Method, Options};
use utoipa::IntoParams;

use super::concurrency_limit::run_limited;
use super::extract::{Body, LargeBody, Query};
use super::reply::LargeJson;
use super::state::State;
use crate::blocking::blocking;
use crate::failure::Result;

const DEFAULT_PATH_SECONDS: f64 = 30.0;
const MOST_PATH_SECONDS: f64 = 120.0;

/// A scenario for some groups, with a starter fleet and schedule
#[utoipa::path(post, path = "/starters", request_body = StarterRequest, responses((status = 200, body = Scenario)))]
pub(super) async fn starter(LargeBody(request): LargeBody<StarterRequest>) -> Result<LargeJson> {
    let scenario = Scenario::starter(request.workplace, request.teams, request.groups);
    let scenario = blocking(move || {
        scenario.validate()?;
        Ok(scenario)
    });
    LargeJson::of(scenario.await?).await
}

/// Generate a scenario
#[utoipa::path(post, path = "/generated", request_body = Recipe, responses((status = 200, body = Scenario)))]
pub(super) async fn generate(server: State, Body(recipe): Body<Recipe>) -> Result<LargeJson> {
    let scenario = run_limited(async move { server.engine.generate(recipe).await }).await?;
    LargeJson::of(scenario).await
}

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

/// The scenario with a stop on each side of the road for each group
#[utoipa::path(post, path = "/curb-sides", request_body = ScenarioRequest, responses((status = 200, body = Scenario)))]
pub(super) async fn curb_sides(server: State, LargeBody(request): LargeBody<ScenarioRequest>) -> Result<LargeJson> {
    let scenario = run_limited(async move { server.engine.with_curb_sides(request.scenario).await }).await?;
    LargeJson::of(scenario).await
}

/// The single line to the workplace that best trades time for riders
#[utoipa::path(
    post,
    path = "/express-lines",
    request_body = ExpressRequest,
    responses((status = 200, body = ExpressLine))
)]
pub(super) async fn express_line(server: State, LargeBody(request): LargeBody<ExpressRequest>) -> Result<LargeJson> {
    let line = run_limited(async move { server.engine.express_line(request).await }).await?;
    LargeJson::of(line).await
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct PathQuery {
    #[serde(default)]
    method: Method,
    /// 30 when absent.
    #[param(exclusive_minimum = 0, maximum = 120)]
    seconds: Option<f64>,
}

/// The prize-collecting path of a graph
#[utoipa::path(
    post,
    path = "/prize-paths",
    params(PathQuery),
    request_body = Graph,
    responses((status = 200, body = Answer))
)]
pub(super) async fn prize_path(Query(query): Query<PathQuery>, Body(graph): Body<Graph>) -> Result<Json<Answer>> {
    let seconds = query.seconds.unwrap_or(DEFAULT_PATH_SECONDS);
    if !(seconds > 0.0 && seconds <= MOST_PATH_SECONDS) {
        let cause = format!("must be above 0 and at most {MOST_PATH_SECONDS}");
        return Err(InputError::out_of_range("seconds", cause).into());
    }
    let mut options = Options::default();
    options.method = query.method;
    options.time_limit = Some(Duration::from_secs_f64(seconds));
    run_limited(blocking(move || Ok(shuttleplan_prize_path::solve(&graph, &options)?))).await.map(Json)
}
