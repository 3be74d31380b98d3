//! Summaries of route pieces, which give the cost and feasibility of any joining of them in constant time.

use crate::lanes::{Band, Lanes, any_negative};
use crate::network::{Network, NodeId, WORKPLACE};

/// Consecutive visits. A route is a segment that starts with the workplace.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    /// From the first visit to the last.
    span: Lanes,
    /// How much may be run up before the first visit without breaking a limit at any of them.
    slack: Lanes,
    band: Band,
    first: NodeId,
    pub last: NodeId,
    pub riders: u32,
    metres: f32,
    /// Cleared by a fault that nothing joined to the segment could mend.
    is_sound: bool,
}

impl Segment {
    #[inline]
    pub(crate) fn of(network: &Network, id: NodeId) -> Segment {
        let node = network.node(id);
        let (slack, band, riders) = (node.limits, node.band, node.riders);
        Segment { span: Lanes::ZERO, slack, band, first: id, last: id, riders, metres: 0.0, is_sound: true }
    }

    pub(crate) fn workplace(network: &Network) -> Segment {
        Segment::of(network, WORKPLACE)
    }

    /// The whole route through `nodes`.
    pub(crate) fn route(network: &Network, nodes: &[NodeId]) -> Segment {
        nodes.iter().fold(Segment::workplace(network), |route, &node| route.then(network, &Segment::of(network, node)))
    }

    #[inline]
    pub(crate) fn then(&self, network: &Network, far: &Segment) -> Segment {
        let reached = self.span + network.leg(self.last, far.first);
        Segment {
            span: reached + far.span,
            slack: self.slack.fast_min(far.slack - reached),
            band: self.band.with(far.band),
            first: self.first,
            last: far.last,
            riders: self.riders + far.riders,
            metres: self.metres + network.metres(self.last, far.first) + far.metres,
            is_sound: self.is_sound && far.is_sound && !self.band.overshoots(far.band, network.backtrack),
        }
    }

    /// Of two routes over the same groups to the same last node: whether this one does as well however they go on.
    #[cfg(feature = "highs")]
    pub(crate) fn is_as_good_a_start(&self, other: &Segment, network: &Network) -> bool {
        let is_no_farther = network.backtrack.is_infinite() || self.band.reaches_no_farther(other.band);
        self.metres <= other.metres && is_no_farther && !(self.span.simd_gt(other.span) & network.limited_lanes).any()
    }

    /// Whether a route keeps every rule but the vehicle's size.
    #[inline]
    pub(crate) fn keeps_rules(&self) -> bool {
        self.is_sound && !any_negative(self.slack)
    }
}

/// A would-be route: a segment from the workplace, then up to `N` more.
#[derive(Clone, Copy)]
pub(crate) struct Chain<'a, const N: usize> {
    pub network: &'a Network,
    pub contract: usize,
    pub head: &'a Segment,
    pub rest: [Option<&'a Segment>; N],
}

impl<const N: usize> Chain<'_, N> {
    /// Billed metres. Most moves are turned down on this alone, so it touches none of the lanes.
    #[inline(always)]
    pub(crate) fn metres(&self) -> f64 {
        let (mut metres, mut last) = (self.head.metres, self.head.last);
        for segment in self.rest.into_iter().flatten() {
            metres += self.network.metres(last, segment.first) + segment.metres;
            last = segment.last;
        }
        if last == WORKPLACE { 0.0 } else { f64::from(metres + self.network.garage_metres(self.contract, last)) }
    }

    /// Whether the route keeps every rule but the vehicle's size.
    #[inline]
    pub(crate) fn keeps_rules(&self) -> bool {
        let route = self.rest.into_iter().flatten().fold(*self.head, |route, far| route.then(self.network, far));
        route.last == WORKPLACE
            || route.keeps_rules() && self.network.garage_metres(self.contract, route.last).is_finite()
    }
}
