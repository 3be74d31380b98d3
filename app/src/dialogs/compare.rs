//! Two plans side by side.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{PlanEntry, StoredPlan};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Changes, Money, Pairing, PlanId, Report, Scenario};

use super::plan_figures::plan_figures;
use crate::api::{self, Refusal, Reply};
use crate::components::PlanSelect;
use crate::map::{LinkedMaps, Side};
use crate::stores::{PlanStore, ScenarioStore, ViewStore};
use crate::widgets::{Bullets, FoldedNotice, ProblemBox, Tone, problem_of};

#[component]
pub(super) fn Compare() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    let shown = untrack(|| plans.shown_id());
    let other = plans.entries.get_untracked().into_iter().map(|entry| entry.id).find(|id| Some(id) != shown.as_ref());
    let sides = [side("First plan", other.or(shown.clone())), side("Second plan", shown)];
    let [before, after] = sides.each_ref().map(|side| side.plan);
    let figures = move || {
        let before = before.get()?;
        let after = after.get()?;
        Some(differences(&scenarios.current.read(), before.plan.report.as_ref()?, after.plan.report.as_ref()?))
    };
    view! {
        <div class="compare">
            <LinkedMaps sides team=ui.team_filter />
            <div class="verdict" tabindex="0" role="group" aria-label="Differences">
                {figures}
            </div>
        </div>
    }
}

fn side(label: &'static str, first_choice: Option<PlanId>) -> Side {
    let plans: PlanStore = expect_context();
    let chosen = RwSignal::new(first_choice);
    let reply: LocalResource<Reply<Arc<StoredPlan>>> = LocalResource::new(move || {
        let id = chosen.get();
        async move {
            let id = id.ok_or_else(|| Refusal::new("there is no plan to compare"))?;
            api::get(&format!("/plans/{}", plans.saved_as(&id).await?)).await
        }
    });
    let heading = view! {
        <PlanSelect label chosen on_choose=move |entry: PlanEntry| chosen.set(Some(entry.id)) />
        <ProblemBox problem=Signal::derive(move || problem_of(&reply.get())) />
    };
    Side { heading: heading.into_any(), plan: Signal::derive(move || reply.get()?.ok()), focus: Signal::stored(None) }
}

fn differences(scenario: &Scenario, before: &Report, after: &Report) -> AnyView {
    let changes = Changes::between(before, after, Pairing::fitting(before, after));
    let lines: Vec<String> = changes.list.iter().map(|change| change.sentence(scenario)).collect();
    view! {
        <div class="stack">
            <h3>{verdict(scenario, before.bill.total, after.bill.total)}</h3>
            {broken_rules("first", before)}
            {broken_rules("second", after)}
            <details>
                <summary>{changes.describe()}</summary>
                <Bullets lines />
            </details>
        </div>
        {plan_figures(scenario, [before, after], ["First", "Second"])}
    }
    .into_any()
}

fn verdict(scenario: &Scenario, before: Money, after: Money) -> String {
    let difference = (before.max(after) - before.min(after)).rounded_to_cents();
    if difference == Money::ZERO {
        return "The two plans cost the same".to_owned();
    }
    let mut amount = format!("{} a month", scenario.money(difference, 0));
    if before > Money::ZERO {
        amount = format!("{amount} ({:.1}%)", 100.0 * (difference / before));
    }
    if after < before {
        format!("The second plan saves {amount}")
    } else {
        format!("The second plan costs {amount} more")
    }
}

fn broken_rules(which: &str, report: &Report) -> AnyView {
    let lines: Vec<String> = report.broken_rules.iter().map(ToString::to_string).collect();
    let title = format!("The {which} plan breaks {}", counted(lines.len(), "rule"));
    view! { <FoldedNotice tone=Tone::Bad title lines /> }.into_any()
}
