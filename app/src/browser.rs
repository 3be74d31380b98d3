//! The few things asked of the browser itself.

use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, HtmlAnchorElement, HtmlElement, Storage, Url};

pub(crate) fn blob(text: &str) -> Option<Blob> {
    Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())).ok()
}

pub(crate) fn download(name: &str, text: &str) -> Option<()> {
    let address = Url::create_object_url_with_blob(&blob(text)?).ok()?;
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

pub(crate) fn path() -> String {
    location().pathname().unwrap_or_default()
}

pub(crate) fn show_path(path: &str) {
    if let Some(history) = window().history().ok().filter(|_| self::path() != path) {
        let change = if self::path() == "/" {
            web_sys::History::replace_state_with_url
        } else {
            web_sys::History::push_state_with_url
        };
        drop(change(&history, &JsValue::NULL, "", Some(path)));
    }
}

/// Leaving a field commits what was typed in it.
pub(crate) fn leave_field() {
    if let Some(element) = document().active_element().and_then(|element| element.dyn_into::<HtmlElement>().ok()) {
        drop(element.blur());
    }
}

/// After the next drawing, so that an element which is about to be replaced is found anew.
pub(crate) fn focus_soon(selector: String) {
    request_animation_frame(move || {
        if let Some(element) = document().query_selector(&selector).ok().flatten() {
            drop(element.unchecked_into::<HtmlElement>().focus());
        }
    });
}

pub(crate) fn timezone() -> Option<String> {
    let options = js_sys::Intl::DateTimeFormat::new(&js_sys::Array::new(), &js_sys::Object::new()).resolved_options();
    js_sys::Reflect::get(&options, &"timeZone".into()).ok()?.as_string()
}

/// An RFC 3339 time, in the planner's own zone.
pub(crate) fn local_time(stamp: &str) -> String {
    let date = js_sys::Date::new(&stamp.into());
    let month = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
        [date.get_month() as usize % 12];
    format!("{} {month} {:02}:{:02}", date.get_date(), date.get_hours(), date.get_minutes())
}
