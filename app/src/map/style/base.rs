//! The ground, the server's streets, and the tiles over them.

use serde_json::json;

use super::layer::{Layer, by_zoom, property, themed};

/// A street's `rank` is 0 for the coast, then 1 for major roads down to 5 for footpaths.
pub(super) fn streets() -> Vec<Layer> {
    let rank = property("rank");
    let width = |scale: f64| json!(["*", scale, ["match", rank, 0, 0.9, 1, 2.2, 2, 1.6, 3, 1.0, 0.5]]);
    let coast = themed("#8fb8d4", "#33566e");
    let major = themed("#c3c8d0", "#434b57");
    let minor = themed("#d6dae0", "#2f353e");
    let colour = json!(["match", rank, 0, coast, [1, 2], major, minor]);
    vec![
        Layer::background("ground").paint("background-color", themed("#f2f3f5", "#1a1e24")),
        Layer::line("streets", "streets", colour).paint("line-width", by_zoom(width(0.6), width(2.6))),
        Layer::label("street-names", "streets", 11)
            .filter(json!(["<=", rank, 3]))
            .min_zoom(14.5)
            .layout("symbol-placement", "line")
            .paint("text-color", themed("#6a7280", "#8f98a6")),
    ]
}

/// They are muted so that routes stand out, and inverted in the dark.
pub(super) fn tiles() -> Layer {
    Layer::new("tiles", "raster", "tiles")
        .paint("raster-saturation", -0.8)
        .paint("raster-contrast", -0.1)
        .paint("raster-hue-rotate", themed(0, 180))
        .paint("raster-brightness-min", themed(0.25, 0.62))
        .paint("raster-brightness-max", themed(1.0, 0.04))
}
