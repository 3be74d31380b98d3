//! Stored scenarios.

use axum::Json;
use axum::http::StatusCode;
use axum::response::Response;
use shuttleplan_files::file_name;
use shuttleplan_model::api::{Archive, SaveScenario, ScenarioEntry, StoredScenario, ToJson};
use shuttleplan_model::{Scenario, ScenarioId};

use super::extract::{Id, LargeBody, Upload};
use super::reply::{LargeJson, download};
use super::state::State;
use crate::blocking::blocking;
use crate::failure::Result;
use crate::work::read_scenario;

/// The stored scenarios, the latest first
#[utoipa::path(
    get,
    path = "/scenarios",
    operation_id = "list_scenarios",
    responses((status = 200, body = Vec<ScenarioEntry>))
)]
pub(super) async fn list(server: State) -> Result<Json<Vec<ScenarioEntry>>> {
    server.store.scenarios().await.map(Json)
}

/// Store a scenario file, an archive or a VRPLIB instance
#[utoipa::path(
    post,
    path = "/scenarios",
    operation_id = "create_scenario",
    request_body = Scenario,
    responses((status = 201, body = StoredScenario))
)]
pub(super) async fn create(server: State, upload: Upload) -> Result<(StatusCode, LargeJson)> {
    let archive = upload.read(read_archive).await?;
    store_new(&server, archive).await
}

/// A file with only a scenario is read as an archive without plans.
fn read_archive(bytes: &[u8]) -> Result<Archive> {
    match Archive::from_json(bytes) {
        Some(archive) => Ok(archive?),
        None => Ok(Archive::new(read_scenario(bytes)?, Vec::new())),
    }
}

async fn store_new(server: &State, archive: Archive) -> Result<(StatusCode, LargeJson)> {
    let stored = server.store.create_scenario(archive).await?;
    Ok((StatusCode::CREATED, LargeJson::of(stored).await?))
}

/// A stored scenario, with the list of its plans
#[utoipa::path(
    get,
    path = "/scenarios/{id}",
    operation_id = "load_scenario",
    params(("id" = String, Path)),
    responses((status = 200, body = StoredScenario))
)]
pub(super) async fn load(server: State, Id(id): Id<ScenarioId>) -> Result<LargeJson> {
    let stored = server.store.scenario(id).await?;
    LargeJson::of(stored).await
}

/// Save a scenario, unless it has been saved elsewhere since (409)
#[utoipa::path(
    put,
    path = "/scenarios/{id}",
    operation_id = "save_scenario",
    params(("id" = String, Path)),
    request_body = SaveScenario,
    responses((status = 200, description = "The new revision", body = u32, content_type = "application/json"))
)]
pub(super) async fn save(
    server: State,
    Id(id): Id<ScenarioId>,
    LargeBody(request): LargeBody<SaveScenario>,
) -> Result<Json<u32>> {
    server.store.save_scenario(id, request.revision, request.scenario).await.map(Json)
}

/// Delete a scenario. It can be restored for 30 days
#[utoipa::path(
    delete,
    path = "/scenarios/{id}",
    operation_id = "delete_scenario",
    params(("id" = String, Path)),
    responses((status = 204))
)]
pub(super) async fn delete(server: State, Id(id): Id<ScenarioId>) -> Result<StatusCode> {
    server.store.delete_scenario(id).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Undo the deletion of a scenario
#[utoipa::path(
    post,
    path = "/scenarios/{id}/restore",
    operation_id = "restore_scenario",
    params(("id" = String, Path)),
    responses((status = 204))
)]
pub(super) async fn restore(server: State, Id(id): Id<ScenarioId>) -> Result<StatusCode> {
    server.store.restore_scenario(id).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Copy a scenario with its plans
#[utoipa::path(
    post,
    path = "/scenarios/{id}/copies",
    operation_id = "duplicate_scenario",
    params(("id" = String, Path)),
    responses((status = 201, body = StoredScenario))
)]
pub(super) async fn duplicate(server: State, Id(id): Id<ScenarioId>) -> Result<(StatusCode, LargeJson)> {
    let mut archive = server.store.archive(id).await?;
    let name = archive.scenario.name.as_deref().unwrap_or("scenario");
    archive.scenario.name = Some(format!("Copy of {name}"));
    store_new(&server, archive).await
}

/// A scenario with its plans, as one file
#[utoipa::path(
    get,
    path = "/scenarios/{id}/archive",
    operation_id = "archive_scenario",
    params(("id" = String, Path)),
    responses((status = 200, body = Archive))
)]
pub(super) async fn archive(server: State, Id(id): Id<ScenarioId>) -> Result<Response> {
    let archive = server.store.archive(id).await?;
    let name = file_name(archive.scenario.name.as_deref(), "shuttleplan.json");
    let json = blocking(move || Ok(archive.to_json().into_bytes())).await?;
    Ok(download("application/json", &name, json))
}
