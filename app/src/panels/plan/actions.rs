//! Planning, stopping, and choosing among the plans made.

use leptos::prelude::*;
use shuttleplan_model::api::{JobState, PlanEntry, SolveOptions};

use crate::browser::local_time;
use crate::state::{App, Dialog, Order};
use crate::widgets::{Icon, icon_button, input, select};

#[component]
pub(super) fn Actions() -> impl IntoView {
    let app = App::get();
    let has_plan = Memo::new(move |_| app.plan.read().is_some());
    view! {
        {move || if app.is_solving.get() { view! { <Progress /> }.into_any() } else { view! { <Orders has_plan /> }.into_any() }}
        {move || (has_plan.get() && !app.is_solving.get()).then(|| view! { <Picker /> })}
    }
    .into_any()
}

#[component]
fn Progress() -> impl IntoView {
    let app = App::get();
    let job = move || app.job.get().unwrap_or_default();
    let doing = move || match job().state {
        JobState::Queued => "Waiting for its turn…",
        JobState::Measuring => "Measuring the roads…",
        _ => "Searching for a cheaper plan…",
    };
    view! {
        <div class="row">
            <div class="progress"><span role="status">{doing}</span><progress aria-label="Progress" value=move || job().progress></progress></div>
            <button disabled=move || job().id.is_empty() on:click=move |_| app.stop_solving()>"Stop"</button>
        </div>
    }
    .into_any()
}

#[component]
fn Orders(has_plan: Memo<bool>) -> impl IntoView {
    let (app, move_price) = (App::get(), RwSignal::new(None::<f64>));
    let is_blocked = move || !app.faults.read().is_empty() || app.scenario.read().groups.is_empty();
    let from_shown = move |price: Option<f64>| {
        app.plan
            .get_untracked()
            .into_iter()
            .for_each(|shown| app.solve(Order::From(Box::new(shown.plan.clone()), price)));
    };
    let has_pins = Memo::new(move |_| app.plan.read().as_ref().is_some_and(|shown| shown.plan.has_pins()));
    let is_stale = Memo::new(move |_| has_plan.get() && !app.is_current.get());
    let usual_price = move || {
        app.plan.get().map(|shown| app.money(SolveOptions::gentle_move_price(&app.scenario.read(), &shown.plan), 0))
    };
    let stale = move || {
        view! {
            <div class="notice warn">
                <p><b>"Out of date."</b>" The scenario has changed since this plan was made."</p>
                <div class="row">
                    <button class="primary" disabled=is_blocked on:click=move |_| from_shown(move_price.get_untracked())>"Re-plan gently"</button>
                    <button disabled=is_blocked on:click=move |_| app.solve(Order::Fresh)>"Plan afresh"</button>
                </div>
                <details>
                    <summary>"A rider moves only to save " {move || move_price.get().map(|price| app.money(price, 0)).or_else(usual_price)} " a month"</summary>
                    {input("Price of moving one rider", "The usual", move_price)}
                </details>
            </div>
        }
        .into_any()
    };
    let open = move |dialog: Dialog| app.view.dialog.set(Some(dialog));
    let current = move || {
        view! {
            <div class="row">
                <button class="primary" on:click=move |_| open(Dialog::Export)>"Hand out"</button>
                <button on:click=move |_| from_shown(Some(0.0))>{move || if has_pins.get() { "Optimise the rest" } else { "Improve" }}</button>
                <button on:click=move |_| app.solve(Order::Fresh)>"Plan afresh"</button>
            </div>
        }
        .into_any()
    };
    let first = move || {
        view! {
            <p class="muted">{move || if app.scenario.read().groups.is_empty() { "Add stops or bring a staff list first." } else { "Check the fleet and the rules, then plan." }}</p>
            <button class="primary" disabled=is_blocked on:click=move |_| app.solve(Order::Fresh)>"Plan the routes"</button>
        }
        .into_any()
    };
    move || match (has_plan.get(), is_stale.get()) {
        (false, _) => first(),
        (true, true) => stale(),
        (true, false) => current(),
    }
}

pub(crate) fn plan_choices(app: App) -> Vec<(String, String)> {
    let choice = |entry: &PlanEntry| {
        (
            entry.id.clone(),
            format!("{} · {} · {}", entry.name, app.money(entry.monthly_cost, 0), local_time(&entry.updated)),
        )
    };
    app.plans.read().iter().map(choice).collect()
}

#[component]
fn Picker() -> impl IntoView {
    let app = App::get();
    let shown =
        Signal::derive(move || app.plan.read().as_ref().map(|shown| shown.entry.id.clone()).unwrap_or_default());
    let choose = move |id: String| {
        app.plans.get_untracked().into_iter().filter(|entry| entry.id == id).for_each(|entry| app.choose_plan(entry));
    };
    let has_several = Memo::new(move |_| app.plans.read().len() > 1);
    let choices = Memo::new(move |_| plan_choices(app));
    move || {
        has_several.get().then(|| {
            view! {
                <div class="row">
                    {move || select("Plan shown", choices.get(), shown, choose)}
                    <button on:click=move |_| app.view.dialog.set(Some(Dialog::Compare))>"Compare"</button>
                    {icon_button(Icon::Trash, "Delete this plan", Signal::stored(true), move || app.delete_plan())}
                </div>
            }
        })
    }
}
