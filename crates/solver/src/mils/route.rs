//! A route with the summaries of its pieces.

use crate::network::{Network, NodeId};
use crate::segment::{Chain, Segment};

/// The longest run of visits that moves between routes.
pub(super) const LONGEST_BLOCK: usize = 2;

pub(super) struct Route {
    pub nodes: Vec<NodeId>,
    /// Billed, under the contract that the route was built for.
    pub metres: f64,
    /// Unique to this route, so that the descent can tell what it has already searched.
    pub stamp: u64,
    heads: Vec<Segment>,
    tails: Vec<Segment>,
    blocks: [Vec<Segment>; LONGEST_BLOCK],
}

impl Route {
    pub(super) fn new(network: &Network, contract: usize, nodes: Vec<NodeId>, stamp: u64) -> Route {
        let singles: Vec<Segment> = nodes.iter().map(|&node| Segment::of(network, node)).collect();
        let pairs = singles.windows(2).map(|pair| pair[0].then(network, &pair[1])).collect();
        let mut heads = vec![Segment::workplace(network)];
        let mut tails = singles.clone();
        for (index, single) in singles.iter().enumerate() {
            heads.push(heads[index].then(network, single));
        }
        for index in (1..tails.len()).rev() {
            tails[index - 1] = singles[index - 1].then(network, &tails[index]);
        }
        let metres = Chain { network, contract, head: &heads[nodes.len()], rest: [] }.metres();
        Route { nodes, metres, stamp, heads, tails, blocks: [singles, pairs] }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(super) fn riders(&self) -> u32 {
        self.head(self.len()).riders
    }

    /// The workplace and the visits before `end`.
    #[inline]
    pub(super) fn head(&self, end: usize) -> &Segment {
        &self.heads[end]
    }

    /// The visits from `start` on, if any.
    #[inline]
    pub(super) fn tail(&self, start: usize) -> Option<&Segment> {
        self.tails.get(start)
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
}

/// The summary of every run of a route's visits, for the moves that rearrange one route.
pub(super) struct Runs {
    length: usize,
    runs: Vec<Segment>,
}

impl Runs {
    pub(super) fn forward(network: &Network, nodes: &[NodeId]) -> Runs {
        Runs::new(network, nodes, |run, next| run.then(network, next))
    }

    pub(super) fn reversed(network: &Network, nodes: &[NodeId]) -> Runs {
        Runs::new(network, nodes, |run, next| next.then(network, run))
    }

    fn new(network: &Network, nodes: &[NodeId], extend: impl Fn(&Segment, &Segment) -> Segment) -> Runs {
        let mut runs: Vec<Segment> = Vec::with_capacity(nodes.len() * (nodes.len() + 1) / 2);
        for start in 0..nodes.len() {
            runs.push(Segment::of(network, nodes[start]));
            for &node in &nodes[start + 1..] {
                runs.push(extend(&runs[runs.len() - 1], &Segment::of(network, node)));
            }
        }
        Runs { length: nodes.len(), runs }
    }

    /// The visits `start..end`, if any.
    #[inline]
    pub(super) fn get(&self, start: usize, end: usize) -> Option<&Segment> {
        (start < end).then(|| &self.runs[start * (2 * self.length + 1 - start) / 2 + end - start - 1])
    }
}
