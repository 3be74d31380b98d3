//! Storing, pricing, comparing and exporting plans.

use axum::Json;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use shuttleplan_files::Selection;
use shuttleplan_model::api::{
    CompareRequest, ExportFormat, ListedRoutesRequest, PlanEntry, PlanRequest, SavePlan, StoredPlan,
};
use shuttleplan_model::{Changes, Plan, Scenario};
use utoipa::IntoParams;

use super::State;
use super::extract::{Body, Id, Query};
use super::reply::download;
use crate::failure::{Failure, Result};
use crate::store::PlanPlace;
use crate::work::{self, Detail, ExportedFile};

/// Store a plan under a scenario
#[utoipa::path(post, path = "/scenarios/{id}/plans", operation_id = "create_plan", params(("id" = String, Path)), request_body = SavePlan, responses((status = 201, body = PlanEntry)))]
pub(super) async fn create(
    server: State,
    Id(id): Id,
    Body(request): Body<SavePlan>,
) -> Result<(StatusCode, Json<PlanEntry>)> {
    let stored =
        server.store.save_plan(PlanPlace::New { scenario: Some(id), sweep: None }, request.name, request.plan).await?;
    Ok((StatusCode::CREATED, Json(stored.entry)))
}

/// A stored plan
#[utoipa::path(get, path = "/plans/{id}", operation_id = "load_plan", params(("id" = String, Path)), responses((status = 200, body = StoredPlan)))]
pub(super) async fn load(server: State, Id(id): Id) -> Result<Json<StoredPlan>> {
    Ok(Json(server.store.plan(id).await?.0))
}

/// Replace a plan, unless it has been saved elsewhere since (409)
#[utoipa::path(put, path = "/plans/{id}", operation_id = "save_plan", params(("id" = String, Path)), request_body = SavePlan, responses((status = 200, body = PlanEntry)))]
pub(super) async fn save(
    server: State,
    Id(id): Id,
    Body(SavePlan { revision, name, plan }): Body<SavePlan>,
) -> Result<Json<PlanEntry>> {
    Ok(Json(server.store.save_plan(PlanPlace::Over { id, revision }, name, plan).await?.entry))
}

/// Delete a plan for good
#[utoipa::path(delete, path = "/plans/{id}", operation_id = "delete_plan", params(("id" = String, Path)), responses((status = 204)))]
pub(super) async fn delete(server: State, Id(id): Id) -> Result<StatusCode> {
    server.store.delete_plan(id).await.map(|()| StatusCode::NO_CONTENT)
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct ReportQuery {
    /// Leave out the road geometry and the lower bound, and answer at once.
    #[serde(default)]
    quick: bool,
}

/// Price and check any plan
///
/// The reply is the plan with its true cost and a report, which lists the rules that it breaks.
#[utoipa::path(post, path = "/reports", params(ReportQuery), request_body = PlanRequest, responses((status = 200, body = Plan)))]
pub(super) async fn report(
    server: State,
    Query(query): Query<ReportQuery>,
    Body(request): Body<PlanRequest>,
) -> Result<Json<Plan>> {
    let measured = server.world.measure(request.scenario, &|_| {}).await?;
    server
        .world
        .describe(&measured, request.plan, if query.quick { Detail::Figures } else { Detail::Full })
        .await
        .map(Json)
}

/// Price and check the routes of an imported list
#[utoipa::path(post, path = "/listed-routes", request_body = ListedRoutesRequest, responses((status = 200, body = Plan)))]
pub(super) async fn listed_routes(server: State, Body(request): Body<ListedRoutesRequest>) -> Result<Json<Plan>> {
    server.world.price_listed_routes(request.scenario, request.roster).await.map(Json)
}

/// Who changes vehicle or pick-up time between two plans
#[utoipa::path(post, path = "/comparisons", request_body = CompareRequest, responses((status = 200, body = Changes)))]
pub(super) async fn compare(Body(request): Body<CompareRequest>) -> Result<Json<Changes>> {
    work::blocking(move || work::compare(&request)).await.map(Json)
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct ExportQuery {
    #[serde(default)]
    format: ExportFormat,
    /// Only this vehicle's routes.
    vehicle: Option<String>,
    /// Only this team's routes.
    team: Option<String>,
}

/// Export a stored plan, which must be current for its scenario
#[utoipa::path(get, path = "/plans/{id}/export", params(("id" = String, Path), ExportQuery), responses((status = 200, description = "The file", content_type = "*/*")))]
pub(super) async fn export_stored(server: State, Id(id): Id, Query(query): Query<ExportQuery>) -> Result<Response> {
    let (stored, scenario) = server.store.plan(id).await?;
    let scenario = scenario
        .ok_or_else(|| Failure::input("plan", "it is stored under no scenario; post both to /api/v1/exports"))?;
    exported(&server, server.store.scenario(scenario).await?.scenario, stored.plan, query).await
}

/// Export any plan
#[utoipa::path(post, path = "/exports", params(ExportQuery), request_body = PlanRequest, responses((status = 200, description = "The file", content_type = "*/*")))]
pub(super) async fn export(
    server: State,
    Query(query): Query<ExportQuery>,
    Body(PlanRequest { scenario, plan }): Body<PlanRequest>,
) -> Result<Response> {
    let plan = server.world.reported(&scenario, plan).await?;
    exported(&server, scenario, plan, query).await
}

async fn exported(
    server: &State,
    scenario: Scenario,
    plan: Plan,
    ExportQuery { format, vehicle, team }: ExportQuery,
) -> Result<Response> {
    let ExportedFile { name, bytes, .. } =
        server.world.export(scenario, plan, format, Selection { vehicle, team }, server.access.tiles.clone()).await?;
    Ok(if format == ExportFormat::Sheets {
        (
            [
                (header::CONTENT_TYPE, format.media_type()),
                (header::CONTENT_SECURITY_POLICY, &server.access.document_policy()),
            ],
            bytes,
        )
            .into_response()
    } else {
        download(format.media_type(), &name, bytes)
    })
}
