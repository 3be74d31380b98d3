//! What the page hears from its window, and tells it: the title, leaving, dropped and pasted files, and shortcuts.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Event, KeyboardEvent};

use crate::browser;
use crate::stores::{Dialog, MapStore, SaveState, ScenarioStore, Session, ViewStore, WriteQueue};

const TEXT_FIELDS: &str = "textarea, input:not([type=range], [type=checkbox], [type=radio])";

pub(super) fn connect() {
    let scenarios: ScenarioStore = expect_context();
    let session: Session = expect_context();
    let maps: MapStore = expect_context();
    let ui: ViewStore = expect_context();
    Effect::new(move || match &scenarios.current.read().name {
        Some(name) => document().set_title(&format!("{name} · Shuttleplan")),
        None => document().set_title("Shuttleplan"),
    });
    guard_unsaved_edits(session, scenarios);
    // Without this the browser would leave the page to open a dropped file.
    window_event_listener(ev::dragover, move |event| {
        if ui.dragged_group.read_untracked().is_none() {
            event.prevent_default();
        }
    });
    window_event_listener(ev::drop, move |event| take_dropped(&event, ui, maps));
    window_event_listener(ev::paste, move |event| take_pasted(&event, ui));
    window_event_listener(ev::keydown, move |event| take_shortcut(&event, ui, session));
}

/// A reload takes unsaved edits up again, but closing the tab would lose them, so the browser asks first.
fn guard_unsaved_edits(session: Session, scenarios: ScenarioStore) {
    let writes: WriteQueue = expect_context();
    window_event_listener(ev::beforeunload, move |event| {
        if session.put_unsaved_aside() {
            event.prevent_default();
        }
    });
    Effect::new(move || {
        if writes.state() == SaveState::Saved && !scenarios.has_conflict.get() {
            session.forget_what_was_put_aside();
        }
    });
}

fn take_dropped(event: &DragEvent, ui: ViewStore, maps: MapStore) {
    event.prevent_default();
    let Some(file) = event.data_transfer().and_then(|transfer| transfer.files()?.get(0)) else { return };
    if !file.name().to_lowercase().ends_with(".pbf") {
        return import(file.into(), ui);
    }
    maps.upload_map(file);
    // An import that is under way shows the map's progress itself.
    if ui.list_file.read_untracked().is_none() {
        ui.open(Dialog::Maps);
    }
}

fn take_pasted(event: &ClipboardEvent, ui: ViewStore) {
    let Some(clipboard) = event.clipboard_data().filter(|_| !is_typing(event)) else { return };
    // Excel also puts a picture of the cells on the clipboard, so the text comes first.
    let list = match clipboard.get_data("text/plain") {
        Ok(rows) if rows.trim().contains('\n') => browser::blob(rows.as_bytes()),
        _ => clipboard.files().and_then(|files| files.get(0)).map(Into::into),
    };
    if let Some(list) = list {
        import(list, ui);
    }
}

fn import(list: web_sys::Blob, ui: ViewStore) {
    ui.list_file.set(Some(list));
    ui.open(Dialog::Import);
}

fn take_shortcut(event: &KeyboardEvent, ui: ViewStore, session: Session) {
    if ui.dialog.get_untracked().is_some() || is_typing(event) {
        return;
    }
    let is_command = event.ctrl_key() || event.meta_key();
    match event.key().to_lowercase().as_str() {
        "z" if is_command && event.shift_key() => session.redo(),
        "z" if is_command => session.undo(),
        "y" if is_command => session.redo(),
        "escape" if ui.tool.get_untracked().is_some() => ui.tool.set(None),
        "escape" if ui.chosen_route.read_untracked().is_some() => ui.close_route(),
        _ => return,
    }
    event.prevent_default();
}

fn is_typing(event: &Event) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    target.is_some_and(|element| element.matches(TEXT_FIELDS) == Ok(true))
}
