//! Where distances and times come from.

use leptos::prelude::*;
use shuttleplan_model::api::ScenarioRequest;
use shuttleplan_model::{Estimate, RoadOptions, Scenario, TravelSource};

use crate::http;
use crate::state::App;
use crate::widgets::{Errand, Field, select, sentence};

#[component]
pub(super) fn TravelForm() -> impl IntoView {
    let app = App::get();
    let settings = app.settings.get_untracked().unwrap_or_default();
    let source = Memo::new(move |_| match app.scenario.read().travel {
        TravelSource::Roads(_) => "roads",
        TravelSource::Estimate(_) => "estimate",
        TravelSource::Seeded(_) | TravelSource::Matrix(_) => "own",
    });
    let roads = match (&settings.map, settings.roads) {
        (Some(map), _) => format!("Real roads, from {}", map.name),
        (None, true) => "Real roads, from OSRM".to_owned(),
        (None, false) => "Real roads (this server has none)".to_owned(),
    };
    let choices = move || {
        let own = (source.get() == "own").then_some(("own", "The scenario's own table".to_owned()));
        let all =
            [("roads", roads.clone()), ("estimate", "Estimates from straight lines".to_owned())].into_iter().chain(own);
        let choose = move |chosen: String| {
            let travel = if chosen == "roads" {
                TravelSource::Roads(Default::default())
            } else {
                TravelSource::Estimate(Default::default())
            };
            app.edit(|scenario| scenario.travel = travel);
        };
        select(
            "Distances and times",
            all.map(|(value, text)| (value.to_owned(), text)).collect(),
            Signal::derive(move || source.get().to_owned()),
            choose,
        )
    };
    let table_fault = move || {
        app.faults
            .read()
            .iter()
            .find(|fault| fault.place == "travel.metres")
            .map(|fault| sentence(&format!("the table {}. Undo, or choose another source", fault.cause)))
    };
    view! {
        <h2>"Roads"</h2>
        {choices}
        {move || table_fault().map(|fault| view! { <small class="fault" role="alert">{fault}</small> })}
        {move || match source.get() {
            "roads" => Some(view! { <RoadFields /> }.into_any()),
            "estimate" => Some(view! { <div class="grid">{estimate_fields()}</div> }.into_any()),
            _ => None,
        }}
    }
    .into_any()
}

fn estimate_fields() -> [AnyView; 2] {
    let field = |label: &str, name: &str, part: fn(&mut Estimate) -> &mut f64| {
        let get = move |scenario: &Scenario| {
            if let TravelSource::Estimate(mut estimate) = scenario.travel { Some(*part(&mut estimate)) } else { None }
        };
        Field::new(label, format!("travel.{name}")).bind(get, move |scenario, value| {
            if let TravelSource::Estimate(estimate) = &mut scenario.travel {
                *part(estimate) = value;
            }
        })
    };
    [
        field("Speed, km/h", "speed_kmh", |estimate| &mut estimate.speed_kmh),
        field("Road ÷ straight line", "circuity", |estimate| &mut estimate.circuity),
    ]
}

fn options(scenario: &Scenario) -> RoadOptions {
    if let TravelSource::Roads(options) = scenario.travel { options } else { RoadOptions::default() }
}

#[component]
fn RoadFields() -> impl IntoView {
    let (app, errand) = (App::get(), Errand::default());
    let set_speed = |scenario: &mut Scenario, speed_factor: f64| {
        scenario.travel = TravelSource::Roads(RoadOptions { speed_factor, ..options(scenario) });
    };
    let toggle_curb = move |event: web_sys::Event| {
        let sent = app.scenario.get_untracked();
        if event_target_checked(&event) {
            errand.run(async move {
                app.replace_scenario(
                    &sent,
                    http::post("/curb-sides", &ScenarioRequest { scenario: Scenario::clone(&sent) }).await?,
                )
            });
        } else {
            app.edit(|scenario| {
                scenario.travel = TravelSource::Roads(RoadOptions { curb_side: false, ..options(scenario) });
            });
        }
    };
    view! {
        {Field::new("Rush-hour speed, as a share of a car's on empty roads", "travel.speed_factor").bind(|scenario| Some(options(scenario).speed_factor), set_speed)}
        <label class="check">
            <input type="checkbox" prop:checked=move || errand.is_running.get() || options(&app.scenario.read()).curb_side on:change=toggle_curb />
            "Stop only at the curb. Each stop gets a twin across the road."
        </label>
        {errand.status()}
    }
    .into_any()
}
