//! Homes, stops, the workplace, and what moves over them.

use serde_json::json;

use super::layer::{Layer, accent, by_zoom, ink, is, paper, prominence, property};

pub(super) fn places() -> Vec<Layer> {
    vec![
        Layer::circle("homes", "walks", by_zoom(1, 3), ink()).filter(is("kind", "home")).paint("circle-opacity", 0.7),
        Layer::circle("snaps", "walks", by_zoom(1, 3), paper()).filter(is("kind", "snap")).stroke(1.2, ink()),
        stops(),
        Layer::circle("garages", "places", 6, ink()).filter(is("kind", "garage")).stroke(2, paper()),
        Layer::circle("calls", "calls", 10, paper()).stroke(2.5, property("colour")),
        Layer::label("call-numbers", "calls", 11).layout("text-allow-overlap", true),
        Layer::label("place-names", "places", 12).layout("text-anchor", "top").layout("text-offset", json!([0, 1.4])),
        Layer::new("workplace", "symbol", "places")
            .filter(is("kind", "workplace"))
            .layout("icon-image", "workplace")
            .layout("icon-allow-overlap", true)
            .layout("icon-ignore-placement", true),
    ]
}

/// The vehicles of a playback, and a ring round the stop that is pointed at.
pub(super) fn markers() -> Vec<Layer> {
    vec![
        Layer::circle("vehicles", "vehicles", 9, property("colour")).stroke(3, ink()),
        Layer::circle("pointer", "pointer", 14, paper()).paint("circle-opacity", 0).stroke(2.5, ink()),
        Layer::label("pointer-name", "pointer", 13)
            .layout("text-anchor", "bottom")
            .layout("text-offset", json!([0, -1.4]))
            .layout("text-allow-overlap", true),
    ]
}

/// A stop's area grows with its riders, up to a limit. One that can be dragged has a heavy outline.
fn stops() -> Layer {
    let size = json!(["min", 4.5, ["+", 1.0, ["*", 0.6, ["sqrt", property("riders")]]]]);
    let radius = by_zoom(json!(["*", 1.3, size]), json!(["*", 3.4, size]));
    let is_held = is("draggable", true);
    Layer::circle("stops", "stops", radius, json!(["coalesce", property("colour"), accent()]))
        .stroke(json!(["case", is_held, 3, 1]), json!(["case", is_held, ink(), paper()]))
        .paint("circle-opacity", prominence(1.0))
        .paint("circle-stroke-opacity", prominence(1.0))
}
