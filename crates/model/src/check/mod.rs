//! Checks a plan against its scenario's rules, and its stated cost against the bill.

mod resolve;
mod resolved;

use std::collections::HashMap;

pub(crate) use self::resolve::resolve;
pub(crate) use self::resolved::{ResolvedRoute, ResolvedVehicle};
use crate::bill::Usage;
use crate::trip::violations;
use crate::{
    Bill, Clash, Direction, Fault, FaultCode, FaultPlace, Figures, Group, GroupId, Km, Money, Plan, ReturnOrder,
    Scenario, TeamId, Travel,
};

/// On a huge bill, the arithmetic alone can be off by more than a cent.
const RELATIVE_COST_TOLERANCE: f64 = 1e-12;

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// Empty when the plan keeps every rule and states its true cost.
    pub faults: Vec<Fault>,
    /// What breaks no rule but can be mended.
    pub warnings: Vec<Fault>,
    /// `None` when the plan names things that do not exist, or uses a leg with no way.
    pub monthly_cost: Option<Money>,
    pub unserved_riders: u64,
}

pub fn check(scenario: &Scenario, travel: &Travel, plan: &Plan) -> Verdict {
    let unserved_riders = unserved_riders(scenario, plan);
    let vehicles = match resolve(scenario, travel, plan) {
        Ok(vehicles) => vehicles,
        Err(faults) => return Verdict { faults, warnings: Vec::new(), monthly_cost: None, unserved_riders },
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
    Verdict { faults, warnings: warnings(scenario, &vehicles), monthly_cost, unserved_riders }
}

fn costs_agree(billed: Money, stated: Money) -> bool {
    let tolerance = Money::TOLERANCE.max(billed * RELATIVE_COST_TOLERANCE);
    (billed - stated).get().abs() <= tolerance.get()
}

pub(crate) fn bill(scenario: &Scenario, vehicles: &[ResolvedVehicle]) -> Bill {
    let mut usages = vec![Usage::default(); scenario.contracts.len()];
    for vehicle in vehicles {
        let usage = &mut usages[vehicle.contract];
        usage.monthly_km.push(vehicle.monthly_km);
        for route in &vehicle.routes {
            let length = |direction: Direction| Km::from_metres(route.trip(direction).whole().metres);
            usage.trips.extend(Direction::BOTH.map(|direction| (length(direction), route.rotation.round_trips())));
        }
    }
    Bill::new(&scenario.contracts, &usages)
}

/// Each vehicle's worst clash within one rotation, and whether groups can be merged.
pub(crate) fn warnings(scenario: &Scenario, vehicles: &[ResolvedVehicle]) -> Vec<Fault> {
    let mut warnings = Vec::new();
    for vehicle in vehicles {
        let worst = vehicle.clashes(&scenario.schedule).into_iter().find(|clash| !clash.breaks_rule);
        warnings.extend(worst.map(|clash| clash_fault(vehicle, &clash)));
    }
    warnings.extend(scenario.merge_warning());
    warnings
}

fn clash_fault(vehicle: &ResolvedVehicle, clash: &Clash) -> Fault {
    Fault::new(FaultCode::Clash, FaultPlace::Vehicle(vehicle.id.clone()), clash.to_string())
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
        let between_rotations = vehicle.clashes(&scenario.schedule).into_iter().filter(|clash| clash.breaks_rule);
        faults.extend(between_rotations.map(|clash| clash_fault(vehicle, &clash)));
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
            let fault = Fault::new(FaultCode::TooManyVehicles, FaultPlace::Contract(contract.id.clone()), cause);
            faults.push(fault.with_figures(Figures::over(used as f64, available)));
        }
    }
    faults
}

pub(crate) fn route_faults(scenario: &Scenario, vehicle: &ResolvedVehicle, route: &ResolvedRoute) -> Vec<Fault> {
    let mut faults = Vec::new();
    let place = || FaultPlace::Route { vehicle: vehicle.id.clone(), team: route.team.clone() };
    let passengers = scenario.contracts[vehicle.contract].passengers;
    if route.riders > u64::from(passengers) {
        let cause = format!("{} riders are in a vehicle for {passengers}", route.riders);
        let figures = Figures::over(route.riders as f64, passengers);
        faults.push(Fault::new(FaultCode::TooManyRiders, place(), cause).with_figures(figures));
    }
    if route.has_own_order && scenario.rules.return_order == ReturnOrder::Mirrored {
        let cause = "the trip home has its own order, but return_order is \"mirrored\"";
        faults.push(Fault::new(FaultCode::NotMirrored, place(), cause));
    }
    for direction in Direction::BOTH {
        let trip = route.trip(direction);
        for violation in violations(&scenario.rules, direction, &trip.rides) {
            faults.push(violation.fault(place(), direction, |stop| trip.stops[stop].group.label()));
        }
        if !trip.garage_drive.has_way() {
            let cause = format!("the {direction} trip has no way between its far end and the garage");
            faults.push(Fault::new(FaultCode::NoWay, place(), cause));
        }
    }
    faults
}
