//! The cells of a grid that have something in them: a cheap record of where a map has data.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use shuttleplan_model::{Km, Point};

use crate::Bounds;

/// A column, counted east from the antimeridian, and a row.
type Cell = [i32; 2];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Grid {
    cells_per_degree: i32,
    cells: FxHashSet<Cell>,
}

impl Grid {
    pub(crate) fn new(cells_per_degree: i32) -> Grid {
        Grid { cells_per_degree, cells: FxHashSet::default() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(crate) fn insert(&mut self, point: Point) {
        self.cells.insert(self.cell_of(point));
    }

    /// Both grids must have cells of one size.
    pub(crate) fn merge(&mut self, other: Grid) {
        self.cells.extend(other.cells);
    }

    /// Whether a marked cell touches the square that reaches so far each way from the point.
    pub(crate) fn is_near(&self, point: Point, reach: Km) -> bool {
        if self.cells.contains(&self.cell_of(point)) {
            return true;
        }
        let square = Bounds::at(point).grown(reach);
        let mut rows = self.step(square.south)..=self.step(square.north);
        let columns = self.step(square.west + 180.0)..=self.step(square.east + 180.0);
        rows.any(|row| columns.clone().any(|column| self.cells.contains(&[self.wrapped(column), row])))
    }

    /// The box round all marked cells, if there are any.
    pub(crate) fn bounds(&self) -> Option<Bounds> {
        let degrees = |steps: i32| f64::from(steps) / f64::from(self.cells_per_degree);
        let cell_bounds = |&[column, row]: &Cell| Bounds {
            west: degrees(column) - 180.0,
            south: degrees(row),
            east: degrees(column + 1) - 180.0,
            north: degrees(row.saturating_add(1)),
        };
        self.cells.iter().map(cell_bounds).reduce(Bounds::union)
    }

    fn cell_of(&self, point: Point) -> Cell {
        [self.wrapped(self.step(point.lon + 180.0)), self.step(point.lat)]
    }

    fn step(&self, degrees: f64) -> i32 {
        (degrees * f64::from(self.cells_per_degree)).floor() as i32
    }

    fn wrapped(&self, column: i32) -> i32 {
        column.rem_euclid(360 * self.cells_per_degree)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nearness_reaches_across_the_antimeridian_and_no_farther_than_asked() {
        let marked = Point { lat: -16.8, lon: 179.999 };
        let mut grid = Grid::new(400);
        grid.insert(marked);
        assert!(grid.is_near(marked.moved([990.0, 0.0]), Km(1.0)));
        assert!(grid.is_near(marked.moved([0.0, -990.0]), Km(1.0)));
        assert!(!grid.is_near(marked.moved([1400.0, 0.0]), Km(1.0)));
    }
}
