//! A map of places that are not in a scenario yet, on which a planner points at where something is.

use leptos::prelude::*;
use shuttleplan_model::Point;
use shuttleplan_model::api::AddressMatch;

use super::canvas::{Canvas, CanvasView};
use super::geojson::{Features, Kind, Properties};
use super::glue::Gesture;
use super::shapes::{self, ACCENT_COLOUR, IDLE_COLOUR, WARNING_COLOUR};

/// The marker in hand is drawn as large as one with this many riders.
const HELD_SIZE: u64 = 9;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Certainty {
    Sure,
    Doubtful,
    LeftOut,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Marker {
    pub point: Point,
    pub riders: u64,
    pub certainty: Certainty,
    /// The index of the list's address that it stands for, if it does.
    pub address: Option<usize>,
}

pub(crate) enum PlaceGesture {
    /// A click, and the index of the address whose marker was under it.
    Click(Point, Option<usize>),
    /// A click on the candidate with this index.
    Candidate(usize),
    MovedMarker(Point),
    MovedWorkplace(Point),
}

#[component]
pub(crate) fn PlacesMap(
    markers: Memo<Vec<Marker>>,
    #[prop(into)] workplace: Signal<Option<Point>>,
    /// The marker that can be dragged, with a ring for its doubt.
    held: Memo<Option<AddressMatch>>,
    /// They are numbered from 1.
    candidates: Memo<Vec<AddressMatch>>,
    /// The map is fitted to these whenever they change.
    focus: Memo<Vec<Point>>,
    on_gesture: Callback<PlaceGesture>,
) -> impl IntoView {
    let canvas = Canvas::new(move |gesture| {
        if let Some(gesture) = interpret(gesture, &markers.read()) {
            on_gesture.run(gesture);
        }
    });
    canvas.draw("stops", move || {
        let mut features = Features::of_points(markers.read().iter().enumerate().map(marker_feature));
        if let Some(held) = held.get() {
            features.point(held.point, &Properties { draggable: true, riders: HELD_SIZE, ..Properties::default() });
        }
        features
    });
    canvas.draw("rings", move || held.get().as_ref().map(doubt_ring).unwrap_or_default());
    canvas.draw("calls", move || candidate_features(&candidates.read(), held.get().map(|held| held.point)));
    canvas
        .draw("places", move || workplace.get().map(|at| shapes::workplace(at, "Workplace", true)).unwrap_or_default());
    canvas.fit(move || focus.get());
    view! {
        <div class="map aiming">
            <CanvasView canvas label="Map of the list's places" />
        </div>
    }
}

fn interpret(gesture: Gesture, markers: &[Marker]) -> Option<PlaceGesture> {
    let point = |at: [f64; 2]| Point::from_lon_lat(at).rounded();
    Some(match gesture {
        Gesture::Click { at, features } => match features.first() {
            Some(feature) if feature.draggable => return None,
            Some(feature) if feature.kind == Kind::Candidate => PlaceGesture::Candidate(feature.index),
            feature => PlaceGesture::Click(point(at), feature.and_then(|feature| markers.get(feature.index)?.address)),
        },
        Gesture::Drop { held, at, .. } if held.kind == Kind::Workplace => PlaceGesture::MovedWorkplace(point(at)),
        Gesture::Drop { at, .. } => PlaceGesture::MovedMarker(point(at)),
        Gesture::Hover { .. } | Gesture::Drag { .. } => return None,
    })
}

fn marker_feature((index, marker): (usize, &Marker)) -> (Point, Properties) {
    let look = match marker.certainty {
        Certainty::Sure => Properties::default(),
        Certainty::Doubtful => Properties::coloured(WARNING_COLOUR),
        Certainty::LeftOut => Properties::coloured(IDLE_COLOUR),
    };
    (marker.point, Properties { index, riders: marker.riders, ..look })
}

/// The candidate in use stands out, since it hides the held marker.
fn candidate_features(candidates: &[AddressMatch], held: Option<Point>) -> Features {
    let mut features = Features::default();
    for (index, candidate) in candidates.iter().enumerate() {
        let look = Properties::coloured(if Some(candidate.point) == held { ACCENT_COLOUR } else { IDLE_COLOUR });
        let name = Some((index + 1).to_string());
        features.point(candidate.point, &Properties { kind: Kind::Candidate, index, name, ..look });
    }
    features
}

fn doubt_ring(found: &AddressMatch) -> Features {
    let mut features = Features::default();
    let metres = f64::from(found.within_metres);
    if metres > 0.0 {
        features.line(&shapes::circle(found.point, metres), &Properties::named(found.doubt()));
    }
    features
}
