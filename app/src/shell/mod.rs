//! The page's frame.

mod header;
mod routes;
mod window;

use leptos::prelude::*;
use leptos_router::components::Router;
use shuttleplan_model::api::Settings;

use self::header::Header;
use self::routes::ScenarioRoutes;
use crate::api;
use crate::dialogs::Dialogs;
use crate::drawer::Drawer;
use crate::map::MainMap;
use crate::panels::Panel;
use crate::stores::provide_stores;
use crate::timeline::Timeline;
use crate::widgets::ProblemText;

#[component]
pub(crate) fn Shell() -> impl IntoView {
    let settings = LocalResource::new(|| api::get::<Settings>("/settings"));
    move || match settings.get() {
        Some(Ok(settings)) => view! { <Workbench settings /> }.into_any(),
        Some(Err(refusal)) => view! {
            <div class="notice bad alone" role="alert">
                <ProblemText problem=refusal.problem />
                <button on:click=move |_| settings.refetch()>"Try again"</button>
            </div>
        }
        .into_any(),
        None => ().into_any(),
    }
}

#[component]
fn Workbench(settings: Settings) -> impl IntoView {
    provide_stores(settings);
    window::connect();
    view! {
        <Router>
            <ScenarioRoutes />
            <Header />
            <main>
                <Panel />
                <div class="map-column">
                    <MainMap />
                    <Timeline />
                </div>
                <Drawer />
            </main>
            <Dialogs />
        </Router>
    }
}
