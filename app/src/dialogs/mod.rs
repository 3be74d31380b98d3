//! The dialogs. The browser's own `<dialog>` keeps the focus inside, and closes on Escape.

mod compare;
mod demo;
mod export;
mod generate;
mod import;
mod import_preview;
mod library;

use leptos::prelude::*;

pub(crate) use self::export::export_address;
use crate::state::{App, Dialog};
use crate::widgets::{Icon, icon_button};

#[component]
pub(crate) fn Dialogs() -> impl IntoView {
    let (app, element) = (App::get(), NodeRef::<leptos::html::Dialog>::new());
    let dialog = Memo::new(move |_| app.view.dialog.get());
    Effect::new(move || match (element.get(), dialog.get()) {
        (Some(element), Some(_)) => drop(element.show_modal()),
        (Some(element), None) => element.close(),
        (None, _) => {}
    });
    let content = move |dialog: Dialog| {
        let (title, body) = match dialog {
            Dialog::Library => ("Scenarios", view! { <library::Library /> }.into_any()),
            Dialog::Import => ("Bring your data", view! { <import::Import /> }.into_any()),
            Dialog::Export => ("Hand out the plan", view! { <export::Export /> }.into_any()),
            Dialog::Compare => ("Compare two plans", view! { <compare::Compare /> }.into_any()),
            Dialog::Demo => ("What is a radial route?", view! { <demo::Demo /> }.into_any()),
        };
        view! {
            <div class="row dialog-head">
                <h2 id="dialog-title">{title}</h2>
                <span class="gap"></span>
                {icon_button(Icon::Close, "Close", Signal::stored(true), move || app.view.dialog.set(None))}
            </div>
            <div class="dialog-body">{body}</div>
        }
    };
    view! {
        <dialog node_ref=element aria-labelledby="dialog-title" class:wide=move || matches!(dialog.get(), Some(Dialog::Compare | Dialog::Demo | Dialog::Import))
            on:close=move |_: web_sys::Event| app.view.dialog.set(None)>
            {move || dialog.get().map(content)}
        </dialog>
    }
    .into_any()
}
