//! Failures and files as HTTP replies.

use axum::Json;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use shuttleplan_model::api::Problem;
use shuttleplan_roads::RoadsError;

use crate::failure::Failure;

pub(super) fn refusal(status: StatusCode, message: impl Into<String>) -> Response {
    (status, Json(Problem::new(message))).into_response()
}

pub(super) async fn wrong_method() -> Response {
    refusal(StatusCode::METHOD_NOT_ALLOWED, "this address does not take that method")
}

/// `name` is made by this program, of ASCII letters, digits, dashes and a dot.
pub(super) fn download(media_type: &'static str, name: &str, bytes: Vec<u8>) -> Response {
    (
        [
            (header::CONTENT_TYPE, media_type),
            (header::CONTENT_DISPOSITION, &format!("attachment; filename=\"{name}\"")),
        ],
        bytes,
    )
        .into_response()
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let status = match &self {
            Failure::Input(_) => StatusCode::BAD_REQUEST,
            Failure::NotFound(_) => StatusCode::NOT_FOUND,
            Failure::Conflict(_) => StatusCode::CONFLICT,
            Failure::NoAnswer(_)
            | Failure::NoRoads
            | Failure::Roads(RoadsError::OffMap(_) | RoadsError::TooManyPoints(..)) => StatusCode::UNPROCESSABLE_ENTITY,
            Failure::Busy(_) => StatusCode::TOO_MANY_REQUESTS,
            Failure::Roads(_) => StatusCode::BAD_GATEWAY,
            Failure::DiskFull => StatusCode::INSUFFICIENT_STORAGE,
            Failure::System(_) => StatusCode::INTERNAL_SERVER_ERROR,
        };
        if status.is_server_error() {
            // The cause may name people and places, so it goes to the planner and not to the log.
            tracing::error!("A request failed: {status}");
        }
        (status, Json(self.to_problem())).into_response()
    }
}
