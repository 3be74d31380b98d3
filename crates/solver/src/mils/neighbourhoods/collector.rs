//! What a neighbourhood offers its moves to.

use crate::mils::edit::Edit;
use crate::mils::solution::Solution;
use crate::score::Score;

/// Receives moves that fit their vehicles' capacities.
pub(in crate::mils) trait MoveCollector {
    /// `delta_cost` is what the move adds to the bill. Checking it and building it take longer than pricing it, so
    /// they are closures, to be called only if the cost is of interest.
    fn offer(&mut self, delta_cost: f64, keeps_limits: impl FnOnce() -> bool, edit: impl FnOnce() -> Edit);
}

/// Keeps the cheapest feasible move.
pub(in crate::mils) struct BestMove {
    delta_cost: f64,
    edit: Option<Edit>,
}

impl BestMove {
    pub(in crate::mils) fn at_any_cost() -> BestMove {
        BestMove { delta_cost: f64::INFINITY, edit: None }
    }

    /// Takes only a move that lowers the bill.
    pub(in crate::mils) fn improving() -> BestMove {
        BestMove { delta_cost: -Score::MIN_SAVING, edit: None }
    }

    /// The move, with what it adds to the bill.
    pub(in crate::mils) fn found(self) -> Option<(f64, Edit)> {
        self.edit.map(|edit| (self.delta_cost, edit))
    }

    /// False if no move was found.
    pub(in crate::mils) fn apply_to(self, solution: &mut Solution) -> bool {
        let Some(edit) = self.edit else { return false };
        solution.apply(edit);
        true
    }
}

impl MoveCollector for BestMove {
    #[inline(always)]
    fn offer(&mut self, delta_cost: f64, keeps_limits: impl FnOnce() -> bool, edit: impl FnOnce() -> Edit) {
        if delta_cost < self.delta_cost && keeps_limits() {
            *self = BestMove { delta_cost, edit: Some(edit()) };
        }
    }
}
