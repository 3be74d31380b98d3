//! Storing, pricing, comparing and exporting plans.

use axum::Json;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use shuttleplan_files::Selection;
use shuttleplan_model::api::{
    CompareRequest, ExportFormat, ListedRoutesRequest, PlanEntry, PlanRequest, SavePlan, StoredPlan,
};
use shuttleplan_model::{Changes, Language, Plan, PlanId, Scenario, ScenarioId, TeamId, VehicleId};
use utoipa::IntoParams;

use super::concurrency_limit::run_limited;
use super::extract::{Id, LargeBody, Query};
use super::reply::{LargeJson, download};
use super::state::State;
use crate::blocking::blocking;
use crate::failure::{Failure, Result};
use crate::store::PlanSlot;
use crate::work::{self, Detail, ExportedFile};

/// Store a plan under a scenario
#[utoipa::path(
    post,
    path = "/scenarios/{id}/plans",
    operation_id = "create_plan",
    params(("id" = String, Path)),
    request_body = SavePlan,
    responses((status = 201, body = PlanEntry))
)]
pub(super) async fn create(
    server: State,
    Id(id): Id<ScenarioId>,
    LargeBody(request): LargeBody<SavePlan>,
) -> Result<(StatusCode, Json<PlanEntry>)> {
    let slot = PlanSlot::new(Some(id));
    let stored = server.store.save_plan(slot, request.name, request.plan).await?;
    Ok((StatusCode::CREATED, Json(stored.entry)))
}

/// A stored plan
#[utoipa::path(
    get,
    path = "/plans/{id}",
    operation_id = "load_plan",
    params(("id" = String, Path)),
    responses((status = 200, body = StoredPlan))
)]
pub(super) async fn load(server: State, Id(id): Id<PlanId>) -> Result<LargeJson> {
    let (stored, _) = server.store.plan(id).await?;
    LargeJson::of(stored).await
}

/// Replace a plan, unless it has been saved elsewhere since (409)
#[utoipa::path(
    put,
    path = "/plans/{id}",
    operation_id = "save_plan",
    params(("id" = String, Path)),
    request_body = SavePlan,
    responses((status = 200, body = PlanEntry))
)]
pub(super) async fn save(
    server: State,
    Id(id): Id<PlanId>,
    LargeBody(request): LargeBody<SavePlan>,
) -> Result<Json<PlanEntry>> {
    let slot = PlanSlot::Existing { id, revision: request.revision };
    let stored = server.store.save_plan(slot, request.name, request.plan).await?;
    Ok(Json(stored.entry))
}

/// Delete a plan for good
#[utoipa::path(
    delete,
    path = "/plans/{id}",
    operation_id = "delete_plan",
    params(("id" = String, Path)),
    responses((status = 204))
)]
pub(super) async fn delete(server: State, Id(id): Id<PlanId>) -> Result<StatusCode> {
    server.store.delete_plan(id).await?;
    Ok(StatusCode::NO_CONTENT)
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
#[utoipa::path(
    post,
    path = "/reports",
    params(ReportQuery),
    request_body = PlanRequest,
    responses((status = 200, body = Plan))
)]
pub(super) async fn report(
    server: State,
    Query(query): Query<ReportQuery>,
    LargeBody(request): LargeBody<PlanRequest>,
) -> Result<LargeJson> {
    let detail = if query.quick { Detail::Figures } else { Detail::Full };
    run_limited(async move {
        let measured = server.engine.measure(request.scenario, &|_| {}).await?;
        let priced = server.engine.describe(&measured, request.plan, detail).await?;
        LargeJson::of(priced).await
    })
    .await
}

/// Price and check the routes of an imported list
#[utoipa::path(
    post,
    path = "/listed-routes",
    request_body = ListedRoutesRequest,
    responses((status = 200, body = Plan))
)]
pub(super) async fn listed_routes(
    server: State,
    LargeBody(request): LargeBody<ListedRoutesRequest>,
) -> Result<LargeJson> {
    run_limited(async move {
        let priced = server.engine.price_listed_routes(request.scenario, request.roster).await?;
        LargeJson::of(priced).await
    })
    .await
}

/// Who changes vehicle or pick-up time between two plans
#[utoipa::path(post, path = "/comparisons", request_body = CompareRequest, responses((status = 200, body = Changes)))]
pub(super) async fn compare(LargeBody(request): LargeBody<CompareRequest>) -> Result<LargeJson> {
    let changes = run_limited(blocking(move || work::compare(&request))).await?;
    LargeJson::of(changes).await
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct ExportQuery {
    #[serde(default)]
    format: ExportFormat,
    /// Only this vehicle's routes.
    #[param(value_type = Option<String>)]
    vehicle: Option<VehicleId>,
    /// Only this team's routes.
    #[param(value_type = Option<String>)]
    team: Option<TeamId>,
    /// The language of the file's words, numbers and dates.
    #[param(inline)]
    language: Option<Language>,
}

/// Export a stored plan, which must be current for its scenario
#[utoipa::path(
    get,
    path = "/plans/{id}/export",
    params(("id" = String, Path), ExportQuery),
    responses((status = 200, description = "The file", content_type = "*/*"))
)]
pub(super) async fn export_stored(
    server: State,
    Id(id): Id<PlanId>,
    Query(query): Query<ExportQuery>,
) -> Result<Response> {
    run_limited(async move {
        let (stored, scenario_id) = server.store.plan(id).await?;
        let Some(scenario_id) = scenario_id else {
            return Err(Failure::input("plan", "it is stored under no scenario; post both to /api/v1/exports"));
        };
        let scenario = server.store.scenario(scenario_id).await?.scenario;
        export_response(&server, scenario, stored.plan, query).await
    })
    .await
}

/// Export any plan
#[utoipa::path(
    post,
    path = "/exports",
    params(ExportQuery),
    request_body = PlanRequest,
    responses((status = 200, description = "The file", content_type = "*/*"))
)]
pub(super) async fn export(
    server: State,
    Query(query): Query<ExportQuery>,
    LargeBody(PlanRequest { scenario, plan }): LargeBody<PlanRequest>,
) -> Result<Response> {
    run_limited(async move {
        let plan = server.engine.reported(&scenario, plan).await?;
        export_response(&server, scenario, plan, query).await
    })
    .await
}

/// Drivers' sheets open in the browser. Every other format is a download.
async fn export_response(server: &State, scenario: Scenario, plan: Plan, query: ExportQuery) -> Result<Response> {
    let ExportQuery { format, vehicle, team, language } = query;
    let tiles = server.access.tiles.clone();
    let ExportedFile { name, bytes, .. } =
        server.engine.export(scenario, plan, format, Selection { vehicle, team, language }, tiles).await?;
    if format != ExportFormat::Sheets {
        return Ok(download(format.media_type(), &name, bytes));
    }
    let policy = server.access.document_policy();
    let headers = [(header::CONTENT_TYPE, format.media_type()), (header::CONTENT_SECURITY_POLICY, &policy)];
    Ok((headers, bytes).into_response())
}
