//! Which parts of a map are taken, so that no name or number hides the route or another.

use super::frame::Frame;
use super::geometry::Pixel;

/// The side of a cell in pixels. A line is taken as points this far apart.
pub(super) const CELL: f64 = 3.0;

pub(super) struct Space {
    columns: i64,
    rows: i64,
    is_taken: Vec<bool>,
}

impl Space {
    pub(super) fn new(frame: &Frame) -> Space {
        let columns = (frame.width / CELL) as i64;
        let rows = (frame.height / CELL) as i64;
        Space { columns, rows, is_taken: vec![false; (columns * rows) as usize] }
    }

    /// Takes a square round each point.
    pub(super) fn take(&mut self, points: &[Pixel], radius: f64) {
        for cell in points.iter().flat_map(|&point| cells(point, radius)) {
            if let Some(index) = self.index(cell) {
                self.is_taken[index] = true;
            }
        }
    }

    /// Whether a square round each point is on the map and not taken.
    pub(super) fn is_free(&self, points: &[Pixel], radius: f64) -> bool {
        let mut cells = points.iter().flat_map(|&point| cells(point, radius));
        cells.all(|cell| self.index(cell).is_some_and(|index| !self.is_taken[index]))
    }

    pub(super) fn is_taken_at(&self, point: Pixel) -> bool {
        cells(point, 0.0).any(|cell| self.index(cell).is_some_and(|index| self.is_taken[index]))
    }

    fn index(&self, [column, row]: [i64; 2]) -> Option<usize> {
        let is_on_map = (0..self.columns).contains(&column) && (0..self.rows).contains(&row);
        is_on_map.then(|| (row * self.columns + column) as usize)
    }
}

/// The column and row of each cell that a square touches.
fn cells(centre: Pixel, radius: f64) -> impl Iterator<Item = [i64; 2]> {
    let span = move |middle: f64| ((middle - radius) / CELL).floor() as i64..=((middle + radius) / CELL).floor() as i64;
    span(centre.y).flat_map(move |row| span(centre.x).map(move |column| [column, row]))
}
