//! Requests with one reply. A `path` is relative to `/api/v1`.

use gloo_net::http::{Method, RequestBuilder, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

use super::refusal::{Refusal, Reply};

const UNAUTHORISED: u16 = 401;

/// A file that the server offers for download.
pub(crate) struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

pub(crate) fn address(path: &str) -> String {
    format!("/api/v1{path}")
}

/// Users' text as one part of a path or a query.
pub(crate) fn escaped(text: &str) -> String {
    js_sys::encode_uri_component(text).into()
}

pub(crate) async fn get<T: DeserializeOwned>(path: &str) -> Reply<T> {
    parse(&text(path).await?)
}

pub(crate) async fn text(path: &str) -> Reply<String> {
    exchange(Method::GET, path, None).await
}

pub(crate) async fn file(path: &str) -> Reply<File> {
    let response = send(Method::GET, path, None).await?;
    // The server writes it as: attachment; filename="NAME"
    let disposition = response.headers().get("content-disposition").unwrap_or_default();
    let name = disposition.split('"').nth(1).unwrap_or("download").to_owned();
    let bytes = response.binary().await.map_err(|_| Refusal::unreachable())?;
    Ok(File { name, bytes })
}

pub(crate) async fn post<T: DeserializeOwned>(path: &str, body: &impl Serialize) -> Reply<T> {
    post_raw(path, json(body).into()).await
}

/// Posts a file or a form.
pub(crate) async fn post_raw<T: DeserializeOwned>(path: &str, body: JsValue) -> Reply<T> {
    parse(&exchange(Method::POST, path, Some(body)).await?)
}

pub(crate) async fn put<T: DeserializeOwned>(path: &str, body: &impl Serialize) -> Reply<T> {
    parse(&exchange(Method::PUT, path, Some(json(body).into())).await?)
}

pub(crate) async fn delete(path: &str) -> Reply<()> {
    send(Method::DELETE, path, None).await.map(drop)
}

pub(crate) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the API's types have only text keys")
}

/// An empty reply is read as `()`.
pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Reply<T> {
    let text = if text.is_empty() { "null" } else { text };
    serde_json::from_str(text)
        .map_err(|error| Refusal::new(format!("the server's reply could not be read ({error}); reload the page")))
}

async fn exchange(method: Method, path: &str, body: Option<JsValue>) -> Reply<String> {
    send(method, path, body).await?.text().await.map_err(|_| Refusal::unreachable())
}

async fn send(method: Method, path: &str, body: Option<JsValue>) -> Reply<Response> {
    let builder = RequestBuilder::new(&address(path)).method(method);
    let request = match body {
        Some(body) if body.is_string() => builder.header("content-type", "application/json").body(body),
        Some(body) => builder.body(body),
        None => builder.build(),
    };
    let request = request.map_err(|_| Refusal::unreachable())?;
    let response = request.send().await.map_err(|_| Refusal::unreachable())?;
    if response.ok() {
        return Ok(response);
    }
    if response.status() == UNAUTHORISED {
        // What is unsaved is put aside as the page unloads, and taken up again after the login.
        let _ = leptos::prelude::location().reload();
    }
    Err(Refusal::from_reply(response.status(), &response.text().await.unwrap_or_default()))
}
