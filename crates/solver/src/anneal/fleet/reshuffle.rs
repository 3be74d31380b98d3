//! Deals out all the groups of a few vehicles again, for every team at once.
//!
//! Rotas compete for a vehicle's time, so one team may have to take a dearer route, or give up a vehicle, for another
//! to gain. No search of one team does that, and no fleet move does where the fleet stays the same.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::trial::FleetTrials;
use crate::anneal::ruin_recreate::{CoolingSchedule, FixedCosts, Keep, Penalties, Steps, WorkingSolution};
use crate::anneal::solution::{Patch, Solution};
use crate::anneal::subproblem::Subproblem;
use crate::anneal::{temperature, tuning};
use crate::ledger::VehicleSlot;
use crate::trips::Trips;

impl FleetTrials<'_> {
    /// Whether the next trial is a reshuffle. Routes made anew are seldom as good as long ones that have been annealed,
    /// so the chance falls with the scenario's size.
    pub(in crate::anneal) fn draws_reshuffle(&mut self, solution: &Solution) -> bool {
        let instance = solution.instance;
        let smallness = (tuning::RESHUFFLE_VISITS / instance.demand_count() as f64).min(1.0);
        let can_gain = instance.rotas.are_several() || instance.has_trip_prices();
        can_gain && self.random.random_bool(tuning::RESHUFFLE_CHANCE * smallness)
    }

    /// Keeps the result unless it is worse.
    pub(in crate::anneal) fn try_reshuffle(&mut self, solution: &mut Solution) {
        self.steps += tuning::TRIAL_SETUP_STEPS;
        if let Some(trial) = self.reshuffled(solution)
            && !solution.score().beats(trial.score())
        {
            *solution = trial;
        }
    }

    /// Each team in turn takes vehicles partly by chance. Then each is annealed beside the others' new routes.
    fn reshuffled<'s>(&mut self, solution: &Solution<'s>) -> Option<Solution<'s>> {
        let vehicles = self.draw_vehicles(solution);
        let mut trial = solution.clone();
        let mut subproblems: Vec<Subproblem> = Vec::new();
        for team in solution.instance.teams() {
            let visits = vehicles.iter().flat_map(|&vehicle| solution.visits(team, vehicle));
            let left_out = solution.unserved[team].iter().copied().take(tuning::UNSERVED_RETRIED);
            let unserved: Vec<u32> = visits.map(|visit| visit.demand).chain(left_out).collect();
            if !unserved.is_empty() {
                trial.apply(Patch { team, routes: vehicles.iter().map(|&slot| (slot, Trips::default())).collect() });
                subproblems.push(Subproblem { vehicles: vehicles.clone(), unserved, ..Subproblem::empty(team) });
            }
        }
        subproblems.shuffle(&mut self.random);

        for subproblem in &mut subproblems {
            let tables = self.tables.tables_for(&trial, subproblem);
            let mut working =
                WorkingSolution::new(&trial, subproblem, &tables, FixedCosts::Sunk, Penalties::PROHIBITIVE);
            working.serve_by_chance(&mut self.random);
            trial.apply(working.to_patch());
            subproblem.unserved.retain(|demand| trial.unserved[subproblem.team].contains(demand));
        }
        for subproblem in subproblems.iter().rev() {
            let tables = self.tables.tables_for(&trial, subproblem);
            let mut working = WorkingSolution::new(&trial, subproblem, &tables, FixedCosts::IfUsed, self.penalties);
            let weight = trial.instance.rotas.weight(subproblem.team);
            let schedule = CoolingSchedule {
                steps: (tuning::TRIAL_STEPS_PER_VISIT * subproblem.size(&trial) as f64) as u64,
                temperatures: temperature::in_money(solution, tuning::TRIAL_TEMPERATURES).map(|money| weight * money),
                keep: Keep::Best,
                kinds: Steps::All,
            };
            let annealed = working.anneal(&schedule, &mut self.random, &|| self.monitor.must_stop());
            self.steps += annealed.steps;
            trial.apply(annealed.patch?);
        }
        Some(trial)
    }

    /// A few hired vehicles with no pinned route, and perhaps an unhired one of each contract.
    fn draw_vehicles(&mut self, solution: &Solution) -> Vec<VehicleSlot> {
        let instance = solution.instance;
        let pinned: BTreeSet<VehicleSlot> = instance.warm_start.pinned_routes.iter().map(|&(slot, _)| slot).collect();
        let mut vehicles = solution.hired_vehicles();
        vehicles.retain(|vehicle| !pinned.contains(vehicle));
        vehicles.shuffle(&mut self.random);
        vehicles.truncate(self.random.random_range(tuning::RESHUFFLED_VEHICLES));
        for contract in instance.contracts() {
            if self.random.random_bool(tuning::RESHUFFLE_UNHIRED_CHANCE) {
                vehicles.extend(solution.ledger.unhired(contract).next());
            }
        }
        vehicles
    }
}
