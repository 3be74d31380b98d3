//! The thesis's model (3.2.2), made linear and of polynomial size.
//!
//! One variable stands for a leg of the outward trip and its mirror in the return trip, so 3.14–3.16 hold by
//! construction. With an own order home, each trip has variables of its own, and both must visit the same groups.
//! Running totals of riders replace the exponentially many subtour constraints 3.9.

use super::formulation::{ChosenRoute, Formulation, RoutingPart, most_vehicles};
use super::running_totals::{LegVariables, add_running_totals};
use super::trip_network::{TripNetwork, trips_along};
use super::tuning;
use super::vehicle_path::VehiclePath;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;

/// What the programme's variables mean.
#[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only a solve reads them"))]
pub(super) struct ArcModel<'a> {
    networks: &'a [Vec<TripNetwork<'a>>],
    routes: Vec<RouteVariables<'a>>,
}

/// One vehicle's route for one team.
#[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only a solve reads them"))]
struct RouteVariables<'a> {
    vehicle: VehicleSlot,
    team: usize,
    /// One in each of the team's networks.
    paths: Vec<VehiclePath<'a>>,
}

impl<'a> ArcModel<'a> {
    /// `networks` is by team. It has vehicles enough for any plan up to `highest_cost`; `None` if that is too large.
    pub(super) fn new(
        instance: &Instance,
        networks: &'a [Vec<TripNetwork<'a>>],
        highest_cost: f64,
    ) -> Option<(Self, Formulation)> {
        // Each vehicle is a class of its own.
        let mut part = RoutingPart::new(instance);
        let mut vehicles: Vec<VehicleSlot> = Vec::new();
        for contract in instance.contracts() {
            for index in 0..most_vehicles(instance, contract, highest_cost) {
                part.add_class(contract, 1);
                vehicles.push(VehicleSlot { contract, index });
            }
        }
        let arc_count = |trip_network: &TripNetwork| trip_network.network.client_nodes().len().pow(2);
        if vehicles.len() * networks.iter().flatten().map(arc_count).sum::<usize>() > tuning::MAX_ARC_VARIABLES {
            return None;
        }

        let mut routes: Vec<RouteVariables> = Vec::new();
        for (team, team_networks) in networks.iter().enumerate() {
            // By network.
            let mut legs = vec![LegVariables::new(); team_networks.len()];
            for (class, &vehicle) in vehicles.iter().enumerate() {
                let paths = add_route(&mut part, instance, team_networks, class);
                for (legs, path) in legs.iter_mut().zip(&paths) {
                    for arc in &path.arcs {
                        legs.entry((arc.near, arc.far)).or_default().push(arc.variable);
                    }
                }
                routes.push(RouteVariables { vehicle, team, paths });
            }
            for (network, legs) in team_networks.iter().zip(&legs) {
                add_running_totals(&mut part.program, instance, network, legs);
            }
        }
        let (formulation, _) = part.complete(instance);
        Some((ArcModel { networks, routes }, formulation))
    }

    #[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only a solve gives values"))]
    pub(super) fn chosen_routes(&self, values: &[f64]) -> Vec<ChosenRoute> {
        let mut chosen: Vec<ChosenRoute> = Vec::new();
        for &RouteVariables { vehicle, team, ref paths } in &self.routes {
            let paths: Vec<_> = paths.iter().map(|path| path.driven_nodes(values)).collect();
            // Within its tolerances, HiGHS could leave a subtour in one trip.
            if !paths[0].is_empty() && paths.iter().all(|nodes| nodes.len() == paths[0].len()) {
                chosen.push(ChosenRoute { vehicle, team, trips: trips_along(&self.networks[team], &paths) });
            }
        }
        chosen
    }
}

/// One vehicle's route for the team whose networks are given.
fn add_route<'a>(
    part: &mut RoutingPart,
    instance: &Instance,
    networks: &'a [TripNetwork<'a>],
    class: usize,
) -> Vec<VehiclePath<'a>> {
    let RoutingPart { program, visits, classes } = part;
    let vehicle = &mut classes[class];
    let mut paths: Vec<VehiclePath> = Vec::new();
    for network in networks {
        let path = VehiclePath::new(program, instance, network, vehicle);
        match paths.first() {
            None => path.carry_riders(program, instance, &mut visits[network.team], vehicle),
            Some(outward) => path.visit_same_groups_as(program, outward),
        }
        paths.push(path);
    }
    paths
}
