//! What an exact method has shown about the plan that it returns.

use shuttleplan_model::Money;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Proof {
    /// No plan that serves as many riders, or more, costs less.
    pub lower_bound: f64,
    /// Whether no plan serves more riders.
    pub serves_most_riders: bool,
}

impl Proof {
    pub(crate) const NONE: Proof = Proof { lower_bound: 0.0, serves_most_riders: false };

    pub(crate) fn shows_optimal(self, plan_cost: f64) -> bool {
        self.serves_most_riders && plan_cost - self.lower_bound <= Money::TOLERANCE.get()
    }
}
