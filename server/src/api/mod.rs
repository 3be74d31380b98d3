//! The HTTP API under `/api/v1`, and the page that uses it.

mod access;
mod extract;
mod jobs;
mod login;
mod page;
mod plans;
mod reply;
mod scenarios;
mod site;
mod tools;

use std::sync::Arc;

use axum::routing::get;
use axum::{Json, Router, middleware};
use shuttleplan_model::api::Problem;
use tower_http::compression::CompressionLayer;
use utoipa::OpenApi;
use utoipa::openapi::security::{ApiKey, ApiKeyValue, Http, HttpAuthScheme, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{ContentBuilder, Ref, ResponseBuilder};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

pub(crate) use self::access::Access;
pub(crate) use self::login::Logins;
use crate::jobs::Jobs;
use crate::store::Store;
use crate::work::World;

pub(crate) struct Server {
    pub world: Arc<World>,
    pub store: Store,
    pub jobs: Arc<Jobs>,
    pub access: Access,
}

type State = axum::extract::State<Arc<Server>>;

#[derive(OpenApi)]
#[openapi(
    info(
        title = "Shuttleplan",
        version = "1",
        description = "Plans employee shuttles. Distances are km, times minutes and costs monthly, unless a name says otherwise. \
                       Points are {lat, lon}; lines are [lon, lat] pairs, as in GeoJSON."
    ),
    components(schemas(
        Problem,
        shuttleplan_model::api::ExportFormat,
        shuttleplan_model::api::Column,
        shuttleplan_prize_path::Method
    ))
)]
struct Document;

fn routes() -> OpenApiRouter<Arc<Server>> {
    let v1 = OpenApiRouter::new()
        .routes(routes!(site::settings))
        .routes(routes!(site::health))
        .routes(routes!(site::streets))
        .routes(routes!(site::example))
        .routes(routes!(site::template))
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
        .routes(routes!(tools::import))
        .routes(routes!(tools::starter))
        .routes(routes!(tools::generate))
        .routes(routes!(tools::choose_stops))
        .routes(routes!(tools::snap))
        .routes(routes!(tools::curb_sides))
        .routes(routes!(tools::express_line))
        .routes(routes!(tools::prize_path));
    OpenApiRouter::with_openapi(Document::openapi()).nest("/api/v1", v1)
}

pub(crate) fn openapi() -> utoipa::openapi::OpenApi {
    let mut document = routes().into_openapi();
    let problem = ContentBuilder::new().schema(Some(Ref::from_schema_name("Problem"))).build();
    let failure =
        ResponseBuilder::new().description("What went wrong, and where").content("application/json", problem).build();
    let items = document.paths.paths.values_mut();
    for operation in items.flat_map(|item| [&mut item.get, &mut item.post, &mut item.put, &mut item.delete]).flatten() {
        operation.responses.responses.insert("default".to_owned(), failure.clone().into());
    }
    let components = document.components.get_or_insert_default();
    components.add_security_scheme("password", SecurityScheme::Http(Http::new(HttpAuthScheme::Basic)));
    components.add_security_scheme("session", SecurityScheme::ApiKey(ApiKey::Cookie(ApiKeyValue::new(login::COOKIE))));
    // The empty requirement stands for a server with no password.
    let schemes = ["password", "session"].map(|name| SecurityRequirement::new(name, [""; 0]));
    document.security = Some([SecurityRequirement::default()].into_iter().chain(schemes).collect());
    document
}

pub(crate) fn router(server: Server) -> Router {
    let server = Arc::new(server);
    Router::from(routes())
        .route("/api/v1/openapi.json", get(async || Json(openapi())))
        .route(login::PATH, get(login::form).post(login::submit))
        .route("/logout", axum::routing::post(login::leave))
        .fallback(page::serve)
        .method_not_allowed_fallback(reply::wrong_method)
        .layer(middleware::from_fn_with_state(server.clone(), access::guard))
        .layer(CompressionLayer::new())
        .with_state(server)
}
