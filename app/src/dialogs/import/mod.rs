//! Bringing a list: how it is read, where the site is, and where its addresses are.

mod addresses;
mod columns;
mod draft;
mod drop_zone;
mod findings;
mod finish;
mod flagged_rows;
mod map;
mod review;
mod shifts;
mod site;

use leptos::prelude::*;

use self::addresses::AddressesStage;
use self::columns::{ColumnRoles, TeamSpellings};
use self::draft::{Draft, Purpose, Stage};
use self::drop_zone::DropZone;
use self::findings::Findings;
use self::finish::finish_action;
use self::flagged_rows::FlaggedRows;
use self::map::ImportMap;
use self::review::Review;
use self::shifts::ListedShifts;
use self::site::SiteStage;
use crate::stores::{ScenarioStore, ViewStore};
use crate::widgets::{Outcome, ProblemBox, Select, labelled};

const PURPOSES: [(Purpose, &str); 4] = [
    (Purpose::NewScenario, "Start a new scenario"),
    (Purpose::Staff, "Replace this scenario's staff list"),
    (Purpose::BusStops, "Use as this scenario's existing bus stops"),
    (Purpose::Routes, "Price as the routes run today"),
];

#[component]
pub(super) fn Import() -> impl IntoView {
    let ui: ViewStore = expect_context();
    on_cleanup(move || ui.list_file.set(None));
    move || match ui.list_file.get() {
        Some(file) => view! { <Stages file /> }.into_any(),
        None => view! { <DropZone /> }.into_any(),
    }
}

#[component]
fn Stages(file: web_sys::Blob) -> impl IntoView {
    let draft = Draft::new(file);
    provide_context(draft);
    provide_context(Review::new(draft));
    let stage = Memo::new(move |_| draft.stage.get());
    let content = move || match stage.get() {
        Stage::List => view! {
            <Findings />
            <ListedShifts />
            <ColumnRoles />
            <TeamSpellings />
            <FlaggedRows />
        }
        .into_any(),
        Stage::Site => view! { <SiteStage /> }.into_any(),
        Stage::Addresses => view! { <AddressesStage /> }.into_any(),
    };
    let has_nothing_to_map = move || stage.get() == Stage::List && draft.centre().is_none();
    let tabs = move || draft.stages.get().into_iter().map(|stage| view! { <StageTab stage /> }).collect_view();
    view! {
        <div class="import" class:mapless=has_nothing_to_map>
            <div class="stack">
                <nav class="steps" aria-label="Stages of the import">
                    {tabs}
                </nav>
                <div class="stack stage">
                    <ProblemBox problem=Signal::derive(move || draft.problem()) />
                    {content}
                </div>
            </div>
            <ImportMap />
        </div>
        <Foot />
    }
}

#[component]
fn StageTab(stage: Stage) -> impl IntoView {
    let draft: Draft = expect_context();
    let name = match stage {
        Stage::List => "1. List",
        Stage::Site => "2. Site",
        Stage::Addresses => "3. Addresses",
    };
    view! {
        <button
            aria-current=move || (draft.stage.get() == stage).then_some("step")
            disabled=move || draft.lack_before(Some(stage)).is_some()
            on:click=move |_| draft.stage.set(stage)
        >
            {name}
        </button>
    }
}

#[component]
fn Foot() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let draft: Draft = expect_context();
    let finish = finish_action(draft);
    let next = move || draft.stages.get().into_iter().find(|&stage| stage > draft.stage.get());
    let is_finishing = finish.pending();
    let is_blocked = move || draft.is_reading.get() || is_finishing.get() || draft.lack_before(next()).is_some();
    let go_on = move |_| match untrack(next) {
        Some(stage) => draft.stage.set(stage),
        None => drop(finish.dispatch(())),
    };
    let hint = move || if draft.is_reading.get() { Some("Reading the list…") } else { draft.lack_before(next()) };
    let purposes = if untrack(|| scenarios.is_open()) { &PURPOSES[..] } else { &PURPOSES[..1] };
    view! {
        <Outcome action=finish />
        <div class="row wrap foot">
            <button on:click=move |_| ui.list_file.set(None)>"Another file"</button>
            <span class="gap"></span>
            <span class="muted" role="status">
                {hint}
            </span>
            <Select
                label="What to do with the list"
                choices=labelled(purposes)
                chosen=move || draft.purpose.get()
                on_choose=move |purpose| draft.choose_purpose(purpose)
            />
            <button class="primary" disabled=is_blocked on:click=go_on>
                {move || if next().is_some() { "Next" } else { "Import" }}
            </button>
        </div>
    }
}
