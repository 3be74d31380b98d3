//! The map on a driver's sheet, as SVG.

use std::f64::consts::{PI, TAU};

use maud::{Markup, html};
use shuttleplan_model::{Direction, RouteReport, VehicleReport};

use super::contents::Export;

// In pixels.
const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 400.0;
const MARGIN: f64 = 28.0;
const TILE_SIDE: f64 = 256.0;

const CLOSEST_ZOOM: f64 = 17.0;
/// Web Mercator ends about here.
const FARTHEST_LATITUDE: f64 = 85.0;
const INK: &str = "#14181f";

/// What the maps on printed sheets are drawn over.
#[derive(Clone, Copy, Default)]
pub enum Backdrop<'a> {
    #[default]
    None,
    /// A `{z}/{x}/{y}` template.
    Tiles(&'a str),
    /// The streets in a box: west, south, east, north.
    Streets(&'a dyn Fn([f64; 4]) -> Vec<Stroke>),
}

/// A street's width and its `[lon, lat]` line.
type Stroke = (f64, Vec<[f64; 2]>);

pub(super) fn draw(export: &Export, vehicle: &VehicleReport, route: &RouteReport, backdrop: Backdrop) -> Markup {
    let outward = export.line(route, Direction::Outward);
    let homeward = export.line(route, Direction::Return);
    let frame = Frame::around(outward.iter().chain(&homeward));
    let view_box = format!("0 0 {WIDTH} {HEIGHT}");
    let [work_x, work_y] = frame.pixel(export.report.workplace.lon_lat());
    html! {
        svg viewBox=(view_box) role="img" aria-label="Map of the route" fill="none" stroke-linejoin="round" {
            @match backdrop {
                Backdrop::None => {}
                Backdrop::Tiles(template) => (frame.tiles(template)),
                Backdrop::Streets(within) => (frame.streets(&within(frame.bounds()))),
            }
            path d=(frame.path(&outward)) stroke=(vehicle.colour) stroke-width="4.5" {}
            path d=(frame.path(&homeward)) stroke=(INK) stroke-width="1.5" stroke-dasharray="5 4" {}
            g font-size="10" font-weight="700" text-anchor="middle" {
                @for (call, number) in route.outward.calls.iter().zip(1..) {
                    @let [x, y] = frame.pixel(call.point().lon_lat());
                    circle cx=(x) cy=(y) r="8" fill="#fff" stroke=(vehicle.colour) stroke-width="2" {}
                    text x=(x) y=(y + 3.5) fill=(INK) { (number) }
                }
            }
            rect x=(work_x - 8.0) y=(work_y - 8.0) width="16" height="16" fill=(INK) stroke="#fff" stroke-width="2" {}
            g font-size="9" fill="#4a5260" stroke="#fff" stroke-width="3" paint-order="stroke" {
                text x="6" y=(HEIGHT - 6.0) { "Solid: to work. Dashed: home. ■ Workplace." }
                text x=(WIDTH - 6.0) y=(HEIGHT - 6.0) text-anchor="end" { "© OpenStreetMap contributors" }
            }
        }
    }
}

/// Web Mercator, with the world as the unit square.
fn project([lon, lat]: [f64; 2]) -> [f64; 2] {
    let lat = lat.clamp(-FARTHEST_LATITUDE, FARTHEST_LATITUDE).to_radians();
    [lon / 360.0 + 0.5, 0.5 - lat.tan().asinh() / TAU]
}

/// The part of the projected world that a map shows.
struct Frame {
    left: f64,
    top: f64,
    /// Pixels across the world.
    scale: f64,
}

impl Frame {
    /// A trip always has positions: at least the workplace.
    fn around<'a>(positions: impl Iterator<Item = &'a [f64; 2]>) -> Frame {
        let [mut left, mut top] = [f64::INFINITY; 2];
        let [mut right, mut bottom] = [f64::NEG_INFINITY; 2];
        for [x, y] in positions.copied().map(project) {
            left = left.min(x);
            right = right.max(x);
            top = top.min(y);
            bottom = bottom.max(y);
        }
        let fitting_width = (WIDTH - 2.0 * MARGIN) / (right - left);
        let fitting_height = (HEIGHT - 2.0 * MARGIN) / (bottom - top);
        let scale = fitting_width.min(fitting_height).min(TILE_SIDE * CLOSEST_ZOOM.exp2());
        Frame { left: (left + right - WIDTH / scale) / 2.0, top: (top + bottom - HEIGHT / scale) / 2.0, scale }
    }

    /// To a tenth of a pixel.
    fn pixel(&self, position: [f64; 2]) -> [f64; 2] {
        let [x, y] = project(position);
        [x - self.left, y - self.top].map(|offset| (offset * self.scale * 10.0).round() / 10.0)
    }

    /// West, south, east, north.
    fn bounds(&self) -> [f64; 4] {
        let lon = |pixels: f64| (self.left + pixels / self.scale - 0.5) * 360.0;
        let lat = |pixels: f64| (PI - TAU * (self.top + pixels / self.scale)).sinh().atan().to_degrees();
        [lon(0.0), lat(HEIGHT), lon(WIDTH), lat(0.0)]
    }

    /// The `d` attribute of a path.
    fn path(&self, line: &[[f64; 2]]) -> String {
        let mut pixels: Vec<[f64; 2]> = line.iter().map(|&position| self.pixel(position).map(f64::round)).collect();
        pixels.dedup();
        let corners: Vec<String> = pixels.iter().map(|[x, y]| format!("{x} {y}")).collect();
        format!("M{}", corners.join("L"))
    }

    /// Streets of one width share a path, which keeps the page small.
    fn streets(&self, streets: &[Stroke]) -> Markup {
        html! {
            @for alike in streets.chunk_by(|(width, _), (next_width, _)| width == next_width) {
                @let (width, _) = &alike[0];
                @let lines: String = alike.iter().map(|(_, line)| self.path(line)).collect();
                path d=(lines) stroke="#c9ced6" stroke-width=(width) {}
            }
        }
    }

    fn tiles(&self, template: &str) -> Markup {
        let zoom = (self.scale / TILE_SIDE).log2().round().max(0.0);
        let tiles_across = zoom.exp2();
        let side = self.scale / tiles_across;
        let tiles_along = |start: f64, pixels: f64| {
            let first = start * tiles_across;
            first.max(0.0) as u32..=(first + pixels / side).min(tiles_across - 1.0) as u32
        };
        let template = template.replace("{z}", &zoom.to_string());
        html! {
            @for column in tiles_along(self.left, WIDTH) {
                @for row in tiles_along(self.top, HEIGHT) {
                    @let address = template.replace("{x}", &column.to_string()).replace("{y}", &row.to_string());
                    @let x = f64::from(column) * side - self.left * self.scale;
                    @let y = f64::from(row) * side - self.top * self.scale;
                    image href=(address) x=(x) y=(y) width=(side) height=(side) opacity="0.6" {}
                }
            }
        }
    }
}
