//! Keeps a scenario's own travel matrix in step with its places.
//!
//! A matrix's rows are known only by their order, so any edit that adds, removes or reorders places would otherwise
//! give stops each other's distances.

use std::collections::HashMap;
use std::sync::Arc;

use super::group_ids::position_of;
use crate::{
    FaultCode, Group, GroupId, InputError, Matrix, Place, PointId, PointIndex, Scenario, Section, TravelSource,
};

impl Scenario {
    /// Makes any change, and has each row of the scenario's own matrix follow its stop or garage.
    /// A change that adds a place for which the matrix has no row is refused, and leaves the scenario as it was.
    pub fn edit(&mut self, change: impl FnOnce(&mut Scenario)) -> Result<(), InputError> {
        if !matches!(self.travel, TravelSource::Matrix(_)) {
            change(self);
            return Ok(());
        }
        let mut edited = self.clone();
        change(&mut edited);
        if has_same_matrix(self, &edited) {
            match self.aligned_matrix() {
                Some(matrix) => {
                    let rows = rows_before(self, &edited)?;
                    edited.travel = TravelSource::Matrix(select_rows(matrix, &rows));
                }
                // Nothing says which rows belong to which places, so the matrix must not come to fit by chance.
                None if edited.aligned_matrix().is_some() => return Err(out_of_step()),
                None => {}
            }
        }
        *self = edited;
        Ok(())
    }

    /// The scenario's own matrix, if it has a row for each place.
    pub(super) fn aligned_matrix(&self) -> Option<Arc<Matrix>> {
        match &self.travel {
            TravelSource::Matrix(matrix) if matrix.size() == self.places().count() => Some(matrix.clone()),
            _ => None,
        }
    }
}

fn has_same_matrix(before: &Scenario, after: &Scenario) -> bool {
    match (&before.travel, &after.travel) {
        (TravelSource::Matrix(before), TravelSource::Matrix(after)) => Arc::ptr_eq(before, after),
        _ => false,
    }
}

/// The matrix of these points, in this order. It is the same matrix if nothing has moved.
pub(super) fn select_rows(matrix: Arc<Matrix>, rows: &[PointId]) -> Arc<Matrix> {
    if rows.iter().map(|row| row.index()).eq(0..matrix.size()) {
        return matrix;
    }
    Arc::new(Matrix::from_fn(rows.len(), |from, to| matrix.get(rows[from].index(), rows[to].index())))
}

/// For each place of `after`, its row in the matrix of `before`.
fn rows_before(before: &Scenario, after: &Scenario) -> Result<Vec<PointId>, InputError> {
    let points = PointIndex::new(before);
    let indices: HashMap<&GroupId, usize> = before.groups.iter().map(|group| &group.id).zip(0..).collect();
    let mut rows = vec![PointId::WORKPLACE];
    for group in &after.groups {
        let no_row = || no_row_for(&format!("the stop of {}", group.label()));
        let index = *indices.get(&group.id).ok_or_else(no_row)?;
        for stop in 0..group.stops.len() {
            let earlier_stop = stop_before(&before.groups[index], group, stop).ok_or_else(no_row)?;
            rows.push(points.stop(index, earlier_stop));
        }
    }
    for contract in after.contracts.iter().filter(|contract| contract.garage.is_some()) {
        let index = before.contracts.iter().position(|earlier| earlier.id == contract.id);
        let row = index.and_then(|index| points.garage(index));
        rows.push(row.ok_or_else(|| no_row_for(&format!("the garage of {}", contract.label())))?);
    }
    Ok(rows)
}

/// Which of a group's earlier stops `after.stops[stop]` is. A stop that was only moved keeps its row.
fn stop_before(before: &Group, after: &Group, stop: usize) -> Option<usize> {
    let position = position_of(after.stops[stop].point());
    let is_here = |earlier: &Place| position_of(earlier.point()) == position;
    if before.stops.get(stop).is_some_and(is_here) {
        return Some(stop);
    }
    let has_as_many_stops = before.stops.len() == after.stops.len();
    before.stops.iter().position(is_here).or(has_as_many_stops.then_some(stop))
}

fn out_of_step() -> InputError {
    let cause = "the scenario's own table no longer matches its stops; use roads or estimates first";
    InputError::new(FaultCode::Inconsistent, Section::Travel, cause)
}

fn no_row_for(place: &str) -> InputError {
    let cause = format!("the scenario's own table has no row for {place}; use roads or estimates first");
    InputError::new(FaultCode::Inconsistent, Section::Travel, cause)
}
