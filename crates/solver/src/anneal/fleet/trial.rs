//! The trial of a fleet move: change the vehicles, repair every team's routes, and judge the result.

use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

use super::moves::FleetMove;
use super::scope::{FleetChange, subproblem_around, vehicles_to_add, vehicles_to_drop};
use super::sharing::reserve_vehicles;
use crate::anneal::allowances::balance_allowances;
use crate::anneal::ruin_recreate::{CoolingSchedule, FixedCosts, Keep, Penalties, Steps, WorkingSolution};
use crate::anneal::solution::Solution;
use crate::anneal::subproblem::Subproblem;
use crate::anneal::tables::TableCache;
use crate::anneal::{temperature, tuning};
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::monitor::Monitor;
use crate::random::Random;
use crate::sorting::sort_by_number;

/// One thread's trials.
pub(in crate::anneal) struct FleetTrials<'a> {
    pub random: Random,
    /// Over all its trials.
    pub steps: u64,
    pub(super) tables: &'a TableCache<'a>,
    pub(super) monitor: &'a Monitor<'a>,
    pub(super) penalties: Penalties,
    /// What the present trial has repaired.
    subproblems: Vec<Subproblem>,
    /// A repair is given up once it looks dearer than this.
    cost_to_beat: f64,
}

impl<'a> FleetTrials<'a> {
    pub(in crate::anneal) fn new(
        tables: &'a TableCache<'a>,
        monitor: &'a Monitor<'a>,
        penalties: Penalties,
        seed: u64,
    ) -> Self {
        let random = Random::seed_from_u64(seed);
        FleetTrials { random, steps: 0, tables, monitor, penalties, subproblems: Vec::new(), cost_to_beat: 0.0 }
    }

    /// Keeps the changed fleet if it is cheaper, or by the annealing rule if it is a little dearer. `temperature_share`
    /// falls from 1 to 0 over a phase. Returns what the move adds to the cost; `None` if it leaves more riders out.
    pub(in crate::anneal) fn try_move(
        &mut self,
        solution: &mut Solution,
        fleet_move: &FleetMove,
        temperature_share: f64,
    ) -> Option<f64> {
        self.steps += tuning::TRIAL_SETUP_STEPS;
        let before = solution.score();
        let mut trial = self.make_move(solution, fleet_move)?;
        let visits: usize = self.subproblems.iter().map(|subproblem| subproblem.size(&trial)).sum();
        let cost_at_stake = before.cost * visits as f64 / solution.instance.demand_count() as f64;
        if !fleet_move.keeps_fleet() {
            self.refine_near_miss(&mut trial, before.cost, cost_at_stake);
        }

        let after = trial.score();
        let delta_cost = after.cost - before.cost;
        let temperature_unit = cost_at_stake.min(tuning::MAX_VEHICLES_AT_STAKE * solution.mean_vehicle_cost());
        let temperature = temperature_share * tuning::FLEET_TEMPERATURE * temperature_unit;
        let accepted_rise = temperature * -self.random.random::<f64>().ln();
        if after.unserved_riders > before.unserved_riders {
            return None;
        }
        if after.unserved_riders < before.unserved_riders || delta_cost < accepted_rise {
            *solution = trial;
        }
        Some(delta_cost)
    }

    /// The present routes have had far more annealing than a trial's, so one that is only a little dearer gets more.
    fn refine_near_miss(&mut self, trial: &mut Solution, cost_before: f64, cost_at_stake: f64) {
        for (effort, margin) in tuning::NEAR_MISS_PASSES {
            let delta_cost = trial.score().cost - cost_before;
            if delta_cost > 0.0 && delta_cost < margin * tuning::NEAR_MISS_SHARE * cost_at_stake {
                for subproblem in self.subproblems.clone() {
                    self.repair(trial, subproblem, &FleetChange::default(), effort);
                }
            }
        }
    }

