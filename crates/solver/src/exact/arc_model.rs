//! The thesis's model (3.2.2), made linear and of polynomial size.
//!
//! One variable stands for a leg of the outward trip and its mirror in the return trip, so 3.14–3.16 hold by
//! construction. Running totals of riders replace the exponentially many subtour constraints 3.9.

use super::formulation::{ChosenRoute, Formulation, METRES_PER_KM, RoutingPart, most_vehicles};
use super::program::{Relation, Terms};
use super::running_totals::{LegVariables, add_running_totals};
use super::tuning;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::resources::is_forbidden;

/// What the programme's variables mean.
pub(super) struct ArcModel {
    /// Those of one vehicle and team are together.
    arcs: Vec<Arc>,
}

/// A variable that says a vehicle drives from one node on to another, away from the workplace.
#[derive(Clone, Copy)]
struct Arc {
    variable: usize,
    vehicle: VehicleSlot,
    team: usize,
    near: NodeId,
    far: NodeId,
}

impl ArcModel {
    /// It has vehicles enough for any plan up to `highest_cost`; `None` if that is too large.
    pub(super) fn new(instance: &Instance, networks: &[Network], highest_cost: f64) -> Option<(Self, Formulation)> {
        // Each vehicle is a class of its own.
        let mut part = RoutingPart::new(instance);
        let mut vehicles: Vec<VehicleSlot> = Vec::new();
        for contract in instance.contracts() {
            for index in 0..most_vehicles(instance, contract, highest_cost) {
                part.add_class(contract, 1);
                vehicles.push(VehicleSlot { contract, index });
            }
        }
        let arcs_per_vehicle: usize = networks.iter().map(|network| network.client_nodes().len().pow(2)).sum();
        if vehicles.len() * arcs_per_vehicle > tuning::MAX_ARC_VARIABLES {
            return None;
        }

        let mut arcs: Vec<Arc> = Vec::new();
        for (team, network) in networks.iter().enumerate() {
            let mut legs = LegVariables::new();
            for (class, &vehicle) in vehicles.iter().enumerate() {
                let capacity = instance.tariffs[vehicle.contract].capacity;
                for (near, far, variable) in add_route(&mut part, network, team, class, capacity) {
                    arcs.push(Arc { variable, vehicle, team, near, far });
                    legs.entry((near, far)).or_default().push(variable);
                }
            }
            add_running_totals(&mut part.program, instance, network, team, &legs);
        }
        let (formulation, _) = part.complete(instance);
        Some((ArcModel { arcs }, formulation))
    }

    #[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only a solve gives values"))]
    pub(super) fn chosen_routes(&self, values: &[f64]) -> Vec<ChosenRoute> {
        let driven: Vec<&Arc> = self.arcs.iter().filter(|arc| values[arc.variable] > 0.5).collect();
        let next = |arc: &&Arc| {
            let follows = |next: &&Arc| next.vehicle == arc.vehicle && next.team == arc.team && next.near == arc.far;
            driven.iter().copied().find(follows)
        };
        let mut routes: Vec<ChosenRoute> = Vec::new();
        for &first in driven.iter().filter(|arc| arc.near == WORKPLACE) {
            let nodes = std::iter::successors(Some(first), next).take(driven.len()).map(|arc| arc.far).collect();
            routes.push(ChosenRoute { vehicle: first.vehicle, team: first.team, nodes });
        }
        routes
    }
}

/// One vehicle's route for one team: a path from the workplace that may end anywhere (3.3–3.7). Returns the near node,
/// the far node and the variable of each arc.
fn add_route(
    part: &mut RoutingPart,
    network: &Network,
    team: usize,
    class: usize,
    capacity: u32,
) -> Vec<(NodeId, NodeId, usize)> {
    let RoutingPart { program, visits, classes } = part;
    let vehicle = &mut classes[class];
    let mut arcs: Vec<(NodeId, NodeId, usize)> = Vec::new();
    // By node: the arcs into it less the arcs out of it.
    let mut flows: Vec<Terms> = vec![Vec::new(); network.client_nodes().end as usize];
    // The riders taken on, less the capacity if the route is driven at all.
    let mut overload: Terms = Vec::new();
    for near in WORKPLACE..network.client_nodes().end {
        for far in network.client_nodes().filter(|&far| is_possible_leg(network, near, far, capacity)) {
            let variable = program.add_integer("x", 0.0, 1.0);
            let riders = f64::from(network.node(far).riders);
            arcs.push((near, far, variable));
            visits[team][network.node(far).client as usize].push((variable, 1.0));
            vehicle.km.push((variable, f64::from(network.metres(near, far)) / METRES_PER_KM));
            flows[far as usize].push((variable, 1.0));
            if near == WORKPLACE {
                vehicle.routes[team].push((variable, 1.0));
                overload.push((variable, riders - f64::from(capacity)));
            } else {
                flows[near as usize].push((variable, -1.0));
                overload.push((variable, riders));
            }
        }
    }
    program.add_row("seats", overload, Relation::AtMost, 0.0);

    for (node, mut flow) in (0..).zip(flows).filter(|(_, flow)| !flow.is_empty()) {
        let garage_km = f64::from(network.garage_metres(vehicle.contract, node)) / METRES_PER_KM;
        if garage_km.is_finite() {
            let ends_here = program.add_continuous("last", 0.0, 1.0);
            flow.push((ends_here, -1.0));
            vehicle.km.push((ends_here, garage_km));
        }
        program.add_row("flow", flow, Relation::Equal, 0.0);
    }
    arcs
}

fn is_possible_leg(network: &Network, near: NodeId, far: NodeId, capacity: u32) -> bool {
    let from = network.node(near);
    let to = network.node(far);
    from.client != to.client
        && from.riders + to.riders <= capacity
        && !is_forbidden(network.leg(near, far))
        && !from.radial_range.backtracks_to(to.radial_range, network.max_backtrack_metres)
}
