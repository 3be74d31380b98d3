//! Move evaluation by concatenation: a summary of each piece of a route gives the cost and feasibility of any joining
//! of pieces in constant time.

use crate::network::{Network, NodeId, WORKPLACE};
use crate::resources::{RadialRange, Resources, any_negative};

/// The summary of some consecutive visits. A route is a segment that starts with the workplace.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    /// What is used from the first visit to the last.
    pub used: Resources,
    /// How much may be used before the first visit without breaking a limit at any of them.
    slack: Resources,
    radial_range: RadialRange,
    first: NodeId,
    pub last: NodeId,
    pub riders: u32,
    /// Billed, from the first visit to the last.
    metres: f32,
    /// Whether its visits keep the backtrack rule among themselves.
    is_radial: bool,
}

impl Segment {
    /// One visit.
    #[inline]
    pub(crate) fn of(network: &Network, id: NodeId) -> Segment {
        let node = network.node(id);
        Segment {
            used: Resources::ZERO,
            slack: node.limits,
            radial_range: node.radial_range,
            first: id,
            last: id,
            riders: node.riders,
            metres: 0.0,
            is_radial: true,
        }
    }

    pub(crate) fn workplace(network: &Network) -> Segment {
        Segment::of(network, WORKPLACE)
    }

    /// The whole route through `nodes`.
    pub(crate) fn route(network: &Network, nodes: &[NodeId]) -> Segment {
        let mut route = Segment::workplace(network);
        for &node in nodes {
            route = route.concat(network, &Segment::of(network, node));
        }
        route
    }

    /// This segment, and then `far`.
    #[inline]
    pub(crate) fn concat(&self, network: &Network, far: &Segment) -> Segment {
        let used_on_arrival = self.used + network.leg(self.last, far.first);
        Segment {
            used: used_on_arrival + far.used,
            slack: self.slack.min(far.slack - used_on_arrival),
            radial_range: self.radial_range.union(far.radial_range),
            first: self.first,
            last: far.last,
            riders: self.riders + far.riders,
            metres: self.metres + network.metres(self.last, far.first) + far.metres,
            is_radial: self.is_radial
                && far.is_radial
                && !self.radial_range.backtracks_to(far.radial_range, network.max_backtrack_metres),
        }
    }

    /// Of two routes over the same clients to the same last node: whether this one does as well however they go on.
    /// `compared` is 1 for each resource that matters besides the billed metres, and 0 for the others.
    #[cfg(feature = "highs")]
    pub(crate) fn dominates(&self, other: &Segment, network: &Network, compared: Resources) -> bool {
        let is_no_farther =
            network.max_backtrack_metres.is_infinite() || self.radial_range.reaches_no_farther_than(other.radial_range);
        let uses_more = ((self.used - other.used) * compared).any_above(Resources::ZERO);
        self.metres <= other.metres && is_no_farther && !uses_more
    }

    /// Whether a route keeps the rules on distance, time and radiality. Its load is for the caller to check.
    #[inline]
    pub(crate) fn keeps_limits(&self) -> bool {
        self.is_radial && !any_negative(self.slack)
    }
}

/// A route that a move would make: a segment from the workplace, then up to `N` more.
#[derive(Clone, Copy)]
pub(crate) struct CandidateRoute<'a, const N: usize> {
    pub network: &'a Network,
    pub contract: usize,
    pub prefix: &'a Segment,
    pub rest: [Option<&'a Segment>; N],
}

impl<'a> CandidateRoute<'a, 0> {
    /// A route that is one segment.
    #[inline]
    pub(crate) fn whole(network: &'a Network, contract: usize, route: &'a Segment) -> Self {
        CandidateRoute { network, contract, prefix: route, rest: [] }
    }
}

impl<const N: usize> CandidateRoute<'_, N> {
    /// Billed metres. Most moves are turned down on this alone, so it touches none of the resources.
    #[inline(always)]
    pub(crate) fn metres(&self) -> f64 {
        let mut metres = self.prefix.metres;
        let mut last = self.prefix.last;
        for segment in self.rest.into_iter().flatten() {
            metres += self.network.metres(last, segment.first) + segment.metres;
            last = segment.last;
        }
        if last == WORKPLACE { 0.0 } else { f64::from(metres + self.network.garage_metres(self.contract, last)) }
    }

    /// Whether the route keeps every rule but the vehicle's capacity.
    #[inline]
    pub(crate) fn keeps_limits(&self) -> bool {
        let route = self.rest.into_iter().flatten().fold(*self.prefix, |route, far| route.concat(self.network, far));
        if route.last == WORKPLACE {
            return true;
        }
        route.keeps_limits() && self.network.garage_metres(self.contract, route.last).is_finite()
    }
}

/// Whether `nodes` keep every rule as a route under the contract. It takes linear time.
pub(crate) fn is_feasible_route(network: &Network, contract: usize, capacity: u32, nodes: &[NodeId]) -> bool {
    let route = Segment::route(network, nodes);
    route.riders <= capacity && CandidateRoute::whole(network, contract, &route).keeps_limits()
}
