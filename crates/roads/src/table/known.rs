//! A table that has been measured, and what it can give to a table of other points.

use std::collections::HashMap;
use std::sync::Arc;

use shuttleplan_model::Matrix;

use super::block::Block;
use crate::coordinate::Coordinate;

/// Stands for all that decides a server's answers. Cells are shared only between tables of the same origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin(pub u64);

pub(crate) struct KnownTable {
    pub origin: Origin,
    rows: HashMap<Coordinate, usize>,
    pub matrix: Arc<Matrix>,
}

impl KnownTable {
    pub(crate) fn new(origin: Origin, points: &[Coordinate], matrix: Arc<Matrix>) -> KnownTable {
        KnownTable { origin, rows: points.iter().copied().zip(0..).collect(), matrix }
    }

    pub(super) fn row_of(&self, point: &Coordinate) -> Option<usize> {
        self.rows.get(point).copied()
    }

    /// How many of the points it has.
    pub(crate) fn overlap(&self, points: &[Coordinate]) -> usize {
        points.iter().filter(|point| self.rows.contains_key(point)).count()
    }
}

/// A table with the cells that `known` has, and the blocks that are still to be asked for.
pub(super) fn start_table(points: &[Coordinate], known: Option<&KnownTable>) -> (Matrix, Vec<Block>) {
    let rows: Vec<Option<usize>> = points.iter().map(|point| known?.row_of(point)).collect();
    let matrix = Matrix::from_fn(points.len(), |from, to| known?.matrix.get(rows[from]?, rows[to]?));
    let (old, new): (Vec<usize>, Vec<usize>) = (0..points.len()).partition(|&point| rows[point].is_some());
    if new.is_empty() {
        return (matrix, Vec::new());
    }
    let new_rows = Block { sources: new.clone(), destinations: (0..points.len()).collect() };
    let new_columns = Block { sources: old, destinations: new };
    (matrix, vec![new_rows, new_columns])
}
