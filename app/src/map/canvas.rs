//! One MapLibre map, driven by signals.

use std::rc::Rc;

use leptos::html::Div;
use leptos::prelude::*;
use serde_json::Value;
use shuttleplan_model::Point;
use shuttleplan_model::api::Settings;
use wasm_bindgen::prelude::*;

use super::base::BaseMap;
use super::geojson::{Features, Properties};
use super::glue::{Gesture, MapEvent, MapGlue};
use super::{icons, style};
use crate::api;
use crate::widgets::set_if_changed;

/// The edge of the Web Mercator projection.
const MAX_LATITUDE: f64 = 85.0;

#[derive(Clone, Copy)]
pub(super) struct Canvas {
    container: NodeRef<Div>,
    glue: StoredValue<Option<MapGlue>, LocalStorage>,
    is_ready: RwSignal<bool>,
    lacks_webgl: RwSignal<bool>,
    base: BaseMap,
}

impl Canvas {
    pub(super) fn new(on_gesture: impl Fn(Gesture) + 'static) -> Canvas {
        let tiles = expect_context::<Settings>().tiles;
        let canvas = Canvas {
            container: NodeRef::new(),
            glue: StoredValue::new_local(None),
            is_ready: RwSignal::default(),
            lacks_webgl: RwSignal::default(),
            base: BaseMap::new(tiles.is_some()),
        };
        canvas.mount(style::style(tiles.as_deref()).to_string(), Rc::new(on_gesture));
        canvas.follow_theme();
        canvas.when_ready(Box::new(move |glue| {
            if let Some(streets) = canvas.base.streets() {
                glue.set_data("streets", &streets);
            }
        }));
        canvas
    }

    /// Keeps a source equal to what `features` gives.
    pub(super) fn draw(self, source: &'static str, features: impl Fn() -> Features + 'static) {
        self.when_ready(Box::new(move |glue| glue.set_data(source, &features().into_json())));
    }

    pub(super) fn draw_now(self, source: &str, features: Features) {
        if let Some(glue) = untrack(|| self.ready_glue()) {
            glue.set_data(source, &features.into_json());
        }
    }

    /// Keeps one of the style's variables equal to what `value` gives.
    pub(super) fn set(self, name: &'static str, value: impl Fn() -> Value + 'static) {
        self.when_ready(Box::new(move |glue| glue.set_state(name, &value().to_string())));
    }

    /// Fits the map to the points, whenever there are any. The first time, it jumps there.
    pub(super) fn fit(self, points: impl Fn() -> Vec<Point> + 'static) {
        let has_fitted = StoredValue::new(false);
        self.when_ready(Box::new(move |glue| {
            if let Some(bounds) = bounds_of(&points()) {
                glue.fit(&bounds, has_fitted.get_value());
                has_fitted.set_value(true);
            }
        }));
    }

    pub(super) fn follow(self, leader: Canvas) {
        self.when_ready(Box::new(move |glue| {
            if let Some(leader) = leader.ready_glue() {
                glue.follow(&leader);
            }
        }));
    }

    fn mount(self, style: String, on_gesture: Rc<dyn Fn(Gesture)>) {
        Effect::new(move || {
            let Some(container) = self.container.get() else { return };
            let on_gesture = on_gesture.clone();
            let listener = Closure::<dyn Fn(String)>::new(move |text: String| {
                let Ok(event) = api::parse(&text) else { return };
                let on_gesture = on_gesture.clone();
                // MapLibre fires some events in the middle of our own calls, so each is handled a moment later.
                queue_microtask(move || self.handle(event, &*on_gesture));
            });
            let glue = MapGlue::new(&container, &style, &listener.into_js_value()).ok();
            self.lacks_webgl.set(glue.is_none());
            self.glue.set_value(glue);
        });
        on_cleanup(move || {
            if let Some(glue) = self.glue.try_get_value().flatten() {
                glue.remove();
            }
        });
    }

    fn ready_glue(self) -> Option<MapGlue> {
        self.glue.try_get_value()?.filter(|_| self.is_ready.get())
    }

    fn when_ready(self, work: Box<dyn Fn(&MapGlue)>) {
        Effect::new(move || {
            self.is_ready.track();
            if let Some(glue) = self.ready_glue() {
                work(&glue);
            }
        });
    }

    fn handle(self, event: MapEvent, on_gesture: &dyn Fn(Gesture)) {
        let Some(glue) = self.glue.try_get_value().flatten() else { return };
        match event {
            MapEvent::Ready => {
                for icon in icons::all() {
                    glue.add_image(icon.name, icon.side, &icon.pixels);
                }
                self.is_ready.set(true);
            }
            MapEvent::TileLoaded => self.base.note_loaded_tile(),
            MapEvent::TileFailed => self.base.note_failed_tile(),
            MapEvent::Moved { bounds } => self.base.bounds.set(Some(bounds)),
            MapEvent::Gesture { gesture } => {
                self.show_dragged(&gesture);
                untrack(|| on_gesture(gesture));
            }
        }
    }

    fn show_dragged(self, gesture: &Gesture) {
        let at = match gesture {
            Gesture::Drag { at } => at.map(Point::from_lon_lat),
            Gesture::Drop { .. } => None,
            Gesture::Click { .. } | Gesture::Hover { .. } => return,
        };
        self.draw_now("pointer", Features::of_points(at.map(|point| (point, Properties::default()))));
    }

    fn follow_theme(self) {
        let Some(query) = window().match_media("(prefers-color-scheme: dark)").ok().flatten() else { return };
        let is_dark = RwSignal::new(query.matches());
        let watched = query.clone();
        let listener = Closure::<dyn Fn()>::new(move || set_if_changed(is_dark, watched.matches()));
        query.set_onchange(Some(listener.into_js_value().unchecked_ref()));
        self.set("dark", move || is_dark.get().into());
    }
}

#[component]
pub(super) fn CanvasView(canvas: Canvas, label: &'static str) -> impl IntoView {
    let note = move || match canvas.lacks_webgl.get() {
        true => Some("This browser can't draw the map: turn on WebGL. Everything else works."),
        false => canvas.base.is_blank().then_some("No map tiles can be had, and the server has no map of this place."),
    };
    view! {
        <div class="canvas" data-label=label node_ref=canvas.container></div>
        <ShowLet some=note let:note>
            <p class="map-note">{note}</p>
        </ShowLet>
    }
}

/// West, south, east and north. Longitudes go the short way round from the first, for sites on the antimeridian.
fn bounds_of(points: &[Point]) -> Option<[f64; 4]> {
    let first = points.first()?;
    let mut bounds = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
    for point in points {
        let lon = first.lon + (point.lon - first.lon + 180.0).rem_euclid(360.0) - 180.0;
        let lat = point.lat.clamp(-MAX_LATITUDE, MAX_LATITUDE);
        let [west, south, east, north] = bounds;
        bounds = [west.min(lon), south.min(lat), east.max(lon), north.max(lat)];
    }
    Some(bounds)
}
