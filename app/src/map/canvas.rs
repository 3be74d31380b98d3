//! One MapLibre map, driven by signals, over a base that is never blank.

use std::time::Duration;

use leptos::html::Div;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::Deserialize;
use serde_json::Value;
use shuttleplan_model::Point;
use wasm_bindgen::prelude::*;

use super::features::{Features, Thing};
use super::{icons, style};
use crate::http;
use crate::state::{App, set_if_changed};

/// If no tile has come by then, the extract's own streets are drawn meanwhile.
const TILE_PATIENCE: Duration = Duration::from_millis(1500);

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    type MapGlue;

    #[wasm_bindgen(constructor, catch)]
    fn new(container: &web_sys::HtmlElement, style: &str, on_event: &JsValue) -> Result<MapGlue, JsValue>;
    #[wasm_bindgen(method, js_name = setData)]
    fn set_data(this: &MapGlue, source: &str, geojson: &str);
    #[wasm_bindgen(method, js_name = setState)]
    fn set_state(this: &MapGlue, name: &str, value: &str);
    #[wasm_bindgen(method, js_name = addImage)]
    fn add_image(this: &MapGlue, name: &str, side: usize, pixels: &[u8]);
    #[wasm_bindgen(method)]
    fn fit(this: &MapGlue, bounds: &[f64], animate: bool);
    #[wasm_bindgen(method)]
    fn follow(this: &MapGlue, leader: &MapGlue);
    #[wasm_bindgen(method)]
    fn remove(this: &MapGlue);
}

/// Positions are `[lon, lat]`. Features are listed from the topmost down.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum MapEvent {
    Ready,
    Tile,
    NoTile,
    Moved { bounds: [f64; 4] },
    Click { at: [f64; 2], features: Vec<Thing> },
    Hover { features: Vec<Thing> },
    Drag { at: Option<[f64; 2]> },
    Drop { held: Thing, at: [f64; 2], features: Vec<Thing> },
}

#[derive(Clone, Copy, PartialEq)]
enum Tiles {
    Awaited,
    Shown,
    Missing,
}

#[derive(Clone, Copy)]
pub(super) struct Canvas {
    container: NodeRef<Div>,
    glue: StoredValue<Option<MapGlue>, LocalStorage>,
    is_ready: RwSignal<bool>,
    is_broken: RwSignal<bool>,
    tiles: RwSignal<Tiles>,
    bounds: RwSignal<Option<[f64; 4]>>,
}

impl Canvas {
    /// `hear` gets the pointer's events.
    pub(super) fn new(hear: impl Fn(Canvas, MapEvent) + Clone + 'static) -> Canvas {
        let settings = App::get().settings.get_untracked().unwrap_or_default();
        let canvas = Canvas {
            container: NodeRef::new(),
            glue: StoredValue::new_local(None),
            is_ready: RwSignal::default(),
            is_broken: RwSignal::default(),
            tiles: RwSignal::new(if settings.tiles.is_some() { Tiles::Awaited } else { Tiles::Missing }),
            bounds: RwSignal::default(),
        };
        let style = style::style(settings.tiles.as_deref()).to_string();
        Effect::new(move || {
            let (Some(container), hear) = (canvas.container.get(), hear.clone()) else { return };
            // MapLibre fires some events in the middle of our own calls, so each is handled a moment later.
            let listener = Closure::<dyn Fn(String)>::new(move |event: String| {
                let hear = hear.clone();
                queue_microtask(move || http::parse(&event).into_iter().for_each(|event| canvas.handle(event, &hear)));
            });
            let glue = MapGlue::new(&container, &style, &listener.into_js_value()).ok();
            canvas.is_broken.set(glue.is_none());
            canvas.glue.set_value(glue);
        });
        on_cleanup(move || canvas.glue.try_get_value().flatten().iter().for_each(MapGlue::remove));
        set_timeout(move || canvas.give_up_on_tiles(), TILE_PATIENCE);
        canvas.follow_theme();
        if settings.map.is_some() {
            canvas.draw_streets_without_tiles();
        }
        canvas
    }

    pub(super) fn view(self, label: &'static str) -> AnyView {
        let has_streets = App::get().settings.read_untracked().as_ref().is_some_and(|settings| settings.map.is_some());
        let note = move || match (self.is_broken.get(), self.tiles.get()) {
            (true, _) => Some("This browser can't draw the map: turn on WebGL. Everything else works."),
            (_, Tiles::Missing) if !has_streets => {
                Some("No map tiles can be had. Start the server with --map to draw streets from an extract.")
            }
            _ => None,
        };
        view! { <div class="canvas" data-label=label node_ref=self.container></div> {move || note().map(|note| view! { <p class="map-note">{note}</p> })} }.into_any()
    }

