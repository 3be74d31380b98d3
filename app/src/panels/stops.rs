//! The Stops step: the workplace, and a table of where people are.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::ScenarioRequest;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Group, Point, Scenario, TravelSource};

use super::group_form::{GroupForm, add_group, oversized_notice};
use super::homes::Homes;
use crate::http;
use crate::state::{App, Dialog, Tool};
use crate::widgets::{Field, long_list};

const ROW_HEIGHT: usize = 32;

/// More than this are homes waiting to become stops, and not worth asking OSRM about.
const MOST_SNAPPED: usize = 6000;

#[derive(Clone, Copy, PartialEq)]
enum SortBy {
    Name,
    Riders,
    Distance,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Row {
    id: String,
    name: String,
    riders: u64,
    metres: u32,
}

#[component]
pub(super) fn StopsStep() -> impl IntoView {
    let app = App::get();
    keep_snaps(app);
    let chosen = Memo::new(move |_| {
        app.view.group.get().and_then(|id| app.scenario.read().groups.iter().position(|group| group.id == id))
    });
    let totals = move || {
        let scenario = app.scenario.read();
        format!("{} at {}", counted(scenario.riders(), "rider"), counted(scenario.groups.len(), "stop"))
    };
    // A click with no pointer came from the keyboard, which can't aim at the map: the position is typed instead.
    let add = move |event: web_sys::MouseEvent| match event.detail() {
        0 => add_group(app, app.scenario.get_untracked().workplace.point().moved([200.0, 200.0])),
        _ => app.view.tool.set(Some(Tool::AddStop)),
    };
    view! {
        <div class="row">
            <h2>{totals}</h2>
            <span class="gap"></span>
            <button on:click=add>"Add stop"</button>
            <button on:click=move |_| app.view.dialog.set(Some(Dialog::Import))>"Import"</button>
        </div>
        {oversized_notice(app)}
        {move || match chosen.get() {
            Some(index) => view! { <GroupForm index /> }.into_any(),
            None => view! { <Workplace /><Homes /> }.into_any(),
        }}
        <StopTable />
    }
    .into_any()
}

/// Asks where the stops meet the road whenever one moves.
fn keep_snaps(app: App) {
    let has_roads = app.settings.read_untracked().as_ref().is_some_and(|settings| settings.roads);
    let asked = Memo::new(move |_| {
        let scenario = app.scenario.read();
        let is_worth_asking =
            has_roads && matches!(scenario.travel, TravelSource::Roads(_)) && scenario.groups.len() <= MOST_SNAPPED;
        is_worth_asking.then(|| (scenario.points(), scenario.travel.clone()))
    });
    Effect::new(move || {
        app.snaps.set(Arc::default());
        let Some(question) = asked.get() else { return };
        let request = ScenarioRequest { scenario: Scenario::clone(&app.scenario.get_untracked()) };
        app.attempt(async move {
            let snaps = http::post("/snaps", &request).await?;
            if asked.try_get_untracked().flatten() == Some(question) {
                app.snaps.set(Arc::new(snaps));
            }
            Ok(())
        });
    });
}

#[component]
fn Workplace() -> impl IntoView {
    let app = App::get();
    let move_to = |scenario: &mut Scenario, point: Point| {
        (scenario.workplace.lat, scenario.workplace.lon) = (point.lat, point.lon);
    };
    view! {
        <details class="fold" open=app.scenario.read_untracked().groups.is_empty()>
            <summary>"Workplace"<span class="muted">{move || app.scenario.read().workplace.name.clone()}</span></summary>
            <div class="grid">
                {Field::new("Name", "workplace.name").bind(|scenario| Some(scenario.workplace.name.clone()), |scenario, name| scenario.workplace.name = name)}
                {Field::new("Latitude, longitude", "workplace.lat").bind(|scenario| Some(scenario.workplace.point()), move_to)}
            </div>
            <div class="row">
                <button on:click=move |_| app.view.tool.set(Some(Tool::Workplace))>"Place on the map"</button>
                <span class="muted">"or drag its marker"</span>
            </div>
        </details>
    }
    .into_any()
}

fn mentions(group: &Group, words: &str) -> bool {
    let names = group.people.iter().filter_map(|person| person.name.as_deref());
    words.is_empty()
        || [group.label(), &group.id].into_iter().chain(names).any(|name| name.to_lowercase().contains(words))
}

#[component]
fn StopTable() -> impl IntoView {
    let (app, search, order) = (App::get(), RwSignal::new(String::new()), RwSignal::new(None::<(SortBy, bool)>));
    let rows = Memo::new(move |_| {
        let (scenario, words) = (app.scenario.get(), search.read().trim().to_lowercase());
        let row = |group: &Group| {
            let metres = group.stops[0].point().metres_to(scenario.workplace.point()) as u32;
            Row { id: group.id.clone(), name: group.label().to_owned(), riders: group.total_riders(), metres }
        };
        let mut rows: Vec<Row> = scenario.groups.iter().filter(|group| mentions(group, &words)).map(row).collect();
        match order.get().map(|order| order.0) {
            Some(SortBy::Name) => rows.sort_by_cached_key(|row| row.name.to_lowercase()),
            Some(SortBy::Riders) => rows.sort_by_key(|row| row.riders),
            Some(SortBy::Distance) => rows.sort_by_key(|row| row.metres),
            None => {}
        }
        if order.get().is_some_and(|(_, is_falling)| is_falling) {
            rows.reverse();
        }
        rows
    });
    let heading = move |(by, name): (SortBy, &'static str)| {
        let arrow = move || {
            order.get().filter(|order| order.0 == by).map(|(_, is_falling)| if is_falling { " ↓" } else { " ↑" })
        };
        view! { <button class="quiet" title="Sort" on:click=move |_| order.update(|order| *order = Some((by, *order == Some((by, false)))))>{name}{arrow}</button> }
    };
    view! {
        <input type="search" aria-label="Search stops" placeholder="Search stops and people" on:input=move |event| search.set(event_target_value(&event)) />
        <div class="stop-row heading">{[(SortBy::Name, "Stop"), (SortBy::Riders, "Riders"), (SortBy::Distance, "Km")].map(heading)}</div>
        {move || rows.read().is_empty().then(|| view! { <p class="muted">"No stops here. Add one on the map, or import a list."</p> })}
        {long_list("Stops", ROW_HEIGHT, rows, move |row| stop_row(app, row))}
    }
    .into_any()
}

fn stop_row(app: App, Row { id, name, riders, metres }: Row) -> AnyView {
    let (id, view) = (StoredValue::new(Some(id)), app.view);
    let choose = move |_| {
        view.group.set(id.get_value());
        let scenario = app.scenario.get_untracked();
        let stops = scenario
            .groups
            .iter()
            .filter(|group| id.read_value().as_ref() == Some(&group.id))
            .flat_map(|group| &group.stops);
        view.focus.set(stops.map(|stop| stop.point()).collect());
    };
    view! {
        <button class="stop-row" aria-pressed=move || (*view.group.read() == *id.read_value()).to_string() class:lit=move || *view.hovered_group.read() == *id.read_value()
            on:click=choose on:mouseenter=move |_| view.hovered_group.set(id.get_value()) on:mouseleave=move |_| view.hovered_group.set(None)>
            <span>{name}</span><span>{riders}</span><span>{format!("{:.1}", f64::from(metres) / 1000.0)}</span>
        </button>
    }
    .into_any()
}
