//! Every tunable of `mils-rvnd`.

/// The thesis's MaxIterMS, for a search that is given no budget.
pub(super) const DEFAULT_STARTS: u64 = 10;
/// The thesis's time limit, for such a search.
pub(super) const DEFAULT_SECONDS: f64 = 60.0;

/// A start ends after one iteration without improvement for each demand, and this many for each route. The thesis
/// gives no value for that limit, its MaxIterILS; this is the rule of the ILS-RVND that it builds on.
pub(super) const IDLE_ITERATIONS_PER_ROUTE: usize = 5;

/// The thesis's MaxPerturb.
pub(super) const MAX_PERTURBATION_MOVES: usize = 3;
/// How often a perturbation move is drawn before it is given up. On full vehicles most random moves break a rule.
pub(super) const PERTURBATION_DRAWS: usize = 50;

/// The leg tables take 20 bytes a cell: 1 GB.
pub(super) const MAX_TABLE_CELLS: usize = 50_000_000;