    /// Keeps a source equal to what `features` gives.
    pub(super) fn draw(self, source: &'static str, features: impl Fn() -> Features + 'static) {
        self.when_ready(move |glue| glue.set_data(source, &features().into_json()));
    }

    pub(super) fn draw_now(self, source: &str, features: Features) {
        if let Some(glue) = self.glue.try_get_value().flatten().filter(|_| self.is_ready.get_untracked()) {
            glue.set_data(source, &features.into_json());
        }
    }

    /// Keeps one of the style's variables equal to what `value` gives.
    pub(super) fn set(self, name: &'static str, value: impl Fn() -> Value + 'static) {
        self.when_ready(move |glue| glue.set_state(name, &value().to_string()));
    }

    /// Fits the map to what `points` gives, whenever that is not nothing.
    pub(super) fn fit(self, points: impl Fn() -> Vec<Point> + 'static) {
        let has_fitted = StoredValue::new(false);
        self.when_ready(move |glue| {
            let points = points();
            if let Some(first) = points.first() {
                // Longitudes are taken the short way round from the first, for sites on the antimeridian.
                let unwrapped = |point: &Point| {
                    [
                        first.lon + (point.lon - first.lon + 180.0).rem_euclid(360.0) - 180.0,
                        point.lat.clamp(-85.0, 85.0),
                    ]
                };
                let edge = |axis: usize, pick: fn(f64, f64) -> f64| {
                    points.iter().map(|point| unwrapped(point)[axis]).reduce(pick).unwrap_or(0.0)
                };
                glue.fit(
                    &[edge(0, f64::min), edge(1, f64::min), edge(0, f64::max), edge(1, f64::max)],
                    has_fitted.get_value(),
                );
                has_fitted.set_value(true);
            }
        });
    }

    pub(super) fn follow(self, leader: Canvas) {
        self.when_ready(move |glue| {
            leader
                .is_ready
                .get()
                .then(|| leader.glue.get_value())
                .flatten()
                .iter()
                .for_each(|leader| glue.follow(leader));
        });
    }

    fn when_ready(self, work: impl Fn(&MapGlue) + 'static) {
        Effect::new(move || self.is_ready.get().then(|| self.glue.get_value()).flatten().iter().for_each(&work));
    }

    fn handle(self, event: MapEvent, hear: &impl Fn(Canvas, MapEvent)) {
        let Some(glue) = self.glue.try_get_value().flatten() else { return };
        match event {
            MapEvent::Ready => {
                icons::all().into_iter().for_each(|(name, side, pixels)| glue.add_image(name, side, &pixels));
                self.is_ready.set(true);
            }
            MapEvent::Tile if self.tiles.get_untracked() == Tiles::Awaited => self.tiles.set(Tiles::Shown),
            MapEvent::Tile => {}
            MapEvent::NoTile => set_if_changed(self.tiles, Tiles::Missing),
            MapEvent::Moved { bounds } => self.bounds.set(Some(bounds)),
            pointer => untrack(|| hear(self, pointer)),
        }
    }

    fn give_up_on_tiles(self) {
        if self.tiles.try_get_untracked() == Some(Tiles::Awaited) {
            self.tiles.set(Tiles::Missing);
        }
    }

    fn follow_theme(self) {
        let Some(query) = window().match_media("(prefers-color-scheme: dark)").ok().flatten() else { return };
        let (is_dark, source) = (RwSignal::new(query.matches()), query.clone());
        let listener = Closure::<dyn Fn()>::new(move || set_if_changed(is_dark, source.matches()));
        query.set_onchange(Some(listener.into_js_value().unchecked_ref()));
        self.set("dark", move || is_dark.get().into());
    }

    /// They lie under the tiles, so any tile that does come covers them.
    fn draw_streets_without_tiles(self) {
        self.when_ready(move |glue| {
            let Some(bounds @ [west, south, east, north]) =
                self.bounds.get().filter(|_| self.tiles.get() == Tiles::Missing)
            else {
                return;
            };
            let (glue, [x, y]) = (glue.clone(), [(east - west) / 4.0, (north - south) / 4.0]);
            spawn_local(async move {
                let streets = http::text(&format!(
                    "/streets?west={}&south={}&east={}&north={}",
                    west - x,
                    south - y,
                    east + x,
                    north + y
                ))
                .await;
                if let Some(streets) = streets.ok().filter(|_| self.bounds.try_get_untracked() == Some(Some(bounds))) {
                    glue.set_data("streets", &streets);
                }
            });
        });
    }
}
