//! One order of a route's visits, laid out for fast scans. A mirrored route has one path for both of its trips. Where
//! the trip home has its own order, each trip has a path, on its own network.

use std::ops::Range;

use super::trip_terms::Charges;
use crate::network::{Network, Node, NodeId, WORKPLACE};
use crate::resources::{RadialRange, Resources, is_forbidden};

/// In place of a leg's metres, when the node before it has changed.
const UNMEASURED: f32 = -1.0;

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
        PathEntry { node, flipped, leg_metres: UNMEASURED, riders }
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
        }
    }

    /// `clone_from` without an allocation.
    #[inline]
    pub(super) fn copy_from(&mut self, other: &Path) {
        self.entries.clone_from(&other.entries);
        self.limit_states.clone_from(&other.limit_states);
        self.charges = other.charges;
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
    }

    pub(super) fn insert(&mut self, network: &Network, position: usize, node: NodeId) {
        self.entries.insert(position, PathEntry::new(network, node));
        self.forget_leg_into(position + 1);
    }

    pub(super) fn remove(&mut self, positions: Range<usize>) {
        self.entries.drain(positions.clone());
        self.forget_leg_into(positions.start);
    }

    fn forget_leg_into(&mut self, position: usize) {
        if let Some(entry) = self.entries.get_mut(position) {
            entry.leg_metres = UNMEASURED;
        }
    }

    /// Measures the legs after a change and, if `tracks_use`, brings the limit states up to date. The error is the
    /// position of the first visit that can't stay at any penalty.
    #[inline]
    pub(super) fn measure(&mut self, network: &Network, tracks_use: bool) -> Result<PathTotals, usize> {
        let mut totals = PathTotals { metres: 0.0, riders: 0 };
        let mut previous = WORKPLACE;
        let mut first_change = self.entries.len();
        for (position, entry) in self.entries.iter_mut().enumerate().skip(1) {
            if entry.leg_metres < 0.0 {
                entry.leg_metres = network.metres(previous, entry.node);
                first_change = first_change.min(position);
            }
            totals.metres += entry.leg_metres;
            totals.riders += entry.riders;
            previous = entry.node;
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
            suffix_range = suffix_range.union(node.radial_range);
            state.suffix_slack = suffix_slack;
            state.suffix_range = suffix_range;
        }
        None
    }
}
