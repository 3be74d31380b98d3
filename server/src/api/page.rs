//! The page's files, from inside the binary.

use std::hash::{DefaultHasher, Hasher};
use std::sync::LazyLock;

use axum::http::{HeaderMap, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use include_dir::{Dir, include_dir};

use crate::failure::Failure;

static SITE: Dir = include_dir!("$SITE");

/// One for all files, since they only change together.
static ETAG: LazyLock<String> = LazyLock::new(|| {
    let mut hasher = DefaultHasher::new();
    for file in SITE.files() {
        hasher.write(file.contents());
    }
    format!("W/\"{:016x}\"", hasher.finish())
});

pub(super) async fn serve(method: Method, uri: Uri, headers: HeaderMap) -> Response {
    let name = file_name(uri.path());
    let is_get_or_head = method == Method::GET || method == Method::HEAD;
    let Some(file) = SITE.get_file(name).filter(|_| is_get_or_head) else {
        return Failure::NotFound("address").into_response();
    };
    let reply_headers = [
        (header::CONTENT_TYPE, media_type(name)),
        (header::CACHE_CONTROL, "private, no-cache"),
        (header::ETAG, ETAG.as_str()),
    ];
    if headers.get(header::IF_NONE_MATCH).is_some_and(|tag| tag == ETAG.as_str()) {
        (StatusCode::NOT_MODIFIED, reply_headers).into_response()
    } else {
        (reply_headers, file.contents()).into_response()
    }
}

/// The page's own router handles `/s/{id}`, the address of a scenario.
fn file_name(path: &str) -> &str {
    if path == "/" || path.starts_with("/s/") { "index.html" } else { path.trim_start_matches('/') }
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js" | "mjs") => "text/javascript; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    }
}
