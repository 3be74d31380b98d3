//! Choosing, dropping or pasting a list.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::browser;
use crate::stores::ViewStore;
use crate::widgets::{DownloadButton, FileButton};

#[component]
pub(super) fn DropZone() -> impl IntoView {
    let ui: ViewStore = expect_context();
    let take_rows = move |event: web_sys::Event| {
        let rows = event_target_value(&event);
        if rows.trim().contains('\n') {
            ui.list_file.set(browser::blob(rows.as_bytes()));
        }
    };
    // Rows that are typed are taken when the field is left, and pasted ones at once.
    let take_if_pasted = move |event: web_sys::Event| {
        if event.unchecked_ref::<web_sys::InputEvent>().input_type() == "insertFromPaste" {
            take_rows(event);
        }
    };
    view! {
        <div class="drop-zone">
            <h3>"Drop your staff list here"</h3>
            <p>
                "As your HR system exports it: a spreadsheet, CSV, KML, GeoJSON or GTFS. "
                "Each row needs an address, coordinates or a map link. Names, rider counts and teams are optional."
            </p>
            <div class="row">
                <FileButton
                    label="Choose a file"
                    is_primary=true
                    on_file=move |file| ui.list_file.set(Some(file.into()))
                />
                <DownloadButton label="Download a template" path="/template".to_owned() />
            </div>
            <textarea
                aria-label="Paste rows"
                rows="3"
                placeholder="…or paste rows from a spreadsheet"
                on:change=take_rows
                on:input=take_if_pasted
            ></textarea>
            <p class="muted">"The list goes to this server and nowhere else. Addresses are looked up there too."</p>
        </div>
    }
}
