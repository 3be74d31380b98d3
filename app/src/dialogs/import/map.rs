//! The map beside every stage of an import.

use leptos::prelude::*;
use shuttleplan_model::Point;
use shuttleplan_model::api::{AddressMatch, Roster};

use super::draft::{Draft, Purpose, Stage};
use super::review::{Placement, Review, Status};
use crate::map::{Certainty, Marker, PlaceGesture, PlacesMap};

/// How far the map reaches round a site of which only one point is known.
const TOWN_VIEW_METRES: f64 = 3000.0;
/// The least that it reaches round the chosen address.
const ADDRESS_VIEW_METRES: f64 = 250.0;

#[component]
pub(super) fn ImportMap() -> impl IntoView {
    let draft: Draft = expect_context();
    let review: Review = expect_context();
    let markers: Memo<Vec<Marker>> = Memo::new(move |_| {
        let Some(roster) = draft.roster.get() else { return Vec::new() };
        match draft.stage.get() {
            Stage::Addresses => address_markers(&review.placements.read()),
            Stage::List | Stage::Site => list_markers(&roster),
        }
    });
    let held: Memo<Option<AddressMatch>> = Memo::new(move |_| review.placement(review.chosen.get()?)?.found);
    let focus: Memo<Vec<Point>> = Memo::new(move |last: Option<&Vec<Point>>| {
        // Dragging a marker must not move the map under the pointer, so only these two are followed.
        let mut places = review.chosen.get().map(|_| review.candidates.get()).unwrap_or_default();
        places.extend(held.get_untracked());
        if !places.is_empty() {
            let reach = |found: &AddressMatch| f64::from(found.within_metres).max(ADDRESS_VIEW_METRES);
            return places.iter().flat_map(|found| around(found.point, reach(found))).collect();
        }
        let listed: Vec<Point> =
            draft.roster.read().iter().flat_map(|roster| roster.places()).map(|place| place.point()).collect();
        match draft.centre() {
            _ if listed.len() > 1 => listed.into_iter().chain(draft.workplace.get()).collect(),
            Some(centre) => around(centre, TOWN_VIEW_METRES).to_vec(),
            None => last.cloned().unwrap_or_default(),
        }
    });
    let move_workplace = move |point: Point| {
        if draft.purpose.get_untracked() == Purpose::NewScenario {
            draft.workplace.set(Some(point));
        }
    };
    let on_gesture = Callback::new(move |gesture: PlaceGesture| match gesture {
        PlaceGesture::MovedWorkplace(point) => move_workplace(point),
        PlaceGesture::Click(point, _) if draft.stage.get_untracked() != Stage::Addresses => move_workplace(point),
        PlaceGesture::Click(_, Some(address)) => review.choose(address),
        PlaceGesture::Click(point, None) | PlaceGesture::MovedMarker(point) => review.correct(point),
        PlaceGesture::Candidate(index) => {
            if let Some(candidate) = review.candidates.get_untracked().get(index) {
                review.correct(candidate.point);
            }
        }
    });
    view! { <PlacesMap markers workplace=draft.workplace held candidates=review.candidates focus on_gesture /> }
}

fn list_markers(roster: &Roster) -> Vec<Marker> {
    let mut markers: Vec<Marker> = Vec::new();
    for group in &roster.groups {
        let riders = group.total_riders();
        let marker = |point: Point| Marker { point, riders, certainty: Certainty::Sure, address: None };
        markers.extend(group.stops.iter().map(|stop| marker(stop.point())));
    }
    let left_out = roster.flagged_rows.iter().filter(|row| !row.is_included).filter_map(|row| row.point);
    markers.extend(left_out.map(|point| Marker { point, riders: 1, certainty: Certainty::LeftOut, address: None }));
    markers
}

fn address_markers(placements: &[Placement]) -> Vec<Marker> {
    let marker = |(index, placement): (usize, &Placement)| {
        let certainty = if placement.status == Status::Doubtful { Certainty::Doubtful } else { Certainty::Sure };
        Some(Marker { point: placement.found.as_ref()?.point, riders: 1, certainty, address: Some(index) })
    };
    placements.iter().enumerate().filter_map(marker).collect()
}

/// Two opposite corners of a square.
fn around(centre: Point, metres: f64) -> [Point; 2] {
    [centre.moved([-metres, -metres]), centre.moved([metres, metres])]
}
