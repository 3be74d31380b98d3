//! The stored scenarios, and the ways to start another.

use leptos::prelude::*;
use shuttleplan_model::api::{ExampleInfo, ScenarioEntry, Settings};
use shuttleplan_model::present::counted;
use shuttleplan_model::{FieldPath, Point, Scenario};

use super::generate::Generate;
use super::opening::{OpenAction, Opening, open_action};
use crate::api::{self, Reply};
use crate::browser;
use crate::components::ScenarioField;
use crate::stores::{SaveState, ScenarioStore, Session, WriteQueue};
use crate::widgets::{DownloadButton, FileButton, Glyph, IconButton, Outcome, ProblemBox, problem_of};

#[component]
pub(super) fn Library() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let settings: Settings = expect_context();
    let open = open_action();
    let example_button = move |ExampleInfo { id, name }: ExampleInfo| {
        let open_example = move |_| drop(open.dispatch_local(Opening::Example(id.clone())));
        view! { <button on:click=open_example>"Example: " {name}</button> }
    };
    let middle_of_map = settings.map.as_ref().map(|map| Point::middle_of(map.bounds).rounded());
    let start_empty = move |_| {
        let beside_open = untrack(|| scenarios.is_open().then(|| scenarios.current.read().workplace.point()));
        let workplace = beside_open.or(middle_of_map).unwrap_or_default();
        let empty = Scenario::starter(workplace.into(), vec!["A".into()], Vec::new());
        open.dispatch_local(Opening::New(Box::new(Scenario { name: Some("New scenario".to_owned()), ..empty })));
    };
    view! {
        <Show when=move || scenarios.is_open()>
            <OpenScenario open />
        </Show>
        <h3>"Start another"</h3>
        <div class="row wrap">
            <button on:click=start_empty>"Empty"</button>
            {settings.examples.into_iter().map(example_button).collect_view()}
            <FileButton
                label="Open a scenario file"
                on_file=move |file| drop(open.dispatch_local(Opening::File(file)))
            />
        </div>
        <Generate open />
        <Outcome action=open />
        <StoredScenarios open />
        <p class="muted small">
            {format!("Shuttleplan {}. ", settings.version)}
            "Maps and roads © OpenStreetMap contributors. The problem is that of E. G. dos Santos's thesis, "
            "On Two Logistic Problems of Smart Cities (UFF, 2019)."
        </p>
    }
}

#[component]
fn OpenScenario(open: OpenAction) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let save_file = move |_| {
        browser::save_file("scenario.json", api::json(&scenarios.copy()).as_bytes());
    };
    let archive = Signal::derive(move || format!("/scenarios/{}/archive", scenarios.id.get().unwrap_or_default()));
    view! {
        <ScenarioField
            label="Name of this scenario"
            path=FieldPath::new("name")
            get=|scenario: &Scenario| Some(scenario.name.clone())
            set=|scenario, name| scenario.name = name
        />
        <div class="row wrap">
            <button on:click=move |_| drop(open.dispatch_local(Opening::Duplicate))>"Duplicate"</button>
            <button on:click=save_file>"Download scenario"</button>
            <DownloadButton label="Download with its plans" path=archive />
        </div>
    }
}

#[component]
fn StoredScenarios(open: OpenAction) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let session: Session = expect_context();
    let writes: WriteQueue = expect_context();
    let is_saved = Memo::new(move |_| writes.state() == SaveState::Saved);
    let deleted = RwSignal::new(None::<ScenarioEntry>);
    let entries: LocalResource<Reply<Vec<ScenarioEntry>>> = LocalResource::new(move || {
        is_saved.track();
        deleted.track();
        api::get("/scenarios")
    });
    let delete = Action::new_local(move |entry: &ScenarioEntry| {
        let entry = entry.clone();
        async move {
            session.finish_saving().await?;
            api::delete(&format!("/scenarios/{}", entry.id)).await?;
            if scenarios.id.get_untracked().as_ref() == Some(&entry.id) {
                session.open_latest().await?;
            }
            deleted.try_set(Some(entry));
            Ok(())
        }
    });
    let restore = Action::new_local(move |entry: &ScenarioEntry| {
        let path = format!("/scenarios/{}/restore", entry.id);
        async move { api::post(&path, &()).await.map(|()| drop(deleted.try_set(None))) }
    });
    let on_delete = Callback::new(move |entry| drop(delete.dispatch(entry)));
    let row = move |entry: ScenarioEntry| view! { <StoredRow entry open on_delete /> };
    view! {
        <h3>"Saved"</h3>
        <ShowLet some=deleted let:entry>
            <div class="notice row" role="status">
                <span class="gap">{format!("Deleted {}.", name_of(&entry))}</span>
                <button on:click=move |_| drop(restore.dispatch(entry.clone()))>"Undo"</button>
            </div>
        </ShowLet>
        <Outcome action=delete />
        <Outcome action=restore />
        <ProblemBox problem=Signal::derive(move || problem_of(&entries.get())) />
        <ul class="library">
            {move || entries.get().and_then(Result::ok).into_iter().flatten().map(row).collect_view()}
        </ul>
    }
}

#[component]
fn StoredRow(entry: ScenarioEntry, open: OpenAction, on_delete: Callback<ScenarioEntry>) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let name = name_of(&entry);
    let details = format!("{} · {}", counted(entry.riders, "rider"), browser::local_time(&entry.updated));
    let address = format!("/s/{}", entry.id);
    let delete_label = format!("Delete {name}");
    let entry = StoredValue::new(entry);
    let is_open = move || scenarios.id.read().as_ref() == Some(&entry.read_value().id);
    // A plain click opens it from here, so that a refusal shows here. Any other is the browser's.
    let follow = move |click: web_sys::MouseEvent| {
        if !(click.ctrl_key() || click.meta_key() || click.shift_key()) {
            click.prevent_default();
            open.dispatch_local(Opening::Stored(entry.get_value().id));
        }
    };
    view! {
        <li class="row">
            <a class="clipped" href=address aria-current=move || is_open().then_some("page") on:click=follow>
                {name}
            </a>
            <span class="gap"></span>
            <span class="muted whole">{details}</span>
            <IconButton glyph=Glyph::Trash label=delete_label on_press=move || on_delete.run(entry.get_value()) />
        </li>
    }
}

fn name_of(entry: &ScenarioEntry) -> String {
    entry.name.clone().unwrap_or("Unnamed".to_owned())
}
