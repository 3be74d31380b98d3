//! The part of the world that a map shows, in Web Mercator.

use std::f64::consts::{PI, TAU};

use super::geometry::Pixel;

const TILE_SIDE: f64 = 256.0;
/// Room for the numbers and names round a route, in pixels.
const MARGIN: f64 = 36.0;
const CLOSEST_ZOOM: f64 = 17.0;
/// Web Mercator ends about here.
const FARTHEST_LATITUDE: f64 = 85.0;
const EQUATOR_METRES: f64 = 40_075_017.0;

/// A box round some positions. The world is the unit square.
pub(super) struct Extent {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Extent {
    /// There must be a position.
    pub(super) fn of(positions: &[[f64; 2]]) -> Extent {
        let [first_x, first_y] = project(positions[0]);
        let mut extent = Extent { left: first_x, top: first_y, right: first_x, bottom: first_y };
        for &position in positions {
            let [x, y] = project_near(position, first_x);
            extent.left = extent.left.min(x);
            extent.right = extent.right.max(x);
            extent.top = extent.top.min(y);
            extent.bottom = extent.bottom.max(y);
        }
        extent
    }

    /// The closest frame of this size that holds it.
    pub(super) fn framed(&self, width: f64, height: f64) -> Frame {
        let fitting_width = (width - 2.0 * MARGIN) / (self.right - self.left);
        let fitting_height = (height - 2.0 * MARGIN) / (self.bottom - self.top);
        let scale = fitting_width.min(fitting_height).min(TILE_SIDE * CLOSEST_ZOOM.exp2());
        let left = (self.left + self.right - width / scale) / 2.0;
        let top = (self.top + self.bottom - height / scale) / 2.0;
        Frame { left, top, scale, width, height }
    }

    /// The height at which it fills a frame of this width.
    pub(super) fn height_at(&self, width: f64) -> f64 {
        (self.bottom - self.top) * self.framed(width, f64::MAX).scale + 2.0 * MARGIN
    }
}

pub(super) struct Frame {
    pub left: f64,
    pub top: f64,
    /// Pixels across the world.
    pub scale: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub(super) fn zoom(&self) -> f64 {
        (self.scale / TILE_SIDE).log2()
    }

    pub(super) fn pixel(&self, position: [f64; 2]) -> Pixel {
        let [x, y] = project_near(position, self.left);
        Pixel { x: (x - self.left) * self.scale, y: (y - self.top) * self.scale }
    }

    pub(super) fn pixels(&self, line: &[[f64; 2]]) -> Vec<Pixel> {
        line.iter().map(|&position| self.pixel(position)).collect()
    }

    pub(super) fn holds(&self, pixel: Pixel) -> bool {
        (0.0..self.width).contains(&pixel.x) && (0.0..self.height).contains(&pixel.y)
    }

    /// West, south, east, north.
    pub(super) fn bounds(&self) -> [f64; 4] {
        let lon = |x: f64| (self.left + x / self.scale - 0.5) * 360.0;
        [lon(0.0), self.latitude(self.height), lon(self.width), self.latitude(0.0)]
    }

    pub(super) fn metres_a_pixel(&self) -> f64 {
        EQUATOR_METRES * self.latitude(self.height / 2.0).to_radians().cos() / self.scale
    }

    fn latitude(&self, y: f64) -> f64 {
        (PI - TAU * (self.top + y / self.scale)).sinh().atan().to_degrees()
    }
}

fn project([lon, lat]: [f64; 2]) -> [f64; 2] {
    let lat = lat.clamp(-FARTHEST_LATITUDE, FARTHEST_LATITUDE).to_radians();
    [lon / 360.0 + 0.5, 0.5 - lat.tan().asinh() / TAU]
}

/// Onto the copy of the world that is nearest to `near_x`, so that a route may cross the antimeridian.
fn project_near(position: [f64; 2], near_x: f64) -> [f64; 2] {
    let [x, y] = project(position);
    [x - (x - near_x).round(), y]
}
