//! A search's result, and its translation into a plan file.

use std::collections::BTreeMap;

use shuttleplan_model::{self as model, Money, Plan, Route, Unserved, Vehicle, VehicleId, why_unserved};

use crate::demand::Visit;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::score::Score;
use crate::sorting::order_of_texts;

/// A feasible solution, in a form that all the searches share.
#[derive(Clone, Debug)]
pub(crate) struct SearchResult {
    /// Its cost includes the price of riders moved from an earlier plan's vehicles.
    pub score: Score,
    /// The monthly cost alone.
    pub bill: f64,
    /// By vehicle and team.
    pub routes: BTreeMap<(VehicleSlot, usize), Vec<Visit>>,
}

impl SearchResult {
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
        for (&(slot, team), visits) in &self.routes {
            let route = plan_route(instance, slot, team, visits);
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
        for (&(_, team), visits) in &self.routes {
            for visit in visits {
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

/// A plan lists visits in the order of the outward trip, which is the reverse of this crate's.
fn plan_route(instance: &Instance, slot: VehicleSlot, team: usize, visits: &[Visit]) -> Route {
    let scenario = instance.scenario;
    let plan_visit = |visit: &Visit| model::Visit {
        group: scenario.groups[instance.demand(team, visit.demand).group].id.clone(),
        board: visit.side.into(),
        pinned: instance.warm_start.is_visit_pinned(team, visit.demand),
    };
    Route {
        team: scenario.schedule.teams[team].clone(),
        visits: visits.iter().rev().map(plan_visit).collect(),
        return_visits: None,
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
