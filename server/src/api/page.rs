//! The page's files, from inside the binary.

use std::hash::{DefaultHasher, Hasher};
use std::sync::LazyLock;

use axum::http::{HeaderMap, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use include_dir::{Dir, include_dir};

use crate::failure::Failure;

static SITE: Dir = include_dir!("$SITE");

/// One tag for all files, since they only change together.
static TAG: LazyLock<String> = LazyLock::new(|| {
    let mut hasher = DefaultHasher::new();
    SITE.files().for_each(|file| hasher.write(file.contents()));
    format!("W/\"{:016x}\"", hasher.finish())
});

pub(super) async fn serve(method: Method, uri: Uri, headers: HeaderMap) -> Response {
    let name = if uri.path() == "/" || uri.path().starts_with("/s/") {
        "index.html"
    } else {
        uri.path().trim_start_matches('/')
    };
    let Some(file) = SITE.get_file(name).filter(|_| method == Method::GET || method == Method::HEAD) else {
        return Failure::NotFound("address").into_response();
    };
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js" | "mjs") => "text/javascript; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    };
    let reply_headers = [
        (header::CONTENT_TYPE, media_type),
        (header::CACHE_CONTROL, "private, no-cache"),
        (header::ETAG, TAG.as_str()),
    ];
    if headers.get(header::IF_NONE_MATCH).is_some_and(|tag| tag == TAG.as_str()) {
        (StatusCode::NOT_MODIFIED, reply_headers).into_response()
    } else {
        (reply_headers, file.contents()).into_response()
    }
}
