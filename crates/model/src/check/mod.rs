//! Judges a plan against its scenario.

mod resolve;

use std::collections::HashMap;

pub(crate) use resolve::{ResolvedRoute, ResolvedVehicle, resolve};

use crate::trip::breaches;
use crate::{Bill, Direction, Fault, Plan, Scenario, Travel};

/// A cent, and a little for the arithmetic: another program may round a half cent the other way.
const COST_TOLERANCE: f64 = 0.011;

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// Empty when the plan keeps every rule and states its true cost.
    pub faults: Vec<Fault>,
    /// `None` when the plan names things that do not exist, or uses a leg with no way.
    pub monthly_cost: Option<f64>,
    pub unserved_riders: u64,
}

pub fn check(scenario: &Scenario, travel: &Travel, plan: &Plan) -> Verdict {
    let unserved_riders = unserved_riders(scenario, plan);
    let vehicles = match resolve(scenario, travel, plan) {
        Ok(vehicles) => vehicles,
        Err(faults) => return Verdict { faults, monthly_cost: None, unserved_riders },
    };
    let mut faults = coverage_faults(scenario, plan);
    faults.extend(rule_faults(scenario, &vehicles));
    let drivable = vehicles.iter().all(|vehicle| vehicle.monthly_km.is_finite());
    let monthly_cost = drivable.then(|| bill(scenario, &vehicles).total);
    let agrees = |cost: &f64| (cost - plan.monthly_cost).abs() <= COST_TOLERANCE.max(cost * 1e-12);
    if let Some(cost) = monthly_cost.filter(|cost| !agrees(cost)) {
        faults
            .push(Fault::new("monthly_cost", format!("is {:.2}, but the bill comes to {cost:.2}", plan.monthly_cost)));
    }
    Verdict { faults, monthly_cost, unserved_riders }
}

pub(crate) fn bill(scenario: &Scenario, vehicles: &[ResolvedVehicle]) -> Bill {
    let mut monthly_km: Vec<Vec<f64>> = vec![Vec::new(); scenario.contracts.len()];
    for vehicle in vehicles {
        monthly_km[vehicle.contract].push(vehicle.monthly_km);
    }
    Bill::new(&scenario.contracts, &monthly_km)
}

pub(crate) fn unserved_riders(scenario: &Scenario, plan: &Plan) -> u64 {
    let groups: HashMap<&str, _> = scenario.groups.iter().map(|group| (group.id.as_str(), group)).collect();
    let riders =
        plan.unserved.iter().filter_map(|entry| Some(groups.get(entry.group.as_str())?.riders_of(&entry.team)));
    riders.map(u64::from).sum()
}

/// Each group's riders of each team must appear exactly once, on a route or as unserved.
pub(crate) fn coverage_faults(scenario: &Scenario, plan: &Plan) -> Vec<Fault> {
    let routes = plan.vehicles.iter().flat_map(|vehicle| &vehicle.routes);
    let carried = routes.flat_map(|route| route.visits.iter().map(|visit| (&visit.group, &route.team)));
    let mut times: HashMap<(&String, &String), usize> = HashMap::new();
    for key in carried.chain(plan.unserved.iter().map(|entry| (&entry.group, &entry.team))) {
        *times.entry(key).or_default() += 1;
    }
    let mut faults = Vec::new();
    for group in &scenario.groups {
        for team in &scenario.schedule.teams {
            let cause = match (group.riders_of(team), times.get(&(&group.id, team)).copied().unwrap_or(0)) {
                (0, 0) | (1.., 1) => continue,
                (0, _) => "is in the plan, but has no riders".to_owned(),
                (_, 0) => "is on no route, and not listed as unserved".to_owned(),
                (_, times) => format!("is in the plan {times} times"),
            };
            faults.push(Fault::new(format!("group {}, team {team}", group.id), cause));
        }
    }
    faults
}

pub(crate) fn rule_faults(scenario: &Scenario, vehicles: &[ResolvedVehicle]) -> Vec<Fault> {
    let mut faults = Vec::new();
    for (index, contract) in scenario.contracts.iter().enumerate() {
        let used = vehicles.iter().filter(|vehicle| vehicle.contract == index).count();
        if let Some(available) = contract.available.filter(|&available| used > available as usize) {
            let cause = format!("{used} vehicles are used; {available} are available");
            faults.push(Fault::new(format!("contract {}", contract.id), cause));
        }
    }
    for vehicle in vehicles {
        for route in &vehicle.routes {
            let place = || format!("vehicle {}, team {}", vehicle.id, route.team);
            let causes = route_faults(scenario, scenario.contracts[vehicle.contract].passengers, route);
            faults.extend(causes.into_iter().map(|cause| Fault::new(place(), cause)));
        }
    }
    faults
}

pub(crate) fn route_faults(scenario: &Scenario, passengers: u32, route: &ResolvedRoute) -> Vec<String> {
    let mut causes = Vec::new();
    if route.riders > u64::from(passengers) {
        causes.push(format!("{} riders are in a vehicle for {passengers}", route.riders));
    }
    for direction in Direction::BOTH {
        let trip = route.trip(direction);
        let label = |stop: usize| route.stops[stop].group.label();
        let broken = breaches(&scenario.rules, direction, &trip.rides);
        causes.extend(broken.into_iter().map(|breach| breach.describe(direction, label)));
        if trip.garage_metres.is_infinite() {
            causes.push(format!("the {direction} trip has no way between its far end and the garage"));
        }
    }
    causes
}
