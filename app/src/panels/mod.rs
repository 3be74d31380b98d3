//! The left panel and its four steps.

mod fleet;
mod group_form;
mod homes;
mod plan;
mod radiality;
mod rules;
mod schedule;
mod stops;
mod travel;

use leptos::prelude::*;
use shuttleplan_model::api::Problem;
use shuttleplan_model::{Fault, TravelSource};

pub(crate) use self::group_form::add_group;
pub(crate) use self::plan::plan_choices;
use crate::state::{App, Dialog, Order, Saving, Step};
use crate::widgets::{Icon, icon_button, problem_text, sentence};

const STEPS: [(Step, &str); 4] =
    [(Step::Stops, "Stops"), (Step::Fleet, "Fleet"), (Step::Rules, "Rules"), (Step::Plan, "Plan")];

/// The step in which a fault can be mended.
fn step_of(fault: &Fault) -> Step {
    match fault.place.split(['.', '[']).next() {
        Some("groups" | "workplace" | "bus_stops") => Step::Stops,
        Some("contracts") => Step::Fleet,
        _ => Step::Rules,
    }
}

#[component]
pub(crate) fn Panel() -> impl IntoView {
    let app = App::get();
    let tab = move |(step, name): (Step, &'static str)| {
        let has_faults =
            move || !app.id.read().is_empty() && app.faults.read().iter().any(|fault| step_of(fault) == step);
        view! {
            <button aria-current=move || (app.view.step.get() == step).then_some("step") on:click=move |_| app.view.step.set(step)>
                {name}
                {move || has_faults().then(|| view! { <span class="alarm" role="img" aria-label="has errors"></span> })}
            </button>
        }
    };
    let shown = Memo::new(move |_| (app.id.get(), app.view.step.get()));
    let content = move || match shown.get() {
        (id, _) if id.is_empty() => view! { <Unopened /> }.into_any(),
        (_, Step::Stops) => view! { <stops::StopsStep /> }.into_any(),
        (_, Step::Fleet) => view! { <fleet::FleetStep /> }.into_any(),
        (_, Step::Rules) => view! { <rules::RulesStep /> }.into_any(),
        (_, Step::Plan) => view! { <plan::PlanStep /> }.into_any(),
    };
    view! {
        <section class="panel" aria-label="Scenario and plan">
            <nav class="steps" aria-label="Steps">{STEPS.map(tab)}</nav>
            <div class="content"><Alerts />{content}</div>
        </section>
    }
    .into_any()
}

#[component]
fn Unopened() -> impl IntoView {
    let app = App::get();
    move || {
        match app.problem.read().is_some() {
        true => view! { <button class="primary" on:click=move |_| app.view.dialog.set(Some(Dialog::Library))>"Choose a scenario"</button> }.into_any(),
        false => view! { <progress aria-label="Opening"></progress> }.into_any(),
    }
    }
}

/// What went wrong, with the way out where roads are the trouble.
fn problem_notice(app: App, problem: &Problem, dismiss: impl Fn() + Copy + 'static) -> AnyView {
    let use_estimates = move |_| {
        dismiss();
        app.edit(|scenario| scenario.travel = TravelSource::Estimate(Default::default()));
        app.solve(Order::Fresh);
    };
    view! {
        <div class="notice bad closable" role="alert">
            {problem_text(problem)}
            {problem.no_roads.then(|| view! { <button on:click=use_estimates>"Plan on estimates"</button> })}
            {icon_button(Icon::Close, "Dismiss", Signal::stored(true), dismiss)}
        </div>
    }
    .into_any()
}

#[component]
fn Alerts() -> impl IntoView {
    let app = App::get();
    let saving = move || match app.saving.get() {
        Saving::Conflict => Some(
            view! {
                <div class="notice bad" role="alert">
                    <p>"This scenario was changed or deleted in another tab, so your edits here are not saved."</p>
                    <div class="row">
                        <button on:click=move |_| app.attempt(app.keep_as_copy())>"Keep mine as a copy"</button>
                        <button on:click=move |_| app.attempt(app.take_theirs())>"Discard mine"</button>
                    </div>
                </div>
            }
            .into_any(),
        ),
        Saving::Failed(cause) => Some(
            view! { <p class="notice bad" role="alert">"Not saved yet, still trying. " {sentence(&cause)}</p> }
                .into_any(),
        ),
        Saving::Saved | Saving::Pending => None,
    };
    let message = move |message: String| {
        view! { <div class="notice closable" role="status"><p>{message}</p>{icon_button(Icon::Close, "Dismiss", Signal::stored(true), move || app.message.set(None))}</div> }
    };
    view! {
        {saving}
        {move || app.problem.read().as_ref().map(|problem| problem_notice(app, problem, move || app.problem.set(None)))}
        {move || app.message.get().map(message)}
    }
    .into_any()
}
