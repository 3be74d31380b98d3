//! Which vehicle, where and when, for each rider.

use std::collections::HashMap;

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Call, Group, GroupId, Report, RouteKey, Scenario, TeamId, Timetable};

use crate::components::{ShiftSelect, chosen_shift};
use crate::stores::{PlanStore, ScenarioStore, ViewStore};
use crate::widgets::{LongList, SearchBox};

const ROW_HEIGHT: usize = 62;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Row {
    who: String,
    /// Tells namesakes apart.
    number: usize,
    group: GroupId,
    route: RouteKey,
    where_and_when: String,
    ride: String,
}

impl Row {
    /// `words` is in lower case.
    fn mentions(&self, words: &str) -> bool {
        let texts = [self.who.as_str(), &self.where_and_when, self.route.vehicle.as_str()];
        texts.iter().any(|text| text.to_lowercase().contains(words))
    }
}

#[component]
pub(super) fn RidersTab() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    let words = RwSignal::new(String::new());
    let all: Memo<Option<Vec<Row>>> = Memo::new(move |_| {
        let scenario = scenarios.current.get();
        plans.with_report(|report| rows(&scenario, report, ui))
    });
    let found: Memo<Vec<Row>> = Memo::new(move |_| {
        let words = words.read().trim().to_lowercase();
        all.read().iter().flatten().filter(|row| row.mentions(&words)).cloned().collect()
    });
    let caveat = move || Timetable::new(&scenarios.current.read().schedule).caveat();
    view! {
        <div class="row">
            <SearchBox label="Find a rider" placeholder="Find a rider, stop or vehicle" words />
            <ShiftSelect label="Shift" />
        </div>
        <ShowLet some=caveat let:caveat>
            <p class="muted">{caveat}</p>
        </ShowLet>
        <Show when=move || found.read().is_empty()>
            <p class="muted">"No rider on this plan matches."</p>
        </Show>
        <LongList label="Riders" row_height=ROW_HEIGHT items=found row=|row| view! { <RiderRow row /> } />
    }
}

fn rows(scenario: &Scenario, report: &Report, ui: ViewStore) -> Vec<Row> {
    let timetable = Timetable::new(&scenario.schedule);
    let groups: HashMap<&GroupId, &Group> = scenario.groups.iter().map(|group| (&group.id, group)).collect();
    let mut rows: Vec<Row> = Vec::new();
    for (vehicle, route) in report.routes() {
        let Some(shift) = chosen_shift(&timetable, &route.team, ui) else { continue };
        for journey in timetable.journeys(route, shift) {
            let call = journey.pick_up.call;
            let times = format!("{} at {}, back {}", journey.pick_up.time(), call.name, journey.drop_off.time());
            for who in names(groups.get(&call.group).copied(), &route.team, call.riders) {
                rows.push(Row {
                    who,
                    number: rows.len(),
                    group: call.group.clone(),
                    route: RouteKey { vehicle: vehicle.id.clone(), team: route.team.clone() },
                    where_and_when: times.clone(),
                    ride: describe_ride(call),
                });
            }
        }
    }
    rows
}

/// Those who are known by name, and then a count of the rest.
fn names(group: Option<&Group>, team: &TeamId, riders: u32) -> Vec<String> {
    let people = group.into_iter().flat_map(|group| group.people_of(team));
    let mut names: Vec<String> = people.filter_map(|person| person.name.clone()).collect();
    let unnamed = (riders as usize).saturating_sub(names.len());
    if unnamed > 0 {
        names.push(counted(unnamed, "rider"));
    }
    names
}

fn describe_ride(call: &Call) -> String {
    let ride = call.ride_minutes.ceil();
    format!("ride {ride:.0} min · detour {:.0} min · backtrack {:.1} km", call.detour_minutes(), call.backtrack_km)
}

#[component]
fn RiderRow(row: Row) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let Row { who, group, route, where_and_when, ride, .. } = row;
    let route_name = untrack(|| scenarios.route_name(&route));
    view! {
        <button
            class="rider-row"
            on:click=move |_| ui.choose_route(route.clone())
            on:mouseenter=move |_| ui.hovered_group.set(Some(group.clone()))
            on:mouseleave=move |_| ui.hovered_group.set(None)
        >
            <span class="row">
                <b class="clipped">{who}</b>
                <span class="gap"></span>
                <span class="whole">{route_name}</span>
            </span>
            <span class="clipped">{where_and_when}</span>
            <span class="muted">{ride}</span>
        </button>
    }
}
