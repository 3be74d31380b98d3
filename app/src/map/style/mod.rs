//! How everything on a map looks, as a MapLibre style.
//!
//! It has two variables: `dark`, and `focus`, the vehicle that stands out.

mod base;
mod layer;
mod lines;
mod points;
mod road_marks;

use serde_json::{Map, Value, json};

use self::layer::Layer;

const SOURCES: [&str; 14] = [
    "streets",
    "rings",
    "backtracks",
    "routes",
    "express",
    "walks",
    "stops",
    "calls",
    "places",
    "vehicles",
    "pointer",
    "closures",
    "moves",
    "hazards",
];

/// The layers that answer the pointer.
const INTERACTIVE: [&str; 7] = ["workplace", "calls", "stops", "move-ends", "hazards", "outward", "return"];

const ATTRIBUTION: &str = concat!(
    r#"© <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">OpenStreetMap</a>"#,
    " contributors",
);

pub(super) fn style(tiles: Option<&str>) -> Value {
    let empty = json!({ "type": "geojson", "data": { "type": "FeatureCollection", "features": [] } });
    let mut sources: Map<String, Value> = SOURCES.into_iter().map(|name| (name.to_owned(), empty.clone())).collect();
    let mut layers: Vec<Layer> = base::streets();
    if let Some(tiles) = tiles {
        let source = json!({ "type": "raster", "tiles": [tiles], "tileSize": 256, "maxzoom": 19 });
        sources.insert("tiles".to_owned(), source);
        layers.push(base::tiles());
    }
    layers.extend(lines::radiality());
    layers.extend(lines::routes());
    layers.extend(road_marks::closures_and_moves());
    layers.extend(points::places());
    layers.extend(road_marks::hazards());
    layers.extend(points::markers());
    let metadata = json!({ "interactive": INTERACTIVE, "attribution": ATTRIBUTION });
    json!({ "version": 8, "sources": sources, "layers": layers, "metadata": metadata })
}
