//! The class in `public/map.js`, and the events that it sends.

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::geojson::Properties;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub(super) type MapGlue;

    #[wasm_bindgen(constructor, catch)]
    pub(super) fn new(container: &web_sys::HtmlElement, style: &str, on_event: &JsValue) -> Result<MapGlue, JsValue>;
    #[wasm_bindgen(method, js_name = setData)]
    pub(super) fn set_data(this: &MapGlue, source: &str, geojson: &str);
    #[wasm_bindgen(method, js_name = setState)]
    pub(super) fn set_state(this: &MapGlue, name: &str, value: &str);
    #[wasm_bindgen(method, js_name = addImage)]
    pub(super) fn add_image(this: &MapGlue, name: &str, side: usize, pixels: &[u8]);
    #[wasm_bindgen(method)]
    pub(super) fn fit(this: &MapGlue, bounds: &[f64], animate: bool);
    #[wasm_bindgen(method)]
    pub(super) fn follow(this: &MapGlue, leader: &MapGlue);
    #[wasm_bindgen(method)]
    pub(super) fn remove(this: &MapGlue);
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum MapEvent {
    Ready,
    TileLoaded,
    TileFailed,
    /// West, south, east and north.
    Moved {
        bounds: [f64; 4],
    },
    Gesture {
        gesture: Gesture,
    },
}

/// Positions are `[lon, lat]`. The features under the pointer are listed from the topmost down.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum Gesture {
    Click {
        at: [f64; 2],
        features: Vec<Properties>,
    },
    Hover {
        features: Vec<Properties>,
    },
    /// It has no position when the feature is let go where it was picked up.
    Drag {
        at: Option<[f64; 2]>,
    },
    Drop {
        held: Properties,
        at: [f64; 2],
        features: Vec<Properties>,
    },
}
