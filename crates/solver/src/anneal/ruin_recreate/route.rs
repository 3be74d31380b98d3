//! A route of a working solution, laid out for fast scans.

use std::ops::Range;

use super::penalties::Excess;
use super::vehicle_costs::VehicleCosts;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::resources::{RadialRange, Resources, is_forbidden, overrun};

/// In place of a leg's metres, when the node before it has changed.
const UNMEASURED: f32 = -1.0;

/// What the scan for an insertion reads of every visit.
#[derive(Clone, Copy)]
pub(super) struct RouteNode {
    pub node: NodeId,
    pub flipped: NodeId,
    /// Billed, from the node before.
    pub leg_metres: f32,
}

impl RouteNode {
    #[inline]
    fn new(network: &Network, node: NodeId) -> RouteNode {
        RouteNode { node, flipped: network.node(node).flipped, leg_metres: UNMEASURED }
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

/// The route that a client was on in the earlier plan, and the cost of being on any other.
#[derive(Clone, Copy)]
pub(super) struct PreferredRoute {
    pub route: u32,
    /// Infinite for a pinned client.
    pub move_cost: f64,
}

impl PreferredRoute {
    pub(super) fn is_pinned(&self) -> bool {
        self.move_cost == f64::INFINITY
    }
}

/// The parts of the penalised cost of one route, or of all.
#[derive(Clone, Copy, Default)]
pub(super) struct CostTotals {
    /// The bill, but for pooled allowances, and the price of riders moved.
    pub cost: f64,
    /// What the search charges for metres, and the bill does not.
    pub unbilled_cost: f64,
    pub excess: Excess,
    /// Pinned clients that are on another vehicle.
    pub broken_pins: i32,
}

impl CostTotals {
    /// `sign` is 1 to add, and -1 to subtract.
    #[inline]
    pub(super) fn add(&mut self, other: &CostTotals, sign: f64) {
        self.cost += sign * other.cost;
        self.unbilled_cost += sign * other.unbilled_cost;
        self.broken_pins += sign as i32 * other.broken_pins;
        for (own, other) in self.excess.iter_mut().zip(other.excess) {
            *own += sign * other;
        }
    }

    pub(super) fn is_feasible(&self) -> bool {
        self.excess == [0.0; 3] && self.broken_pins == 0
    }
}

/// Position 0 is the workplace, so the visits are at positions 1 and up.
#[derive(Clone)]
pub(super) struct WorkingRoute {
    pub path: Vec<RouteNode>,
    /// By position. Without limits in the network, it has only the workplace's.
    pub limit_states: Vec<LimitState>,
    pub riders: u32,
    /// Billed, the garage's included.
    pub metres: f64,
    pub totals: CostTotals,
}

impl WorkingRoute {
    pub(super) fn empty() -> WorkingRoute {
        WorkingRoute {
            path: vec![RouteNode { node: WORKPLACE, flipped: WORKPLACE, leg_metres: 0.0 }],
            limit_states: vec![AT_WORKPLACE],
            riders: 0,
            metres: 0.0,
            totals: CostTotals::default(),
        }
    }

    /// `clone_from` without an allocation.
    pub(super) fn copy_from(&mut self, other: &WorkingRoute) {
        self.path.clone_from(&other.path);
        self.limit_states.clone_from(&other.limit_states);
        self.riders = other.riders;
        self.metres = other.metres;
        self.totals = other.totals;
    }

    #[inline]
    pub(super) fn visit_count(&self) -> usize {
        self.path.len() - 1
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.visit_count() == 0
    }

    #[inline]
    pub(super) fn last(&self) -> NodeId {
        self.path[self.visit_count()].node
    }

    /// Without the workplace.
    pub(super) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator {
        self.path[1..].iter().map(|entry| entry.node)
    }

    pub(super) fn to_nodes(&self) -> Vec<NodeId> {
        self.nodes().collect()
    }

    /// The position of the client that `node` belongs to, which must be on this route.
    pub(super) fn position(&self, node: NodeId) -> usize {
        let is_client = |entry: &RouteNode| entry.node == node || entry.flipped == node;
        self.path.iter().position(is_client).expect("the client is on this route")
    }

    pub(super) fn set(&mut self, network: &Network, nodes: &[NodeId]) {
        self.path.truncate(1);
        self.path.extend(nodes.iter().map(|&node| RouteNode::new(network, node)));
    }

    pub(super) fn insert(&mut self, network: &Network, position: usize, node: NodeId) {
        self.path.insert(position, RouteNode::new(network, node));
        self.forget_leg_into(position + 1);
    }

    pub(super) fn remove(&mut self, positions: Range<usize>) {
        self.path.drain(positions.clone());
        self.forget_leg_into(positions.start);
    }

    fn forget_leg_into(&mut self, position: usize) {
        if let Some(entry) = self.path.get_mut(position) {
            entry.leg_metres = UNMEASURED;
        }
    }

    /// Works out the route's figures after a change. If a visit can't stay at any penalty, it is removed and returned
    /// instead, and the call must be repeated.
    pub(super) fn update(&mut self, network: &Network, vehicle: &VehicleCosts) -> Option<NodeId> {
        let garage_metres = network.garage_metres(vehicle.slot.contract, self.last());
        let is_cut_off_from_garage = garage_metres == f32::INFINITY && !self.is_empty();
        let forbidden = self.measure(network).or(is_cut_off_from_garage.then_some(self.visit_count()));
        if let Some(position) = forbidden {
            let node = self.path[position].node;
            self.remove(position..position + 1);
            return Some(node);
        }
        if self.is_empty() {
            self.totals = CostTotals::default();
            return None;
        }
        self.metres += f64::from(garage_metres);
        let overload = f64::from(self.riders.saturating_sub(vehicle.capacity));
        let slack = self.limit_states[self.limit_states.len() - 1].prefix_slack;
        let [outward_metres, homeward_metres, outward_time, homeward_time] = overrun(slack).to_array().map(f64::from);
        self.totals = CostTotals {
            cost: vehicle.route_cost(self.metres),
            unbilled_cost: vehicle.unbilled_metre_cost * self.metres,
            excess: [overload, outward_metres + homeward_metres, outward_time + homeward_time],
            broken_pins: 0,
        };
        None
    }

    /// Charges for each client that prefers another route than this one, whose index is `own_index`.
    pub(super) fn add_move_costs(&mut self, network: &Network, preferred_routes: &[PreferredRoute], own_index: u32) {
        for entry in &self.path[1..] {
            let preferred = preferred_routes[network.node(entry.node).client as usize];
            if preferred.route == own_index {
                continue;
            }
            if preferred.is_pinned() {
                self.totals.broken_pins += 1;
            } else {
                self.totals.cost += preferred.move_cost;
            }
        }
    }

    /// Updates the metres, the riders and the limit states. Returns the position of the first forbidden visit, if any.
    fn measure(&mut self, network: &Network) -> Option<usize> {
        let mut metres = 0.0;
        let mut riders = 0;
        let mut previous = WORKPLACE;
        let mut first_change = self.path.len();
        for (position, entry) in self.path.iter_mut().enumerate().skip(1) {
            if entry.leg_metres < 0.0 {
                entry.leg_metres = network.metres(previous, entry.node);
                first_change = first_change.min(position);
            }
            metres += entry.leg_metres;
            riders += network.node(entry.node).riders;
            previous = entry.node;
        }
        self.metres = f64::from(metres);
        self.riders = riders;
        if network.has_limits {
            self.update_limit_states(network, first_change)
        } else if metres == f32::INFINITY {
            self.path.iter().position(|entry| entry.leg_metres == f32::INFINITY)
        } else {
            None
        }
    }

    /// Returns the position of the first forbidden visit, if any.
    fn update_limit_states(&mut self, network: &Network, first_change: usize) -> Option<usize> {
        self.limit_states.truncate(first_change);
        let mut state = self.limit_states[self.limit_states.len() - 1];
        for position in self.limit_states.len()..self.path.len() {
            let node = network.node(self.path[position].node);
            let leg = network.leg(self.path[position - 1].node, self.path[position].node);
            if is_forbidden(leg) || state.prefix_range.backtracks_to(node.radial_range, network.max_backtrack_metres) {
                return Some(position);
            }
            state.used += leg;
            state.prefix_slack = state.prefix_slack.min(node.limits - state.used);
            state.prefix_range = state.prefix_range.union(node.radial_range);
            self.limit_states.push(state);
        }

        let mut suffix_slack = AT_WORKPLACE.suffix_slack;
        let mut suffix_range = RadialRange::EMPTY;
        for (state, entry) in self.limit_states[1..].iter_mut().zip(&self.path[1..]).rev() {
            let node = network.node(entry.node);
            suffix_slack = suffix_slack.min(node.limits - state.used);
            suffix_range = suffix_range.union(node.radial_range);
            state.suffix_slack = suffix_slack;
            state.suffix_range = suffix_range;
        }
        None
    }
}
