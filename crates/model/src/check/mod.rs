//! Checks a plan against its scenario's rules, and its stated cost against the bill.

mod resolve;

use std::collections::HashMap;

pub(crate) use self::resolve::{ResolvedRoute, ResolvedVehicle, resolve};
use crate::trip::violations;
use crate::{Bill, Direction, Fault, FaultCode, FaultPlace, Group, GroupId, Km, Money, Plan, Scenario, TeamId, Travel};

/// On a huge bill, the arithmetic alone can be off by more than a cent.
const RELATIVE_COST_TOLERANCE: f64 = 1e-12;

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// Empty when the plan keeps every rule and states its true cost.
    pub faults: Vec<Fault>,
    /// `None` when the plan names things that do not exist, or uses a leg with no way.
    pub monthly_cost: Option<Money>,
    pub unserved_riders: u64,
}

pub fn check(scenario: &Scenario, travel: &Travel, plan: &Plan) -> Verdict {
    let unserved_riders = unserved_riders(scenario, plan);
    let vehicles = match resolve(scenario, travel, plan) {
        Ok(vehicles) => vehicles,
        Err(faults) => return Verdict { faults, monthly_cost: None, unserved_riders },
    };
    let mut faults = broken_rules(scenario, plan, &vehicles);
    let is_drivable = vehicles.iter().all(|vehicle| vehicle.monthly_km.is_finite());
    let monthly_cost = is_drivable.then(|| bill(scenario, &vehicles).total);
    if let Some(cost) = monthly_cost
        && !costs_agree(cost, plan.monthly_cost)
    {
        let cause = format!("is {:.2}, but the bill comes to {cost:.2}", plan.monthly_cost);
        faults.push(Fault::new(FaultCode::WrongCost, "monthly_cost", cause));
    }
    Verdict { faults, monthly_cost, unserved_riders }
}

fn costs_agree(billed: Money, stated: Money) -> bool {
    let tolerance = Money::TOLERANCE.max(billed * RELATIVE_COST_TOLERANCE);
    (billed - stated).get().abs() <= tolerance.get()
}

pub(crate) fn bill(scenario: &Scenario, vehicles: &[ResolvedVehicle]) -> Bill {
    let mut monthly_km: Vec<Vec<Km>> = vec![Vec::new(); scenario.contracts.len()];
    for vehicle in vehicles {
        monthly_km[vehicle.contract].push(vehicle.monthly_km);
    }
    Bill::new(&scenario.contracts, &monthly_km)
}

pub(crate) fn unserved_riders(scenario: &Scenario, plan: &Plan) -> u64 {
    let groups: HashMap<&GroupId, &Group> = scenario.groups.iter().map(|group| (&group.id, group)).collect();
    let riders = plan.unserved.iter().filter_map(|entry| Some(groups.get(&entry.group)?.riders_of(&entry.team)));
    riders.map(u64::from).sum()
}

pub(crate) fn broken_rules(scenario: &Scenario, plan: &Plan, vehicles: &[ResolvedVehicle]) -> Vec<Fault> {
    let mut faults = coverage_faults(scenario, plan);
    faults.extend(fleet_faults(scenario, vehicles));
    for vehicle in vehicles {
        for route in &vehicle.routes {
            faults.extend(route_faults(scenario, vehicle, route));
        }
    }
    faults
}

/// Each group's riders of each team must appear exactly once, on a route or as unserved.
fn coverage_faults(scenario: &Scenario, plan: &Plan) -> Vec<Fault> {
    let carried = plan.routes().flat_map(|(_, route)| route.visits.iter().map(|visit| (&visit.group, &route.team)));
    let unserved = plan.unserved.iter().map(|entry| (&entry.group, &entry.team));
    let mut appearances: HashMap<(&GroupId, &TeamId), usize> = HashMap::new();
    for riders in carried.chain(unserved) {
        *appearances.entry(riders).or_default() += 1;
    }
    let mut faults = Vec::new();
    for group in &scenario.groups {
        for team in &scenario.schedule.teams {
            let has_riders = group.riders_of(team) > 0;
            let times = appearances.get(&(&group.id, team)).copied().unwrap_or(0);
            let (code, cause) = match (has_riders, times) {
                (false, 0) | (true, 1) => continue,
                (false, _) => (FaultCode::Inconsistent, "is in the plan, but has no riders".to_owned()),
                (true, 0) => (FaultCode::Missing, "is on no route, and not listed as unserved".to_owned()),
                (true, _) => (FaultCode::Duplicate, format!("is in the plan {times} times")),
            };
            faults.push(Fault::new(code, FaultPlace::Riders { group: group.id.clone(), team: team.clone() }, cause));
        }
    }
    faults
}

fn fleet_faults(scenario: &Scenario, vehicles: &[ResolvedVehicle]) -> Vec<Fault> {
    let mut faults = Vec::new();
    for (index, contract) in scenario.contracts.iter().enumerate() {
        let used = vehicles.iter().filter(|vehicle| vehicle.contract == index).count();
        if let Some(available) = contract.available
            && used > available as usize
        {
            let cause = format!("{used} vehicles are used; {available} are available");
            faults.push(Fault::new(FaultCode::TooManyVehicles, FaultPlace::Contract(contract.id.clone()), cause));
        }
    }
    faults
}

pub(crate) fn route_faults(scenario: &Scenario, vehicle: &ResolvedVehicle, route: &ResolvedRoute) -> Vec<Fault> {
    let mut faults = Vec::new();
    let mut add = |code: FaultCode, cause: String| {
        let place = FaultPlace::Route { vehicle: vehicle.id.clone(), team: route.team.clone() };
        faults.push(Fault::new(code, place, cause));
    };
    let passengers = scenario.contracts[vehicle.contract].passengers;
    if route.riders > u64::from(passengers) {
        add(FaultCode::TooManyRiders, format!("{} riders are in a vehicle for {passengers}", route.riders));
    }
    for direction in Direction::BOTH {
        let trip = route.trip(direction);
        for violation in violations(&scenario.rules, direction, &trip.rides) {
            add(violation.code(), violation.describe(direction, |stop| route.visits[stop].group.label()));
        }
        if !trip.garage_drive.has_way() {
            add(FaultCode::NoWay, format!("the {direction} trip has no way between its far end and the garage"));
        }
    }
    faults
}
