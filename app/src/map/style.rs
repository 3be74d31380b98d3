//! How everything on a map looks. Variables: `dark`, and `focus`, the vehicle that stands out.

use serde_json::{Map, Value, json};

const SOURCES: [&str; 11] =
    ["streets", "rings", "backtracks", "routes", "express", "walks", "stops", "calls", "places", "vehicles", "pointer"];

/// From the layer that should win a click to the one that should lose it.
const INTERACTIVE: [&str; 5] = ["workplace", "calls", "stops", "outward", "return"];

const ATTRIBUTION: &str = r#"© <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">OpenStreetMap</a> contributors"#;
const FONT: [&str; 2] = ["system-ui", "sans-serif"];

fn themed(light: impl Into<Value>, dark: impl Into<Value>) -> Value {
    json!(["case", ["==", ["global-state", "dark"], true], dark.into(), light.into()])
}

fn by_zoom(far: impl Into<Value>, near: impl Into<Value>) -> Value {
    json!(["interpolate", ["linear"], ["zoom"], 10, far.into(), 16, near.into()])
}

fn is(property: &str, value: impl Into<Value>) -> Value {
    json!(["==", ["get", property], value.into()])
}

/// Full for the vehicle in focus, or for all when none is.
fn prominence(full: f64) -> Value {
    json!([
        "case",
        ["any", ["==", ["global-state", "focus"], null], ["==", ["global-state", "focus"], ["get", "vehicle"]]],
        full,
        0.16 * full
    ])
}

fn paper() -> Value {
    themed("#ffffff", "#14171c")
}

fn ink() -> Value {
    themed("#1b2029", "#e8ebf0")
}

fn layer(id: &str, kind: &str, source: &str, filter: Value, layout: Value, paint: Value) -> Value {
    json!({ "id": id, "type": kind, "source": source, "filter": filter, "layout": layout, "paint": paint })
}

fn line(id: &str, source: &str, filter: Value, paint: Value) -> Value {
    layer(id, "line", source, filter, json!({ "line-join": "round" }), paint)
}

fn circle(id: &str, source: &str, filter: Value, paint: Value) -> Value {
    layer(id, "circle", source, filter, json!({}), paint)
}

fn label(id: &str, source: &str, filter: Value, mut layout: Value, colour: Value) -> Value {
    layout["text-font"] = json!(FONT);
    layer(
        id,
        "symbol",
        source,
        filter,
        layout,
        json!({ "text-color": colour, "text-halo-color": paper(), "text-halo-width": 1.4 }),
    )
}

pub(super) fn style(tiles: Option<&str>) -> Value {
    let empty = json!({ "type": "geojson", "data": { "type": "FeatureCollection", "features": [] } });
    let mut sources: Map<String, Value> = SOURCES.into_iter().map(|name| (name.to_owned(), empty.clone())).collect();
    sources.extend(tiles.map(|tiles| {
        ("tiles".to_owned(), json!({ "type": "raster", "tiles": [tiles], "tileSize": 256, "maxzoom": 19 }))
    }));
    let layers = [base(tiles.is_some()), radiality(), routes(), points()].concat();
    json!({ "version": 8, "sources": sources, "layers": layers, "metadata": { "interactive": INTERACTIVE, "attribution": ATTRIBUTION } })
}

fn base(has_tiles: bool) -> Vec<Value> {
    let width = |scale: f64| json!(["*", scale, ["match", ["get", "rank"], 0, 0.9, 1, 2.2, 2, 1.6, 3, 1.0, 0.5]]);
    let colour = json!([
        "match",
        ["get", "rank"],
        0,
        themed("#8fb8d4", "#33566e"),
        [1, 2],
        themed("#c3c8d0", "#434b57"),
        themed("#d6dae0", "#2f353e")
    ]);
    let names = json!({ "symbol-placement": "line", "text-field": ["get", "name"], "text-size": 11 });
    let mut street_names =
        label("street-names", "streets", json!(["<=", ["get", "rank"], 3]), names, themed("#6a7280", "#8f98a6"));
    street_names["minzoom"] = 14.5.into();
    let muted = json!({
        "raster-saturation": -0.8, "raster-contrast": -0.1, "raster-hue-rotate": themed(0, 180),
        "raster-brightness-min": themed(0.25, 0.62), "raster-brightness-max": themed(1.0, 0.04),
    });
    let mut layers = vec![
        json!({ "id": "ground", "type": "background", "paint": { "background-color": themed("#f2f3f5", "#1a1e24") } }),
        line(
            "streets",
            "streets",
            true.into(),
            json!({ "line-color": colour, "line-width": by_zoom(width(0.6), width(2.6)) }),
        ),
        street_names,
    ];
    layers.extend(has_tiles.then(|| json!({ "id": "tiles", "type": "raster", "source": "tiles", "paint": muted })));
    layers
}

