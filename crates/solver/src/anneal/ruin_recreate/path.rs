//! One order of a route's visits, laid out for fast scans. A mirrored route has one path for both of its trips. Where
//! the trip home has its own order, each trip has a path, on its own network.

use std::ops::Range;

use super::trip_terms::Charges;
use crate::network::{Network, Node, NodeId, WORKPLACE};
use crate::resources::{RadialRange, Resources, is_forbidden};

/// What the scan for an insertion reads of every visit.
#[derive(Clone, Copy)]
pub(super) struct PathEntry {
    pub node: NodeId,
    pub flipped: NodeId,
    /// Billed, from the node before.
    pub leg_metres: f32,
    riders: u32,
}

impl PathEntry {
    #[inline]
    fn new(network: &Network, node: NodeId) -> PathEntry {
        let &Node { flipped, riders, .. } = network.node(node);
        PathEntry { node, flipped, leg_metres: 0.0, riders }
    }
}

/// What is read of a visit only when an insertion beside it looks cheap enough. The prefix runs from the workplace to
/// this visit, and the suffix from this visit to the far end.
#[derive(Clone, Copy)]
pub(super) struct LimitState {
    /// What the prefix uses.
    pub used: Resources,
    /// The least by which any of the part's visits is inside its limits.
    pub prefix_slack: Resources,
    pub suffix_slack: Resources,
    /// The ranges are kept only where there is a backtrack rule.
    pub prefix_range: RadialRange,
    pub suffix_range: RadialRange,
}

const AT_WORKPLACE: LimitState = LimitState {
    used: Resources::ZERO,
    prefix_slack: Resources::UNLIMITED,
    suffix_slack: Resources::UNLIMITED,
    prefix_range: RadialRange::EMPTY,
    suffix_range: RadialRange::EMPTY,
};

/// Position 0 is the workplace, so the visits are at positions 1 and up.
#[derive(Clone)]
pub(super) struct Path {
    pub entries: Vec<PathEntry>,
    /// By position. Where nothing depends on what the trips use, it has only the workplace's.
    pub limit_states: Vec<LimitState>,
    pub charges: Charges,
    /// The positions whose leg has changed since it was measured.
    unmeasured: Option<Range<usize>>,
}

/// The sums over a path's visits.
pub(super) struct PathTotals {
    pub metres: f32,
    pub riders: u32,
}

impl Path {
    pub(super) fn empty() -> Path {
        Path {
            entries: vec![PathEntry { node: WORKPLACE, flipped: WORKPLACE, leg_metres: 0.0, riders: 0 }],
            limit_states: vec![AT_WORKPLACE],
            charges: Charges::default(),
            unmeasured: None,
        }
    }

    /// `clone_from` without an allocation.
    #[inline]
    pub(super) fn copy_from(&mut self, other: &Path) {
        self.entries.clone_from(&other.entries);
        self.limit_states.clone_from(&other.limit_states);
        self.charges = other.charges;
        self.unmeasured.clone_from(&other.unmeasured);
    }

    #[inline]
    pub(super) fn visit_count(&self) -> usize {
        self.entries.len() - 1
    }

    #[inline]
    pub(super) fn last(&self) -> NodeId {
        self.entries[self.visit_count()].node
    }

    /// That of the far end, whose prefix is the whole path.
    #[inline]
    pub(super) fn last_state(&self) -> &LimitState {
        &self.limit_states[self.limit_states.len() - 1]
    }

    /// Without the workplace.
    pub(super) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator {
        self.entries[1..].iter().map(|entry| entry.node)
    }

    /// The position of the client that `node` belongs to, which must be on this path.
    pub(super) fn position(&self, node: NodeId) -> usize {
        let is_client = |entry: &PathEntry| entry.node == node || entry.flipped == node;
        self.entries.iter().position(is_client).expect("the client is on this path")
    }

    pub(super) fn set(&mut self, network: &Network, nodes: &[NodeId]) {
        self.entries.truncate(1);
        self.entries.extend(nodes.iter().map(|&node| PathEntry::new(network, node)));
        self.forget_legs(1..self.entries.len());
    }

    pub(super) fn insert(&mut self, network: &Network, position: usize, node: NodeId) {
        self.entries.insert(position, PathEntry::new(network, node));
        self.forget_legs(position..position + 2);
    }

    pub(super) fn remove(&mut self, positions: Range<usize>) {
        self.entries.drain(positions.clone());
        self.forget_legs(positions.start..positions.start + 1);
    }

    /// An earlier change may have been shifted by this one, so after two, all legs from the first on are measured.
    fn forget_legs(&mut self, positions: Range<usize>) {
        let end = self.entries.len();
        self.unmeasured = Some(match &self.unmeasured {
            None => positions.start..positions.end.min(end),
            Some(earlier) => earlier.start.min(positions.start)..end,
        });
    }

    /// Measures the legs after a change and, if `tracks_use`, brings the limit states up to date. The error is the
    /// position of the first visit that can't stay at any penalty.
    #[inline]
    pub(super) fn measure(&mut self, network: &Network, tracks_use: bool) -> Result<PathTotals, usize> {
        let mut totals = PathTotals { metres: 0.0, riders: 0 };
        let changed = self.unmeasured.take().unwrap_or(self.entries.len()..self.entries.len());
        let first_change = changed.start;
        for position in changed {
            self.entries[position].leg_metres =
                network.metres(self.entries[position - 1].node, self.entries[position].node);
        }
        for entry in &self.entries[1..] {
            totals.metres += entry.leg_metres;
            totals.riders += entry.riders;
        }
        let forbidden = if tracks_use {
            self.update_limit_states(network, first_change)
        } else if totals.metres == f32::INFINITY {
            self.entries.iter().position(|entry| entry.leg_metres == f32::INFINITY)
        } else {
            None
        };
        forbidden.map_or(Ok(totals), Err)
    }

    /// Returns the position of the first forbidden visit, if any.
    fn update_limit_states(&mut self, network: &Network, first_change: usize) -> Option<usize> {
        self.limit_states.truncate(first_change);
        let has_backtrack_rule = network.max_backtrack_metres < f32::INFINITY;
        let mut state = *self.last_state();
        let mut previous = self.entries[self.limit_states.len() - 1].node;
        for entry in &self.entries[self.limit_states.len()..] {
            let node = network.node(entry.node);
            let leg = network.leg(previous, entry.node);
            if is_forbidden(leg) {
                return Some(self.limit_states.len());
            }
            if has_backtrack_rule {
                if state.prefix_range.backtracks_to(node.radial_range, network.max_backtrack_metres) {
                    return Some(self.limit_states.len());
                }
                state.prefix_range = state.prefix_range.union(node.radial_range);
            }
            state.used += leg;
            state.prefix_slack = state.prefix_slack.min(node.limits - state.used);
            self.limit_states.push(state);
            previous = entry.node;
        }

        let mut suffix_slack = AT_WORKPLACE.suffix_slack;
        let mut suffix_range = RadialRange::EMPTY;
        for (state, entry) in self.limit_states[1..].iter_mut().zip(&self.entries[1..]).rev() {
            let node = network.node(entry.node);
            suffix_slack = suffix_slack.min(node.limits - state.used);
            state.suffix_slack = suffix_slack;
            if has_backtrack_rule {
                suffix_range = suffix_range.union(node.radial_range);
                state.suffix_range = suffix_range;
            }
        }
        None
    }
}
