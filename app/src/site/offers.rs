//! Choosing a region to download. Nothing is fetched until the planner has seen what, and from where.

use leptos::prelude::*;
use shuttleplan_model::Point;
use shuttleplan_model::api::{DownloadRequest, MapOffer, OfferRequest, Region};
use shuttleplan_model::present::counted;

use super::wording::{file_size, region_name};
use crate::api::{self, Refusal};
use crate::stores::MapStore;
use crate::widgets::{FileButton, Outcome, SearchForm};

/// Offers the regions that hold a site.
#[component]
pub(super) fn SiteOffers(site: Memo<Vec<Point>>) -> impl IntoView {
    let maps: MapStore = expect_context();
    let offers = RwSignal::new(Vec::<MapOffer>::new());
    let find = Action::new_local(move |(): &()| {
        let request = OfferRequest { points: site.get_untracked(), region: None };
        async move {
            let found: Vec<MapOffer> = api::post("/map-offers", &request).await?;
            if found.is_empty() {
                return Err(Refusal::new("the index has no other region that holds this site; add a map file instead"));
            }
            offers.try_set(found);
            Ok(())
        }
    });
    let index_host = Memo::new(move |_| maps.list.read().index_host.clone());
    let question = move || match index_host.get() {
        None => {
            view! { <p>"Downloads are turned off on this server. Add an .osm.pbf file of the region."</p> }.into_any()
        }
        Some(host) => view! {
            <p>{format!("Its roads can be fetched from {host}, which learns the region and nothing else.")}</p>
            <button class="primary" disabled=find.pending() on:click=move |_| drop(find.dispatch(()))>
                "Find a map"
            </button>
        }
        .into_any(),
    };
    view! {
        <Show when=move || offers.read().is_empty()>{question}</Show>
        <Outcome action=find />
        <Offers offers site />
    }
}

/// A region by its name, or a file of the planner's own.
#[component]
pub(crate) fn OtherMapSources(site: Memo<Vec<Point>>) -> impl IntoView {
    let maps: MapStore = expect_context();
    view! {
        <Show when=move || maps.list.read().index_host.is_some()>
            <RegionSearch site />
        </Show>
        <div class="row wrap">
            <FileButton label="Add a map file" on_file=move |file| maps.upload_map(file) />
            <span class="muted">"or drop an OpenStreetMap extract (.osm.pbf) here"</span>
        </div>
    }
}

#[component]
fn RegionSearch(site: Memo<Vec<Point>>) -> impl IntoView {
    let regions = RwSignal::new(Vec::<Region>::new());
    let offers = RwSignal::new(Vec::<MapOffer>::new());
    let search = Action::new_local(move |name: &String| {
        let path = format!("/map-regions?q={}", api::escaped(name));
        regions.set(Vec::new());
        offers.set(Vec::new());
        async move {
            let found: Vec<Region> = api::get(&path).await?;
            if found.is_empty() {
                return Err(Refusal::new("no region has that name; try the state or the country, in English"));
            }
            regions.try_set(found);
            Ok(())
        }
    });
    let choose = Action::new_local(move |region: &String| {
        let request = OfferRequest { points: site.get_untracked(), region: Some(region.clone()) };
        async move {
            offers.try_set(api::post("/map-offers", &request).await?);
            regions.try_set(Vec::new());
            Ok(())
        }
    });
    let region_button = move |region: Region| {
        let name = region_name(&region);
        view! {
            <li>
                <button on:click=move |_| drop(choose.dispatch(region.id.clone()))>{name}</button>
            </li>
        }
    };
    view! {
        <SearchForm
            label="Download a region"
            placeholder="A country or a state"
            on_search=move |name: String| drop(search.dispatch(name))
        />
        <Outcome action=search />
        <ul class="picks">{move || regions.get().into_iter().map(region_button).collect_view()}</ul>
        <Outcome action=choose />
        <Offers offers site />
    }
}

/// Accepting one clears them all.
#[component]
fn Offers(offers: RwSignal<Vec<MapOffer>>, site: Memo<Vec<Point>>) -> impl IntoView {
    let maps: MapStore = expect_context();
    let accept = Action::new_local(move |region: &String| {
        let request = DownloadRequest { region: region.clone(), points: site.get_untracked() };
        async move {
            maps.command("/maps", &request).await?;
            offers.try_set(Vec::new());
            Ok(())
        }
    });
    let card = move |(rank, offer): (usize, MapOffer)| {
        let name = region_name(&offer.region);
        let terms = describe(&offer);
        let verb = if offer.is_downloaded { "Use" } else { "Download" };
        let spoken = format!("{verb} {}", offer.region.name);
        view! {
            <div class="card row offer">
                <div class="gap">
                    <b>{name}</b>
                    <p class="muted">{terms}</p>
                </div>
                <button
                    class:primary=rank == 0
                    aria-label=spoken
                    disabled=accept.pending()
                    on:click=move |_| drop(accept.dispatch(offer.region.id.clone()))
                >
                    {verb}
                </button>
            </div>
        }
    };
    view! {
        {move || offers.get().into_iter().enumerate().map(card).collect_view()}
        <Outcome action=accept />
    }
}

fn describe(offer: &MapOffer) -> String {
    let size = offer.bytes.map_or("size unknown".to_owned(), file_size);
    let source = match offer.is_downloaded {
        true => "It is on the server already.".to_owned(),
        false => format!("{} ({size}) from {}.", offer.file_name, offer.host),
    };
    match offer.points_outside {
        0 => source,
        outside => format!("{source} It leaves out {} of this site.", counted(outside, "place")),
    }
}
