//! Keeps the address and the open scenario in step. Each scenario is at `/s/ID`.

use leptos::prelude::*;
use leptos_router::components::{FlatRoutes, Route};
use leptos_router::hooks::{use_location, use_navigate, use_params_map};
use leptos_router::{NavigateOptions, path};
use shuttleplan_model::ScenarioId;

use crate::stores::{Messages, ScenarioStore, Session};

#[component]
pub(super) fn ScenarioRoutes() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let location = use_location();
    let navigate = use_navigate();
    Effect::new(move || {
        let Some(id) = scenarios.id.get() else { return };
        let shown = location.pathname.get_untracked();
        if shown != address_of(&id) {
            // The bare address only leads on, so the back button must not return to it.
            navigate(&address_of(&id), NavigateOptions { replace: shown == "/", ..NavigateOptions::default() });
        }
    });
    view! {
        <FlatRoutes fallback=LatestScenario>
            <Route path=path!("/s/:id") view=NamedScenario />
        </FlatRoutes>
    }
}

fn address_of(id: &ScenarioId) -> String {
    format!("/s/{id}")
}

#[component]
fn LatestScenario() -> impl IntoView {
    let session: Session = expect_context();
    let messages: Messages = expect_context();
    messages.attempt(session.open_latest());
}

#[component]
fn NamedScenario() -> impl IntoView {
    let session: Session = expect_context();
    let scenarios: ScenarioStore = expect_context();
    let messages: Messages = expect_context();
    let params = use_params_map();
    let navigate = use_navigate();
    Effect::new(move || {
        let named: Option<ScenarioId> = params.read().get("id").map(ScenarioId::from);
        let Some(id) = named.filter(|id| scenarios.id.read_untracked().as_ref() != Some(id)) else { return };
        let navigate = navigate.clone();
        messages.attempt(async move {
            let opened = session.open(&id).await;
            if let (Err(_), Some(still_open)) = (&opened, scenarios.id.get_untracked()) {
                navigate(&address_of(&still_open), NavigateOptions { replace: true, ..NavigateOptions::default() });
            }
            opened
        });
    });
}
