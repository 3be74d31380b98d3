//! What this installation has: its settings, health, streets and examples.

use axum::Json;
use axum::http::StatusCode;
use axum::response::Response;
use geojson::{Feature, FeatureCollection, Geometry};
use serde::{Deserialize, Serialize};
use shuttleplan_maps::Bounds;
use shuttleplan_model::api::Settings;
use shuttleplan_model::{ClosedStreet, Point, Scenario};
use shuttleplan_roads::{Street, Streets};
use utoipa::{IntoParams, ToSchema};

use super::concurrency_limit::run_limited;
use super::extract::{Id, Query};
use super::reply::{LargeJson, download};
use super::state::State;
use crate::blocking::blocking;
use crate::failure::{Failure, Result};
use crate::work::example_list;

const MAX_STREETS: usize = 9000;

/// What this server offers
#[utoipa::path(get, path = "/settings", responses((status = 200, body = Settings)))]
pub(super) async fn settings(server: State) -> Json<Settings> {
    Json(Settings {
        version: env!("CARGO_PKG_VERSION").to_owned(),
        roads: server.engine.has_roads(),
        map: server.engine.maps().ok().and_then(|maps| maps.main_map_info()),
        tiles: server.access.tiles.clone(),
        examples: example_list(),
        login: server.access.authenticator.is_some(),
    })
}

#[derive(Serialize, ToSchema)]
pub(super) struct Health {
    database: bool,
    /// Whether every OSRM in use answers; `null` when none is in use.
    roads: Option<bool>,
}

/// Whether the database and OSRM answer
#[utoipa::path(get, path = "/health", responses((status = 200, body = Health), (status = 503, body = Health)))]
pub(super) async fn health(server: State) -> (StatusCode, Json<Health>) {
    let roads = server.engine.probe().await.map(|answer| answer.is_ok());
    let database = server.store.is_readable().await;
    let status = if database && roads != Some(false) { StatusCode::OK } else { StatusCode::SERVICE_UNAVAILABLE };
    (status, Json(Health { database, roads }))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct View {
    west: f64,
    south: f64,
    east: f64,
    north: f64,
}

/// The most prominent streets in a box, as GeoJSON, from whichever map is there
///
/// `rank` is 0 for the coast, then 1 for major roads down to 5 for footpaths. With no map, there are no features.
#[utoipa::path(
    get, path = "/streets", params(View),
    responses((status = 200, body = Object, content_type = "application/geo+json"))
)]
pub(super) async fn streets(server: State, Query(view): Query<View>) -> Result<Response> {
    let edges = [view.west, view.south, view.east, view.north];
    if !edges.iter().all(|edge| edge.is_finite()) {
        return Err(Failure::input("query", "the edges of the box must be numbers"));
    }
    let streets = server.engine.maps()?.streets_in_view(Bounds::from_array(edges)).await?;
    blocking(move || {
        let features = streets.iter().flat_map(|streets| street_features(streets, edges));
        Ok(download("application/geo+json", "streets.geojson", serde_json::to_vec(&FeatureCollection::new(features))?))
    })
    .await
}

fn street_features(all: &Streets, edges: [f64; 4]) -> impl Iterator<Item = Feature> {
    let feature = |street: &Street| {
        let mut feature = Feature::from(Geometry::new_line_string(all.line(street).map(Point::lon_lat)));
        feature.set_property("rank", street.class as u8);
        feature.set_property("name", street.name.clone());
        feature
    };
    all.within(edges).into_iter().take(MAX_STREETS).map(feature)
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Position {
    #[param(minimum = -90, maximum = 90)]
    lat: f64,
    #[param(minimum = -180, maximum = 180)]
    lon: f64,
}

/// The stretch of street at a point, from junction to junction
///
/// Add it to a scenario's `travel.closed_streets` to close it. An outside OSRM can't close streets, so with one this
/// is refused.
#[utoipa::path(get, path = "/street-section", params(Position), responses((status = 200, body = ClosedStreet)))]
pub(super) async fn street_section(server: State, Query(position): Query<Position>) -> Result<Json<ClosedStreet>> {
    let point = Point { lat: position.lat, lon: position.lon };
    if !point.is_on_earth() {
        return Err(Failure::input("query", "lat and lon must be a latitude and a longitude in degrees"));
    }
    Ok(Json(server.engine.street_section(point).await?))
}

/// An example scenario that can be planned on this server
#[utoipa::path(
    get, path = "/examples/{id}", params(("id" = String, Path, example = "single-shift")),
    responses((status = 200, body = Scenario))
)]
pub(super) async fn example(server: State, Id(id): Id) -> Result<LargeJson> {
    // On a map of somewhere else, the example is generated and measured.
    let scenario = run_limited(async move { server.engine.example(&id).await }).await?;
    LargeJson::of(scenario).await
}

/// A staff list to fill in
#[utoipa::path(get, path = "/template", responses((status = 200, body = String, content_type = "text/csv")))]
pub(super) async fn template() -> Response {
    download("text/csv; charset=utf-8", "staff-list.csv", shuttleplan_files::ROSTER_TEMPLATE.into())
}
