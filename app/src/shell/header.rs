//! The bar across the top: which scenario is open, whether it is saved, and the ways in.

use leptos::prelude::*;
use shuttleplan_model::api::Settings;

use crate::stores::{Dialog, History, SaveState, ScenarioStore, Session, ViewStore, WriteQueue};
use crate::widgets::{Glyph, Icon, IconButton};

#[component]
pub(super) fn Header() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let session: Session = expect_context();
    let history: History = expect_context();
    let writes: WriteQueue = expect_context();
    let ui: ViewStore = expect_context();
    let has_login = expect_context::<Settings>().login;
    let name = move || scenarios.current.read().name.clone().unwrap_or("Scenarios".to_owned());
    let save_state = move || match writes.state() {
        _ if scenarios.has_conflict.get() => "Not saved",
        SaveState::Saved => "Saved",
        SaveState::Saving => "Saving…",
        SaveState::Retrying(_) => "Not saved",
    };
    let cannot_undo = Signal::derive(move || !history.can_undo());
    let cannot_redo = Signal::derive(move || !history.can_redo());
    view! {
        <header class="bar">
            <h1>
                <img src="/icon.svg" alt="" width="22" height="22" />
                <span>"Shuttleplan"</span>
            </h1>
            <button
                class="quiet scenario"
                title="Open, rename, copy or delete scenarios"
                on:click=move |_| ui.open(Dialog::Library)
            >
                <span>{name}</span>
                <Icon glyph=Glyph::Down />
            </button>
            <span class="muted saved" role="status">
                {save_state}
            </span>
            <IconButton glyph=Glyph::Undo label="Undo" disabled=cannot_undo on_press=move || session.undo() />
            <IconButton glyph=Glyph::Redo label="Redo" disabled=cannot_redo on_press=move || session.redo() />
            <span class="gap"></span>
            <button class="quiet" on:click=move |_| ui.open(Dialog::Demo)>
                "What is a radial route?"
            </button>
            <button class="quiet" on:click=move |_| ui.open(Dialog::Maps)>
                "Maps"
            </button>
            <button class="primary" on:click=move |_| ui.open(Dialog::Import)>
                "Bring your staff list"
            </button>
            <Show when=move || has_login>
                <form method="post" action="/logout">
                    <button class="quiet">"Log out"</button>
                </form>
            </Show>
        </header>
    }
}
