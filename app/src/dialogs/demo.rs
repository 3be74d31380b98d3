//! A short guided demo: the example as cheapest and as radial, planned on the spot.

use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{JobStatus, SolveRequest, StoredPlan};
use shuttleplan_model::{Scenario, SolveOptions};

use super::demo_story::{DemoPlans, Page};
use crate::api::{self, JobEvent, Refusal, Reply};
use crate::map::{LinkedMaps, Side};
use crate::stores::ViewStore;
use crate::widgets::{ProblemBox, problem_of};

const SECONDS_A_LEVEL: f64 = 1.0;

#[component]
pub(super) fn Demo() -> impl IntoView {
    let ui: ViewStore = expect_context();
    let status = RwSignal::new(JobStatus::default());
    let example: LocalResource<Reply<Arc<Scenario>>> = LocalResource::new(move || start_sweep(status));
    let ended: Memo<Option<JobStatus>> = Memo::new(move |_| Some(status.get()).filter(|job| job.state.is_over()));
    let reply: LocalResource<Reply<Option<DemoPlans>>> = LocalResource::new(move || {
        let ready = example.get().zip(ended.get());
        async move {
            let Some((scenario, job)) = ready else { return Ok(None) };
            load_both_ends(scenario?, job).await.map(Some)
        }
    });
    let plans = Signal::derive(move || reply.get()?.ok()?);
    let problem = Signal::derive(move || problem_of(&example.get()).or_else(|| problem_of(&reply.get())));

    let index = RwSignal::new(0);
    let page = move || Page::ALL[index.get()];
    let is_last_page = move || index.get() + 1 == Page::ALL.len();
    let side = move |name: &'static str, pick: fn(&DemoPlans) -> &Arc<StoredPlan>| {
        let cost = move || plans.get().map(|plans| plans.scenario.money(pick(&plans).plan.monthly_cost, 0));
        let focus = move || plans.get().and_then(|plans| plans.vehicle_in_focus(pick(&plans), page()));
        Side {
            heading: view! { <h3>{name} {move || cost().map(|cost| format!(": {cost} a month"))}</h3> }.into_any(),
            plan: Signal::derive(move || plans.get().map(|plans| pick(&plans).clone())),
            focus: Signal::derive(focus),
        }
    };
    let sides = [side("Cheapest", |plans| &plans.cheapest), side("Radial", |plans| &plans.radial)];
    let go_on = move |_| if untrack(is_last_page) { ui.close_dialog() } else { *index.write() += 1 };
    view! {
        <div class="compare">
            <LinkedMaps sides />
            <div class="verdict story" tabindex="0" role="group" aria-label="The story" aria-live="polite">
                <Show when=move || plans.read().is_none() && problem.read().is_none()>
                    <p>
                        "Planning the example, from strictly radial to cheapest…"
                        <progress aria-label="Progress" value=move || status.read().progress></progress>
                    </p>
                </Show>
                {move || plans.get()?.story(page())}
                <ProblemBox problem />
            </div>
        </div>
        <div class="row">
            <span class="muted gap">{move || format!("{} of {}", index.get() + 1, Page::ALL.len())}</span>
            <button disabled=move || index.get() == 0 on:click=move |_| *index.write() -= 1>
                "Back"
            </button>
            <button class="primary" disabled=move || plans.read().is_none() on:click=go_on>
                {move || if is_last_page() { "Done" } else { "Next" }}
            </button>
        </div>
    }
}

/// Returns the example at once, and keeps `status` up to date for as long as the dialog is open.
async fn start_sweep(status: RwSignal<JobStatus>) -> Reply<Arc<Scenario>> {
    let scenario: Scenario = api::get("/examples/single-shift").await?;
    let options = SolveOptions { seconds: Some(SECONDS_A_LEVEL), ..SolveOptions::default() };
    let request = SolveRequest { scenario, options, from: None, sweep: true, what_if: None, save_to: None };
    let job: JobStatus = api::post("/jobs", &request).await?;
    let on_event = move |event: JobEvent| {
        if status.is_disposed() {
            return ControlFlow::Break(());
        }
        if let JobEvent::Status(latest) = event {
            status.set(latest);
        }
        ControlFlow::Continue(())
    };
    api::follow_job(job.id, Rc::new(on_event));
    Ok(Arc::new(request.scenario))
}

/// The cheapest plan of a sweep, and the strictest that serves as many riders.
async fn load_both_ends(scenario: Arc<Scenario>, job: JobStatus) -> Reply<DemoPlans> {
    let Some((loosest, stricter)) = job.plans.split_last() else {
        return Err(job.error.map_or_else(|| Refusal::new("the demo was stopped; open it again"), Refusal::from));
    };
    let cheapest: Arc<StoredPlan> = api::get(&format!("/plans/{loosest}")).await?;
    for id in stricter {
        let radial: Arc<StoredPlan> = api::get(&format!("/plans/{id}")).await?;
        if radial.entry.riders_unserved == cheapest.entry.riders_unserved {
            return Ok(DemoPlans { scenario, cheapest, radial });
        }
    }
    Ok(DemoPlans { scenario, radial: cheapest.clone(), cheapest })
}
