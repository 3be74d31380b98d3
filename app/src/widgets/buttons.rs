//! Buttons that do more than hold a label.

use leptos::prelude::*;

use super::icons::{Glyph, Icon};
use super::notices::Outcome;
use crate::{api, browser};

#[component]
pub(crate) fn IconButton(
    glyph: Glyph,
    #[prop(into)] label: String,
    #[prop(optional, into)] disabled: Signal<bool>,
    #[prop(into)] on_press: Callback<()>,
) -> impl IntoView {
    view! {
        <button
            class="quiet square"
            aria-label=label.clone()
            title=label
            disabled=disabled
            on:click=move |_| on_press.run(())
        >
            <Icon glyph />
        </button>
    }
}

/// A file input that looks like a button.
#[component]
pub(crate) fn FileButton(
    label: &'static str,
    #[prop(optional)] is_primary: bool,
    on_file: impl Fn(web_sys::File) + 'static,
) -> impl IntoView {
    let take = move |event: web_sys::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            on_file(file);
        }
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    };
    view! {
        <label class="button" class:primary=is_primary>
            {label}
            <input type="file" class="hidden" on:change=take />
        </label>
    }
}

/// Fetches a file before the browser is given it, so that a refusal shows here instead of replacing the page.
#[component]
pub(crate) fn DownloadButton(label: &'static str, #[prop(into)] path: Signal<String>) -> impl IntoView {
    let download = Action::new_local(move |(): &()| {
        let path = path.get_untracked();
        async move {
            let file = api::file(&path).await?;
            browser::save_file(&file.name, &file.bytes);
            Ok(())
        }
    });
    view! {
        <button on:click=move |_| drop(download.dispatch(()))>{label}</button>
        <Outcome action=download />
    }
}
