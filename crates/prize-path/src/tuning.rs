//! Every tunable of the methods.

use std::time::Duration;

/// Up to this width, `auto` prefers the dynamic programme to the integer model.
pub(crate) const EASY_WIDTH: usize = 7;
/// A wider graph with few wide bags is still quick, so the dynamic programme gets a short try at it.
pub(crate) const TIME_FOR_A_WIDER_GRAPH: Duration = Duration::from_secs(1);

/// The greatest widths at which the dynamic programme's tables stay under a few million states.
pub(crate) const MAX_UNDIRECTED_WIDTH: usize = 11;
pub(crate) const MAX_DIRECTED_WIDTH: usize = 9;
/// The records from which it recovers the path take 12 bytes each: 1.2 GB.
pub(crate) const MAX_HISTORY_RECORDS: usize = 100_000_000;

/// The widest decomposition that is looked for when one is asked for by itself.
pub(crate) const MAX_DECOMPOSITION_WIDTH: usize = 30;
/// A small graph is decomposed several times, with ties broken otherwise: one less of width is a large saving.
pub(crate) const NODES_OVER_ALL_ELIMINATIONS: usize = 20_000;
pub(crate) const MAX_ELIMINATIONS: usize = 40;

#[cfg(feature = "highs")]
pub(crate) mod mip {
    use std::time::Duration;

    /// How often the linear relaxation is solved and cut, before the integer model.
    pub(crate) const MAX_RELAXED_ROUNDS: usize = 300;
    /// A minimum cut for each node is only worth its time on graphs up to this size.
    pub(crate) const MAX_NODES_FOR_MIN_CUTS: usize = 3000;
    /// A cut is added only if the relaxation breaks it by this much.
    pub(crate) const MIN_VIOLATION: f64 = 0.01;
    /// For a cycle in an integer solution.
    pub(crate) const MAX_CUTS_PER_CYCLE: usize = 8;
    /// How long past the deadline HiGHS's best solution is still awaited.
    pub(crate) const GRACE_PERIOD: Duration = Duration::from_secs(1);
}
