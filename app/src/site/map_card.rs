//! A card for each of the server's maps, with its progress and what can be done to it.

use leptos::prelude::*;
use shuttleplan_model::api::{MapEntry, MapOrigin, MapState};
use shuttleplan_model::present::counted;

use super::wording::file_size;
use crate::api;
use crate::stores::MapStore;
use crate::widgets::{Glyph, IconButton, Outcome, sentence};

#[derive(Clone, Copy)]
enum Command {
    Cancel,
    Refresh,
    Delete,
}

#[component]
pub(crate) fn MapCards(
    /// Leaves out the maps that need neither waiting for nor mending.
    #[prop(optional)]
    only_unfinished: bool,
) -> impl IntoView {
    let maps: MapStore = expect_context();
    let is_listed =
        move |map: &&MapEntry| !(only_unfinished && matches!(map.state, MapState::Ready | MapState::NeedsArea));
    let ids =
        move || -> Vec<String> { maps.list.read().maps.iter().filter(is_listed).map(|map| map.id.clone()).collect() };
    view! {
        <For each=ids key=String::clone let:id>
            <MapCard id />
        </For>
    }
}

#[component]
fn MapCard(id: String) -> impl IntoView {
    let maps: MapStore = expect_context();
    let path = format!("/maps/{id}");
    let entry: Memo<Option<MapEntry>> =
        Memo::new(move |_| maps.list.read().maps.iter().find(|map| map.id == id).cloned());
    // Progress comes twice a second, and must not take the buttons from under the pointer.
    let steady: Memo<Option<MapEntry>> =
        Memo::new(move |_| Some(MapEntry { progress: None, bytes: 0, ..entry.get()? }));
    let run = Action::new_local(move |&command: &Command| {
        let path = path.clone();
        async move {
            match command {
                Command::Cancel => maps.command(&format!("{path}/cancel"), &()).await.map(drop),
                Command::Refresh => maps.command(&format!("{path}/refresh"), &()).await.map(drop),
                Command::Delete => api::delete(&path).await.map(|()| maps.reload()),
            }
        }
    });
    let is_working = move || entry.get().is_some_and(|map| map.state.is_working());
    view! {
        <div class="card stack map-card">
            <div class="row">
                <div class="gap">
                    <b>{move || steady.get().map(|map| map.name)}</b>
                    <p class="muted">{move || entry.get().as_ref().map(describe)}</p>
                </div>
                <ShowLet some=steady let:map>
                    <MapButtons map on_command=Callback::new(move |command| drop(run.dispatch(command))) />
                </ShowLet>
            </div>
            <Show when=is_working>
                <progress aria-label="Progress of the map" value=move || entry.get()?.progress></progress>
            </Show>
            <ShowLet some=move || steady.get()?.error let:cause>
                <p class="notice bad" role="alert">
                    {sentence(&cause)}
                </p>
            </ShowLet>
            <Outcome action=run />
        </div>
    }
}

#[component]
fn MapButtons(map: MapEntry, on_command: Callback<Command>) -> impl IntoView {
    let is_asking = RwSignal::new(false);
    let button = move |label: &'static str, command: Command| {
        view! { <button on:click=move |_| on_command.run(command)>{label}</button> }.into_any()
    };
    let refresh_label = match map.state {
        MapState::Cancelled => "Go on",
        MapState::Failed => "Try again",
        _ => "Refresh",
    };
    move || {
        if map.state.is_working() {
            return button("Cancel", Command::Cancel);
        }
        if is_asking.get() {
            return view! {
                <button class="danger" on:click=move |_| on_command.run(Command::Delete)>
                    "Delete for good"
                </button>
                <button on:click=move |_| is_asking.set(false)>"Keep"</button>
            }
            .into_any();
        }
        let delete = (map.origin != MapOrigin::Operator).then(|| {
            view! {
                <IconButton
                    glyph=Glyph::Trash
                    label=format!("Delete the map {}", map.name)
                    on_press=move || is_asking.set(true)
                />
            }
        });
        (map.can_refresh.then(|| button(refresh_label, Command::Refresh)), delete).into_any()
    }
}

fn describe(map: &MapEntry) -> String {
    let state = match map.state {
        MapState::Queued => "Waiting for its turn…",
        MapState::Downloading => "Downloading…",
        MapState::Checking => "Checking the file…",
        MapState::Cropping => "Cropping it to the site…",
        MapState::Building => "Preparing its roads…",
        MapState::NeedsArea => "Ready to be cropped to a site",
        MapState::Ready => "Ready",
        MapState::Cancelled => "Cancelled",
        MapState::Failed => "Failed",
    };
    let mut parts: Vec<String> = vec![state.to_owned()];
    if !map.state.is_working() {
        // Many extracts don't say how old their data is.
        let data_date = map.data_date.as_ref().map(|date| format!("data of {date}"));
        parts.extend(data_date.or(map.file_date.as_ref().map(|date| format!("file of {date}"))));
    }
    parts.push(file_size(map.bytes));
    if map.areas.len() > 1 {
        parts.push(counted(map.areas.len(), "area"));
    }
    if map.origin == MapOrigin::Operator {
        parts.push("comes with this server".to_owned());
    }
    parts.join(" · ")
}
