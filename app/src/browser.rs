//! The few things asked of the browser itself.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, HtmlAnchorElement, HtmlElement, Storage, Url};

const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

pub(crate) async fn sleep(time: Duration) {
    let timer = js_sys::Promise::new(&mut |resolve, _| {
        set_timeout(move || drop(resolve.call0(&JsValue::NULL)), time);
    });
    let _ = JsFuture::from(timer).await;
}

pub(crate) fn blob(bytes: &[u8]) -> Option<Blob> {
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    Blob::new_with_u8_array_sequence(&parts).ok()
}

/// `None` for pasted text.
pub(crate) fn file_name(file: &Blob) -> Option<String> {
    file.dyn_ref::<web_sys::File>().map(web_sys::File::name)
}

/// Hands a file to the browser's downloads.
pub(crate) fn save_file(name: &str, bytes: &[u8]) -> Option<()> {
    let address = Url::create_object_url_with_blob(&blob(bytes)?).ok()?;
    let link: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    Url::revoke_object_url(&address).ok()
}

/// It belongs to this tab, and outlasts a reload.
pub(crate) fn tab_storage() -> Option<Storage> {
    window().session_storage().ok()?
}

/// Leaving a field commits what was typed in it.
pub(crate) fn leave_field() {
    let focused = document().active_element().and_then(|element| element.dyn_into::<HtmlElement>().ok());
    if let Some(element) = focused {
        let _ = element.blur();
    }
}

/// Waits for the next drawing, so that an element which is about to appear is found.
pub(crate) fn focus_soon(selector: impl Into<String>) {
    let selector: String = selector.into();
    request_animation_frame(move || {
        if let Ok(Some(element)) = document().query_selector(&selector) {
            let _ = element.unchecked_into::<HtmlElement>().focus();
        }
    });
}

/// A click that came from a key has no pointer, and so can't go on to aim at the map.
pub(crate) fn is_from_keyboard(click: &web_sys::MouseEvent) -> bool {
    click.detail() == 0
}

/// The planner's own, as a tag such as `pt-BR`.
pub(crate) fn language() -> Option<String> {
    window().navigator().language()
}

pub(crate) fn timezone() -> Option<String> {
    let format = js_sys::Intl::DateTimeFormat::new(&js_sys::Array::new(), &js_sys::Object::new());
    js_sys::Reflect::get(&format.resolved_options(), &"timeZone".into()).ok()?.as_string()
}

/// An RFC 3339 time, in the planner's own zone.
pub(crate) fn local_time(stamp: &str) -> String {
    let date = js_sys::Date::new(&stamp.into());
    let month = MONTHS[date.get_month() as usize % MONTHS.len()];
    format!("{} {month} {:02}:{:02}", date.get_date(), date.get_hours(), date.get_minutes())
}
