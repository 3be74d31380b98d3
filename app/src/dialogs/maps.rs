//! The server's maps and address registers, and how to get more.

use leptos::prelude::*;

use crate::site::{MapCards, OtherMapSources, Registers, SiteCoverage, UploadStatus};
use crate::stores::{MapStore, ScenarioStore};

#[component]
pub(super) fn Maps() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let maps: MapStore = expect_context();
    // Another planner may have changed them.
    maps.reload();
    let own_site = Memo::new(move |_| scenarios.current.read().points());
    // A region that is asked for by name need not have anything to do with the open scenario.
    let no_site = Memo::new(|_| Vec::new());
    view! {
        <Show when=move || scenarios.is_open()>
            <SiteCoverage site=own_site />
        </Show>
        <Show when=move || maps.list.read().outside_osrm>
            <p class="muted">
                "This server's routes come from an OSRM of its own. Maps give only streets and addresses."
            </p>
        </Show>
        <h3>"On this server"</h3>
        <Show when=move || maps.list.read().maps.is_empty()>
            <p class="muted">"There is no map yet."</p>
        </Show>
        <MapCards />
        <UploadStatus />
        <h3>"Add a map"</h3>
        <OtherMapSources site=no_site />
        <Registers />
    }
}
