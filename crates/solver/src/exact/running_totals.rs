//! The arc model's rules, as Miller–Tucker–Zemlin constraints: each node has a total that must grow along every leg
//! that is driven. Riders rule out subtours, distance and time carry the limits and the detour rule, and the farthest
//! stop so far carries the backtrack rule.

use std::collections::BTreeMap;

use super::formulation::METRES_PER_KM;
use super::program::{Program, Relation, Terms};
use super::trip_network::TripNetwork;
use crate::instance::Instance;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::resources::{DECISECONDS_PER_SECOND, Resources, UNLIMITED};

const DECISECONDS_PER_MINUTE: f64 = 60.0 * DECISECONDS_PER_SECOND;

/// Metres and deciseconds are whole, so half of one as room keeps rounding from deciding.
const ROUNDING_ROOM: f64 = 0.5;

/// By near and far node: the variables that drive that leg, one for each vehicle that can.
pub(super) type LegVariables = BTreeMap<(NodeId, NodeId), Vec<usize>>;

/// One kind of total.
struct RunningTotal<'a> {
    label: &'static str,
    /// The least that it grows by along a leg.
    growth: &'a dyn Fn(NodeId, NodeId) -> f64,
    /// Its bounds at a node.
    least: &'a dyn Fn(NodeId) -> f64,
    most: &'a dyn Fn(NodeId) -> f64,
}

pub(super) fn add_running_totals(
    program: &mut Program,
    instance: &Instance,
    trip_network: &TripNetwork,
    legs: &LegVariables,
) {
    let network = &trip_network.network;
    let all_riders = instance.riders(trip_network.team) as f64;
    let riders = RunningTotal {
        label: "riders",
        growth: &|_, far| network.node(far).riders.into(),
        least: &|_| 0.0,
        most: &|_| all_riders,
    };
    riders.add_to(program, legs);
    for trip in trip_network.trips() {
        add_limit(program, trip_network, &|used| used.metres()[trip], METRES_PER_KM, legs);
        add_limit(program, trip_network, &|used| used.deciseconds()[trip], DECISECONDS_PER_MINUTE, legs);
        if network.max_backtrack_metres.is_finite() {
            add_backtrack_rule(program, network, &|node| trip_network.direct(node).metres()[trip].into(), legs);
        }
    }
}

/// `resource` picks one of the four, and `unit` is what it is divided by to be in km or minutes.
fn add_limit(
    program: &mut Program,
    trip_network: &TripNetwork,
    resource: &dyn Fn(Resources) -> f32,
    unit: f64,
    legs: &LegVariables,
) {
    let network = &trip_network.network;
    let limit = |node: NodeId| resource(network.node(node).limits);
    if network.client_nodes().all(|node| limit(node) == UNLIMITED) {
        return;
    }
    let most_used = resource(trip_network.most_used());
    let running_total = RunningTotal {
        label: "reached",
        growth: &|near, far| f64::from(resource(network.leg(near, far))) / unit,
        least: &|_| 0.0,
        most: &|node| (f64::from(most_used.min(limit(node))) + ROUNDING_ROOM) / unit,
    };
    running_total.add_to(program, legs);
}

/// The farthest stop so far is at least as far as this one, and no more than the tolerance farther.
fn add_backtrack_rule(
    program: &mut Program,
    network: &Network,
    direct_metres: &dyn Fn(NodeId) -> f64,
    legs: &LegVariables,
) {
    let farthest = network.client_nodes().map(direct_metres).filter(|metres| metres.is_finite()).fold(0.0, f64::max);
    let tolerance = f64::from(network.max_backtrack_metres).min(farthest) + ROUNDING_ROOM;
    // A stop with no direct way counts as farther than the tolerance can make up.
    let metres = |node: NodeId| direct_metres(node).min(farthest + tolerance + 1.0);
    let farthest_so_far = RunningTotal {
        label: "farthest",
        growth: &|_, _| 0.0,
        least: &|node| metres(node) / METRES_PER_KM,
        most: &|node| (metres(node) + tolerance) / METRES_PER_KM,
    };
    farthest_so_far.add_to(program, legs);
}

impl RunningTotal<'_> {
    fn add_to(&self, program: &mut Program, legs: &LegVariables) {
        let mut variables_by_node: BTreeMap<NodeId, usize> = BTreeMap::new();
        for (&(near, far), arcs) in legs {
            let mut total_at =
                |node: NodeId| *variables_by_node.entry(node).or_insert_with(|| self.add_at(program, node));
            // The total at the workplace is 0.
            let near_total = (near != WORKPLACE).then(|| total_at(near));
            let far_total = total_at(far);
            // The row is: far − near ≥ growth if the leg is driven, and otherwise ≥ −(the most that near can be).
            let most_at_near = if near == WORKPLACE { 0.0 } else { (self.most)(near) };
            let mut terms: Terms = arcs.iter().map(|&arc| (arc, -(self.growth)(near, far) - most_at_near)).collect();
            terms.push((far_total, 1.0));
            terms.extend(near_total.map(|total| (total, -1.0)));
            program.add_row(self.label, terms, Relation::AtLeast, -most_at_near);
        }
    }

    /// Returns the variable of a node's total.
    fn add_at(&self, program: &mut Program, node: NodeId) -> usize {
        let variable = program.add_continuous(self.label, 0.0, (self.most)(node));
        program.add_row(self.label, vec![(variable, 1.0)], Relation::AtLeast, (self.least)(node));
        variable
    }
}
