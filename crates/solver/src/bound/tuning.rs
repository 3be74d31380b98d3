//! Every tunable of the lower bound.

/// Its part of a solve's time.
pub(super) const TIME_SHARE: f64 = 0.05;
pub(super) const MAX_SECONDS: f64 = 2.0;
pub(super) const MAX_ROUNDS: usize = 400;
/// The most of that time, and the most rounds, for a first ascent on the groups' depths alone.
pub(super) const DEPTHS_TIME_SHARE: f64 = 0.2;
pub(super) const MAX_DEPTHS_ROUNDS: usize = 100;
/// Contracts that no q-route uses are skipped to save time, but only a round with all of them gives a bound.
pub(super) const ROUNDS_PER_FULL_ROUND: usize = 10;

/// How many of the shortest legs into a node are known exactly, for each boarding side that a group can have.
pub(super) const NEIGHBOURS: usize = 12;
/// Beyond either of these, q-routes take too long to search, and only the distance from the workplace counts.
pub(super) const MAX_Q_ROUTE_GROUPS: usize = 2500;
pub(super) const MAX_Q_ROUTE_CAPACITY: u32 = 120;

/// The subgradient step falls geometrically from the first to the last.
pub(super) const FIRST_STEP: f64 = 0.25;
pub(super) const LAST_STEP: f64 = 0.01;
/// A group's multiplier moves by the step times these shares of an average visit's cost and of its own first value.
pub(super) const VISIT_COST_STEP_SHARE: f64 = 0.07;
pub(super) const FIRST_VALUE_STEP_SHARE: f64 = 0.35;
/// The weight of the logarithm of the number of visits to a group that has too many.
pub(super) const OVERUSE_WEIGHT: f64 = 2.5;
/// Factors on the step for a contract's multipliers.
pub(super) const PRICE_SHARE_STEP: f64 = 2.0;
pub(super) const SCARCITY_STEP: f64 = 0.2;
/// Under an allowance, the share of the km rate that is charged at first.
pub(super) const FIRST_KM_SHARE: f64 = 0.5;
