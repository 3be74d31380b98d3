//! The map's pictures, drawn pixel by pixel so that no file has to be fetched.

/// Each pixel is the mean of this many samples across and as many down, which smooths the edges.
const SAMPLES: usize = 4;

pub(super) struct MapIcon {
    pub name: &'static str,
    /// In pixels.
    pub side: usize,
    /// RGBA.
    pub pixels: Vec<u8>,
}

/// Red, green and blue.
type Colour = [u8; 3];

const WHITE: Colour = [255, 255, 255];
const DARK: Colour = [27, 32, 41];
const AMBER: Colour = [255, 193, 37];

/// Gives the colour at a point of the square from −1 to 1, or `None` where the picture is clear.
type Shader = fn(f64, f64) -> Option<Colour>;

pub(super) fn all() -> [MapIcon; 3] {
    [paint("arrow", 24, arrow), paint("workplace", 64, workplace), paint("hazard", 44, hazard)]
}

fn paint(name: &'static str, side: usize, shader: Shader) -> MapIcon {
    let pixels = (0..side * side).flat_map(|index| pixel(index % side, index / side, side, shader));
    MapIcon { name, side, pixels: pixels.collect() }
}

fn pixel(column: usize, row: usize, side: usize, shader: Shader) -> [u8; 4] {
    let coordinate = |pixel: usize, sample: usize| {
        let share = ((pixel * SAMPLES + sample) as f64 + 0.5) / (side * SAMPLES) as f64;
        2.0 * share - 1.0
    };
    let shade = |sample: usize| shader(coordinate(column, sample % SAMPLES), coordinate(row, sample / SAMPLES));
    let colours: Vec<Colour> = (0..SAMPLES * SAMPLES).filter_map(shade).collect();
    let mean = |channel: usize| {
        let sum: usize = colours.iter().map(|colour| usize::from(colour[channel])).sum();
        (sum / colours.len().max(1)) as u8
    };
    let opacity = (255 * colours.len() / (SAMPLES * SAMPLES)) as u8;
    [mean(0), mean(1), mean(2), opacity]
}

/// A white arrowhead with a dark edge, pointing right.
fn arrow(x: f64, y: f64) -> Option<Colour> {
    let depth = (x + 0.75).min((0.9 - x) * 0.45 - y.abs() * 0.89);
    (depth > 0.0).then_some(if depth > 0.15 { WHITE } else { DARK })
}

/// A white factory on a dark rounded square.
fn workplace(x: f64, y: f64) -> Option<Colour> {
    let outside = (x.abs() - 0.6).max(0.0).hypot((y.abs() - 0.6).max(0.0));
    let roof = if x > 0.25 { -0.5 } else { 0.05 - (x + 0.5).rem_euclid(0.375) * 0.8 };
    let is_border = outside > 0.26;
    let is_factory = x.abs() < 0.5 && (roof..0.45).contains(&y);
    (outside < 0.39).then_some(if is_border || is_factory { WHITE } else { DARK })
}

/// An amber triangle with a dark edge and an exclamation mark.
fn hazard(x: f64, y: f64) -> Option<Colour> {
    let depth = (0.85 - y).min((y + 0.9) * 0.49 - x.abs() * 0.87);
    let is_mark = x.abs() < 0.09 && ((-0.25..0.28).contains(&y) || (0.42..0.6).contains(&y));
    (depth > 0.0).then_some(if depth < 0.1 || is_mark { DARK } else { AMBER })
}
