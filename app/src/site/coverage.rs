//! Whether the server's maps cover a site, and the way to one that does.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shuttleplan_model::Point;
use shuttleplan_model::api::{AreaRequest, CoverageRequest, MapCoverage};
use shuttleplan_model::present::counted;

use super::offers::SiteOffers;
use crate::api::{self, Reply};
use crate::stores::MapStore;
use crate::widgets::{ProblemBox, problem_of};

#[component]
pub(crate) fn SiteCoverage(site: Memo<Vec<Point>>) -> impl IntoView {
    let maps: MapStore = expect_context();
    let reply: LocalResource<Reply<MapCoverage>> = LocalResource::new(move || {
        maps.available.track();
        let request = CoverageRequest { points: site.get() };
        async move { api::post("/map-coverage", &request).await }
    });
    let coverage: Memo<Option<MapCoverage>> = Memo::new(move |_| reply.get()?.ok());
    let map_to_crop: Memo<Option<String>> = Memo::new(move |_| coverage.get()?.needs_crop);
    // A crop needs no download, so it needs no asking either.
    Effect::new(move || {
        let Some(id) = map_to_crop.get() else { return };
        let area = AreaRequest { points: site.get_untracked(), town: None };
        spawn_local(async move {
            if let Err(refusal) = maps.command(&format!("/maps/{id}/areas"), &area).await {
                maps.problem.set(Some(refusal.problem));
            }
        });
    });
    let is_map_coming = Memo::new(move |_| maps.list.read().maps.iter().any(|map| map.state.is_working()));
    let verdict = move || {
        let coverage = coverage.get()?;
        let name = coverage.map.as_deref().map(|id| maps.name_of(id));
        let lack = match (name, coverage.outside.len()) {
            (Some(name), 0) => {
                return Some(
                    view! {
                        <p class="notice" role="status">
                            "The map "
                            <b>{name}</b>
                            " covers this site."
                        </p>
                    }
                    .into_any(),
                );
            }
            _ if is_map_coming.get() || coverage.needs_crop.is_some() => return None,
            (Some(name), outside) => format!("The map {name} leaves out {} of this site.", counted(outside, "place")),
            (None, _) => "This site is on none of the server's maps.".to_owned(),
        };
        let notice = view! {
            <div class="notice warn">
                <p>
                    <b>{lack}</b>
                </p>
                <SiteOffers site />
            </div>
        };
        Some(notice.into_any())
    };
    view! {
        {verdict}
        <ProblemBox problem=Signal::derive(move || problem_of(&reply.get())) />
    }
}
