//! A route with the summaries of its pieces.

use crate::ledger::{UsageChange, VehicleSlot};
use crate::network::{Network, NodeId};
use crate::segment::{CandidateRoute, Segment};

/// A block is some consecutive visits that move from one route to another. This is the most that it has.
pub(super) const LONGEST_BLOCK: usize = 2;

pub(super) struct Route {
    pub nodes: Vec<NodeId>,
    /// Billed, under the contract that the route was built for.
    pub metres: f64,
    /// Unique to this route, so that the descent can tell what it has already searched.
    pub version: u64,
    prefixes: Vec<Segment>,
    suffixes: Vec<Segment>,
    /// By length less one, and start.
    blocks: [Vec<Segment>; LONGEST_BLOCK],
}

impl Route {
    pub(super) fn new(network: &Network, contract: usize, nodes: Vec<NodeId>, version: u64) -> Route {
        let singles: Vec<Segment> = nodes.iter().map(|&node| Segment::of(network, node)).collect();
        let pairs: Vec<Segment> = singles.windows(2).map(|pair| pair[0].concat(network, &pair[1])).collect();
        let mut prefixes = vec![Segment::workplace(network)];
        for (index, single) in singles.iter().enumerate() {
            prefixes.push(prefixes[index].concat(network, single));
        }
        let mut suffixes = singles.clone();
        for index in (1..suffixes.len()).rev() {
            suffixes[index - 1] = singles[index - 1].concat(network, &suffixes[index]);
        }
        let metres = CandidateRoute::whole(network, contract, &prefixes[nodes.len()]).metres();
        Route { nodes, metres, version, prefixes, suffixes, blocks: [singles, pairs] }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(super) fn riders(&self) -> u32 {
        self.whole().riders
    }

    /// The workplace and all the visits.
    #[inline]
    pub(super) fn whole(&self) -> &Segment {
        self.prefix(self.len())
    }

    /// The workplace and the visits before `end`.
    #[inline]
    pub(super) fn prefix(&self, end: usize) -> &Segment {
        &self.prefixes[end]
    }

    /// The visits from `start` on, if any.
    #[inline]
    pub(super) fn suffix(&self, start: usize) -> Option<&Segment> {
        self.suffixes.get(start)
    }

    /// `length` visits from `start`, up to [`LONGEST_BLOCK`]; `None` for no visits.
    #[inline]
    pub(super) fn block(&self, start: usize, length: usize) -> Option<&Segment> {
        length.checked_sub(1).map(|size| &self.blocks[size][start])
    }

    /// The visits with `length` of them from `start` replaced.
    pub(super) fn spliced(&self, start: usize, length: usize, replacement: &[NodeId]) -> Vec<NodeId> {
        [&self.nodes[..start], replacement, &self.nodes[start + length..]].concat()
    }

    /// What changes for this route's vehicle if the route becomes `metres` long.
    #[inline]
    pub(super) fn length_change(&self, vehicle: VehicleSlot, metres: f64) -> UsageChange {
        UsageChange { vehicle, routes: 0, metres: metres - self.metres }
    }
}

/// The summary of every subsequence of a route's visits, for the moves that rearrange one route.
pub(super) struct Subsequences {
    route_length: usize,
    /// A triangular table: all that start with the first visit, then all that start with the second, and so on.
    segments: Vec<Segment>,
}

impl Subsequences {
    pub(super) fn forward(network: &Network, nodes: &[NodeId]) -> Subsequences {
        Subsequences::new(network, nodes, |segment, next| segment.concat(network, next))
    }

    pub(super) fn reversed(network: &Network, nodes: &[NodeId]) -> Subsequences {
        Subsequences::new(network, nodes, |segment, next| next.concat(network, segment))
    }

    fn new(network: &Network, nodes: &[NodeId], extend: impl Fn(&Segment, &Segment) -> Segment) -> Subsequences {
        let mut segments: Vec<Segment> = Vec::with_capacity(nodes.len() * (nodes.len() + 1) / 2);
        for start in 0..nodes.len() {
            segments.push(Segment::of(network, nodes[start]));
            for &node in &nodes[start + 1..] {
                segments.push(extend(&segments[segments.len() - 1], &Segment::of(network, node)));
            }
        }
        Subsequences { route_length: nodes.len(), segments }
    }

    /// The visits `start..end`, if any.
    #[inline]
    pub(super) fn get(&self, start: usize, end: usize) -> Option<&Segment> {
        if start >= end {
            return None;
        }
        let row = start * (2 * self.route_length + 1 - start) / 2;
        Some(&self.segments[row + end - start - 1])
    }
}
