//! The page's frame, and what it hears from the window.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::dialogs::Dialogs;
use crate::drawer::Drawer;
use crate::header::Header;
use crate::http;
use crate::map::MainMap;
use crate::panels::Panel;
use crate::state::{App, Dialog};

#[component]
pub(crate) fn Shell() -> impl IntoView {
    let app = App::provide();
    listen_to_window(app);
    app.attempt(async move {
        app.settings.set(Some(http::get("/settings").await?));
        app.open_from_address().await
    });
    Effect::new(move || {
        document().set_title(
            &app.scenario.read().name.as_ref().map_or("Shuttleplan".to_owned(), |name| format!("{name} · Shuttleplan")),
        );
    });
    let has_settings = Memo::new(move |_| app.settings.read().is_some());
    view! {
        <Header />
        <main>
            <Panel />
            {move || has_settings.get().then(|| view! { <MainMap /> })}
            <Drawer />
        </main>
        <Dialogs />
    }
}

fn is_typing(event: &web_sys::Event) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    target.is_some_and(|element| {
        element.matches("textarea, input:not([type=range], [type=checkbox], [type=radio])").unwrap_or(false)
    })
}

fn listen_to_window(app: App) {
    let view = app.view;
    let offer = move |file: Option<web_sys::Blob>| {
        if file.is_some() {
            view.dropped_file.set(file);
            crate::state::set_if_changed(view.dialog, Some(Dialog::Import));
        }
    };
    window_event_listener(ev::popstate, move |_| app.attempt(app.open_from_address()));
    window_event_listener(ev::beforeunload, move |event| {
        if !app.put_unsaved_aside() {
            event.prevent_default();
        }
    });
    window_event_listener(ev::dragover, move |event| {
        if view.dragged_group.read_untracked().is_none() {
            event.prevent_default();
        }
    });
    window_event_listener(ev::drop, move |event| {
        event.prevent_default();
        offer(event.data_transfer().and_then(|transfer| transfer.files()?.get(0)).map(Into::into));
    });
    window_event_listener(ev::paste, move |event| {
        let Some(pasted) = event.clipboard_data().filter(|_| !is_typing(&event)) else { return };
        // Excel also puts a picture of the cells on the clipboard, so the text comes first.
        let rows = pasted.get_data("text/plain").ok().filter(|text| text.trim().contains('\n'));
        offer(rows.and_then(|rows| crate::browser::blob(&rows)).or_else(|| pasted.files()?.get(0).map(Into::into)));
    });
    window_event_listener(ev::keydown, move |event| {
        if view.dialog.get_untracked().is_some() || is_typing(&event) {
            return;
        }
        match (event.ctrl_key() || event.meta_key(), event.shift_key(), event.key().to_lowercase().as_str()) {
            (true, false, "z") => app.undo(),
            (true, true, "z") | (true, false, "y") => app.redo(),
            (false, _, "escape") if view.tool.get_untracked().is_some() => view.tool.set(None),
            (false, _, "escape") if view.route.read_untracked().is_some() => app.close_route(),
            _ => return,
        }
        event.prevent_default();
    });
}
