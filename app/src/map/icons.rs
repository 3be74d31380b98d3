//! The map's two pictures, drawn pixel by pixel so that no file has to be fetched.

/// Each pixel is the mean of this many samples across and as many down, which smooths the edges.
const SAMPLES: usize = 4;

pub(super) struct MapIcon {
    pub name: &'static str,
    /// In pixels.
    pub side: usize,
    /// RGBA.
    pub pixels: Vec<u8>,
}

/// Gives the grey at a point of the square from −1 to 1, or `None` where the picture is clear.
type Shader = fn(f64, f64) -> Option<f64>;

pub(super) fn all() -> [MapIcon; 2] {
    [paint("arrow", 24, arrow), paint("workplace", 64, workplace)]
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
    let greys: Vec<f64> = (0..SAMPLES * SAMPLES).filter_map(shade).collect();
    let grey = (255.0 * greys.iter().sum::<f64>() / greys.len().max(1) as f64) as u8;
    let opacity = (255 * greys.len() / (SAMPLES * SAMPLES)) as u8;
    [grey, grey, grey, opacity]
}

/// A white arrowhead with a dark edge, pointing right.
fn arrow(x: f64, y: f64) -> Option<f64> {
    let depth = (x + 0.75).min((0.9 - x) * 0.45 - y.abs() * 0.89);
    (depth > 0.0).then_some(if depth > 0.15 { 1.0 } else { 0.15 })
}

/// A white factory on a dark rounded square.
fn workplace(x: f64, y: f64) -> Option<f64> {
    let outside = (x.abs() - 0.6).max(0.0).hypot((y.abs() - 0.6).max(0.0));
    let roof = if x > 0.25 { -0.5 } else { 0.05 - (x + 0.5).rem_euclid(0.375) * 0.8 };
    let is_border = outside > 0.26;
    let is_factory = x.abs() < 0.5 && (roof..0.45).contains(&y);
    (outside < 0.39).then_some(if is_border || is_factory { 1.0 } else { 0.09 })
}
