//! All that the planner should know before trusting a plan.

use leptos::prelude::*;
use shuttleplan_model::api::JobState;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Changes, Pairing, Report, Timetable};

use crate::panels::group_form::oversized_notice;
use crate::panels::{problem_notice, step_of};
use crate::state::App;
use crate::widgets::bullets;

const LONG_RIDE_MINUTES: f64 = 90.0;

fn folded(class: &'static str, title: String, lines: Vec<String>) -> Option<AnyView> {
    let is_open = class == "notice bad" && lines.len() <= 3;
    (!lines.is_empty()).then(|| {
        view! { <details class=class open=is_open><summary>{title}</summary>{bullets(lines)}</details> }.into_any()
    })
}

#[component]
pub(super) fn Notices() -> impl IntoView {
    let app = App::get();
    let faults = move || {
        let faults = app.faults.get();
        faults.first().map(step_of).map(|step| {
            view! {
                <div class="notice bad">
                    <p><b>"The scenario has errors."</b></p>
                    {bullets(faults.iter().map(ToString::to_string))}
                    <button on:click=move |_| app.view.step.set(step)>"Go to the first"</button>
                </div>
            }
        })
    };
    let ending = Memo::new(move |_| app.job.get().filter(|job| job.state.is_over()));
    let job = move || match ending.get()? {
        job if job.state == JobState::Interrupted => {
            let kept = if job.plans.is_empty() { "It had no plan yet." } else { "This is its best plan until then." };
            Some(view! { <p class="notice warn">"The last search was interrupted when the server went down. " {kept}</p> }.into_any())
        }
        job => job.error.map(|problem| problem_notice(app, &problem, move || app.job.set(None))),
    };
    view! {
        {faults}
        {job}
        {oversized_notice(app)}
        {move || app.with_report(|report| of_report(app, report))}
        {move || (!app.is_solving.get()).then(|| changes(app)).flatten()}
    }
    .into_any()
}

fn of_report(app: App, report: &Report) -> AnyView {
    let (scenario, stored) = (app.scenario.get(), app.plan.get());
    let labels: std::collections::HashMap<&str, &str> =
        scenario.groups.iter().map(|group| (group.id.as_str(), group.label())).collect();
    let unserved = stored.iter().flat_map(|stored| &stored.plan.unserved);
    let unserved = unserved.map(|entry| {
        format!("{}, team {}: {}", labels.get(&*entry.group).unwrap_or(&&*entry.group), entry.team, entry.reason)
    });
    let timetable = Timetable::new(&scenario.schedule);
    let overlaps: Vec<String> = report
        .vehicles
        .iter()
        .filter_map(|vehicle| timetable.overlap(vehicle, scenario.schedule.teams.len()))
        .collect();
    let needs_limit =
        scenario.rules.outward.max_minutes.is_none() && report.summary.longest_ride_minutes > LONG_RIDE_MINUTES;
    view! {
        {needs_limit.then(|| view! { <p class="notice warn">"Some rides are very long, since nothing limits them. Set the longest trip in Rules."</p> })}
        {report.travel.caveat().map(|caveat| view! { <p class="notice warn">{caveat}</p> })}
        {folded("notice bad", format!("This plan breaks {}", counted(report.broken_rules.len(), "rule")), report.broken_rules.iter().map(ToString::to_string).collect())}
        {folded("notice bad", format!("{} unserved", counted(report.summary.riders_unserved, "rider")), unserved.collect())}
        {folded("notice warn", format!("Trips overlap for {}", counted(overlaps.len(), "vehicle")), overlaps)}
        {folded("notice", counted(report.notices.len(), "note"), report.notices.clone())}
    }
    .into_any()
}

/// After a re-plan: exactly who must be told.
fn changes(app: App) -> Option<AnyView> {
    let (before, after, scenario) = (app.replaced.get()?, app.plan.get()?, app.scenario.get());
    let changes = Changes::between(before.plan.report.as_ref()?, after.plan.report.as_ref()?, Pairing::ById);
    let lines: Vec<String> = changes.list.iter().map(|change| change.sentence(&scenario)).collect();
    folded("notice changes", changes.describe(), lines).or_else(|| {
        Some(view! { <p class="notice changes">"Nobody's vehicle or pick-up time has changed."</p> }.into_any())
    })
}
