//! The progress of a map or a register on its way to the server.

use leptos::prelude::*;

use crate::stores::MapStore;
use crate::widgets::ProblemBox;

#[component]
pub(crate) fn UploadStatus() -> impl IntoView {
    let maps: MapStore = expect_context();
    // Once all is sent, the bar has no value until the server has read the file.
    let progress = move || maps.sending.get().map(|sending| sending.progress).filter(|&share| share < 1.0);
    let activity = move || {
        let verb = if progress().is_some() { "Sending" } else { "Reading" };
        maps.sending.get().map(|sending| format!("{verb} {}…", sending.name))
    };
    on_cleanup(move || drop(maps.problem.try_set(None)));
    view! {
        <Show when=move || maps.sending.read().is_some()>
            <div class="card row">
                <div class="progress">
                    <span role="status">{activity}</span>
                    <progress aria-label="Progress of the file" value=progress></progress>
                </div>
                <button on:click=move |_| maps.cancel_upload()>"Cancel"</button>
            </div>
        </Show>
        <ProblemBox problem=maps.problem />
    }
}
