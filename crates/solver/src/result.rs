//! A search's result, and its translation into a plan file.

use std::collections::BTreeMap;

use shuttleplan_model::{self as model, Money, Plan, ReturnVisit, Route, Unserved, Vehicle, VehicleId, why_unserved};

use crate::demand::Visit;
use crate::instance::Instance;
use crate::ledger::{Ledger, VehicleSlot};
use crate::score::Score;
use crate::sorting::order_of_texts;
use crate::trips::Trips;

/// A feasible solution, in a form that all the searches share.
#[derive(Clone, Debug)]
pub(crate) struct SearchResult {
    /// Its cost includes the prices of changes to an earlier plan.
    pub score: Score,
    /// The monthly cost alone.
    pub bill: f64,
    /// By vehicle and team.
    pub routes: BTreeMap<(VehicleSlot, usize), Trips>,
}

impl SearchResult {
    /// Prices the routes afresh. None may be empty.
    pub(crate) fn of_routes(instance: &Instance, routes: BTreeMap<(VehicleSlot, usize), Trips>) -> SearchResult {
        let mut ledger = Ledger::new(&instance.tariffs);
        let mut unserved_riders = instance.total_riders();
        let mut change_cost = 0.0;
        let mut moved_riders = 0;
        for (&(vehicle, team), trips) in &routes {
            ledger.add_route(vehicle, instance.route_usage(team, vehicle.contract, trips));
            unserved_riders = unserved_riders.saturating_sub(instance.riders_on(team, trips).into());
            change_cost += instance.change_cost(team, vehicle, trips);
            moved_riders += instance.moved_riders(team, vehicle, trips);
        }
        change_cost += instance.warm_start.excess_move_cost(moved_riders);
        let bill = ledger.cost();
        SearchResult { score: Score { unserved_riders, cost: bill + change_cost }, bill, routes }
    }

    /// The first of the best, so that the choice does not depend on which thread finished first.
    pub(crate) fn best_of(results: Vec<SearchResult>) -> SearchResult {
        let better = |best: SearchResult, next: SearchResult| if next.score.beats(best.score) { next } else { best };
        results.into_iter().reduce(better).expect("a search has at least one thread")
    }

    pub(crate) fn to_plan(&self, instance: &Instance) -> Plan {
        let contracts = &instance.scenario.contracts;
        let mut last_numbers: Vec<usize> = vec![0; contracts.len()];
        let mut vehicles: Vec<Vehicle> = Vec::new();
        let mut previous_slot = None;
        for (&(slot, team), trips) in &self.routes {
            let route = plan_route(instance, slot, team, trips);
            match vehicles.last_mut() {
                Some(vehicle) if previous_slot == Some(slot) => vehicle.routes.push(route),
                _ => vehicles.push(Vehicle {
                    id: vehicle_id(instance, slot, &mut last_numbers[slot.contract]),
                    contract: contracts[slot.contract].id.clone(),
                    routes: vec![route],
                }),
            }
            previous_slot = Some(slot);
        }
        Plan::new(Money(self.bill).rounded_to_cents(), vehicles, self.unserved(instance))
    }

    /// In the order of the groups' ids, and then of the teams'.
    fn unserved(&self, instance: &Instance) -> Vec<Unserved> {
        let scenario = instance.scenario;
        let teams = &scenario.schedule.teams;
        // By team and group.
        let mut is_served: Vec<Vec<bool>> = vec![vec![false; scenario.groups.len()]; teams.len()];
        for (&(_, team), trips) in &self.routes {
            for visit in trips.outward() {
                is_served[team][instance.demand(team, visit.demand).group] = true;
            }
        }

        let team_ids: Vec<&str> = teams.iter().map(|team| team.as_str()).collect();
        let teams_by_id = order_of_texts(&team_ids);
        let mut entries: Vec<Unserved> = Vec::new();
        for &group in &instance.groups_by_id {
            for &team in &teams_by_id {
                if !is_served[team][group] && scenario.groups[group].riders_of(&teams[team]) > 0 {
                    entries.push(Unserved {
                        group: scenario.groups[group].id.clone(),
                        team: teams[team].clone(),
                        reason: why_unserved(scenario, instance.travel, &instance.points, group, &teams[team]),
                    });
                }
            }
        }
        entries
    }
}

/// A plan lists each trip as it is driven, so its trip to work is the reverse of this crate's.
fn plan_route(instance: &Instance, slot: VehicleSlot, team: usize, trips: &Trips) -> Route {
    let scenario = instance.scenario;
    let group = |visit: &Visit| &scenario.groups[instance.demand(team, visit.demand).group];
    let outward_visit = |visit: &Visit| model::Visit {
        group: group(visit).id.clone(),
        board: visit.side.into(),
        pinned: instance.warm_start.is_visit_pinned(team, visit.demand),
    };
    let return_visit = |visit: &Visit| {
        let last_stop = group(visit).stops.len() as u32 - 1;
        ReturnVisit { group: group(visit).id.clone(), alight: last_stop - u32::from(visit.side) }
    };
    Route {
        team: scenario.schedule.teams[team].clone(),
        visits: trips.outward().iter().rev().map(outward_visit).collect(),
        return_visits: (!trips.is_mirrored()).then(|| trips.homeward().iter().map(return_visit).collect()),
        pinned: instance.warm_start.is_route_pinned(team, slot),
    }
}

/// A vehicle of the earlier plan keeps its id. Any other gets its contract's next number that is not taken.
fn vehicle_id(instance: &Instance, slot: VehicleSlot, last_number: &mut usize) -> VehicleId {
    if let Some(id) = instance.warm_start.vehicle_ids.get(&slot) {
        return id.clone();
    }
    loop {
        *last_number += 1;
        let id = VehicleId::from(format!("{}/{last_number}", instance.scenario.contracts[slot.contract].id));
        if !instance.warm_start.taken_ids.contains(&id) {
            return id;
        }
    }
}
