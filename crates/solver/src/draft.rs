//! A search's result, and its translation into a plan file.

use std::collections::BTreeMap;

use shuttleplan_model::{Money, Plan, Route, Unserved, Vehicle, VehicleId, Visit, why_unserved};

use crate::demand::Call;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;

/// Fewer unserved riders come first, then the lower cost.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Score {
    pub unserved: u64,
    pub cost: f64,
}

impl Score {
    /// Savings below this are rounding noise.
    pub(crate) const LEAST_SAVING: f64 = 1e-4;

    pub(crate) const WORST: Score = Score { unserved: u64::MAX, cost: f64::INFINITY };

    pub(crate) fn beats(self, other: Score) -> bool {
        Score { cost: self.cost + Self::LEAST_SAVING + self.cost.abs() * 1e-12, ..self } < other
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Draft {
    /// Its cost includes the price of riders moved.
    pub score: Score,
    pub bill: f64,
    /// By vehicle and team.
    pub routes: BTreeMap<(VehicleSlot, usize), Vec<Call>>,
}

impl Draft {
    /// The first of the best, so that the choice does not depend on which thread finished first.
    pub(crate) fn best_of(drafts: Vec<Draft>) -> Draft {
        let better = |best: Draft, next: Draft| if next.score.beats(best.score) { next } else { best };
        drafts.into_iter().reduce(better).expect("a search has at least one thread")
    }

    pub(crate) fn to_plan(&self, instance: &Instance) -> Plan {
        let scenario = instance.scenario;
        let mut served: Vec<Vec<bool>> = vec![vec![false; scenario.groups.len()]; instance.teams.len()];
        let mut fleet: BTreeMap<VehicleSlot, Vec<Route>> = BTreeMap::new();
        for (&(slot, team), calls) in &self.routes {
            let mut visits = Vec::with_capacity(calls.len());
            for call in calls.iter().rev() {
                let group = instance.teams[team][call.demand as usize].group;
                served[team][group] = true;
                visits.push(Visit {
                    group: scenario.groups[group].id.clone(),
                    board: call.board.into(),
                    pinned: instance.anchors.home(team, call.demand).is_some_and(|home| home.is_pinned),
                });
            }
            let pinned = instance.anchors.is_locked(team, slot);
            fleet.entry(slot).or_default().push(Route { team: scenario.schedule.teams[team].clone(), visits, pinned });
        }
        let mut last_numbers: Vec<usize> = vec![0; scenario.contracts.len()];
        let mut vehicles = Vec::with_capacity(fleet.len());
        for (slot, routes) in fleet {
            let id = vehicle_id(instance, slot, &mut last_numbers[slot.contract]);
            vehicles.push(Vehicle { id, contract: scenario.contracts[slot.contract].id.clone(), routes });
        }
        Plan::new(Money(self.bill).rounded_to_cents(), vehicles, unserved(instance, &served))
    }
}

/// A vehicle of the earlier plan keeps its id. Any other gets its contract's next number that is not taken.
fn vehicle_id(instance: &Instance, slot: VehicleSlot, last_number: &mut usize) -> VehicleId {
    if let Some(id) = instance.anchors.name(slot) {
        return id.clone();
    }
    loop {
        *last_number += 1;
        let id = VehicleId::from(format!("{}/{last_number}", instance.scenario.contracts[slot.contract].id));
        if !instance.anchors.names_taken.contains(&id) {
            return id;
        }
    }
}

/// `served` is by team and group.
fn unserved(instance: &Instance, served: &[Vec<bool>]) -> Vec<Unserved> {
    let scenario = instance.scenario;
    let mut entries = Vec::new();
    for (team, served) in scenario.schedule.teams.iter().zip(served) {
        for (index, group) in scenario.groups.iter().enumerate() {
            if group.riders_of(team) > 0 && !served[index] {
                let reason = why_unserved(scenario, instance.travel, &instance.points, index, team);
                entries.push(Unserved { group: group.id.clone(), team: team.clone(), reason });
            }
        }
    }
    entries.sort_by(|a, b| (&a.group, &a.team).cmp(&(&b.group, &b.team)));
    entries
}
