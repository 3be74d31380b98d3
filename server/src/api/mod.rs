//! The HTTP API under `/api/v1`, and the page that uses it.

mod access;
mod addresses;
mod concurrency_limit;
mod extract;
mod guard;
mod imports;
mod jobs;
mod login;
mod maps;
mod new_scenarios;
mod openapi;
mod page;
mod plans;
mod prize_paths;
mod reply;
mod scenarios;
mod sessions;
mod site;
mod state;
mod stops;
mod streamed_upload;

use std::sync::Arc;

use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use tower_http::compression::CompressionLayer;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

pub(crate) use self::access::AccessPolicy;
pub(crate) use self::sessions::Authenticator;
pub(crate) use self::state::Server;

fn routes() -> OpenApiRouter<Arc<Server>> {
    let v1 = OpenApiRouter::new()
        .routes(routes!(site::settings))
        .routes(routes!(site::health))
        .routes(routes!(site::streets))
        .routes(routes!(site::street_section))
        .routes(routes!(site::example))
        .routes(routes!(site::template))
        .routes(routes!(maps::list_maps, maps::download_map))
        .routes(routes!(maps::map_entry, maps::delete_map))
        .routes(routes!(maps::map_coverage))
        .routes(routes!(maps::search_regions))
        .routes(routes!(maps::map_offers))
        .routes(routes!(maps::upload_map))
        .routes(routes!(maps::search_towns))
        .routes(routes!(maps::add_map_area))
        .routes(routes!(maps::cancel_map))
        .routes(routes!(maps::refresh_map))
        .routes(routes!(scenarios::list, scenarios::create))
        .routes(routes!(scenarios::load, scenarios::save, scenarios::delete))
        .routes(routes!(scenarios::restore))
        .routes(routes!(scenarios::duplicate))
        .routes(routes!(scenarios::archive))
        .routes(routes!(plans::create))
        .routes(routes!(plans::load, plans::save, plans::delete))
        .routes(routes!(plans::export_stored))
        .routes(routes!(plans::export))
        .routes(routes!(plans::report))
        .routes(routes!(plans::compare))
        .routes(routes!(plans::listed_routes))
        .routes(routes!(jobs::submit))
        .routes(routes!(jobs::status))
        .routes(routes!(jobs::events))
        .routes(routes!(jobs::stop))
        .routes(routes!(imports::import))
        .routes(routes!(addresses::look_up_addresses))
        .routes(routes!(addresses::list_registers, addresses::add_register))
        .routes(routes!(addresses::delete_register))
        .routes(routes!(new_scenarios::starter))
        .routes(routes!(new_scenarios::generate))
        .routes(routes!(stops::choose_stops))
        .routes(routes!(stops::snap))
        .routes(routes!(stops::curb_sides))
        .routes(routes!(stops::place_stops))
        .routes(routes!(prize_paths::express_line))
        .routes(routes!(prize_paths::prize_path));
    OpenApiRouter::with_openapi(openapi::base_document()).nest("/api/v1", v1)
}

pub(crate) fn openapi() -> serde_json::Value {
    openapi::finish(routes().into_openapi())
}

pub(crate) fn router(server: Server) -> Router {
    let server = Arc::new(server);
    Router::from(routes())
        .route("/api/v1/openapi.json", get(async || Json(openapi())))
        .route(login::PATH, get(login::form).post(login::submit))
        .route("/logout", post(login::log_out))
        .fallback(page::serve)
        .method_not_allowed_fallback(reply::wrong_method)
        .layer(middleware::from_fn(reply::log_server_errors))
        .layer(middleware::from_fn_with_state(server.clone(), guard::guard))
        .layer(CompressionLayer::new())
        .with_state(server)
}
