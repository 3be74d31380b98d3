//! The map on a driver's sheet, as SVG.

use std::f64::consts::{PI, TAU};
use std::fmt::Write;

use maud::{Markup, html};
use shuttleplan_model::{Direction, RouteReport, VehicleReport};

use super::{Backdrop, Export};

const SIZE: [f64; 2] = [720.0, 400.0];
const MARGIN: f64 = 28.0;
const TILE: f64 = 256.0;
const CLOSEST_ZOOM: f64 = 17.0;

/// Web Mercator, with the world as the unit square.
fn project([lon, lat]: [f64; 2]) -> [f64; 2] {
    [lon / 360.0 + 0.5, 0.5 - lat.clamp(-85.0, 85.0).to_radians().tan().asinh() / TAU]
}

struct Frame {
    corner: [f64; 2],
    /// Pixels across the world.
    scale: f64,
}

impl Frame {
    fn around(positions: &[[f64; 2]]) -> Frame {
        let extreme = |axis: usize, pick: fn(f64, f64) -> f64| {
            positions.iter().map(|&at| project(at)[axis]).reduce(pick).unwrap_or(0.5)
        };
        let [low, high] = [f64::min, f64::max].map(|pick| [extreme(0, pick), extreme(1, pick)]);
        let scale = (0..2)
            .map(|axis| (SIZE[axis] - 2.0 * MARGIN) / (high[axis] - low[axis]))
            .fold(TILE * CLOSEST_ZOOM.exp2(), f64::min);
        Frame { corner: [0, 1].map(|axis| (low[axis] + high[axis] - SIZE[axis] / scale) / 2.0), scale }
    }

    fn pixel(&self, position: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| ((project(position)[axis] - self.corner[axis]) * self.scale * 10.0).round() / 10.0)
    }

    /// West, south, east, north.
    fn bounds(&self) -> [f64; 4] {
        let lon = |pixels: f64| (self.corner[0] + pixels / self.scale - 0.5) * 360.0;
        let lat = |pixels: f64| (PI - TAU * (self.corner[1] + pixels / self.scale)).sinh().atan().to_degrees();
        [lon(0.0), lat(SIZE[1]), lon(SIZE[0]), lat(0.0)]
    }

    fn path(&self, line: &[[f64; 2]]) -> String {
        let mut pixels: Vec<[f64; 2]> = line.iter().map(|&at| self.pixel(at).map(f64::round)).collect();
        pixels.dedup();
        pixels.iter().enumerate().fold(String::new(), |mut path, (index, [x, y])| {
            let _ = write!(path, "{}{x} {y}", if index == 0 { 'M' } else { 'L' });
            path
        })
    }

    fn tiles(&self, template: &str) -> Markup {
        let zoom = (self.scale / TILE).log2().round().max(0.0);
        let (count, side) = (zoom.exp2(), self.scale / zoom.exp2());
        let span = |axis: usize| {
            (self.corner[axis] * count).max(0.0) as u32
                ..=(self.corner[axis] * count + SIZE[axis] / side).min(count - 1.0) as u32
        };
        let offset = |axis: usize, tile: u32| f64::from(tile) * side - self.corner[axis] * self.scale;
        html! {
            @for x in span(0) { @for y in span(1) {
                @let address = template.replace("{z}", &zoom.to_string()).replace("{x}", &x.to_string()).replace("{y}", &y.to_string());
                image href=(address) x=(offset(0, x)) y=(offset(1, y)) width=(side) height=(side) opacity="0.6" {}
            } }
        }
    }
}

pub(super) fn draw(export: &Export, vehicle: &VehicleReport, route: &RouteReport, backdrop: Backdrop) -> Markup {
    let lines = Direction::BOTH.map(|direction| export.line(route, direction));
    let frame = Frame::around(&lines.concat());
    let [x, y] = frame.pixel(export.report.workplace.lon_lat());
    html! {
        svg viewBox=(format!("0 0 {} {}", SIZE[0], SIZE[1])) role="img" aria-label="Map of the route" fill="none" stroke-linejoin="round" {
            @match backdrop {
                Backdrop::None => {}
                Backdrop::Tiles(template) => (frame.tiles(template)),
                Backdrop::Streets(within) => @for streets in within(frame.bounds()).chunk_by(|a, b| a.0 == b.0) {
                    path d=(streets.iter().map(|(_, line)| frame.path(line)).collect::<String>()) stroke="#c9ced6" stroke-width=(streets[0].0) {}
                },
            }
            path d=(frame.path(&lines[0])) stroke=(vehicle.colour) stroke-width="4.5" {}
            path d=(frame.path(&lines[1])) stroke="#14181f" stroke-width="1.5" stroke-dasharray="5 4" {}
            g font-size="10" font-weight="700" text-anchor="middle" {
                @for (call, number) in route.outward.calls.iter().zip(1..) {
                    @let [x, y] = frame.pixel(call.point().lon_lat());
                    circle cx=(x) cy=(y) r="8" fill="#fff" stroke=(vehicle.colour) stroke-width="2" {}
                    text x=(x) y=(y + 3.5) fill="#14181f" { (number) }
                }
            }
            rect x=(x - 8.0) y=(y - 8.0) width="16" height="16" fill="#14181f" stroke="#fff" stroke-width="2" {}
            g font-size="9" fill="#4a5260" stroke="#fff" stroke-width="3" paint-order="stroke" {
                text x="6" y=(SIZE[1] - 6.0) { "Solid: to work. Dashed: home. ■ Workplace." }
                text x=(SIZE[0] - 6.0) y=(SIZE[1] - 6.0) text-anchor="end" { "© OpenStreetMap contributors" }
            }
        }
    }
}
