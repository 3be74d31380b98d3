//! What a route is drawn over: the streets of an extract, or map tiles.

use maud::{Markup, html};

use super::frame::Frame;
use super::geometry;

/// What the maps on printed sheets are drawn over.
#[derive(Clone, Copy, Default)]
pub enum Backdrop<'a> {
    #[default]
    None,
    /// A `{z}/{x}/{y}` template.
    Tiles(&'a str),
    /// The streets in a box: west, south, east, north.
    Streets(&'a dyn Fn([f64; 4]) -> Vec<MapLine<'a>>),
}

/// A street, or a stretch of coast.
pub struct MapLine<'a> {
    pub kind: MapLineKind,
    pub name: Option<&'a str>,
    /// As `[lon, lat]`.
    pub positions: Vec<[f64; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MapLineKind {
    Coast,
    MainStreet,
    Street,
}

/// Lines of one kind share a path, which keeps the page small.
pub(super) fn lines(frame: &Frame, lines: &[MapLine]) -> Markup {
    let classes = [(MapLineKind::Coast, "coast"), (MapLineKind::Street, "street"), (MapLineKind::MainStreet, "main")];
    let path = |kind: MapLineKind| -> String {
        let alike = lines.iter().filter(|line| line.kind == kind);
        alike.map(|line| geometry::path(&frame.pixels(&line.positions))).collect()
    };
    html! { @for (kind, class) in classes { path class=(class) d=(path(kind)) {} } }
}

pub(super) fn tiles(frame: &Frame, template: &str) -> Markup {
    let zoom = frame.zoom().round().max(0.0);
    let tiles_across = zoom.exp2();
    let side = frame.scale / tiles_across;
    let tiles_along = |start: f64, pixels: f64| {
        let first = start * tiles_across;
        first.max(0.0) as u32..=(first + pixels / side).min(tiles_across - 1.0) as u32
    };
    let template = template.replace("{z}", &zoom.to_string());
    html! {
        @for column in tiles_along(frame.left, frame.width) {
            @for row in tiles_along(frame.top, frame.height) {
                @let address = template.replace("{x}", &column.to_string()).replace("{y}", &row.to_string());
                @let x = f64::from(column) * side - frame.left * frame.scale;
                @let y = f64::from(row) * side - frame.top * frame.scale;
                image href=(address) x=(x) y=(y) width=(side) height=(side) opacity="0.6" {}
            }
        }
    }
}
