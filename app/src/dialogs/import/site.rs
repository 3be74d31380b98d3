//! Placing the workplace, and getting a map of the site.

use std::collections::HashMap;

use leptos::prelude::*;
use shuttleplan_model::api::{FlagReason, Roster};
use shuttleplan_model::{Place, Point};

use super::draft::{Draft, Purpose};
use super::flagged_rows::ReasonFold;
use crate::site::{AddressSearch, MapCards, OtherMapSources, SiteCoverage, TownPicker, UploadStatus};
use crate::stores::MapStore;

#[component]
pub(super) fn SiteStage() -> impl IntoView {
    let draft: Draft = expect_context();
    let site: Memo<Vec<Point>> = Memo::new(move |_| {
        // For a workplace alone, the server prepares all within commuting distance, which is where addresses may lie.
        let roster = draft.roster.get().filter(|_| !draft.has_addresses());
        let listed = roster.map(|roster| roster.places()).unwrap_or_default();
        draft.centre().into_iter().chain(listed.iter().map(Place::point)).collect()
    });
    let is_located = Memo::new(move |_| draft.centre().is_some());
    view! {
        <Show when=move || is_located.get() fallback=move || view! { <UnknownSite site /> }>
            <KnownSite site />
        </Show>
    }
}

/// A list of addresses does not tell where in the world it is.
#[component]
fn UnknownSite(site: Memo<Vec<Point>>) -> impl IntoView {
    let draft: Draft = expect_context();
    let maps: MapStore = expect_context();
    let likely = draft.roster.get_untracked().and_then(|roster| commonest_city(&roster)).unwrap_or_default();
    view! {
        <h3>"Where is the site?"</h3>
        <p class="muted">"Choose its town, or click the workplace on the map."</p>
        <Show when=move || !maps.available.read().is_empty()>
            <TownPicker likely=likely.clone() on_pick=move |town: Point| draft.town.set(Some(town)) />
        </Show>
        <MapCards only_unfinished=true />
        <UploadStatus />
        <h3>"Get its map"</h3>
        <OtherMapSources site />
        <details class="fold">
            <summary>"I know the workplace's coordinates"</summary>
            <WorkplaceSearch />
        </details>
    }
}

#[component]
fn KnownSite(site: Memo<Vec<Point>>) -> impl IntoView {
    let draft: Draft = expect_context();
    let start_over = move |_| {
        draft.town.set(None);
        draft.workplace.set(None);
    };
    let can_move = move || draft.purpose.get() == Purpose::NewScenario;
    view! {
        <SiteCoverage site />
        <MapCards only_unfinished=true />
        <UploadStatus />
        <h3>"Workplace"</h3>
        <Show when=can_move fallback=|| view! { <p class="muted">"It stays where this scenario has it."</p> }>
            <p class="muted">"Search for it, or click it on the map. Its marker can be dragged."</p>
            <WorkplaceSearch />
        </Show>
        // Placing the workplace is what shows these rows up.
        <ReasonFold reason=FlagReason::Workplace />
        <ReasonFold reason=FlagReason::FarOff />
        <details class="fold">
            <summary>"Another map"</summary>
            <OtherMapSources site />
            <Show when=move || can_move() && draft.has_addresses()>
                <button on:click=start_over>"Choose another town"</button>
            </Show>
        </details>
    }
}

#[component]
fn WorkplaceSearch() -> impl IntoView {
    let draft: Draft = expect_context();
    view! {
        <AddressSearch
            label="The workplace's address or coordinates"
            near=Signal::derive(move || draft.centre())
            on_pick=move |point: Point| draft.workplace.set(Some(point))
        />
    }
}

fn commonest_city(roster: &Roster) -> Option<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for listed in roster.addresses.iter().filter(|listed| !listed.address.city.is_empty()) {
        *counts.entry(&listed.address.city).or_default() += 1;
    }
    let (city, _) = counts.into_iter().max_by_key(|&(city, count)| (count, city))?;
    Some(city.to_owned())
}
