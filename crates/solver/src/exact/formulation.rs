//! What both formulations share: each demand served once, and the bill of the three contracts (3.18–3.26).

use std::collections::BTreeMap;

use shuttleplan_model::ContractKind;

use super::program::{Program, Relation, Terms, with_term};
use super::vehicle_day::VehicleDay;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::tariff::Tariff;
use crate::trips::Trips;

/// Distances are in km, which keeps the factors in a row within a few powers of ten.
pub(super) const METRES_PER_KM: f64 = 1000.0;

/// Keeps a cost that is a whole number of vehicles from being rounded down to one fewer.
const ROUNDING_TOLERANCE: f64 = 1e-9;

/// A programme, with the variables that leave riders out.
pub(super) struct Formulation {
    pub program: Program,
    /// For each demand, the variable that leaves it out, and its riders. They are fixed at 0 until a caller frees them.
    #[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only a solve frees them"))]
    pub unserved: Terms,
}

/// A route of a programme's solution.
#[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only a solve gives any"))]
pub(super) struct ChosenRoute {
    pub vehicle: VehicleSlot,
    pub team: usize,
    pub trips: Trips,
}

/// Some vehicles of one contract that the model does not tell apart.
pub(super) struct VehicleClass {
    pub contract: usize,
    pub size: usize,
    /// By team: the number of routes that they drive.
    pub routes: Vec<Terms>,
    /// What they drive for all teams together, weighted by the teams' round trips.
    pub km: Terms,
    /// It stays empty unless the class is one vehicle, whose routes could clash.
    pub day: VehicleDay,
}

/// A formulation that has only its routing variables so far.
pub(super) struct RoutingPart {
    pub program: Program,
    /// By team and demand: the number of visits to it.
    pub visits: Vec<Vec<Terms>>,
    /// In the order of their contracts.
    pub classes: Vec<VehicleClass>,
}

/// The most vehicles of a contract that a plan costing no more than `highest_cost` could use.
pub(super) fn most_vehicles(instance: &Instance, contract: usize, highest_cost: f64) -> usize {
    let tariff = &instance.tariffs[contract];
    let useful = match tariff.kind {
        ContractKind::PerKm => most_routes_at_once(instance),
        // With an allowance, it can pay to give each route of each team a vehicle of its own.
        ContractKind::VehicleAllowance | ContractKind::PooledAllowance => instance.demand_count(),
    };
    let least_weight = instance.teams().map(|team| instance.rotas.weight(team)).fold(1.0, f64::min);
    let least_vehicle_cost = tariff.fixed_cost + least_weight * 2.0 * tariff.trip_price(0.0);
    let affordable = if least_vehicle_cost > 0.0 {
        (highest_cost / least_vehicle_cost + ROUNDING_TOLERANCE) as usize
    } else {
        usize::MAX
    };
    tariff.available.min(useful).min(affordable)
}

/// A rota's teams can always share vehicles, but each rota may need its own.
fn most_routes_at_once(instance: &Instance) -> usize {
    let mut by_rota: BTreeMap<usize, usize> = BTreeMap::new();
    for team in instance.teams() {
        let most = by_rota.entry(instance.rotas.rota_of(team)).or_default();
        *most = instance.demands[team].len().max(*most);
    }
    by_rota.values().sum()
}

impl RoutingPart {
    pub(super) fn new(instance: &Instance) -> RoutingPart {
        let visits = instance.demands.iter().map(|demands| vec![Vec::new(); demands.len()]).collect();
        RoutingPart { program: Program::default(), visits, classes: Vec::new() }
    }

    pub(super) fn add_class(&mut self, contract: usize, size: usize) {
        let routes = vec![Vec::new(); self.visits.len()];
        let day = VehicleDay::new(self.visits.len());
        self.classes.push(VehicleClass { contract, size, routes, km: Vec::new(), day });
    }

    /// Adds the rest. Also returns, for each class, the variable that counts its vehicles in use.
    pub(super) fn complete(self, instance: &Instance) -> (Formulation, Vec<usize>) {
        let RoutingPart { mut program, visits, classes } = self;
        let mut unserved: Terms = Vec::new();
        for (visits, demand) in visits.into_iter().flatten().zip(instance.demands.iter().flatten()) {
            let left_out = program.add_integer("unserved", 0.0, 0.0);
            unserved.push((left_out, demand.riders.into()));
            program.add_row("serve", with_term(visits, left_out, 1.0), Relation::Equal, 1.0);
        }
        let used: Vec<usize> = classes.iter().map(|class| add_vehicles_used(&mut program, class)).collect();
        for (contract, tariff) in instance.tariffs.iter().enumerate() {
            let start = classes.partition_point(|class| class.contract < contract);
            let end = classes.partition_point(|class| class.contract <= contract);
            add_bill(&mut program, tariff, &classes[start..end], &used[start..end]);
        }
        for (class, &used) in classes.iter().zip(&used) {
            class.day.add_rows(&mut program, instance, &class.routes, used);
        }
        add_fleet_seats(&mut program, instance, &classes, &used, &unserved);
        (Formulation { program, unserved }, used)
    }
}

