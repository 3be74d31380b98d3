//! Starting and stopping a search, and choosing among the plans made.

use leptos::prelude::*;
use shuttleplan_model::api::{JobState, JobStatus, PlanEntry};
use shuttleplan_model::{Decimals, JobId, Money, SolveOptions};

use crate::components::PlanSelect;
use crate::stores::{ChangePrices, Dialog, JobStore, PlanStore, ScenarioStore, Search, ViewStore};
use crate::widgets::{Glyph, IconButton, Input};

#[component]
pub(super) fn Controls() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let buttons = move || {
        if jobs.is_running.get() {
            view! { <SearchProgress /> }.into_any()
        } else if !plans.has_plan.get() {
            view! { <FirstSearch /> }.into_any()
        } else if plans.is_current.get() {
            view! { <CurrentPlanButtons /> }.into_any()
        } else {
            view! { <StalePlanNotice /> }.into_any()
        }
    };
    let has_choice = move || plans.has_plan.get() && !jobs.is_running.get() && plans.entries.read().len() > 1;
    view! {
        {buttons}
        <Show when=has_choice>
            <PlanPicker />
        </Show>
    }
}

#[component]
fn SearchProgress() -> impl IntoView {
    let jobs: JobStore = expect_context();
    let status = move || -> JobStatus { jobs.status.get().unwrap_or_default() };
    let activity = move || match status().state {
        JobState::Queued => "Waiting for its turn…",
        JobState::Measuring => "Measuring the roads…",
        _ => "Searching for a cheaper plan…",
    };
    let is_being_sent = move || status().id == JobId::default();
    view! {
        <div class="row">
            <div class="progress">
                <span role="status">{activity}</span>
                <progress aria-label="Progress" value=move || status().progress></progress>
            </div>
            <button disabled=is_being_sent on:click=move |_| jobs.stop()>
                "Stop"
            </button>
        </div>
    }
}

#[component]
fn FirstSearch() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let jobs: JobStore = expect_context();
    let hint = move || match scenarios.current.read().groups.is_empty() {
        true => "Add stops or bring a staff list first.",
        false => "Check the fleet and the rules, then plan.",
    };
    view! {
        <p class="muted">{hint}</p>
        <button class="primary" disabled=move || !jobs.can_start() on:click=move |_| jobs.start(Search::Fresh)>
            "Plan the routes"
        </button>
    }
}

#[component]
fn CurrentPlanButtons() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let ui: ViewStore = expect_context();
    let improve = move |_| jobs.start_from_shown(ChangePrices::FREE);
    let has_pins = move || plans.shown.get().is_some_and(|shown| shown.plan.has_pins());
    view! {
        <div class="row">
            <button class="primary" on:click=move |_| ui.open(Dialog::Export)>
                "Hand out"
            </button>
            <button on:click=improve>{move || if has_pins() { "Optimise the rest" } else { "Improve" }}</button>
            <button on:click=move |_| jobs.start(Search::Fresh)>"Plan afresh"</button>
        </div>
    }
}

#[component]
fn StalePlanNotice() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let move_price = RwSignal::new(None::<Money>);
    let time_price = RwSignal::new(None::<Money>);
    let prices_in_words = move || {
        let usual = SolveOptions::gentle_move_price(&scenarios.current.read(), &plans.shown.get()?.plan);
        let of_move = move_price.get().unwrap_or(usual);
        let of_minute = time_price.get().unwrap_or(SolveOptions::gentle_time_price(of_move));
        Some(format!(
            "A rider moves only to save {} a month, and their time only to save {} a minute",
            scenarios.money(of_move, 0),
            scenarios.money(of_minute, 2)
        ))
    };
    let replan = move |_| {
        jobs.start_from_shown(ChangePrices {
            of_move: move_price.get_untracked(),
            of_minute: time_price.get_untracked(),
        });
    };
    let is_blocked = move || !jobs.can_start();
    view! {
        <div class="notice warn">
            <p>
                <b>"Out of date."</b>
                " The scenario has changed since this plan was made."
            </p>
            <div class="row">
                <button class="primary" disabled=is_blocked on:click=replan>
                    "Re-plan gently"
                </button>
                <button disabled=is_blocked on:click=move |_| jobs.start(Search::Fresh)>
                    "Plan afresh"
                </button>
            </div>
            <details>
                <summary>{prices_in_words}</summary>
                <div class="grid">
                    <Input
                        label="Price of a move"
                        placeholder="The usual"
                        decimals=Decimals::AtMostTwo
                        value=move_price
                    />
                    <Input
                        label="Price of a minute"
                        placeholder="The usual"
                        decimals=Decimals::AtMostTwo
                        value=time_price
                    />
                </div>
            </details>
        </div>
    }
}

#[component]
fn PlanPicker() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    view! {
        <div class="row">
            <PlanSelect
                label="Plan shown"
                chosen=Signal::derive(move || plans.shown_id())
                on_choose=move |entry: PlanEntry| plans.choose(entry)
            />
            <button on:click=move |_| ui.open(Dialog::Compare)>"Compare"</button>
            <IconButton glyph=Glyph::Trash label="Delete this plan" on_press=move || plans.delete_shown() />
        </div>
    }
}
