//! The bar across the top: which scenario is open, whether it is saved, and the ways in.

use leptos::prelude::*;

use crate::state::{App, Dialog, Saving};
use crate::widgets::{Icon, icon, icon_button};

#[component]
pub(crate) fn Header() -> impl IntoView {
    let app = App::get();
    let open = move |dialog: Dialog| app.view.dialog.set(Some(dialog));
    let saved = move || match app.saving.get() {
        Saving::Saved if !app.is_storing_edit.get() => "Saved",
        Saving::Saved | Saving::Pending => "Saving…",
        Saving::Failed(_) | Saving::Conflict => "Not saved",
    };
    let has_login = move || app.settings.read().as_ref().is_some_and(|settings| settings.login);
    view! {
        <header class="bar">
            <h1><img src="/icon.svg" alt="" width="22" height="22" /><span>"Shuttleplan"</span></h1>
            <button class="quiet scenario" title="Open, rename, copy or delete scenarios" on:click=move |_| open(Dialog::Library)>
                <span>{move || app.scenario.read().name.clone().unwrap_or("Scenarios".to_owned())}</span>
                {icon(Icon::Down)}
            </button>
            <span class="muted saved" role="status">{saved}</span>
            {icon_button(Icon::Undo, "Undo", Signal::derive(move || app.can_undo()), move || app.undo())}
            {icon_button(Icon::Redo, "Redo", Signal::derive(move || app.can_redo()), move || app.redo())}
            <span class="gap"></span>
            <button class="quiet" on:click=move |_| open(Dialog::Demo)>"What is a radial route?"</button>
            <button class="primary" on:click=move |_| open(Dialog::Import)>"Bring your staff list"</button>
            {move || has_login().then(|| view! { <form method="post" action="/logout"><button class="quiet">"Log out"</button></form> })}
        </header>
    }
    .into_any()
}
