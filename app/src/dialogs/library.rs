//! The stored scenarios, and the ways to start another.

use leptos::prelude::*;
use shuttleplan_model::api::{ExampleInfo, ScenarioEntry};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Point, Scenario};

use super::generate::Generate;
use crate::browser::{download, local_time};
use crate::http::{self, API, Reply};
use crate::state::{App, Saving};
use crate::widgets::{Errand, Field, Icon, file_button, icon_button};

/// Runs work that opens a scenario, and closes the dialog if it succeeds.
pub(super) fn opening(app: App, errand: Errand, work: impl Future<Output = Reply<()>> + 'static) {
    app.problem.set(None);
    errand.run(async move { work.await.map(|()| app.view.dialog.set(None)) });
}

#[component]
pub(super) fn Library() -> impl IntoView {
    let (app, errand) = (App::get(), Errand::default());
    let settings = app.settings.get_untracked().unwrap_or_default();
    let example = move |ExampleInfo { id, name }: ExampleInfo| {
        let id = StoredValue::new(id);
        view! { <button on:click=move |_| { let id = id.get_value(); opening(app, errand, async move { app.open_example(&id).await }) }>"Example: " {name}</button> }
    };
    let centre = settings.map.as_ref().map(|map| {
        Point { lat: (map.bounds[1] + map.bounds[3]) / 2.0, lon: (map.bounds[0] + map.bounds[2]) / 2.0 }.rounded()
    });
    let start_empty = move |_| {
        let workplace = centre.unwrap_or(app.scenario.read_untracked().workplace.point());
        opening(app, errand, app.create(starter(app, "New scenario", workplace, vec!["A".to_owned()], Vec::new())));
    };
    view! {
        {move || (!app.id.read().is_empty()).then(|| view! { <OpenScenario errand /> })}
        <h3>"Start another"</h3>
        <div class="row wrap">
            <button on:click=start_empty>"Empty"</button>
            {settings.examples.into_iter().map(example).collect_view()}
            {file_button("Open a scenario file", "", move |file| opening(app, errand, async move { app.open_file(&file).await }))}
        </div>
        <Generate errand />
        {errand.status()}
        <Stored errand />
        <p class="muted small">
            {format!("Shuttleplan {}. ", settings.version)}
            "Maps and roads © OpenStreetMap contributors. The problem is that of E. G. dos Santos's thesis, On Two Logistic Problems of Smart Cities (UFF, 2019)."
        </p>
    }
    .into_any()
}

/// On roads if this server has them.
pub(super) fn starter(
    app: App,
    name: &str,
    workplace: Point,
    teams: Vec<String>,
    groups: Vec<shuttleplan_model::Group>,
) -> Scenario {
    let mut scenario = Scenario { name: Some(name.to_owned()), ..Scenario::starter(workplace.into(), teams, groups) };
    if app.settings.read_untracked().as_ref().is_none_or(|settings| !settings.roads) {
        scenario.travel = shuttleplan_model::TravelSource::Estimate(Default::default());
    }
    scenario
}

#[component]
fn OpenScenario(errand: Errand) -> impl IntoView {
    let app = App::get();
    let duplicate = move |_| {
        opening(app, errand, async move {
            app.flush().await?;
            app.adopt(http::post(&format!("/scenarios/{}/copies", app.id.get_untracked()), &()).await?).await
        });
    };
    view! {
        {Field::new("Name of this scenario", "name").bind(|scenario| Some(scenario.name.clone()), |scenario, name| scenario.name = name)}
        <div class="row wrap">
            <button on:click=duplicate>"Duplicate"</button>
            <button on:click=move |_| { download("scenario.json", &http::json(&*app.scenario.get_untracked())); }>"Download scenario"</button>
            <a class="button" href=move || format!("{API}/scenarios/{}/archive", app.id.get())>"Download with its plans"</a>
        </div>
    }
    .into_any()
}

#[component]
fn Stored(errand: Errand) -> impl IntoView {
    let (app, entries, deleted) =
        (App::get(), RwSignal::new(Vec::<ScenarioEntry>::new()), RwSignal::new(None::<ScenarioEntry>));
    let reload = move || async move { http::get("/scenarios").await.map(|list| drop(entries.try_set(list))) };
    Effect::new(move || {
        if app.saving.get() == Saving::Saved {
            app.attempt(reload());
        }
    });
    let delete = move |entry: ScenarioEntry| {
        errand.run(async move {
            app.flush().await?;
            http::delete(&format!("/scenarios/{}", entry.id)).await?;
            if entry.id == app.id.get_untracked() {
                app.open_latest().await?;
            }
            deleted.try_set(Some(entry));
            reload().await
        });
    };
    let restore = move |id: String| {
        errand.run(async move {
            http::post::<()>(&format!("/scenarios/{id}/restore"), &()).await?;
            deleted.try_set(None);
            reload().await
        });
    };
    let name = |entry: &ScenarioEntry| entry.name.clone().unwrap_or("Unnamed".to_owned());
    let row = move |entry: ScenarioEntry| {
        let (id, own) = (entry.id.clone(), entry.clone());
        let open = move |event: web_sys::MouseEvent| {
            if !(event.ctrl_key() || event.meta_key()) {
                event.prevent_default();
                let id = id.clone();
                opening(app, errand, async move { app.open(&id).await });
            }
        };
        view! {
            <li class="row">
                <a class="clipped" href=format!("/s/{}", entry.id) aria-current=(*app.id.read() == entry.id).then_some("page") on:click=open>{name(&entry)}</a>
                <span class="gap"></span>
                <span class="muted whole">{format!("{} · {}", counted(entry.riders, "rider"), local_time(&entry.updated))}</span>
                {icon_button(Icon::Trash, format!("Delete {}", name(&entry)), Signal::stored(true), move || delete(own.clone()))}
            </li>
        }
    };
    let undo = move |entry: ScenarioEntry| {
        view! { <div class="notice row" role="status"><span class="gap">{format!("Deleted {}.", name(&entry))}</span><button on:click=move |_| restore(entry.id.clone())>"Undo"</button></div> }
    };
    view! {
        <h3>"Saved"</h3>
        {move || deleted.get().map(undo)}
        <ul class="library">{move || entries.get().into_iter().map(row).collect_view()}</ul>
    }
    .into_any()
}
