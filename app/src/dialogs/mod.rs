//! The dialogs. The browser's own `<dialog>` keeps the focus inside, and closes on Escape.

mod compare;
mod demo;
mod demo_story;
mod export;
mod generate;
mod import;
mod library;
mod maps;
mod opening;
mod plan_figures;

use leptos::prelude::*;

use self::compare::Compare;
use self::demo::Demo;
use self::export::Export;
use self::import::Import;
use self::library::Library;
use self::maps::Maps;
use crate::stores::{Dialog, ViewStore};
use crate::widgets::{Glyph, IconButton};

#[component]
pub(crate) fn Dialogs() -> impl IntoView {
    let ui: ViewStore = expect_context();
    let element = NodeRef::<leptos::html::Dialog>::new();
    let shown = Memo::new(move |_| ui.dialog.get());
    Effect::new(move || match (element.get(), shown.get()) {
        (Some(element), Some(_)) => drop(element.show_modal()),
        (Some(element), None) => element.close(),
        (None, _) => {}
    });
    let content = move |dialog: Dialog| {
        let (title, body) = match dialog {
            Dialog::Library => ("Scenarios", view! { <Library /> }.into_any()),
            Dialog::Import => ("Bring your data", view! { <Import /> }.into_any()),
            Dialog::Maps => ("Maps", view! { <Maps /> }.into_any()),
            Dialog::Export => ("Hand out the plan", view! { <Export /> }.into_any()),
            Dialog::Compare => ("Compare two plans", view! { <Compare /> }.into_any()),
            Dialog::Demo => ("What is a radial route?", view! { <Demo /> }.into_any()),
        };
        view! {
            <div class="row dialog-head">
                <h2 id="dialog-title">{title}</h2>
                <span class="gap"></span>
                <IconButton glyph=Glyph::Close label="Close" on_press=move || ui.close_dialog() />
            </div>
            <div class="dialog-body">{body}</div>
        }
    };
    // The event comes late, and by then another dialog may have been opened.
    let note_closed = move |_: web_sys::Event| {
        if element.get_untracked().is_some_and(|element| !element.open()) {
            ui.close_dialog();
        }
    };
    view! {
        <dialog node_ref=element aria-labelledby="dialog-title" on:close=note_closed>
            {move || shown.get().map(content)}
        </dialog>
    }
}
