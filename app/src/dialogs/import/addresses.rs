//! The stage in which the planner looks at the addresses that were not found, or not for sure.

use leptos::prelude::*;
use shuttleplan_model::Point;
use shuttleplan_model::present::grouped;

use super::draft::Draft;
use super::review::{Placement, Review, Status};
use crate::site::{MatchList, Registers, UploadStatus, look_up};
use crate::widgets::{LongList, Outcome, SearchForm};

const ROW_HEIGHT: usize = 44;

const STATUS_NAMES: [(Status, &str); 4] = [
    (Status::Found, "found"),
    (Status::Corrected, "placed by hand"),
    (Status::Doubtful, "doubtful"),
    (Status::NotFound, "not found"),
];

#[component]
pub(super) fn AddressesStage() -> impl IntoView {
    let review: Review = expect_context();
    view! {
        <h3 aria-live="polite">{move || tally(&review.placements.read())}</h3>
        <div class="review">
            <LongList
                label="Addresses"
                row_height=ROW_HEIGHT
                items=review.order
                row=|index| view! { <AddressRow index /> }
            />
            <div class="stack">
                <ShowLet some=review.chosen let:index>
                    <ChosenAddress index />
                </ShowLet>
                <Registers />
                <UploadStatus />
            </div>
        </div>
    }
}

fn tally(placements: &[Placement]) -> String {
    let mut parts: Vec<String> = Vec::new();
    for (status, name) in STATUS_NAMES {
        let count = placements.iter().filter(|placement| placement.status == status).count();
        if count > 0 {
            parts.push(format!("{} {name}", grouped(count as f64, 0)));
        }
    }
    parts.join(", ")
}

#[component]
fn AddressRow(index: usize) -> impl IntoView {
    let review: Review = expect_context();
    let placement = Memo::new(move |_| review.placement(index));
    let listed = Memo::new(move |_| review.listed(index));
    let has_status = move |status: Status| placement.get().is_some_and(|placement| placement.status == status);
    let verdict = move || {
        placement.get().map(|placement| match (placement.status, placement.found) {
            (Status::Corrected, _) => "placed".to_owned(),
            (_, Some(found)) => found.doubt(),
            (_, None) => "not found".to_owned(),
        })
    };
    view! {
        <button
            class="rider-row"
            aria-pressed=move || (review.chosen.get() == Some(index)).to_string()
            on:click=move |_| review.choose(index)
        >
            <span class="row">
                <b class="clipped gap">{move || listed.get().map(|listed| listed.label)}</b>
                <span
                    class="badge whole"
                    class:warn=move || has_status(Status::Doubtful)
                    class:plain=move || has_status(Status::Found) || has_status(Status::Corrected)
                >
                    {verdict}
                </span>
            </span>
            <span class="clipped muted">{move || listed.get().map(|listed| listed.address.to_string())}</span>
        </button>
    }
}

#[component]
fn ChosenAddress(index: usize) -> impl IntoView {
    let draft: Draft = expect_context();
    let review: Review = expect_context();
    let listed = review.listed(index)?;
    let typed = listed.address.to_string();
    let status = Memo::new(move |_| review.placement(index).map(|placement| placement.status));
    let point = Signal::derive(move || Some(review.placement(index)?.found?.point));
    let advice = move || match status.get()? {
        Status::NotFound => Some("Not found, so it will be left out. Search again, or click its place on the map."),
        Status::Doubtful => {
            Some("Pick the right place, drag its marker, or click the map. Otherwise the first is used.")
        }
        Status::Corrected => Some("Placed by hand. This is kept with the scenario, for next month's list too."),
        Status::Found => Some("Drag its marker if it is wrong."),
    };
    let search = Action::new_local(move |words: &String| {
        let lookup = look_up(words.clone(), untrack(|| draft.centre()));
        async move { lookup.await.map(|matches| review.offer(index, matches)) }
    });
    let go_to_next = move |_| {
        if let Some(next) = untrack(|| review.next_to_review()) {
            review.choose(next);
        }
    };
    Some(view! {
        <section class="card stack" aria-label="The chosen address">
            <div>
                <b>{typed.clone()}</b>
                <p class="muted">{advice}</p>
            </div>
            <MatchList matches=review.candidates picked=point on_pick=move |point: Point| review.correct(point) />
            <SearchForm
                label="Search in other words"
                initial=typed
                on_search=move |words: String| drop(search.dispatch(words))
            />
            <Outcome action=search />
            <div class="row wrap">
                <Show when=move || status.get() == Some(Status::Corrected)>
                    <button on:click=move |_| review.undo_correction()>"Undo"</button>
                </Show>
                <button disabled=move || review.next_to_review().is_none() on:click=go_to_next>
                    "Next to review"
                </button>
            </div>
        </section>
    })
}
