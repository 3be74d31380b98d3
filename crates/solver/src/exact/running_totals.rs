//! The arc model's rules, as Miller–Tucker–Zemlin constraints: each node has a total that must grow along every leg
//! that is driven. Riders rule out subtours, distance and time carry the limits and the detour rule, and the farthest
//! stop so far carries the backtrack rule.

use std::collections::BTreeMap;

use super::formulation::METRES_PER_KM;
use super::program::{Program, Relation, Terms};
use crate::instance::Instance;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::resources::{DECISECONDS_PER_SECOND, UNLIMITED};

const DECISECONDS_PER_MINUTE: f64 = 60.0 * DECISECONDS_PER_SECOND;

/// What each resource is divided by, to be in km or minutes.
const RESOURCE_UNITS: [f64; 4] = [METRES_PER_KM, METRES_PER_KM, DECISECONDS_PER_MINUTE, DECISECONDS_PER_MINUTE];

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
    network: &Network,
    team: usize,
    legs: &LegVariables,
) {
    let all_riders = instance.riders(team) as f64;
    let riders = RunningTotal {
        label: "riders",
        growth: &|_, far| network.node(far).riders.into(),
        least: &|_| 0.0,
        most: &|_| all_riders,
    };
    riders.add_to(program, legs);
    for resource in 0..RESOURCE_UNITS.len() {
        add_resource_limit(program, network, resource, legs);
    }
    if network.max_backtrack_metres.is_finite() {
        // The first two resources are the outward and the return metres.
        for resource in 0..2 {
            let direct_metres = |node: NodeId| {
                let stops = instance.stops(team, network.node(node).visit);
                f64::from(instance.driving(team).direct(stops).to_array()[resource])
            };
            add_backtrack_rule(program, network, &direct_metres, legs);
        }
    }
}

fn add_resource_limit(program: &mut Program, network: &Network, resource: usize, legs: &LegVariables) {
    let limit = |node: NodeId| network.node(node).limits.to_array()[resource];
    if network.client_nodes().all(|node| limit(node) == UNLIMITED) {
        return;
    }
    let unit = RESOURCE_UNITS[resource];
    let growth = |near: NodeId, far: NodeId| f64::from(network.leg(near, far).to_array()[resource]) / unit;
    let longest_leg = legs.keys().map(|&(near, far)| growth(near, far)).fold(0.0, f64::max);
    let longest_route = longest_leg * network.client_count() as f64;
    let most = |node: NodeId| longest_route.min(f64::from(limit(node)) / unit) + ROUNDING_ROOM / unit;
    RunningTotal { label: "reached", growth: &growth, least: &|_| 0.0, most: &most }.add_to(program, legs);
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
