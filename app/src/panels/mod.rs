//! The left panel and its four steps.

mod alerts;
mod contract_form;
mod fleet;
mod group_form;
mod homes;
mod moved_stops;
mod plan;
mod radiality;
mod roads;
mod rules;
mod schedule;
mod stop_table;
mod stops;
mod travel;
mod trip_prices;

use leptos::prelude::*;

use self::alerts::Alerts;
use self::fleet::FleetStep;
use self::plan::PlanStep;
use self::rules::RulesStep;
use self::stops::StopsStep;
use crate::stores::{Dialog, Messages, ScenarioStore, Step, ViewStore};

#[component]
pub(crate) fn Panel() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    // Another scenario gets new forms, with nothing left over from the last.
    let shown = Memo::new(move |_| scenarios.id.get().map(|id| (id, ui.step.get())));
    let content = move || match shown.get() {
        None => view! { <NoScenario /> }.into_any(),
        Some((_, Step::Stops)) => view! { <StopsStep /> }.into_any(),
        Some((_, Step::Fleet)) => view! { <FleetStep /> }.into_any(),
        Some((_, Step::Rules)) => view! { <RulesStep /> }.into_any(),
        Some((_, Step::Plan)) => view! { <PlanStep /> }.into_any(),
    };
    view! {
        <section class="panel" aria-label="Scenario and plan">
            <nav class="steps" aria-label="Steps">
                <StepTab step=Step::Stops name="Stops" />
                <StepTab step=Step::Fleet name="Fleet" />
                <StepTab step=Step::Rules name="Rules" />
                <StepTab step=Step::Plan name="Plan" />
            </nav>
            <div class="content">
                <Alerts />
                {content}
            </div>
        </section>
    }
}

#[component]
fn StepTab(step: Step, name: &'static str) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let has_faults = move || scenarios.is_open() && scenarios.faults.read().iter().any(|fault| Step::of(fault) == step);
    view! {
        <button aria-current=move || (ui.step.get() == step).then_some("step") on:click=move |_| ui.step.set(step)>
            {name}
            <Show when=has_faults>
                <span class="alarm" role="img" aria-label="has errors"></span>
            </Show>
        </button>
    }
}

#[component]
fn NoScenario() -> impl IntoView {
    let messages: Messages = expect_context();
    let ui: ViewStore = expect_context();
    view! {
        <Show
            when=move || messages.problem.read().is_some()
            fallback=|| view! { <progress aria-label="Opening"></progress> }
        >
            <button class="primary" on:click=move |_| ui.open(Dialog::Library)>
                "Choose a scenario"
            </button>
        </Show>
    }
}
