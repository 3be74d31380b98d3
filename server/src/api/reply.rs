//! Failures, files and large JSON as HTTP replies.

use axum::Json;
use axum::extract::{MatchedPath, Request};
use axum::http::{StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use shuttleplan_maps::MapsError;
use shuttleplan_model::api::{Problem, ToJson};
use shuttleplan_roads::RoadsError;

use crate::blocking::blocking;
use crate::failure::{Failure, Result};

pub(super) fn error_response(status: StatusCode, message: impl Into<String>) -> Response {
    (status, Json(Problem::new(message))).into_response()
}

pub(super) async fn wrong_method() -> Response {
    error_response(StatusCode::METHOD_NOT_ALLOWED, "this address does not take that method")
}

/// `name` is made by this program, of ASCII letters, digits, dashes and a dot.
pub(super) fn download(media_type: &'static str, name: &str, bytes: Vec<u8>) -> Response {
    let disposition = format!("attachment; filename=\"{name}\"");
    ([(header::CONTENT_TYPE, media_type), (header::CONTENT_DISPOSITION, &disposition)], bytes).into_response()
}

/// A JSON reply that holds a scenario or a plan. Unlike [`Json`], it is written on a blocking thread.
pub(super) struct LargeJson(String);

impl LargeJson {
    pub(super) async fn of(value: impl ToJson + Send + 'static) -> Result<LargeJson> {
        blocking(move || Ok(LargeJson(value.to_json()))).await
    }
}

impl IntoResponse for LargeJson {
    fn into_response(self) -> Response {
        ([(header::CONTENT_TYPE, "application/json")], self.0).into_response()
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let status = match &self {
            Failure::Input(_) => StatusCode::BAD_REQUEST,
            Failure::NotFound(_) => StatusCode::NOT_FOUND,
            Failure::Conflict(_) => StatusCode::CONFLICT,
            Failure::NoAnswer(_)
            | Failure::NoRoads
            | Failure::OffMaps(_)
            | Failure::Roads(RoadsError::OffMap { .. } | RoadsError::TooManyPoints(..)) => {
                StatusCode::UNPROCESSABLE_ENTITY
            }
            Failure::Busy(_) => StatusCode::TOO_MANY_REQUESTS,
            Failure::Roads(RoadsError::Panicked(_)) => StatusCode::INTERNAL_SERVER_ERROR,
            Failure::Roads(_) => StatusCode::BAD_GATEWAY,
            Failure::Maps(error) => status_of(error),
            Failure::DiskFull => StatusCode::INSUFFICIENT_STORAGE,
            Failure::System(_) | Failure::Bug { .. } => StatusCode::INTERNAL_SERVER_ERROR,
        };
        let mut response = (status, Json(self.to_problem())).into_response();
        response.extensions_mut().insert(CauseForLog(self.cause_for_log()));
        response
    }
}

fn status_of(error: &MapsError) -> StatusCode {
    match error {
        MapsError::BadExtract { .. } | MapsError::UploadCutShort => StatusCode::BAD_REQUEST,
        MapsError::NotFound(_) => StatusCode::NOT_FOUND,
        MapsError::DownloadsOff | MapsError::NoRoadsThere | MapsError::NotPossible(_) | MapsError::Cancelled => {
            StatusCode::UNPROCESSABLE_ENTITY
        }
        MapsError::Busy => StatusCode::TOO_MANY_REQUESTS,
        MapsError::BadIndex { .. } | MapsError::Download { .. } | MapsError::Checksum { .. } | MapsError::Roads(_) => {
            StatusCode::BAD_GATEWAY
        }
        MapsError::NoRoom { .. } | MapsError::DiskFull => StatusCode::INSUFFICIENT_STORAGE,
        MapsError::BadIndexAddress | MapsError::Io { .. } | MapsError::Panicked(_) => StatusCode::INTERNAL_SERVER_ERROR,
    }
}

/// A response extension that carries a failure's cause to [`log_server_errors`], which knows the route.
#[derive(Clone)]
struct CauseForLog(Option<String>);

/// Middleware. It logs the route's pattern and never the request's own address, whose query may hold positions.
pub(super) async fn log_server_errors(request: Request, next: Next) -> Response {
    let method = request.method().clone();
    let route = request.extensions().get::<MatchedPath>().cloned();
    let response = next.run(request).await;
    if let Some(CauseForLog(cause)) = response.extensions().get()
        && response.status().is_server_error()
    {
        let route = route.as_ref().map_or("an unknown route", MatchedPath::as_str);
        let cause = cause.as_deref().unwrap_or("the cause is in the reply");
        tracing::error!("{method} {route} failed with {}: {cause}", response.status());
    }
    response
}
