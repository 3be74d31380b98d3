//! The prize-collecting path: on a graph, and as a scenario's express line.

use std::time::Duration;

use axum::Json;
use serde::Deserialize;
use shuttleplan_model::InputError;
use shuttleplan_model::api::{ExpressLine, ExpressRequest};
use shuttleplan_prize_path::{Answer, Graph, Method, Options};
use utoipa::IntoParams;

use super::concurrency_limit::run_limited;
use super::extract::{Body, LargeBody, Query};
use super::reply::LargeJson;
use super::state::State;
use crate::blocking::blocking;
use crate::failure::Result;

const DEFAULT_PATH_SECONDS: f64 = 30.0;
const MAX_PATH_SECONDS: f64 = 120.0;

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
    if !(seconds > 0.0 && seconds <= MAX_PATH_SECONDS) {
        let cause = format!("must be above 0 and at most {MAX_PATH_SECONDS}");
        return Err(InputError::out_of_range("seconds", cause).into());
    }
    let mut options = Options::default();
    options.method = query.method;
    options.time_limit = Some(Duration::from_secs_f64(seconds));
    run_limited(blocking(move || Ok(shuttleplan_prize_path::solve(&graph, &options)?))).await.map(Json)
}