    /// The solution on the changed fleet; `None` if some team's routes could not be repaired.
    fn make_move<'s>(&mut self, solution: &Solution<'s>, fleet_move: &FleetMove) -> Option<Solution<'s>> {
        let instance = solution.instance;
        let added = vehicles_to_add(solution, &fleet_move.added, &mut self.random)?;
        let mut teams = self.teams_to_repair(instance, fleet_move);
        let mut trial = solution.clone();
        let mut change = FleetChange { added, ..FleetChange::default() };
        if fleet_move.keeps_fleet() {
            change.dropped.extend(self.route_to_drop(solution, *teams.first()?));
            change.drops_route = !change.dropped.is_empty();
        } else {
            change.dropped = self.choose_vehicles_to_drop(&mut trial, &teams, &fleet_move.dropped)?;
        }
        if instance.rotas.are_several() && !fleet_move.keeps_fleet() {
            change.reservations = reserve_vehicles(&trial, &change, &mut self.random);
            // Those who must leave time for others go first. Those who lose nothing must not take it, and go last.
            sort_by_number(&mut teams, |&team| match (change.crowds(&trial, team), change.displaces(&trial, team)) {
                (true, _) => 0.0,
                (false, true) => 1.0,
                (false, false) => 2.0,
            });
        }

        let fixed_cost_saved: f64 =
            change.dropped.iter().map(|vehicle| instance.tariffs[vehicle.contract].fixed_cost).sum();
        let effort = if fleet_move.keeps_fleet() { tuning::SAME_FLEET_EFFORT } else { 1.0 };
        self.subproblems.clear();
        for (turn, &team) in teams.iter().enumerate() {
            // The dropped vehicles stay on the bill until the last team has left them.
            let is_last = turn + 1 == teams.len();
            self.cost_to_beat = solution.score().cost + if is_last { 0.0 } else { fixed_cost_saved };
            let can_use_added = change.added.iter().any(|&vehicle| trial.has_time_for(team, vehicle));
            let is_affected = can_use_added || change.displaces(&trial, team) || change.crowds(&trial, team);
            if !is_affected && !fleet_move.keeps_fleet() {
                continue;
            }
            let mut subproblem = subproblem_around(&trial, team, &change, &mut self.random)?;
            if !self.repair(&mut trial, subproblem.clone(), &change, effort) {
                return None;
            }
            change.reservations.retain(|reservation| reservation.team != team);
            subproblem.reservations.clear();
            subproblem.vehicles.retain(|vehicle| !change.dropped.contains(vehicle));
            self.subproblems.push(subproblem);
        }
        balance_allowances(&mut trial);
        Some(trial)
    }

    /// The fullest team is the likeliest to fail, which ends the trial early, so it goes first. A move that keeps the
    /// fleet reworks only one team.
    fn teams_to_repair(&mut self, instance: &Instance, fleet_move: &FleetMove) -> Vec<usize> {
        let mut teams: Vec<usize> = instance.teams().filter(|&team| !instance.demands[team].is_empty()).collect();
        sort_by_number(&mut teams, |&team| {
            let noisy_riders = instance.riders(team) * self.random.random_range(tuning::TEAM_ORDER_NOISE);
            -(noisy_riders as f64)
        });
        if fleet_move.keeps_fleet() { Vec::from_iter(teams.into_iter().choose(&mut self.random)) } else { teams }
    }

    /// The prices of a route's trips are saved only once it is empty, which annealing seldom makes it. So now and then
    /// a team gives up a route that has them, although its vehicle stays.
    fn route_to_drop(&mut self, solution: &Solution, team: usize) -> Option<VehicleSlot> {
        let instance = solution.instance;
        if !instance.has_trip_prices() || !self.random.random_bool(tuning::DROP_ROUTE_CHANCE) {
            return None;
        }
        let contracts = solution.routes[team].keys().map(|vehicle| vehicle.contract);
        let contract =
            contracts.filter(|&contract| instance.tariffs[contract].has_trip_prices()).choose(&mut self.random)?;
        vehicles_to_drop(solution, team, &[contract], false, &mut self.random)?.pop()
    }

    /// The first team chooses vehicles of the contracts, and the others put the routes that they can best spare on
    /// them. Each rota may have vehicles of its own, so where there are several, any team chooses among those that it
    /// uses.
    fn choose_vehicles_to_drop(
        &mut self,
        trial: &mut Solution,
        teams: &[usize],
        contracts: &[usize],
    ) -> Option<Vec<VehicleSlot>> {
        let instance = trial.instance;
        let is_one_rota = !instance.rotas.are_several();
        let chooser = *if is_one_rota { teams.first() } else { teams.iter().choose(&mut self.random) }?;
        let dropped = vehicles_to_drop(trial, chooser, contracts, is_one_rota, &mut self.random)?;
        if !instance.warm_start.ties_riders_to_vehicles() {
            for &team in teams.iter().filter(|&&team| team != chooser) {
                self.choose_routes_to_displace(trial, team, &dropped, contracts)?;
            }
        }
        Some(dropped)
    }

    /// A contract's vehicles are alike, so each team chooses for itself which of its routes lose theirs. Those routes
    /// are moved onto the `dropped` vehicles, whose contracts are given too.
    fn choose_routes_to_displace(
        &mut self,
        trial: &mut Solution,
        team: usize,
        dropped: &[VehicleSlot],
        contracts: &[usize],
    ) -> Option<()> {
        let chosen = vehicles_to_drop(trial, team, contracts, true, &mut self.random)?;
        let only_chosen = chosen.iter().filter(|vehicle| !dropped.contains(vehicle));
        let only_dropped = dropped.iter().filter(|vehicle| !chosen.contains(vehicle));
        // Both are in the order of their contracts.
        for (&one, &other) in only_chosen.zip(only_dropped) {
            trial.swap_vehicles(team, one, other);
        }
        Some(())
    }

    /// Anneals a subproblem on the changed fleet, `effort` times as long as usual. False if it stays infeasible.
    fn repair(&mut self, trial: &mut Solution, mut subproblem: Subproblem, change: &FleetChange, effort: f64) -> bool {
        let still_unserved = &trial.unserved[subproblem.team];
        subproblem.unserved.retain(|demand| still_unserved.contains(demand));
        let tables = self.tables.tables_for(trial, &subproblem);
        // Penalties fall while no limit binds, and would then take too long to rise for a shared vehicle's limits.
        let shares_vehicles = trial.instance.rotas.are_several();
        let penalties = if shares_vehicles { self.penalties.at_least_initial() } else { self.penalties };
        let mut working = WorkingSolution::new(trial, &subproblem, &tables, FixedCosts::Sunk, penalties);
        working.change_fleet(&change.dropped, &change.added, &mut self.random);

        let visits = subproblem.size(trial).max(tuning::MIN_TRIAL_VISITS);
        let weight = trial.instance.rotas.weight(subproblem.team);
        let mut schedule = CoolingSchedule {
            steps: (effort * tuning::TRIAL_STEPS_PER_VISIT * visits as f64) as u64,
            temperatures: temperature::in_money(trial, tuning::TRIAL_TEMPERATURES)
                .map(|temperature| weight * temperature),
            keep: Keep::Best,
            kinds: Steps::All,
        };
        for _ in 0..tuning::TRIAL_ATTEMPTS {
            let annealed = working.anneal(&schedule, &mut self.random, &|| self.monitor.must_stop());
            self.steps += annealed.steps;
            if let Some(patch) = annealed.patch {
                trial.apply(patch);
                return true;
            }
            if !self.is_worth_more_repair(trial, &working) {
                break;
            }
            schedule.steps *= tuning::ATTEMPT_GROWTH;
        }
        false
    }

    /// Whether routes that still break limits are cheap enough that mending them could pay.
    fn is_worth_more_repair(&self, trial: &Solution, working: &WorkingSolution) -> bool {
        let mut unfinished = trial.clone();
        unfinished.apply(working.to_patch());
        let repair_cost = tuning::REPAIR_COST_FACTOR * working.penalty_under(&self.penalties);
        unfinished.score().cost + repair_cost <= self.cost_to_beat
    }
}
