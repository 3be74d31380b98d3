//! Which vehicle, where and when, for each rider.

use std::collections::HashMap;

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{ClockTime, Direction, Group, Report, Scenario, Timetable};

use crate::state::{App, RouteKey};
use crate::widgets::{long_list, select};

const ROW_HEIGHT: usize = 62;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Row {
    who: String,
    /// Two people may share a name.
    number: usize,
    group: String,
    vehicle: String,
    team: String,
    where_and_when: String,
    ride: String,
}

fn rows(scenario: &Scenario, report: &Report, shift: usize) -> Vec<Row> {
    let timetable = Timetable::new(&scenario.schedule);
    let Some(shift) = timetable.shifts.get(shift).or(timetable.shifts.first()) else { return Vec::new() };
    let groups: HashMap<&str, &Group> = scenario.groups.iter().map(|group| (group.id.as_str(), group)).collect();
    let mut rows: Vec<Row> = Vec::new();
    for (vehicle, route) in report.routes() {
        let [there, back] = Direction::BOTH.map(|direction| timetable.run(route, shift, direction));
        for (&(call, leaves), &(_, returns)) in there.calls.iter().zip(back.calls.iter().rev()) {
            let people = groups
                .get(call.group.as_str())
                .into_iter()
                .flat_map(|group| &group.people)
                .filter(|person| person.team == route.team);
            let names: Vec<String> = people.filter_map(|person| person.name.clone()).collect();
            let others = (call.riders as usize).saturating_sub(names.len());
            let [leaves, returns] = [leaves, returns].map(ClockTime::from_minutes);
            for who in names.into_iter().chain((others > 0).then(|| counted(others, "rider"))) {
                rows.push(Row {
                    who,
                    number: rows.len(),
                    group: call.group.clone(),
                    vehicle: vehicle.id.clone(),
                    team: route.team.clone(),
                    where_and_when: format!("{leaves} at {}, back {returns}", call.name),
                    ride: format!(
                        "ride {:.0} min · detour {:.0} min · backtrack {:.1} km",
                        call.ride_minutes.ceil(),
                        call.detour_minutes(),
                        call.backtrack_km
                    ),
                });
            }
        }
    }
    rows
}

#[component]
pub(super) fn Riders() -> impl IntoView {
    let (app, search, shift) = (App::get(), RwSignal::new(String::new()), RwSignal::new(0));
    let all = Memo::new(move |_| {
        app.with_report(|report| rows(&app.scenario.read(), report, shift.get())).unwrap_or_default()
    });
    let found = Memo::new(move |_| {
        let words = search.read().trim().to_lowercase();
        let matches = |row: &&Row| {
            [&row.who, &row.where_and_when, &row.vehicle].iter().any(|text| text.to_lowercase().contains(&words))
        };
        all.read().iter().filter(matches).cloned().collect::<Vec<Row>>()
    });
    let schedule = app.scenario.read_untracked().schedule.clone();
    let (timetable, has_teams) = (Timetable::new(&schedule), schedule.teams.len() > 1);
    let shifts: Vec<(String, String)> =
        timetable.shifts.into_iter().enumerate().map(|(index, shift)| (index.to_string(), shift.name)).collect();
    let row = move |Row { who, group, vehicle, team, where_and_when, ride, .. }: Row| {
        let label = if has_teams { format!("{vehicle}, team {team}") } else { vehicle.clone() };
        let (key, hovered) = (RouteKey { vehicle, team }, app.view.hovered_group);
        view! {
            <button class="rider-row" on:click=move |_| app.choose_route(key.clone()) on:mouseenter=move |_| hovered.set(Some(group.clone())) on:mouseleave=move |_| hovered.set(None)>
                <span class="row"><b class="clipped">{who}</b><span class="gap"></span><span class="whole">{label}</span></span>
                <span class="clipped">{where_and_when}</span>
                <span class="muted">{ride}</span>
            </button>
        }
        .into_any()
    };
    view! {
        <div class="row">
            <input type="search" aria-label="Find a rider" placeholder="Find a rider, stop or vehicle" on:input=move |event| search.set(event_target_value(&event)) />
            {(shifts.len() > 1).then(|| select("Shift", shifts, Signal::derive(move || shift.get().to_string()), move |index| shift.set(index.parse().unwrap_or(0))))}
        </div>
        {timetable.is_assumed.then(|| view! { <p class="muted">{Timetable::ASSUMED}</p> })}
        {move || found.read().is_empty().then(|| view! { <p class="muted">"No rider on this plan matches."</p> })}
        {long_list("Riders", ROW_HEIGHT, found, row)}
    }
    .into_any()
}
