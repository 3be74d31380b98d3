//! A full table of legs.

use crate::Leg;

/// A square table: row = from, column = to.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    size: usize,
    cells: Vec<Option<Leg>>,
}

impl Matrix {
    pub fn from_fn(size: usize, mut leg: impl FnMut(usize, usize) -> Option<Leg>) -> Self {
        Matrix { size, cells: (0..size * size).map(|cell| leg(cell / size, cell % size)).collect() }
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn get(&self, from: usize, to: usize) -> Option<Leg> {
        self.cells[from * self.size + to]
    }

    pub fn set(&mut self, from: usize, to: usize, leg: Option<Leg>) {
        self.cells[from * self.size + to] = leg;
    }
}
