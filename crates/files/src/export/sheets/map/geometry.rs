//! Points and lines on a map, in pixels.

/// Farther than across any map.
const REACH: f64 = 1000.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Pixel {
    pub x: f64,
    pub y: f64,
}

impl Pixel {
    pub(super) fn distance_to(self, other: Pixel) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// In radians, clockwise from east.
    pub(super) fn angle_to(self, other: Pixel) -> f64 {
        (other.y - self.y).atan2(other.x - self.x)
    }

    pub(super) fn moved(self, distance: f64, angle: f64) -> Pixel {
        Pixel { x: self.x + distance * angle.cos(), y: self.y + distance * angle.sin() }
    }

    /// The `transform` attribute that puts a shape here, turned by `angle`.
    pub(super) fn transform(self, angle: f64) -> String {
        format!("translate({:.1} {:.1})rotate({:.0})", self.x, self.y, angle.to_degrees())
    }
}

pub(super) fn length(line: &[Pixel]) -> f64 {
    line.windows(2).map(|ends| ends[0].distance_to(ends[1])).sum()
}

/// Points at equal steps along a line, from its start. The middle of a very long straight is left out, since a
/// stop on another continent would take millions.
pub(super) fn resampled(line: &[Pixel], step: f64) -> Vec<Pixel> {
    let mut points: Vec<Pixel> = Vec::new();
    let mut to_next: f64 = 0.0;
    for ends in line.windows(2) {
        let length = ends[0].distance_to(ends[1]);
        let angle = ends[0].angle_to(ends[1]);
        while to_next <= length {
            points.push(ends[0].moved(to_next, angle));
            to_next += step;
            if to_next > REACH {
                to_next = to_next.max(length - REACH);
            }
        }
        to_next -= length;
    }
    points
}

/// The `d` attribute of a path, in whole pixels and relative steps, which keeps the page small.
pub(super) fn path(line: &[Pixel]) -> String {
    let mut corners: Vec<[i64; 2]> =
        line.iter().map(|pixel| [pixel.x.round() as i64, pixel.y.round() as i64]).collect();
    corners.dedup();
    let [[x, y], _, ..] = corners[..] else { return String::new() };
    let step = |ends: &[[i64; 2]]| format!("{} {}", ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]);
    let steps: Vec<String> = corners.windows(2).map(step).collect();
    format!("M{x} {y}l{}", steps.join(" "))
}
