//! Extractors that read a request within limits of size and time, and reject it with the API's own JSON errors.

use std::time::Duration;

use axum::extract::{FromRequest, FromRequestParts, Path, Request};
use axum::http::request::Parts;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::de::DeserializeOwned;
use shuttleplan_files::MAX_FILE_BYTES;
use shuttleplan_model::api::ParseJson;
use shuttleplan_model::parse_json;
use tokio::sync::{Semaphore, SemaphorePermit};

use super::reply::error_response;
use crate::blocking::blocking;
use crate::failure::Failure;

const LARGE_BODY_BYTES: usize = 1 << 20;
const UPLOAD_TIMEOUT: Duration = Duration::from_secs(120);

/// Large bodies are read a few at a time, which bounds the memory that they take together.
static LARGE_BODIES: Semaphore = Semaphore::const_new(3);

/// A body, as bytes.
pub(super) struct Upload {
    pub bytes: axum::body::Bytes,
    _permit: Option<SemaphorePermit<'static>>,
}

impl Upload {
    /// Parses the bytes on a blocking thread.
    pub(super) async fn read<T: Send + 'static>(
        self,
        read: impl FnOnce(&[u8]) -> Result<T, Failure> + Send + 'static,
    ) -> Result<T, Failure> {
        blocking(move || {
            // Moves the permit in with the bytes, so that it is held for as long as they are.
            let upload = self;
            read(&upload.bytes)
        })
        .await
    }
}

impl<S: Sync> FromRequest<S> for Upload {
    type Rejection = Response;

    async fn from_request(request: Request, _: &S) -> Result<Self, Response> {
        let stated_bytes = content_length(request.headers());
        if stated_bytes.is_some_and(|bytes| bytes > MAX_FILE_BYTES) {
            return Err(too_large());
        }
        let may_be_large = stated_bytes.is_none_or(|bytes| bytes > LARGE_BODY_BYTES);
        let permit = if may_be_large { LARGE_BODIES.acquire().await.ok() } else { None };
        let body = axum::body::to_bytes(request.into_body(), MAX_FILE_BYTES);
        match tokio::time::timeout(UPLOAD_TIMEOUT, body).await {
            Ok(Ok(bytes)) => Ok(Upload { bytes, _permit: permit }),
            Ok(Err(_)) => Err(too_large()),
            Err(_) => Err(error_response(StatusCode::REQUEST_TIMEOUT, "the upload took too long")),
        }
    }
}

pub(super) fn content_length(headers: &HeaderMap) -> Option<usize> {
    headers.get(header::CONTENT_LENGTH)?.to_str().ok()?.parse().ok()
}

fn too_large() -> Response {
    let message = format!("the request is larger than {} MB, or was cut short", MAX_FILE_BYTES >> 20);
    error_response(StatusCode::PAYLOAD_TOO_LARGE, message)
}

/// A JSON body. An error names the place in it.
pub(super) struct Body<T>(pub T);

impl<S: Sync, T: DeserializeOwned + Send + 'static> FromRequest<S> for Body<T> {
    type Rejection = Response;

    async fn from_request(request: Request, state: &S) -> Result<Self, Response> {
        let upload = Upload::from_request(request, state).await?;
        upload.read(|bytes| Ok(Body(parse_json(bytes)?))).await.map_err(IntoResponse::into_response)
    }
}

/// A JSON body that holds a scenario or a plan. Its parser is compiled with the model, and so is optimised.
pub(super) struct LargeBody<T>(pub T);

impl<S: Sync, T: ParseJson + Send + 'static> FromRequest<S> for LargeBody<T> {
    type Rejection = Response;

    async fn from_request(request: Request, state: &S) -> Result<Self, Response> {
        let upload = Upload::from_request(request, state).await?;
        upload.read(|bytes| Ok(LargeBody(T::parse_json(bytes)?))).await.map_err(IntoResponse::into_response)
    }
}

pub(super) struct Query<T>(pub T);

impl<S: Sync, T: DeserializeOwned> FromRequestParts<S> for Query<T> {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Failure> {
        let query = axum::extract::Query::try_from_uri(&parts.uri);
        query.map(|query| Query(query.0)).map_err(|rejection| Failure::input("query", rejection.body_text()))
    }
}

/// The `{id}` of a route.
pub(super) struct Id<T = String>(pub T);

impl<S: Send + Sync, T: From<String>> FromRequestParts<S> for Id<T> {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Failure> {
        match Path::<String>::from_request_parts(parts, state).await {
            Ok(Path(id)) => Ok(Id(id.into())),
            Err(_) => Err(Failure::NotFound("address")),
        }
    }
}
