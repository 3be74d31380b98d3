//! A search's result, and its translation into a plan file.

use std::collections::BTreeMap;

use shuttleplan_model::{Plan, Route, Unserved, Vehicle, Visit, why_unserved};

use crate::instance::Instance;
use crate::ledger::VehicleId;

/// A visit to one of a team's demands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Call {
    pub demand: u32,
    pub board: u8,
}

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
    pub routes: BTreeMap<(VehicleId, usize), Vec<Call>>,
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
        let mut fleet: BTreeMap<VehicleId, Vec<Route>> = BTreeMap::new();
        for (&(vehicle, team), calls) in &self.routes {
            let visit = |call: &Call| {
                let group = instance.teams[team][call.demand as usize].group;
                served[team][group] = true;
                Visit {
                    group: scenario.groups[group].id.clone(),
                    board: call.board.into(),
                    pinned: instance.anchors.home(team, call.demand).is_some_and(|home| home.is_pinned),
                }
            };
            let visits = calls.iter().rev().map(visit).collect();
            fleet.entry(vehicle).or_default().push(Route {
                team: scenario.schedule.teams[team].clone(),
                visits,
                pinned: instance.anchors.is_locked(team, vehicle),
            });
        }
        let mut numbers: Vec<usize> = vec![0; scenario.contracts.len()];
        let vehicle = |(vehicle, routes): (VehicleId, Vec<Route>)| {
            let contract = scenario.contracts[vehicle.contract].id.clone();
            let id = instance.anchors.name(vehicle).cloned().unwrap_or_else(|| {
                loop {
                    numbers[vehicle.contract] += 1;
                    let id = format!("{contract}/{}", numbers[vehicle.contract]);
                    if !instance.anchors.is_name_taken(&id) {
                        break id;
                    }
                }
            });
            Vehicle { id, contract, routes }
        };
        let vehicles = fleet.into_iter().map(vehicle).collect();
        Plan::new((self.bill * 100.0).round() / 100.0, vehicles, unserved(instance, &served))
    }
}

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
