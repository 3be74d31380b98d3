//! Closed streets, moved stops and hazards.

use serde_json::{Value, json};

use super::layer::{Layer, by_zoom, ink, is, paper, prominence, themed};

/// Farther out, the words would hide the routes.
const MIN_LABEL_ZOOM: f64 = 15.0;

/// They lie under the stops.
pub(super) fn closures_and_moves() -> Vec<Layer> {
    let red = themed("#d92d20", "#ff7a6e");
    let move_colour = json!(["case", is("kind", "proposal"), themed("#a86400", "#f5c451"), ink()]);
    let is_point: Value = json!(["==", ["geometry-type"], "Point"]);
    vec![
        Layer::line("closure-casing", "closures", paper())
            .layout("line-cap", "round")
            .paint("line-width", by_zoom(5, 10)),
        Layer::line("closures", "closures", red.clone())
            .paint("line-width", by_zoom(3, 7))
            .paint("line-dasharray", json!([0.7, 0.5])),
        Layer::label("closure-names", "closures", 11)
            .min_zoom(MIN_LABEL_ZOOM)
            .layout("symbol-placement", "line-center")
            .layout("text-offset", json!([0, -1.1]))
            .paint("text-color", red),
        Layer::line("moves", "moves", move_colour.clone())
            .paint("line-width", 1.6)
            .paint("line-dasharray", json!([2, 1.5])),
        Layer::circle("move-ends", "moves", by_zoom(2, 5), paper()).filter(is_point.clone()).stroke(1.8, move_colour),
        Layer::label("move-names", "moves", 11)
            .filter(is_point)
            .min_zoom(MIN_LABEL_ZOOM)
            .layout("text-anchor", "top")
            .layout("text-offset", json!([0, 0.8])),
    ]
}

/// A sign stands beside its place, so that it hides no stop.
pub(super) fn hazards() -> Vec<Layer> {
    vec![
        Layer::new("hazards", "symbol", "hazards")
            .layout("icon-image", "hazard")
            .layout("icon-size", by_zoom(0.55, 1.0))
            .layout("icon-anchor", "bottom-left")
            .layout("icon-offset", json!([3, -3]))
            .layout("icon-allow-overlap", true)
            .layout("icon-ignore-placement", true)
            .paint("icon-opacity", prominence(1.0)),
        Layer::label("hazard-names", "hazards", 11)
            .min_zoom(MIN_LABEL_ZOOM)
            .layout("text-anchor", "bottom-left")
            .layout("text-justify", "left")
            .layout("text-offset", json!([2.3, -0.5]))
            .paint("text-opacity", prominence(1.0)),
    ]
}
