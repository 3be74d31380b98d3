//! Requests to the server.

use gloo_net::http::{Method, RequestBuilder};
use serde::Serialize;
use serde::de::DeserializeOwned;
use shuttleplan_model::api::Problem;
use wasm_bindgen::JsValue;

pub(crate) const API: &str = "/api/v1";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Refusal {
    /// 0 when the server could not be reached.
    pub status: u16,
    pub problem: Problem,
}

pub(crate) type Reply<T> = Result<T, Refusal>;

impl Refusal {
    pub(crate) fn new(message: impl Into<String>) -> Refusal {
        Refusal { status: 0, problem: Problem::new(message) }
    }

    pub(crate) fn is_conflict(&self) -> bool {
        self.status == 409
    }
}

pub(crate) fn escaped(text: &str) -> String {
    js_sys::encode_uri_component(text).into()
}

pub(crate) async fn get<T: DeserializeOwned>(path: &str) -> Reply<T> {
    parse(&text(path).await?)
}

pub(crate) async fn text(path: &str) -> Reply<String> {
    send(Method::GET, path, None).await
}

pub(crate) async fn post<T: DeserializeOwned>(path: &str, body: &impl Serialize) -> Reply<T> {
    parse(&send(Method::POST, path, Some(json(body).into())).await?)
}

pub(crate) async fn put<T: DeserializeOwned>(path: &str, body: &impl Serialize) -> Reply<T> {
    parse(&send(Method::PUT, path, Some(json(body).into())).await?)
}

pub(crate) async fn upload<T: DeserializeOwned>(path: &str, file: &web_sys::Blob) -> Reply<T> {
    parse(&send(Method::POST, path, Some(file.into())).await?)
}

pub(crate) async fn delete(path: &str) -> Reply<()> {
    send(Method::DELETE, path, None).await.map(drop)
}

pub(crate) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the API's types have only text keys")
}

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Reply<T> {
    let text = if text.is_empty() { "null" } else { text };
    serde_json::from_str(text)
        .map_err(|error| Refusal::new(format!("the server's reply could not be read ({error}); reload the page")))
}

async fn send(method: Method, path: &str, body: Option<JsValue>) -> Reply<String> {
    let unreachable = |_: gloo_net::Error| Refusal::new("the server can't be reached; check that it is running");
    let builder = RequestBuilder::new(&format!("{API}{path}")).method(method);
    let request = match body {
        Some(body) if body.is_string() => builder.header("content-type", "application/json").body(body),
        Some(body) => builder.body(body),
        None => builder.build(),
    };
    let response = request.map_err(unreachable)?.send().await.map_err(unreachable)?;
    let (status, text) = (response.status(), response.text().await.map_err(unreachable)?);
    if status == 401 {
        // What is unsaved is put aside as the page unloads, and taken up again after the login.
        drop(leptos::prelude::location().reload());
    }
    if response.ok() {
        return Ok(text);
    }
    Err(Refusal {
        status,
        problem: parse(&text).unwrap_or_else(|_| Problem::new(format!("the server answered with status {status}"))),
    })
}
