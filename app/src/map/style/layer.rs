//! A layer of the style, and the expressions that layers share.

use serde::Serialize;
use serde_json::{Value, json};

const FONT: [&str; 2] = ["system-ui", "sans-serif"];
/// The opacity that is left to the vehicles which are not in focus.
const FADED: f64 = 0.16;

#[derive(Serialize)]
#[serde(transparent)]
pub(super) struct Layer(Value);

impl Layer {
    pub(super) fn background(id: &str) -> Layer {
        Layer(json!({ "id": id, "type": "background" }))
    }

    pub(super) fn new(id: &str, kind: &str, source: &str) -> Layer {
        Layer(json!({ "id": id, "type": kind, "source": source }))
    }

    pub(super) fn line(id: &str, source: &str, colour: Value) -> Layer {
        Layer::new(id, "line", source).layout("line-join", "round").paint("line-color", colour)
    }

    pub(super) fn circle(id: &str, source: &str, radius: impl Into<Value>, colour: Value) -> Layer {
        Layer::new(id, "circle", source).paint("circle-radius", radius).paint("circle-color", colour)
    }

    /// Writes each feature's name.
    pub(super) fn label(id: &str, source: &str, size: u32) -> Layer {
        Layer::new(id, "symbol", source)
            .layout("text-field", property("name"))
            .layout("text-font", json!(FONT))
            .layout("text-size", size)
            .paint("text-color", ink())
            .paint("text-halo-color", paper())
            .paint("text-halo-width", 1.4)
    }

    pub(super) fn stroke(self, width: impl Into<Value>, colour: Value) -> Layer {
        self.paint("circle-stroke-width", width).paint("circle-stroke-color", colour)
    }

    pub(super) fn filter(mut self, filter: Value) -> Layer {
        self.0["filter"] = filter;
        self
    }

    pub(super) fn min_zoom(mut self, zoom: f64) -> Layer {
        self.0["minzoom"] = zoom.into();
        self
    }

    pub(super) fn layout(mut self, name: &str, value: impl Into<Value>) -> Layer {
        self.0["layout"][name] = value.into();
        self
    }

    pub(super) fn paint(mut self, name: &str, value: impl Into<Value>) -> Layer {
        self.0["paint"][name] = value.into();
        self
    }
}

pub(super) fn property(name: &str) -> Value {
    json!(["get", name])
}

pub(super) fn is(name: &str, value: impl Into<Value>) -> Value {
    json!(["==", property(name), value.into()])
}

pub(super) fn themed(light: impl Into<Value>, dark: impl Into<Value>) -> Value {
    json!(["case", ["==", ["global-state", "dark"], true], dark.into(), light.into()])
}

/// From the view of a city to that of a street.
pub(super) fn by_zoom(far: impl Into<Value>, near: impl Into<Value>) -> Value {
    json!(["interpolate", ["linear"], ["zoom"], 10, far.into(), 16, near.into()])
}

/// An opacity that is full for the vehicle in focus, or for all when none is.
pub(super) fn prominence(full: f64) -> Value {
    let focus = json!(["global-state", "focus"]);
    let stands_out = json!(["any", ["==", focus, null], ["==", focus, property("vehicle")]]);
    json!(["case", stands_out, full, FADED * full])
}

pub(super) fn paper() -> Value {
    themed("#ffffff", "#14171c")
}

pub(super) fn ink() -> Value {
    themed("#1b2029", "#e8ebf0")
}

pub(super) fn accent() -> Value {
    themed("#1f5fd6", "#79a8ff")
}
