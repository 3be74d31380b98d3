//! How far a plan may be from the best possible.

use serde::{Deserialize, Serialize};

use crate::Money;

/// A bound comes from floating-point arithmetic, so it may pass the cost by this share and still be sound.
const RELATIVE_TOLERANCE: f64 = 1e-7;

/// How good a plan is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Bound {
    /// No plan that keeps the rules and carries the same riders costs less a month.
    pub lower_bound: Money,
    /// The most that the plan is above the best possible, in percent of the bound. `None` when the bound is 0,
    /// or above the plan's cost, which is a bug.
    pub gap_percent: Option<f64>,
    /// It is proven that no plan carries more riders, or as many for less.
    pub optimal: bool,
}

impl Bound {
    /// Rounds the bound down to a cent and the gap up to a tenth of a percent, so that both stay true.
    /// A bound above the cost is a bug. It is left as it is, so that tests and users can see it.
    pub fn new(lower_bound: Money, monthly_cost: Money) -> Bound {
        if lower_bound - monthly_cost > Money::TOLERANCE + monthly_cost * RELATIVE_TOLERANCE {
            return Bound { lower_bound: lower_bound.rounded_to_cents(), gap_percent: None, optimal: false };
        }
        if monthly_cost - lower_bound <= Money::TOLERANCE {
            return Bound { lower_bound: monthly_cost, gap_percent: Some(0.0), optimal: true };
        }
        let lower_bound = Money((lower_bound.get().max(0.0) * 100.0).floor() / 100.0);
        let gap_percent = ((monthly_cost / lower_bound - 1.0) * 1000.0).ceil() / 10.0;
        Bound { lower_bound, gap_percent: (lower_bound > Money::ZERO).then_some(gap_percent), optimal: false }
    }

    /// The same bound for the same plan, whose cost has been worked out again and may differ by a cent.
    pub fn repriced(self, monthly_cost: Money) -> Bound {
        let bound = Bound::new(self.lower_bound, monthly_cost);
        Bound { optimal: bound.optimal && self.optimal, ..bound }
    }

    /// Completes "The plan is …".
    pub fn verdict(self) -> String {
        match self.gap_percent {
            _ if self.optimal => "optimal".to_owned(),
            Some(0.0) => "the cheapest for the riders that it carries".to_owned(),
            Some(gap) => format!("at most {gap:.1}% above the best possible"),
            None if self.lower_bound > Money::ZERO => {
                format!("cheaper than its lower bound of {:.2}, which is a bug; please report it", self.lower_bound)
            }
            None => "of unknown distance from the best possible".to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_above_the_cost_is_reported_and_not_clamped() {
        let bound = Bound::new(Money(105.0), Money(100.0));
        assert_eq!(bound, Bound { lower_bound: Money(105.0), gap_percent: None, optimal: false });
        assert!(bound.verdict().contains("a bug"));
        assert_eq!(bound.repriced(Money(100.0)), bound);
    }

    #[test]
    fn a_bound_within_a_cent_of_the_cost_proves_it() {
        assert_eq!(Bound::new(Money(99.995), Money(100.0)).verdict(), "optimal");
        assert_eq!(Bound::new(Money(100.005), Money(100.0)).verdict(), "optimal");
        assert_eq!(Bound::new(Money(99.98), Money(100.0)).verdict(), "at most 0.1% above the best possible");
    }

    #[test]
    fn repricing_makes_no_plan_optimal() {
        let bound = Bound { optimal: false, ..Bound::new(Money(100.0), Money(100.0)) };
        assert_eq!(bound.repriced(Money(100.01)).verdict(), "the cheapest for the riders that it carries");
    }
}
