//! The map's two pictures, drawn pixel by pixel so that no file has to be fetched.

const SAMPLES: usize = 4;

/// Name, side and RGBA pixels.
pub(super) fn all() -> [(&'static str, usize, Vec<u8>); 2] {
    [("arrow", 24, paint(24, arrow)), ("workplace", 64, paint(64, workplace))]
}

/// `shade` gives the grey of a point of the square from −1 to 1, or `None` where it is clear.
fn paint(side: usize, shade: fn(f64, f64) -> Option<f64>) -> Vec<u8> {
    let coordinate =
        |pixel: usize, sample: usize| 2.0 * ((pixel * SAMPLES + sample) as f64 + 0.5) / (side * SAMPLES) as f64 - 1.0;
    let pixel = |index: usize| {
        let samples = (0..SAMPLES * SAMPLES).filter_map(|sample| {
            shade(coordinate(index % side, sample % SAMPLES), coordinate(index / side, sample / SAMPLES))
        });
        let greys: Vec<f64> = samples.collect();
        let grey = (255.0 * greys.iter().sum::<f64>() / greys.len().max(1) as f64) as u8;
        [grey, grey, grey, (255 * greys.len() / (SAMPLES * SAMPLES)) as u8]
    };
    (0..side * side).flat_map(pixel).collect()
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
    let is_white = outside > 0.26 || x.abs() < 0.5 && (roof..0.45).contains(&y);
    (outside < 0.39).then_some(if is_white { 1.0 } else { 0.09 })
}
