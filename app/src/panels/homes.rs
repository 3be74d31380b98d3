//! Gathering homes into stops.

use leptos::prelude::*;
use shuttleplan_model::api::StopsRequest;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Metres, Scenario, StopsChoice, Walking};

use crate::api;
use crate::stores::{Messages, ScenarioStore, StopPlacer};
use crate::widgets::{Input, Outcome};

const USUAL_WALK: Metres = Metres(400);

#[component]
pub(super) fn HomesToStops() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let messages: Messages = expect_context();
    let placer: StopPlacer = expect_context();
    let longest_walk = RwSignal::new(USUAL_WALK);
    let choose = Action::new_local(move |&walk_metres: &Metres| {
        let sent = scenarios.current.get_untracked();
        let request = StopsRequest { scenario: scenarios.copy(), walk_metres };
        async move {
            let choice: StopsChoice = api::post("/stop-choices", &request).await?;
            let news = describe(&choice);
            scenarios.replace(&sent, choice.scenario)?;
            messages.tell(news);
            Ok(())
        }
    });
    let is_choosing = choose.pending();
    // Stops that are being placed would change under the choice.
    let is_blocked = move || is_choosing.get() || placer.is_working();
    let own_stops = move || {
        let count = scenarios.current.read().bus_stops.len();
        (count > 0).then(|| format!(" You have imported {}.", counted(count, "bus stop")))
    };
    view! {
        <details class="fold" open=looks_like_homes(&scenarios.current.read_untracked())>
            <summary>"Homes to stops" <span class="muted">{move || walks(&scenarios.current.read())}</span></summary>
            <p class="muted">
                "If the points are homes, choose the fewest stops that everyone can walk to. "
                "Existing bus stops are preferred." {own_stops}
            </p>
            <div class="row bottom">
                <Input label="Longest walk, m" value=longest_walk />
                <button disabled=is_blocked on:click=move |_| drop(choose.dispatch(longest_walk.get_untracked()))>
                    "Choose stops"
                </button>
            </div>
            <Outcome action=choose />
        </details>
    }
}

/// Whether nobody walks yet, and most places have one rider.
fn looks_like_homes(scenario: &Scenario) -> bool {
    let single = scenario.groups.iter().filter(|group| group.total_riders() == 1).count();
    2 * single > scenario.groups.len() && walks(scenario).is_none()
}

fn walks(scenario: &Scenario) -> Option<String> {
    let people = scenario.groups.iter().flat_map(|group| &group.people);
    let walks: Vec<Metres> = people.filter_map(|person| person.walk_metres).collect();
    let longest = walks.iter().max()?;
    let mean = walks.iter().copied().map(f64::from).sum::<f64>() / walks.len() as f64;
    Some(format!("mean walk {mean:.0} m, longest {longest} m"))
}

fn describe(choice: &StopsChoice) -> String {
    let basis = match choice.walking {
        Walking::Streets => "along the map's streets",
        Walking::StraightLine => "in straight lines, since no map covers the homes",
    };
    let stops = counted(choice.scenario.groups.len(), "stop");
    format!("{stops} chosen. Walks are measured {basis}. {}", choice.notices.join(" "))
}
