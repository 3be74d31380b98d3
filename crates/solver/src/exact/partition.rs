//! Set partitioning over all enumerated routes. Its relaxation is far tighter than the arc model's.

use shuttleplan_model::ContractKind;

use super::enumerate::EnumeratedRoute;
use super::exposure::Exposure;
use super::formulation::{ChosenRoute, Formulation, METRES_PER_KM, RoutingPart, most_vehicles};
use super::tuning;
use super::vehicle_day::VehicleDay;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::trips::{HOMEWARD, OUTWARD};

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
        routes: &'a [Vec<EnumeratedRoute>],
        highest_cost: f64,
    ) -> Option<(Self, Formulation)> {
        let mut part = RoutingPart::new(instance);
        let first_vehicles = add_classes(&mut part, instance, routes, highest_cost);
        let leading_team = instance.teams().max_by_key(|&team| routes[team].len());
        let mut columns: Vec<Column> = Vec::new();
        for (class, vehicle) in first_vehicles.iter().enumerate() {
            for (team, team_routes) in routes.iter().enumerate() {
                // A contract's vehicles can be numbered in the order of their lowest clients of one team. Each then has
                // no client lower than its own number, which rules out many copies of each plan.
                let lowest_client = if Some(team) == leading_team { vehicle.index } else { 0 };
                let is_allowed = |route: &&EnumeratedRoute| {
                    route.contract == vehicle.contract && route.clients.trailing_zeros() as usize >= lowest_client
                };
                for route in team_routes.iter().filter(is_allowed) {
                    let column = Column { class, team, route };
                    column.add_to(&mut part, instance);
                    columns.push(column);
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
            routes.push(ChosenRoute { vehicle, team, trips: route.trips.clone() });
        }
        routes
    }
}

impl Column<'_> {
    fn add_to(&self, part: &mut RoutingPart, instance: &Instance) {
        let Column { class, team, route } = *self;
        let tariff = &instance.tariffs[route.contract];
        let weight = instance.rotas.weight(team);
        let variable = part.program.add_integer("route", weight * route.merits.trip_price, 1.0);
        for visit in route.trips.outward() {
            part.visits[team][visit.demand as usize].push((variable, 1.0));
        }

        // With one team, a route has its vehicle's allowance to itself, and can't lend what it leaves.
        let has_own_allowance = tariff.kind == ContractKind::VehicleAllowance && instance.teams().len() == 1;
        let least_metres = if has_own_allowance { tariff.allowance } else { 0.0 };
        let class = &mut part.classes[class];
        class.routes[team].push((variable, 1.0));
        class.km.push((variable, (weight * route.merits.metres).max(least_metres) / METRES_PER_KM));
        add_exposure(&mut class.day, team, variable, &route.merits.exposure);
    }
}

fn add_exposure(day: &mut VehicleDay, team: usize, variable: usize, exposure: &Exposure) {
    for rival in (0..day.trips.len()).filter(|&rival| exposure.shut_out & (1 << rival) != 0) {
        day.shutting_out.entry((team, rival)).or_default().push((variable, 1.0));
    }
    // Two routes that shut neither team out can clash only if both are at risk.
    for trip in [OUTWARD, HOMEWARD].into_iter().filter(|&trip| exposure.is_at_risk(trip)) {
        let timing = exposure.trips[trip];
        day.trips[team][trip].add_time(variable, timing.seconds, timing.seconds);
        day.trips[team][trip].add_far_end(variable, timing.far_end);
    }
}

/// Returns each class's first vehicle.
fn add_classes(
    part: &mut RoutingPart,
    instance: &Instance,
    routes: &[Vec<EnumeratedRoute>],
    highest_cost: f64,
) -> Vec<VehicleSlot> {
    let mut first_vehicles: Vec<VehicleSlot> = Vec::new();
    for (contract, tariff) in instance.tariffs.iter().enumerate() {
        let vehicles = most_vehicles(instance, contract, highest_cost);
        // Vehicles need telling apart only where each has an allowance of its own to share among teams, or where not
        // all routes go together.
        let shares_allowances = tariff.kind == ContractKind::VehicleAllowance && instance.teams().len() > 1;
        let may_clash =
            |route: &EnumeratedRoute| route.contract == contract && route.merits.exposure.restricts_vehicle();
        let are_distinct = shares_allowances || routes.iter().flatten().any(may_clash);
        let class_size = if are_distinct { 1 } else { vehicles.max(1) };
        for index in (0..vehicles).step_by(class_size) {
            part.add_class(contract, class_size);
            first_vehicles.push(VehicleSlot { contract, index });
        }
    }
    first_vehicles
}
