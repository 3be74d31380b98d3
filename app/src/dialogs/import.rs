//! Bringing a list: choosing the file, and deciding what to make of it.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{ImportOptions, ListedRoutesRequest, Roster};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Point, Scenario};
use wasm_bindgen::JsCast;

use super::import_preview::{columns, findings};
use super::library::{opening, starter};
use crate::http::{self, API};
use crate::map::preview_map;
use crate::state::{App, Dialog, Step};
use crate::widgets::{Errand, file_button, input, select};

/// What a list is brought in as.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    NewScenario,
    Staff,
    BusStops,
    Routes,
}

const PURPOSES: [(Purpose, &str); 4] = [
    (Purpose::NewScenario, "Start a new scenario"),
    (Purpose::Staff, "Replace this scenario's staff list"),
    (Purpose::BusStops, "Use as this scenario's existing bus stops"),
    (Purpose::Routes, "Price as the routes run today"),
];

#[component]
pub(super) fn Import() -> impl IntoView {
    let (app, errand) = (App::get(), Errand::default());
    let file = app.view.dropped_file;
    on_cleanup(move || file.set(None));
    let pasted = move |event: web_sys::Event| {
        file.set(
            Some(event_target_value(&event))
                .filter(|rows| rows.trim().contains('\n'))
                .and_then(|rows| crate::browser::blob(&rows)),
        );
    };
    let typed = move |event: web_sys::Event| {
        if event.unchecked_ref::<web_sys::InputEvent>().input_type() == "insertFromPaste" {
            pasted(event);
        }
    };
    move || {
        match file.get() {
        Some(blob) => view! { <Preview file=StoredValue::new_local(blob) errand /> }.into_any(),
        None => view! {
            <div class="drop-zone">
                <h3>"Drop your staff list here"</h3>
                <p>"CSV, TSV, XLSX, XLS, ODS, GeoJSON or a GTFS stops.txt. Each row needs a latitude and a longitude; names, rider counts and teams are optional."</p>
                <div class="row">
                    {file_button("Choose a file", "primary", move |chosen| file.set(Some(chosen.into())))}
                    <a class="button" href=format!("{API}/template")>"Download a template"</a>
                </div>
                <textarea aria-label="Paste rows" rows="3" placeholder="…or paste rows from a spreadsheet" on:change=pasted on:input=typed></textarea>
                <p class="muted">"The list goes to this server and nowhere else."</p>
            </div>
        }
        .into_any(),
    }
    }
}

fn stem(file: &web_sys::Blob) -> String {
    let name = file.dyn_ref::<web_sys::File>().map_or("Pasted list".to_owned(), web_sys::File::name);
    name.rsplit_once('.').map_or(name.clone(), |(stem, _)| stem.to_owned())
}

#[component]
fn Preview(file: StoredValue<web_sys::Blob, LocalStorage>, errand: Errand) -> impl IntoView {
    let app = App::get();
    let (roster, options) = (RwSignal::new(None::<Arc<Roster>>), RwSignal::new(ImportOptions::default()));
    let (purpose, workplace) = (RwSignal::new(Purpose::NewScenario), RwSignal::new(None::<Point>));
    let asked = Memo::new(move |_| ImportOptions { workplace: workplace.get(), ..options.get() });
    Effect::new(move || {
        let (question, file) = (asked.get(), file.get_value());
        errand.run(async move {
            let read =
                http::upload::<Roster>(&format!("/imports?options={}", http::escaped(&http::json(&question))), &file)
                    .await;
            // A scenario file dropped here is opened as what it is.
            if read.as_ref().is_err_and(|refusal| refusal.problem.message.contains("GeoJSON"))
                && app.open_file(&file).await.is_ok()
            {
                app.view.dialog.set(None);
            } else if asked.try_get_untracked() == Some(question) {
                roster.set(read.clone().ok().map(Arc::new));
                read?;
            }
            Ok(())
        });
    });
    let choose_purpose = move |index: String| {
        purpose.set(PURPOSES[index.parse().unwrap_or(0)].0);
        if purpose.get_untracked() != Purpose::NewScenario {
            workplace.set(Some(app.scenario.read_untracked().workplace.point()));
        }
    };
    let purposes =
        PURPOSES.iter().enumerate().take(if app.id.read_untracked().is_empty() { 1 } else { PURPOSES.len() });
    let is_ready = move || {
        !errand.is_running.get()
            && workplace.read().is_some()
            && roster.read().as_ref().is_some_and(|roster| roster.obstacle.is_none())
    };
    let confirm = move |_| {
        if let Some((roster, workplace)) = roster.get_untracked().zip(workplace.get_untracked()) {
            bring(app, errand, purpose.get_untracked(), Roster::clone(&roster), workplace, stem(&file.read_value()));
        }
    };
    view! {
        <div class="import">
            <div class="stack">
                {move || roster.get().map(|roster| view! { {findings(&roster)} {columns(&roster, options)} })}
                {errand.status()}
            </div>
            <div class="stack">
                {preview_map(roster.into(), workplace)}
                {input("Workplace: click the map, or type its latitude, longitude", "43.728, 7.416", workplace)}
            </div>
        </div>
        <div class="row wrap foot">
            <button on:click=move |_| app.view.dropped_file.set(None)>"Another file"</button>
            <span class="gap"></span>
            {move || workplace.read().is_none().then(|| view! { <span class="muted">"Place the workplace to go on."</span> })}
            {select("What to do with the list", purposes.map(|(index, purpose)| (index.to_string(), purpose.1.to_owned())).collect(), Signal::derive(move || (purpose.get() as usize).to_string()), choose_purpose)}
            <button class="primary" disabled=move || !is_ready() on:click=confirm>"Import"</button>
        </div>
    }
    .into_any()
}

fn bring(app: App, errand: Errand, purpose: Purpose, roster: Roster, workplace: Point, name: String) {
    let left_out = if roster.bad_rows.is_empty() {
        String::new()
    } else {
        format!(" {} could not be read.", counted(roster.bad_rows.len(), "row"))
    };
    let tell = move |message: &str| app.message.set(Some(format!("{message}{left_out}")));
    match purpose {
        Purpose::NewScenario => opening(app, errand, async move {
            app.create(starter(app, &name, workplace, roster.teams, roster.groups)).await?;
            app.view.step.set(Step::Stops);
            tell("Imported, with a starter fleet at sample prices. Put your quotes in Fleet, then plan.");
            Ok(())
        }),
        Purpose::Staff | Purpose::BusStops => {
            match purpose {
                Purpose::Staff => app.edit(|scenario| scenario.replace_groups(roster.teams, roster.groups)),
                _ => app.edit(|scenario| scenario.bus_stops = roster.places()),
            }
            tell(if purpose == Purpose::Staff {
                "The staff list is replaced. Re-plan gently to keep riders on their vehicles."
            } else {
                "These bus stops are now preferred by Homes to stops."
            });
            app.view.dialog.set(None);
        }
        Purpose::Routes => errand.run(async move {
            let plan = http::post(
                "/listed-routes",
                &ListedRoutesRequest { scenario: Scenario::clone(&app.scenario.get_untracked()), roster },
            )
            .await?;
            let stored = app.store_plan(None, "Routes run today", plan).await?;
            let has_other = app.plan.read_untracked().is_some();
            if !has_other {
                app.plan.set(Some(stored));
            }
            tell("Today's routes are priced, and listed among the plans.");
            app.view.step.set(Step::Plan);
            app.view.dialog.set(has_other.then_some(Dialog::Compare));
            Ok(())
        }),
    }
}
