//! Making a scenario, without storing it.

use shuttleplan_model::api::StarterRequest;
use shuttleplan_model::{Recipe, Scenario};

use super::concurrency_limit::run_limited;
use super::extract::{Body, LargeBody};
use super::reply::LargeJson;
use super::state::State;
use crate::blocking::blocking;
use crate::failure::Result;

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
