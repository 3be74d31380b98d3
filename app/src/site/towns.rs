//! Choosing the town that a site is in, among the towns of the server's maps.

use leptos::prelude::*;
use shuttleplan_model::Point;
use shuttleplan_model::api::Town;

use crate::api::{self, Reply};
use crate::stores::{Available, MapStore};
use crate::widgets::{ProblemBox, SearchForm, problem_of};

const MAX_TOWNS_A_MAP: usize = 5;

#[derive(Clone)]
struct Choice {
    name: String,
    /// The larger town or the map that tells namesakes apart.
    context: String,
    point: Point,
}

#[component]
pub(crate) fn TownPicker(
    /// The name to look for first. With none, the largest towns are offered.
    likely: String,
    #[prop(into)] on_pick: Callback<(Point,)>,
) -> impl IntoView {
    let maps: MapStore = expect_context();
    let name = RwSignal::new(likely.clone());
    let reply: LocalResource<Reply<Vec<Choice>>> =
        LocalResource::new(move || find_towns(maps.available.get(), name.get()));
    let row = move |Choice { name, context, point }: Choice| {
        view! {
            <li>
                <button on:click=move |_| on_pick.run((point,))>
                    <b>{name}</b>
                    <span class="muted gap">{context}</span>
                    <span class="prompt">"Choose"</span>
                </button>
            </li>
        }
    };
    let rows = move || {
        let choices = reply.get()?.ok()?;
        Some(match choices.is_empty() {
            true => view! { <p class="muted">"None of the server's maps has such a town. Get its map below."</p> }
                .into_any(),
            false => view! { <ul class="picks">{choices.into_iter().map(row).collect_view()}</ul> }.into_any(),
        })
    };
    view! {
        <SearchForm label="Town" initial=likely on_search=move |typed: String| name.set(typed) />
        {rows}
        <ProblemBox problem=Signal::derive(move || problem_of(&reply.get())) />
    }
}

async fn find_towns(maps: Vec<Available>, name: String) -> Reply<Vec<Choice>> {
    let mut choices: Vec<Choice> = Vec::new();
    for map in maps {
        let towns_named =
            async |name: &str| api::get::<Vec<Town>>(&format!("/maps/{}/towns?q={}", map.id, api::escaped(name))).await;
        let towns = towns_named(&name).await?;
        if towns.is_empty() && towns_named("").await?.is_empty() {
            choices.extend(whole_map(&map));
        }
        for town in towns.into_iter().take(MAX_TOWNS_A_MAP) {
            let context = town.near.map_or(map.name.clone(), |near| format!("near {near}"));
            choices.push(Choice { name: town.name, context, point: town.point });
        }
    }
    Ok(choices)
}

/// A small extract may name no town at all.
fn whole_map(map: &Available) -> Option<Choice> {
    let point = Point::middle_of(*map.areas.first()?).rounded();
    Some(Choice { name: map.name.clone(), context: "the whole map".to_owned(), point })
}
