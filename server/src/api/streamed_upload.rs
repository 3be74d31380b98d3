//! A named file that may be too large for memory, and is read in chunks.

use std::time::Duration;

use axum::body::{BodyDataStream, Bytes};
use axum::extract::{FromRequest, FromRequestParts, Request};
use futures_util::stream::BoxStream;
use futures_util::{StreamExt, stream};
use serde::Deserialize;
use shuttleplan_maps::MapsError;
use utoipa::IntoParams;

use super::extract::{Query, content_length};
use crate::failure::{Failure, Result};

const MAX_NAME_CHARACTERS: usize = 100;

/// An upload may take as long as it needs, so long as it keeps coming.
const MAX_SILENCE: Duration = Duration::from_secs(120);

type Chunks = BoxStream<'static, std::result::Result<Bytes, MapsError>>;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct UploadQuery {
    /// What to call it, such as its file's name.
    name: Option<String>,
}

pub(super) struct StreamedUpload {
    /// It is only ever shown: no file is called by it.
    pub name: Option<String>,
    pub expected_bytes: Option<u64>,
    pub chunks: Chunks,
}

impl<S: Sync> FromRequest<S> for StreamedUpload {
    type Rejection = Failure;

    async fn from_request(request: Request, state: &S) -> Result<Self> {
        let (mut parts, body) = request.into_parts();
        let Query(query) = Query::<UploadQuery>::from_request_parts(&mut parts, state).await?;
        Ok(StreamedUpload {
            name: query.name.as_deref().and_then(display_name),
            expected_bytes: content_length(&parts.headers).map(|bytes| bytes as u64),
            chunks: chunks_of(body.into_data_stream()),
        })
    }
}

fn display_name(given: &str) -> Option<String> {
    let file_name = given.rsplit(['/', '\\']).next()?.trim();
    let name: String = file_name.chars().filter(|letter| !letter.is_control()).take(MAX_NAME_CHARACTERS).collect();
    (!name.is_empty()).then_some(name)
}

fn chunks_of(body: BodyDataStream) -> Chunks {
    let chunks = stream::unfold(body, async |mut body| match tokio::time::timeout(MAX_SILENCE, body.next()).await {
        Ok(None) => None,
        Ok(Some(Ok(chunk))) => Some((Ok(chunk), body)),
        Ok(Some(Err(_))) | Err(_) => Some((Err(MapsError::UploadCutShort), body)),
    });
    chunks.boxed()
}