fn radiality() -> Vec<Value> {
    let distances =
        json!({ "symbol-placement": "line", "symbol-spacing": 600, "text-field": ["get", "name"], "text-size": 11 });
    let glow = json!({ "line-color": themed("#ffd21f", "#d8a800"), "line-width": by_zoom(9, 20), "line-opacity": prominence(0.7) });
    vec![
        line(
            "rings",
            "rings",
            true.into(),
            json!({ "line-color": ink(), "line-opacity": 0.35, "line-dasharray": [3, 3] }),
        ),
        label("ring-names", "rings", true.into(), distances, ink()),
        layer(
            "backtracks",
            "line",
            "backtracks",
            true.into(),
            json!({ "line-join": "round", "line-cap": "round" }),
            glow,
        ),
    ]
}

/// Each trip keeps to its right of the street, so both show where they share one.
fn routes() -> Vec<Value> {
    let (is_outward, colour) = (is("direction", "outward"), json!(["get", "colour"]));
    let trip = |width: Value, colour: &Value| json!({ "line-color": colour, "line-width": width, "line-offset": by_zoom(1.3, 3.5), "line-opacity": prominence(1.0) });
    let mut dashed = trip(by_zoom(1.3, 2.8), &colour);
    dashed["line-dasharray"] = json!([2, 1.4]);
    let arrows = json!({
        "symbol-placement": "line", "symbol-spacing": 140, "icon-image": "arrow", "icon-size": by_zoom(0.6, 1.0),
        "icon-offset": [0, 3.5], "icon-rotation-alignment": "map", "icon-padding": 10,
    });
    vec![
        line(
            "garage-runs",
            "routes",
            is("kind", "garage_run"),
            json!({ "line-color": colour, "line-width": 1.5, "line-dasharray": [1, 2], "line-opacity": prominence(0.7) }),
        ),
        line("return", "routes", is("direction", "return"), dashed),
        line("casing", "routes", is_outward.clone(), trip(by_zoom(3.4, 6.5), &paper())),
        line("outward", "routes", is_outward, trip(by_zoom(2, 4.2), &colour)),
        layer("arrows", "symbol", "routes", is("kind", "trip"), arrows, json!({ "icon-opacity": prominence(1.0) })),
        line("express-casing", "express", true.into(), json!({ "line-color": paper(), "line-width": 9 })),
        line(
            "express",
            "express",
            true.into(),
            json!({ "line-color": themed("#1f5fd6", "#79a8ff"), "line-width": 5.5 }),
        ),
        line("walks", "walks", true.into(), json!({ "line-color": ink(), "line-width": 1, "line-opacity": 0.4 })),
    ]
}

fn points() -> Vec<Value> {
    let radius = |scale: f64| json!(["*", scale, ["min", 4.5, ["+", 1.0, ["*", 0.6, ["sqrt", ["get", "riders"]]]]]]);
    let stop = json!({
        "circle-radius": by_zoom(radius(1.3), radius(3.4)), "circle-color": ["coalesce", ["get", "colour"], themed("#1f5fd6", "#79a8ff")],
        "circle-stroke-color": ["case", is("draggable", true), ink(), paper()], "circle-stroke-width": ["case", is("draggable", true), 3, 1],
        "circle-opacity": prominence(1.0), "circle-stroke-opacity": prominence(1.0),
    });
    let call = json!({ "circle-radius": 10, "circle-color": paper(), "circle-stroke-color": ["get", "colour"], "circle-stroke-width": 2.5 });
    let always =
        |field: &str, size: u32| json!({ "text-field": ["get", field], "text-size": size, "text-allow-overlap": true });
    let beneath =
        json!({ "text-field": ["get", "name"], "text-size": 12, "text-anchor": "top", "text-offset": [0, 1.4] });
    let workplace = json!({ "icon-image": "workplace", "icon-allow-overlap": true, "icon-ignore-placement": true });
    let vehicle = json!({ "circle-radius": 9, "circle-color": ["get", "colour"], "circle-stroke-color": ink(), "circle-stroke-width": 3 });
    vec![
        circle(
            "homes",
            "walks",
            is("kind", "home"),
            json!({ "circle-radius": by_zoom(1, 3), "circle-color": ink(), "circle-opacity": 0.7 }),
        ),
        circle(
            "snaps",
            "walks",
            is("kind", "snap"),
            json!({ "circle-radius": by_zoom(1, 3), "circle-color": paper(), "circle-stroke-color": ink(), "circle-stroke-width": 1.2 }),
        ),
        circle("stops", "stops", true.into(), stop),
        circle(
            "garages",
            "places",
            is("kind", "garage"),
            json!({ "circle-radius": 6, "circle-color": ink(), "circle-stroke-color": paper(), "circle-stroke-width": 2 }),
        ),
        circle("calls", "calls", true.into(), call),
        label("call-numbers", "calls", true.into(), always("name", 11), ink()),
        label("place-names", "places", true.into(), beneath, ink()),
        layer("workplace", "symbol", "places", is("kind", "workplace"), workplace, json!({})),
        circle("vehicles", "vehicles", true.into(), vehicle),
        circle(
            "pointer",
            "pointer",
            true.into(),
            json!({ "circle-radius": 14, "circle-opacity": 0, "circle-stroke-color": ink(), "circle-stroke-width": 2.5 }),
        ),
        label(
            "pointer-name",
            "pointer",
            true.into(),
            json!({ "text-field": ["get", "name"], "text-size": 13, "text-anchor": "bottom", "text-offset": [0, -1.4], "text-allow-overlap": true }),
            ink(),
        ),
    ]
}