/// A vehicle drives at most one route for each team, and counts as used only if it drives one.
fn add_vehicles_used(program: &mut Program, class: &VehicleClass) -> usize {
    let used = program.add_integer("used", 0.0, class.size as f64);
    for routes in &class.routes {
        program.add_row("drive", with_term(routes.clone(), used, -1.0), Relation::AtMost, 0.0);
    }
    program.add_row("work", with_term(class.routes.concat(), used, -1.0), Relation::AtLeast, 0.0);
    used
}

/// The fleet has seats for each team. The other rows imply it, but from these a solver can cut off parts of vehicles.
fn add_fleet_seats(
    program: &mut Program,
    instance: &Instance,
    classes: &[VehicleClass],
    used: &[usize],
    unserved: &Terms,
) {
    let capacity = |class: &VehicleClass| f64::from(instance.tariffs[class.contract].capacity);
    let seats: Terms = used.iter().copied().zip(classes.iter().map(capacity)).collect();
    let mut unserved = unserved.iter().copied();
    for team in instance.teams() {
        let left_out = unserved.by_ref().take(instance.demands[team].len());
        let terms = seats.iter().copied().chain(left_out).collect();
        program.add_row("fleet_seats", terms, Relation::AtLeast, instance.riders(team) as f64);
    }
}

/// One contract's bill, but for its trip prices, which are costs of the routing variables.
/// `used` has the variable that counts each class's vehicles in use.
fn add_bill(program: &mut Program, tariff: &Tariff, classes: &[VehicleClass], used: &[usize]) {
    let committed = tariff.committed as f64;
    let most_paid = classes.iter().map(|class| class.size).sum::<usize>().max(tariff.committed) as f64;
    let paid = program.add_integer("paid", tariff.fixed_cost, most_paid);
    let paid_but_unused = with_term(used.iter().map(|&used| (used, -1.0)).collect(), paid, 1.0);
    program.add_row("pay", paid_but_unused.clone(), Relation::AtLeast, 0.0);
    program.add_row("commit", vec![(paid, 1.0)], Relation::AtLeast, committed);
    // The thesis orders vehicles within each team (3.8), which cuts off optima. Ordering them by use does not.
    for pair in used.windows(2) {
        program.add_row("order", vec![(pair[0], 1.0), (pair[1], -1.0)], Relation::AtLeast, 0.0);
    }

    if tariff.kind == ContractKind::VehicleAllowance {
        for (class, &used) in classes.iter().zip(used) {
            add_km_charge(program, tariff, class.km.clone(), used);
        }
    } else {
        let all_km = classes.iter().flat_map(|class| &class.km).copied().collect();
        add_km_charge(program, tariff, all_km, paid);
    }

    // A pool grows with each vehicle paid for, so none may be paid for but those used or committed.
    if tariff.kind == ContractKind::PooledAllowance {
        let is_under_commitment = program.add_integer("under_commitment", 0.0, 1.0);
        let unused_only_if_under = with_term(paid_but_unused, is_under_commitment, -committed);
        program.add_row("no_extra", unused_only_if_under, Relation::AtMost, 0.0);
        let no_more_paid_if_under = vec![(paid, 1.0), (is_under_commitment, most_paid - committed)];
        program.add_row("no_extra", no_more_paid_if_under, Relation::AtMost, most_paid);
    }
}

/// Charges for the `km` beyond one allowance for each of the vehicles that the variable `vehicles` counts.
fn add_km_charge(program: &mut Program, tariff: &Tariff, km: Terms, vehicles: usize) {
    let charged = program.add_continuous("charged_km", tariff.metre_cost * METRES_PER_KM, f64::INFINITY);
    let beyond_allowance = with_term(km, vehicles, -tariff.allowance / METRES_PER_KM);
    program.add_row("charge", with_term(beyond_allowance, charged, -1.0), Relation::AtMost, 0.0);
}
