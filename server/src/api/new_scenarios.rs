//! Making a scenario, without storing it.

use axum::response::{IntoResponse, Response};
use shuttleplan_model::api::{StarterRequest, Suggestion};
use shuttleplan_model::{Recipe, Scenario};

use super::concurrency_limit::run_limited;
use super::extract::{Body, LargeBody};
use super::reply::LargeJson;
use super::state::State;
use crate::blocking::blocking;
use crate::failure::Result;

/// The reply is a scenario's file, which has no place for a notice.
const NOTICE_HEADER: &str = "shuttleplan-notice";

/// A scenario for some groups, with a starter fleet
#[utoipa::path(
    post,
    path = "/starters",
    request_body = StarterRequest,
    responses((
        status = 200,
        body = Scenario,
        headers(("shuttleplan-notice" = Option<String>, description = "Suggests the options that were left out"))
    ))
)]
pub(super) async fn starter(server: State, LargeBody(request): LargeBody<StarterRequest>) -> Result<Response> {
    let suggestions: Vec<String> = request.suggestions().into_iter().map(Suggestion::for_api).collect();
    let places_stops = request.curb_side == Some(true);
    let validated = blocking(move || {
        let scenario = request.into_scenario();
        scenario.validate()?;
        Ok(scenario)
    });
    let mut scenario = validated.await?;
    if places_stops {
        scenario = run_limited(async move { server.engine.with_curb_sides(scenario).await }).await?;
    }
    let notice = (!suggestions.is_empty()).then(|| [(NOTICE_HEADER, suggestions.join(" "))]);
    Ok((notice, LargeJson::of(scenario).await?).into_response())
}

/// Generate a scenario
#[utoipa::path(post, path = "/generated", request_body = Recipe, responses((status = 200, body = Scenario)))]
pub(super) async fn generate(server: State, Body(recipe): Body<Recipe>) -> Result<LargeJson> {
    let scenario = run_limited(async move { server.engine.generate(recipe).await }).await?;
    LargeJson::of(scenario).await
}
