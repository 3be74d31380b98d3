//! The server's address registers, which give the house numbers that a map lacks.

use leptos::prelude::*;
use shuttleplan_model::api::RegisterEntry;
use shuttleplan_model::present::grouped;

use crate::api;
use crate::stores::MapStore;
use crate::widgets::{FileButton, FoldedNotice, Glyph, IconButton, Outcome, ProblemBox, Tone, problem_of};

#[component]
pub(crate) fn Registers() -> impl IntoView {
    let maps: MapStore = expect_context();
    let delete = Action::new_local(move |id: &String| {
        let path = format!("/registers/{id}");
        async move { api::delete(&path).await.map(|()| maps.registers.refetch()) }
    });
    let row = move |register: RegisterEntry| {
        let RegisterEntry { id, name, addresses, notices, .. } = register;
        let label = format!("Delete the register {name}");
        view! {
            <div class="row">
                <b class="clipped">{name}</b>
                <span class="muted gap">{format!("{} addresses", grouped(addresses as f64, 0))}</span>
                <IconButton glyph=Glyph::Trash label on_press=move || drop(delete.dispatch(id.clone())) />
            </div>
            <FoldedNotice tone=Tone::Plain title="Some rows were left out" lines=notices />
        }
    };
    let all = move || maps.registers.get().and_then(Result::ok).unwrap_or_default();
    let count = move || Some(all().len()).filter(|&count| count > 0);
    view! {
        <details class="fold">
            <summary>"Address registers" <span class="muted">{count}</span></summary>
            <p class="muted">
                "Where the map lacks house numbers, add the town's register as CSV or a zip of it: "
                "Brazil's CNEFE, or a file from OpenAddresses. It stays on this server."
            </p>
            {move || all().into_iter().map(row).collect_view()}
            <Outcome action=delete />
            <ProblemBox problem=Signal::derive(move || problem_of(&maps.registers.get())) />
            <FileButton label="Add a register" on_file=move |file| maps.upload_register(file) />
        </details>
    }
}
