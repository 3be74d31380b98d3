//! Looking one address up, and picking among the places that it may mean.

use leptos::prelude::*;
use shuttleplan_model::api::{AddressLookup, AddressLookupRequest, AddressMatch};
use shuttleplan_model::{Address, Point};

use crate::api::{self, Refusal, Reply};
use crate::widgets::{Outcome, SearchForm};

/// The places that some typed words may mean, the likeliest first. Finding none is a refusal.
pub(crate) async fn look_up(words: String, near: Option<Point>) -> Reply<Vec<AddressMatch>> {
    if let Some(point) = Point::parse(&words) {
        return Ok(vec![AddressMatch { point, matched: words, within_metres: 0 }]);
    }
    let near = near.ok_or_else(|| Refusal::new("choose the town first, so that its map can be searched"))?;
    let request = AddressLookupRequest { addresses: vec![Address { line: words, ..Address::default() }], near };
    let lookups: Vec<AddressLookup> = match api::post("/address-lookups", &request).await {
        Err(refusal) if refusal.problem.off_maps => Err(Refusal::new("get a map of this place first, to search it")),
        reply => reply,
    }?;
    let matches: Vec<AddressMatch> =
        lookups.into_iter().flat_map(|lookup| lookup.found.into_iter().chain(lookup.candidates)).collect();
    if matches.is_empty() {
        return Err(Refusal::new("nothing on the map fits that; try a street or a landmark nearby, or click the map"));
    }
    Ok(matches)
}

/// Offers the places that some typed words may mean.
#[component]
pub(crate) fn AddressSearch(
    label: &'static str,
    near: Signal<Option<Point>>,
    /// Otherwise the likeliest match is picked at once.
    #[prop(optional)]
    waits_for_pick: bool,
    #[prop(into)] on_pick: Callback<(Point,)>,
) -> impl IntoView {
    let matches = RwSignal::new(Vec::<AddressMatch>::new());
    let picked = RwSignal::new(None::<Point>);
    let pick = move |point: Point| {
        picked.set(Some(point));
        on_pick.run((point,));
    };
    let search = Action::new_local(move |words: &String| {
        matches.set(Vec::new());
        let lookup = look_up(words.clone(), near.get_untracked());
        async move {
            let found = lookup.await?;
            // The form may have been closed meanwhile.
            if matches.is_disposed() {
                return Ok(());
            }
            if !waits_for_pick {
                pick(found[0].point);
            }
            matches.set(found);
            Ok(())
        }
    });
    view! {
        <SearchForm
            label
            placeholder="Street and number, a landmark, or 43.728, 7.416"
            on_search=move |words: String| drop(search.dispatch(words))
        />
        <Outcome action=search />
        <MatchList matches picked on_pick=pick />
    }
}

/// Numbered as on the map.
#[component]
pub(crate) fn MatchList(
    #[prop(into)] matches: Signal<Vec<AddressMatch>>,
    #[prop(into)] picked: Signal<Option<Point>>,
    #[prop(into)] on_pick: Callback<(Point,)>,
) -> impl IntoView {
    let row = move |(index, found): (usize, AddressMatch)| {
        let doubt = (found.within_metres > 0).then(|| found.doubt());
        let AddressMatch { point, matched, .. } = found;
        view! {
            <li>
                <button
                    aria-pressed=move || (picked.get() == Some(point)).to_string()
                    on:click=move |_| on_pick.run((point,))
                >
                    <span class="number">{index + 1}</span>
                    <span class="gap">{matched}</span>
                    <span class="muted whole">{doubt}</span>
                </button>
            </li>
        }
    };
    view! { <ol class="picks">{move || matches.get().into_iter().enumerate().map(row).collect_view()}</ol> }
}
