//! All that the planner should know before trusting a plan.

use std::collections::HashMap;

use leptos::prelude::*;
use shuttleplan_model::api::{JobState, JobStatus};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Changes, GroupId, Minutes, Pairing, Plan, Report, Scenario, Unserved};

use super::hazards::HazardsNotice;
use super::time_notices::{ClashNotice, MergeNotice, StayingPutNotice};
use crate::panels::alerts::ProblemNotice;
use crate::panels::group_form::OversizedNotice;
use crate::panels::moved_stops::WaitingMoves;
use crate::stores::{JobStore, PlanStore, ScenarioStore, Step, ViewStore};
use crate::widgets::{Bullets, FoldedNotice, Tone};

const LONG_RIDE: Minutes = Minutes(90.0);

#[component]
pub(super) fn Notices() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let of_plan = move || {
        let shown = plans.shown.get()?;
        Some(plan_notices(&scenarios.current.read(), &shown.plan, shown.plan.report.as_ref()?))
    };
    view! {
        <ScenarioFaults />
        <JobEnding />
        <OversizedNotice />
        <MergeNotice />
        {of_plan}
        <ClashNotice />
        <HazardsNotice />
        <WaitingMoves />
        <Show when=move || !jobs.is_running.get()>
            <WhoIsAffected />
            <StayingPutNotice />
        </Show>
    }
}

#[component]
fn ScenarioFaults() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    move || {
        let faults = scenarios.faults.get();
        let step = Step::of(faults.first()?);
        let lines = faults.iter().map(ToString::to_string).collect();
        Some(view! {
            <div class="notice bad">
                <p>
                    <b>"The scenario has errors."</b>
                </p>
                <Bullets lines />
                <button on:click=move |_| ui.step.set(step)>"Go to the first"</button>
            </div>
        })
    }
}

/// Says why the last search did not run to its end.
#[component]
fn JobEnding() -> impl IntoView {
    let jobs: JobStore = expect_context();
    let ended: Memo<Option<JobStatus>> = Memo::new(move |_| jobs.status.get().filter(|job| job.state.is_over()));
    move || {
        let job = ended.get()?;
        if job.state == JobState::Interrupted {
            let kept = if job.plans.is_empty() { "It had no plan yet." } else { "This is its best plan until then." };
            return Some(warning(format!("The last search was interrupted when the server went down. {kept}")));
        }
        let problem = job.error?;
        Some(view! { <ProblemNotice problem on_dismiss=Callback::new(move |()| jobs.status.set(None)) /> }.into_any())
    }
}

fn warning(text: String) -> AnyView {
    view! { <p class="notice warn">{text}</p> }.into_any()
}

fn plan_notices(scenario: &Scenario, plan: &Plan, report: &Report) -> AnyView {
    let mut warnings: Vec<String> = Vec::new();
    if scenario.rules.outward.max_minutes.is_none() && report.summary.longest_ride_minutes > LONG_RIDE {
        warnings.push("Some rides are very long, since nothing limits them. Set the longest trip in Rules.".to_owned());
    }
    warnings.extend(report.travel.caveat().map(str::to_owned));
    warnings.extend(scenario.sample_price_caveat(&report.bill));

    let broken: Vec<String> = report.broken_rules.iter().map(ToString::to_string).collect();
    let unserved = describe_unserved(scenario, plan);
    // The hazards and the warnings are shown apart.
    let hazards = report.hazards_notice();
    let is_new = |note: &&String| Some(*note) != hazards.as_ref() && !warnings.contains(*note);
    let notes: Vec<String> = report.notices.iter().filter(is_new).cloned().collect();
    let saving =
        report.own_order.as_ref().map(|saving| view! { <p class="muted saving">{saving.describe(scenario)}</p> });
    view! {
        {saving}
        {warnings.into_iter().map(warning).collect_view()}
        <FoldedNotice tone=Tone::Bad title=format!("This plan breaks {}", counted(broken.len(), "rule")) lines=broken />
        <FoldedNotice
            tone=Tone::Bad
            title=format!("{} unserved", counted(report.summary.riders_unserved, "rider"))
            lines=unserved
        />
        <FoldedNotice tone=Tone::Plain title=counted(notes.len(), "note") lines=notes />
    }
    .into_any()
}

fn describe_unserved(scenario: &Scenario, plan: &Plan) -> Vec<String> {
    let labels: HashMap<&GroupId, &str> = scenario.groups.iter().map(|group| (&group.id, group.label())).collect();
    let describe = |entry: &Unserved| {
        let label = labels.get(&entry.group).copied().unwrap_or(entry.group.as_str());
        format!("{label}, team {}: {}", entry.team, entry.reason)
    };
    plan.unserved.iter().map(describe).collect()
}

/// After a re-plan: exactly who must be told.
#[component]
fn WhoIsAffected() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    move || {
        let before = plans.replaced.get()?;
        let after = plans.shown.get()?;
        let scenario = scenarios.current.get();
        let changes = Changes::between(before.plan.report.as_ref()?, after.plan.report.as_ref()?, Pairing::ById);
        let lines: Vec<String> = changes.list.iter().map(|change| change.sentence(&scenario)).collect();
        let notice = match lines.is_empty() {
            true => view! { <p class="notice">"Nobody's vehicle or times have changed."</p> }.into_any(),
            false => view! { <FoldedNotice tone=Tone::Plain title=changes.describe() lines /> }.into_any(),
        };
        Some(view! { <div class="changes">{notice}</div> })
    }
}
