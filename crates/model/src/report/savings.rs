//! What a plan gains or gives up against another way of planning.

use serde::{Deserialize, Serialize};

use crate::present::{counted, grouped};
use crate::{Km, Minutes, Money, Scenario};

/// What the trips home save by their own order, against the same routes mirrored. A loss is negative.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct OwnOrderSaving {
    pub monthly_km: Km,
    pub monthly_cost: Money,
    /// Off the mean ride home.
    pub ride_minutes: Minutes,
    /// Whether the mirrored routes would break more rules than these do.
    pub mirrored_breaks_rules: bool,
}

impl OwnOrderSaving {
    pub fn describe(&self, scenario: &Scenario) -> String {
        let km = grouped(self.monthly_km, 0);
        let cost = scenario.money(self.monthly_cost, 2);
        let minutes = grouped(self.ride_minutes.get().abs(), 1);
        let change = if self.ride_minutes < Minutes::ZERO { "longer" } else { "shorter" };
        let rules = if self.mirrored_breaks_rules { " Mirrored, they would break a rule." } else { "" };
        format!(
            "Going home in their own order saves these routes {km} km and {cost} a month, \
             and the mean ride home is {minutes} min {change}.{rules}"
        )
    }
}

/// The plan that a re-plan would have made if changes cost nothing. It keeps the pins.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct FreshPlan {
    pub monthly_cost: Money,
    pub vehicles: usize,
    pub riders_unserved: u64,
    /// The riders of the earlier plan whom it would put on another vehicle.
    pub riders_moved: u64,
    /// Those for whom it would change only a time.
    pub riders_retimed: u64,
}

impl FreshPlan {
    /// What staying put costs, for a re-plan that comes to `monthly_cost` and leaves out `riders_unserved`.
    pub fn describe(&self, scenario: &Scenario, monthly_cost: Money, riders_unserved: u64) -> String {
        let fresh_cost = scenario.money(self.monthly_cost, 2);
        let moved = counted(self.riders_moved, "rider");
        if self.riders_unserved < riders_unserved {
            let gained = counted(riders_unserved - self.riders_unserved, "more rider");
            return format!("A fresh plan carries {gained} and costs {fresh_cost} a month, but moves {moved}.");
        }
        let extra = monthly_cost - self.monthly_cost;
        if self.riders_unserved > riders_unserved || extra <= Money::TOLERANCE {
            return "Staying put costs nothing: a fresh search found no better plan.".to_owned();
        }
        let has_cost = self.monthly_cost > Money::ZERO;
        let share = if has_cost { format!(" ({:.1}%)", 100.0 * (extra / self.monthly_cost)) } else { String::new() };
        let effect = match (self.riders_moved, self.riders_retimed) {
            (0, 0) => String::new(),
            (0, retimed) => format!(", but changes the times of {}", counted(retimed, "rider")),
            (_, 0) => format!(", but moves {moved} to another vehicle"),
            (_, retimed) => format!(", but moves {moved} to another vehicle and changes the times of {retimed} more"),
        };
        let extra = scenario.money(extra, 2);
        format!("Staying put costs {extra} a month{share}. A fresh plan costs {fresh_cost}{effect}.")
    }
}
