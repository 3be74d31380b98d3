//! Every tunable of the exact methods.

// Their stated size.

pub(super) const MAX_GROUPS_PER_TEAM: usize = 40;
pub(super) const MAX_VISITS: usize = 120;

// The largest models that are built.

pub(super) const MAX_ARC_VARIABLES: usize = 400_000;
pub(super) const MAX_ROUTE_VARIABLES: usize = 2_000_000;
/// For one team.
pub(super) const MAX_ENUMERATED_ROUTES: usize = 600_000;
/// Partial routes of one length, which take about 600 MB; and of all lengths.
pub(super) const MAX_LABELS_PER_LEVEL: usize = 6_000_000;
pub(super) const MAX_LABELS: usize = 4 * MAX_LABELS_PER_LEVEL;
/// About how often the enumeration asks whether it must stop.
pub(super) const LABELS_BETWEEN_STOP_CHECKS: u32 = 1024;

// `--algorithm exact`.

pub(super) const DEFAULT_SECONDS: f64 = 60.0;
/// The steps of the `auto` search that gives it a first plan: a base, and more for each pair of groups in a team.
pub(super) const MIN_FIRST_SEARCH_STEPS: u64 = 5000;
pub(super) const FIRST_SEARCH_STEPS_PER_PAIR: u64 = 150;
pub(super) const ASSUMED_STEPS_PER_SECOND: f64 = 150_000.0;
/// It takes no more than this share of the solve, or these seconds.
pub(super) const FIRST_SEARCH_SHARE: f64 = 0.1;
pub(super) const MAX_FIRST_SEARCH_SECONDS: f64 = 1.0;

// `auto` on a small scenario.

/// A team's routes can then be enumerated in a moment, whatever the rules.
pub(super) const SMALL_GROUPS_PER_TEAM: usize = 15;
/// A proof that is not found by then is given up.
pub(super) const SMALL_SECONDS: f64 = 4.0;
/// The shares of that time at which the first search and the proof end.
pub(super) const SMALL_FIRST_SEARCH_ENDS: f64 = 0.2;
pub(super) const SMALL_PROOF_ENDS: f64 = 0.9;

// HiGHS.

/// HiGHS looks at its clock only now and then, so it is given this share of the time that is left.
pub(super) const HIGHS_TIME_SHARE: f64 = 0.93;
pub(super) const MIN_HIGHS_SECONDS: f64 = 0.001;
/// With more columns than this for each row, presolve takes far longer than it saves.
pub(super) const MAX_COLUMNS_PER_ROW_TO_PRESOLVE: usize = 20;
pub(super) const ABSOLUTE_GAP: f64 = 0.001;
pub(super) const FEASIBILITY_TOLERANCE: f64 = 1e-7;
