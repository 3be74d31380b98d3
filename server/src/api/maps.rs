//! The server's maps: asking what covers a site, getting more, and looking after them.

use axum::Json;
use axum::http::StatusCode;
use serde::Deserialize;
use shuttleplan_model::Point;
use shuttleplan_model::api::{
    AreaRequest, CoverageRequest, DownloadRequest, MapCoverage, MapEntry, MapList, MapOffer, OfferRequest, Region, Town,
};
use utoipa::IntoParams;

use super::concurrency_limit::run_limited;
use super::extract::{Body, Id, Query};
use super::state::State;
use super::streamed_upload::{StreamedUpload, UploadQuery};
use crate::blocking::to_completion;
use crate::failure::{Failure, Result};

const MAX_POINTS: usize = 200_000;
const MAX_NAME_CHARACTERS: usize = 100;

/// The work has been started, and goes on after the reply.
type Started = (StatusCode, Json<MapEntry>);

fn started(entry: MapEntry) -> Started {
    (StatusCode::ACCEPTED, Json(entry))
}

/// The server's maps
#[utoipa::path(get, path = "/maps", responses((status = 200, body = MapList)))]
pub(super) async fn list_maps(server: State) -> Result<Json<MapList>> {
    let library = server.engine.maps()?;
    let outside_osrm = server.engine.has_outside_osrm();
    Ok(Json(MapList { maps: library.list().await?, index_host: library.index_host(), outside_osrm }))
}

/// One map, with the progress of any work on it
#[utoipa::path(get, path = "/maps/{id}", params(("id" = String, Path)), responses((status = 200, body = MapEntry)))]
pub(super) async fn map_entry(server: State, Id(id): Id) -> Result<Json<MapEntry>> {
    Ok(Json(server.engine.maps()?.entry(&id).await?))
}

/// Which of some points the prepared maps cover. The workplace comes first
#[utoipa::path(
    post, path = "/map-coverage", request_body = CoverageRequest, responses((status = 200, body = MapCoverage))
)]
pub(super) async fn map_coverage(server: State, Body(request): Body<CoverageRequest>) -> Result<Json<MapCoverage>> {
    check_points("points", &request.points)?;
    Ok(Json(server.engine.maps()?.coverage(request.points).await?))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct NameQuery {
    /// A name, or its start. Case and accents are ignored.
    q: Option<String>,
}

impl NameQuery {
    fn text(self) -> String {
        self.q.unwrap_or_default().chars().take(MAX_NAME_CHARACTERS).collect()
    }
}

/// Search the index of regions by name
///
/// This fetches the index, if it has not been fetched today.
#[utoipa::path(get, path = "/map-regions", params(NameQuery), responses((status = 200, body = Vec<Region>)))]
pub(super) async fn search_regions(server: State, Query(query): Query<NameQuery>) -> Result<Json<Vec<Region>>> {
    Ok(Json(server.engine.maps()?.search_regions(query.text()).await?))
}

/// What would be downloaded for a site or a region, and from where
///
/// This fetches the index, and asks the host of each offer for its size.
#[utoipa::path(
    post, path = "/map-offers", request_body = OfferRequest, responses((status = 200, body = Vec<MapOffer>))
)]
pub(super) async fn map_offers(server: State, Body(request): Body<OfferRequest>) -> Result<Json<Vec<MapOffer>>> {
    check_points("points", &request.points)?;
    let maps = server.engine.maps()?;
    match request.region {
        Some(region) => Ok(Json(vec![maps.offer_of_region(&region, request.points).await?])),
        None if request.points.is_empty() => Err(Failure::input("points", "give the site's points, or a region")),
        None => Ok(Json(maps.offers_for_site(request.points).await?)),
    }
}

/// Start to download a region, and to crop it to a site
#[utoipa::path(post, path = "/maps", request_body = DownloadRequest, responses((status = 202, body = MapEntry)))]
pub(super) async fn download_map(server: State, Body(request): Body<DownloadRequest>) -> Result<Started> {
    check_points("points", &request.points)?;
    let download = async move { Ok(server.engine.maps()?.download(&request.region, &request.points).await?) };
    to_completion(download).await.map(started)
}

/// Add an .osm.pbf file as a map
///
/// Only the free disk limits its size.
#[utoipa::path(
    post, path = "/map-uploads", params(UploadQuery),
    request_body(content = String, content_type = "application/octet-stream"),
    responses((status = 202, body = MapEntry))
)]
pub(super) async fn upload_map(server: State, upload: StreamedUpload) -> Result<Started> {
    let name = upload.name.unwrap_or_else(|| "Uploaded map".to_owned());
    let work = async move { Ok(server.engine.maps()?.upload(name, upload.expected_bytes, upload.chunks).await?) };
    to_completion(work).await.map(started)
}

/// Search a map's towns by name, or list the largest
#[utoipa::path(
    get, path = "/maps/{id}/towns", params(("id" = String, Path), NameQuery),
    responses((status = 200, body = Vec<Town>))
)]
pub(super) async fn search_towns(server: State, Id(id): Id, Query(query): Query<NameQuery>) -> Result<Json<Vec<Town>>> {
    run_limited(async move { Ok(server.engine.maps()?.towns(&id, query.text()).await?) }).await.map(Json)
}

/// Start to prepare the part of a map round a site or a town
#[utoipa::path(
    post, path = "/maps/{id}/areas", params(("id" = String, Path)), request_body = AreaRequest,
    responses((status = 202, body = MapEntry))
)]
pub(super) async fn add_map_area(server: State, Id(id): Id, Body(request): Body<AreaRequest>) -> Result<Started> {
    check_points("points", &request.points)?;
    check_points("town", request.town.as_slice())?;
    let maps = server.engine.maps()?;
    match (request.town, request.points.is_empty()) {
        (Some(town), true) => Ok(started(maps.add_town(&id, town).await?)),
        (None, false) => Ok(started(maps.add_site(&id, &request.points).await?)),
        _ => Err(Failure::input("points", "give either the site's points or a town")),
    }
}

/// Stop the work on a map. What has been downloaded is kept
#[utoipa::path(
    post, path = "/maps/{id}/cancel", params(("id" = String, Path)), responses((status = 200, body = MapEntry))
)]
pub(super) async fn cancel_map(server: State, Id(id): Id) -> Result<Json<MapEntry>> {
    Ok(Json(server.engine.maps()?.cancel(&id).await?))
}

/// Start to fetch a map's newer data, or take up work that failed or was cancelled
#[utoipa::path(
    post, path = "/maps/{id}/refresh", params(("id" = String, Path)), responses((status = 202, body = MapEntry))
)]
pub(super) async fn refresh_map(server: State, Id(id): Id) -> Result<Started> {
    Ok(started(server.engine.maps()?.refresh(&id).await?))
}

/// Delete a map with all that was made from it. Stored plans keep their roads
#[utoipa::path(delete, path = "/maps/{id}", params(("id" = String, Path)), responses((status = 204)))]
pub(super) async fn delete_map(server: State, Id(id): Id) -> Result<StatusCode> {
    to_completion(async move { Ok(server.engine.maps()?.delete(&id).await?) }).await?;
    Ok(StatusCode::NO_CONTENT)
}

fn check_points(field: &str, points: &[Point]) -> Result<()> {
    if points.len() > MAX_POINTS {
        return Err(Failure::input(field, format!("there may be at most {MAX_POINTS}")));
    }
    match points.iter().position(|point| !point.is_on_earth()) {
        Some(index) => Err(Failure::input(field, format!("number {} is not a latitude and a longitude", index + 1))),
        None => Ok(()),
    }
}
