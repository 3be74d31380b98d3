//! Set partitioning over all enumerated routes. Its relaxation is far tighter than the arc model's.

use shuttleplan_model::ContractKind;

use super::enumerate::EnumeratedRoute;
use super::formulation::{ChosenRoute, Formulation, METRES_PER_KM, RoutingPart, most_vehicles};
use super::tuning;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::network::Network;

/// What the programme's variables mean.
pub(super) struct SetPartitioning<'a> {
    /// By variable. The route variables come first.
    columns: Vec<Column<'a>>,
    /// By class of vehicles.
    first_vehicles: Vec<VehicleSlot>,
    /// By class: the variable that counts its vehicles in use.
    used_variables: Vec<usize>,
}

/// A variable that puts one of a team's routes on a vehicle of some class.
struct Column<'a> {
    class: usize,
    team: usize,
    route: &'a EnumeratedRoute,
}

impl<'a> SetPartitioning<'a> {
    /// `routes` is by team. It has vehicles enough for any plan up to `highest_cost`; `None` if that is too large.
    pub(super) fn new(
        instance: &Instance,
        networks: &[Network],
        routes: &'a [Vec<EnumeratedRoute>],
        highest_cost: f64,
    ) -> Option<(Self, Formulation)> {
        let mut part = RoutingPart::new(instance);
        let first_vehicles = add_classes(&mut part, instance, highest_cost);
        let mut columns: Vec<Column> = Vec::new();
        for (class_index, class) in part.classes.iter_mut().enumerate() {
            let tariff = &instance.tariffs[class.contract];
            // With one team, a route has its vehicle's allowance to itself, and can't lend what it leaves.
            let has_own_allowance = tariff.kind == ContractKind::VehicleAllowance && networks.len() == 1;
            let least_metres = if has_own_allowance { tariff.allowance } else { 0.0 };
            for (team, team_routes) in routes.iter().enumerate() {
                for route in team_routes.iter().filter(|route| route.contract == class.contract) {
                    let variable = part.program.add_integer("route", 0.0, 1.0);
                    for &node in &route.nodes {
                        part.visits[team][networks[team].node(node).client as usize].push((variable, 1.0));
                    }
                    class.routes[team].push((variable, 1.0));
                    class.km.push((variable, route.metres.max(least_metres) / METRES_PER_KM));
                    columns.push(Column { class: class_index, team, route });
                }
            }
            if columns.len() > tuning::MAX_ROUTE_VARIABLES {
                return None;
            }
        }
        let (formulation, used_variables) = part.complete(instance);
        Some((SetPartitioning { columns, first_vehicles, used_variables }, formulation))
    }

    /// Deals each class's routes round its vehicles in use, so that each gets one and none gets two of a team.
    pub(super) fn chosen_routes(&self, values: &[f64]) -> Vec<ChosenRoute> {
        let mut dealt: Vec<usize> = vec![0; self.first_vehicles.len()];
        let mut routes: Vec<ChosenRoute> = Vec::new();
        for (&Column { class, team, route }, _) in self.columns.iter().zip(values).filter(|(_, value)| **value > 0.5) {
            let vehicles_used = (values[self.used_variables[class]].round() as usize).max(1);
            let first = self.first_vehicles[class];
            let vehicle = VehicleSlot { index: first.index + dealt[class] % vehicles_used, ..first };
            dealt[class] += 1;
            routes.push(ChosenRoute { vehicle, team, nodes: route.nodes.clone() });
        }
        routes
    }
}

/// Returns each class's first vehicle.
fn add_classes(part: &mut RoutingPart, instance: &Instance, highest_cost: f64) -> Vec<VehicleSlot> {
    let mut first_vehicles: Vec<VehicleSlot> = Vec::new();
    for (contract, tariff) in instance.tariffs.iter().enumerate() {
        let vehicles = most_vehicles(instance, contract, highest_cost);
        // Vehicles need telling apart only where each has an allowance of its own to share among teams.
        let are_distinct = tariff.kind == ContractKind::VehicleAllowance && instance.teams().len() > 1;
        let class_size = if are_distinct { 1 } else { vehicles.max(1) };
        for index in (0..vehicles).step_by(class_size) {
            part.add_class(contract, class_size);
            first_vehicles.push(VehicleSlot { contract, index });
        }
    }
    first_vehicles
}
