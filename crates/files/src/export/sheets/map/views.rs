//! Chooses a trip's maps: one of all of it, and close-ups of its stops where those show much more.

use std::ops::Range;

use super::frame::{Extent, Frame};

// In pixels. With a heading, the maps of a trip fit on one page.
pub(super) const WIDTH: f64 = 720.0;
const LEAST_HEIGHT: f64 = 240.0;
const GREATEST_HEIGHT: f64 = 370.0;
const CLOSE_UP_WIDTH: f64 = 356.0;
const CLOSE_UP_HEIGHT: f64 = 210.0;

const MAX_CLOSE_UPS: usize = 4;
/// The zooms at which close-ups are tried, in turn. At the first, most side streets have room for their names.
const CLOSE_UP_ZOOMS: [f64; 9] = [15.0, 14.5, 14.0, 13.5, 13.0, 12.5, 12.0, 11.0, 10.0];
/// A close-up must be this many zoom levels closer than the whole trip. Each level doubles the scale.
const LEAST_GAIN: f64 = 0.8;

pub(super) struct View {
    /// The trip's calls that it is about.
    pub calls: Range<usize>,
    pub frame: Frame,
}

/// `line` has the trip's other positions.
pub(super) fn whole(stops: &[[f64; 2]], line: &[[f64; 2]]) -> View {
    let extent = Extent::of(&[stops, line].concat());
    let height = extent.height_at(WIDTH).clamp(LEAST_HEIGHT, GREATEST_HEIGHT).round();
    View { calls: 0..stops.len(), frame: extent.framed(WIDTH, height) }
}

/// `stops` are in driving order.
pub(super) fn close_ups(whole: &Frame, stops: &[[f64; 2]]) -> Vec<View> {
    let zooms = CLOSE_UP_ZOOMS.into_iter().filter(|&zoom| zoom >= whole.zoom() + LEAST_GAIN);
    let mut choices = zooms.map(|zoom| runs_at(zoom, stops));
    let runs = choices.find(|runs| runs.len() <= MAX_CLOSE_UPS).unwrap_or_default();
    let count = runs.len();
    let close_up = |(index, calls): (usize, Range<usize>)| {
        // They stand two abreast, so an odd one out has the whole width.
        let width = if index + 1 == count && count % 2 == 1 { WIDTH } else { CLOSE_UP_WIDTH };
        View { frame: Extent::of(&stops[calls.clone()]).framed(width, CLOSE_UP_HEIGHT), calls }
    };
    runs.into_iter().enumerate().map(close_up).collect()
}

/// Cuts the stops into the fewest runs that each fit a close-up at this zoom.
fn runs_at(zoom: f64, stops: &[[f64; 2]]) -> Vec<Range<usize>> {
    let fits = |run: &[[f64; 2]]| Extent::of(run).framed(CLOSE_UP_WIDTH, CLOSE_UP_HEIGHT).zoom() >= zoom;
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in 0..stops.len() {
        match runs.last_mut() {
            Some(run) if fits(&stops[run.start..=index]) => run.end += 1,
            _ => runs.push(index..index + 1),
        }
    }
    runs
}
