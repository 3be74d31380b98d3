//! Routes, and the marks of their radiality.

use serde_json::{Value, json};

use super::layer::{Layer, accent, by_zoom, ink, is, paper, prominence, property, themed};

pub(super) fn radiality() -> Vec<Layer> {
    vec![
        Layer::line("rings", "rings", ink()).paint("line-opacity", 0.35).paint("line-dasharray", json!([3, 3])),
        Layer::label("ring-names", "rings", 11).layout("symbol-placement", "line").layout("symbol-spacing", 600),
        Layer::line("backtracks", "backtracks", themed("#ffd21f", "#d8a800"))
            .layout("line-cap", "round")
            .paint("line-width", by_zoom(9, 20))
            .paint("line-opacity", prominence(0.7)),
    ]
}

pub(super) fn routes() -> Vec<Layer> {
    vec![
        Layer::line("garage-runs", "routes", property("colour"))
            .filter(is("kind", "garage_run"))
            .paint("line-width", 1.5)
            .paint("line-dasharray", json!([1, 2]))
            .paint("line-opacity", prominence(0.7)),
        trips("return", "return", property("colour"), by_zoom(1.3, 2.8)).paint("line-dasharray", json!([2, 1.4])),
        trips("casing", "outward", paper(), by_zoom(3.4, 6.5)),
        trips("outward", "outward", property("colour"), by_zoom(2, 4.2)),
        arrows(),
        Layer::line("express-casing", "express", paper()).paint("line-width", 9),
        Layer::line("express", "express", accent()).paint("line-width", 5.5),
        Layer::line("walks", "walks", ink()).paint("line-width", 1).paint("line-opacity", 0.4),
    ]
}

/// Each trip keeps to its right of the street, so both show where they share one.
fn trips(id: &str, direction: &str, colour: Value, width: Value) -> Layer {
    Layer::line(id, "routes", colour)
        .filter(is("direction", direction))
        .paint("line-width", width)
        .paint("line-offset", by_zoom(1.3, 3.5))
        .paint("line-opacity", prominence(1.0))
}

fn arrows() -> Layer {
    Layer::new("arrows", "symbol", "routes")
        .filter(is("kind", "trip"))
        .layout("symbol-placement", "line")
        .layout("symbol-spacing", 140)
        .layout("icon-image", "arrow")
        .layout("icon-size", by_zoom(0.6, 1.0))
        .layout("icon-offset", json!([0, 3.5]))
        .layout("icon-rotation-alignment", "map")
        .layout("icon-padding", 10)
        .paint("icon-opacity", prominence(1.0))
}
