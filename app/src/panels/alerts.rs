//! What the panel says above every step: saves that failed, problems and news.

use leptos::prelude::*;
use shuttleplan_model::api::Problem;
use shuttleplan_model::{Estimate, TravelSource};

use crate::stores::{
    Dialog, JobStore, Messages, SaveState, ScenarioStore, Search, Session, StopPlacer, ViewStore, WriteQueue,
};
use crate::widgets::{Glyph, IconButton, ProblemText, sentence};

#[component]
pub(super) fn Alerts() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let session: Session = expect_context();
    let messages: Messages = expect_context();
    let writes: WriteQueue = expect_context();
    let placer: StopPlacer = expect_context();
    let failed_save = Memo::new(move |_| match writes.state() {
        SaveState::Retrying(cause) => Some(cause),
        SaveState::Saved | SaveState::Saving => None,
    });
    view! {
        <Show when=move || scenarios.has_conflict.get()>
            <div class="notice bad" role="alert">
                <p>"This scenario was changed or deleted in another tab, so your edits here are not saved."</p>
                <div class="row">
                    <button on:click=move |_| messages.attempt(session.keep_as_copy())>"Keep mine as a copy"</button>
                    <button on:click=move |_| messages.attempt(session.discard_edits())>"Discard mine"</button>
                </div>
            </div>
        </Show>
        <ShowLet some=failed_save let:cause>
            <p class="notice bad" role="alert">
                "Not saved yet, still trying. "
                {sentence(&cause)}
            </p>
        </ShowLet>
        <ShowLet some=messages.problem let:problem>
            <ProblemNotice problem on_dismiss=Callback::new(move |()| messages.problem.set(None)) />
        </ShowLet>
        <Show when=move || placer.is_working()>
            <div class="notice" role="status">
                <p>"Placing the stops. The first time, the map is prepared for the vehicle."</p>
                <progress aria-label="Placing the stops"></progress>
            </div>
        </Show>
        <ShowLet some=messages.news let:news>
            <div class="notice closable" role="status">
                <p>{news}</p>
                <IconButton glyph=Glyph::Close label="Dismiss" on_press=move || messages.news.set(None) />
            </div>
        </ShowLet>
    }
}

/// What went wrong, with the ways out where roads are the trouble.
#[component]
pub(super) fn ProblemNotice(problem: Problem, #[prop(optional)] on_dismiss: Option<Callback<()>>) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let jobs: JobStore = expect_context();
    let ui: ViewStore = expect_context();
    let plan_on_estimates = move |_| {
        scenarios.edit(|scenario| scenario.travel = TravelSource::Estimate(Estimate::default()));
        jobs.start(Search::Fresh);
    };
    let Problem { off_maps, no_roads, .. } = problem;
    // The server's own message tells an operator which flag to give.
    let text = match off_maps {
        true => {
            view! { <p>"This site is on none of the server's maps, so its roads are not known yet."</p> }.into_any()
        }
        false => view! { <ProblemText problem /> }.into_any(),
    };
    let dismiss = |on_press: Callback<()>| view! { <IconButton glyph=Glyph::Close label="Dismiss" on_press /> };
    view! {
        <div class="notice" class:warn=off_maps class:bad=!off_maps class:closable=on_dismiss.is_some() role="alert">
            {text}
            <Show when=move || off_maps || no_roads>
                <div class="row">
                    <Show when=move || off_maps>
                        <button class="primary" on:click=move |_| ui.open(Dialog::Maps)>
                            "Get a map"
                        </button>
                    </Show>
                    <button on:click=plan_on_estimates>"Plan on estimates"</button>
                </div>
            </Show>
            {on_dismiss.map(dismiss)}
        </div>
    }
}
