//! Gathering homes into stops.

use leptos::prelude::*;
use shuttleplan_model::Scenario;
use shuttleplan_model::api::{StopsChoice, StopsRequest, Walking};
use shuttleplan_model::present::counted;

use crate::http;
use crate::state::App;
use crate::widgets::{Errand, input};

#[component]
pub(super) fn Homes() -> impl IntoView {
    let (app, errand, limit) = (App::get(), Errand::default(), RwSignal::new(400));
    let choose = move |_| {
        let (sent, walk_metres) = (app.scenario.get_untracked(), limit.get_untracked());
        errand.run(async move {
            let choice: StopsChoice =
                http::post("/stop-choices", &StopsRequest { scenario: Scenario::clone(&sent), walk_metres }).await?;
            let basis = if choice.walking == Walking::Streets {
                "along the map's streets"
            } else {
                "in straight lines, since no loaded map covers the homes"
            };
            let message = format!(
                "{} chosen. Walks are measured {basis}. {}",
                counted(choice.scenario.groups.len(), "stop"),
                choice.notices.join(" ")
            );
            app.replace_scenario(&sent, choice.scenario)?;
            app.message.set(Some(message));
            Ok(())
        });
    };
    let walks = move || {
        let scenario = app.scenario.read();
        let walks: Vec<u32> =
            scenario.groups.iter().flat_map(|group| &group.people).filter_map(|person| person.walk_metres).collect();
        walks.iter().max().map(|longest| {
            format!(
                "mean walk {:.0} m, longest {longest} m",
                walks.iter().copied().map(f64::from).sum::<f64>() / walks.len() as f64
            )
        })
    };
    let own_stops = move || {
        Some(app.scenario.read().bus_stops.len())
            .filter(|&count| count > 0)
            .map(|count| format!(" You have imported {}.", counted(count, "bus stop")))
    };
    view! {
        <details class="fold">
            <summary>"Homes to stops"<span class="muted">{walks}</span></summary>
            <p class="muted">"If the points are homes, choose the fewest stops that everyone can walk to. Existing bus stops are preferred." {own_stops}</p>
            <div class="row bottom">
                {input("Longest walk, m", "", limit)}
                <button disabled=errand.is_running on:click=choose>"Choose stops"</button>
            </div>
            {errand.status()}
        </details>
    }
    .into_any()
}
