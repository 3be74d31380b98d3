//! How far a plan may be from the best possible.

use serde::{Deserialize, Serialize};

use crate::Money;

/// How good a plan is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Bound {
    /// No plan that keeps the rules and carries the same riders costs less a month.
    pub lower_bound: Money,
    /// The most that the plan is above the best possible, in percent of the bound. `None` when the bound is 0.
    pub gap_percent: Option<f64>,
    pub optimal: bool,
}

impl Bound {
    /// Rounds the bound down to a cent and the gap up to a tenth of a percent, so that both stay true.
    pub fn new(lower_bound: Money, monthly_cost: Money) -> Bound {
        if monthly_cost - lower_bound <= Money::TOLERANCE {
            return Bound { lower_bound: monthly_cost, gap_percent: Some(0.0), optimal: true };
        }
        let lower_bound = Money((lower_bound.get().max(0.0) * 100.0).floor() / 100.0);
        let gap_percent = ((monthly_cost / lower_bound - 1.0) * 1000.0).ceil() / 10.0;
        Bound { lower_bound, gap_percent: (lower_bound > Money::ZERO).then_some(gap_percent), optimal: false }
    }

    pub fn verdict(self) -> String {
        match self.gap_percent {
            _ if self.optimal => "optimal".to_owned(),
            Some(gap) => format!("at most {gap:.1}% above the best possible"),
            None => "of unknown distance from the best possible".to_owned(),
        }
    }
}
