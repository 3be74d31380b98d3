//! Sends a large file. `fetch` can't tell how much has gone, so this uses `XMLHttpRequest`.

use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ProgressEvent, XmlHttpRequest};

use super::refusal::{Refusal, Reply};
use super::request::{address, parse};

#[derive(Clone)]
pub(crate) struct Upload(XmlHttpRequest);

impl Upload {
    /// `on_progress` hears the share that has been sent.
    pub(crate) fn start(path: &str, file: &Blob, on_progress: impl Fn(f64) + 'static) -> Reply<Upload> {
        let listener = Closure::<dyn Fn(ProgressEvent)>::new(move |event: ProgressEvent| {
            on_progress(event.loaded() / event.total().max(1.0));
        });
        let send = || -> Result<XmlHttpRequest, JsValue> {
            let request = XmlHttpRequest::new()?;
            request.open("POST", &address(path))?;
            request.upload()?.set_onprogress(Some(listener.into_js_value().unchecked_ref()));
            request.send_with_opt_blob(Some(file))?;
            Ok(request)
        };
        send().map(Upload).map_err(|_| Refusal::unreachable())
    }

    pub(crate) fn cancel(&self) {
        let _ = self.0.abort();
    }

    /// `None` if it was cancelled.
    pub(crate) async fn reply<T: DeserializeOwned>(&self) -> Reply<Option<T>> {
        let ending = js_sys::Promise::new(&mut |resolve, reject| {
            self.0.set_onloadend(Some(&resolve));
            self.0.set_onabort(Some(&reject));
        });
        if JsFuture::from(ending).await.is_err() {
            return Ok(None);
        }
        let body = self.0.response_text().ok().flatten().unwrap_or_default();
        match self.0.status().unwrap_or(0) {
            0 => Err(Refusal::unreachable()),
            200..300 => parse(&body).map(Some),
            status => Err(Refusal::from_reply(status, &body)),
        }
    }
}
