//! One trial of another fleet: change the vehicles, repair every team's routes, and judge the result.

use std::collections::BTreeSet;

use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

use super::area::Area;
use super::proposals::{Proposal, vehicle_cost};
use super::region::{Course, Hiring, Keep, Penalties, Region};
use super::solution::Solution;
use super::terrain::Atlas;
use super::tuning;
use crate::Random;
use crate::ledger::VehicleSlot;
use crate::monitor::Monitor;

const LEAST_TRIAL_VISITS: usize = 30;

/// One thread's trials.
pub(super) struct Tester<'a> {
    atlas: &'a Atlas<'a>,
    monitor: &'a Monitor<'a>,
    penalties: Penalties,
    pub random: Random,
    pub steps: u64,
    /// What the present trial has touched.
    areas: Vec<Area>,
    /// The cost that the present trial must be able to beat for its repair to go on.
    cost_to_beat: f64,
}

impl<'a> Tester<'a> {
    pub(super) fn new(atlas: &'a Atlas<'a>, monitor: &'a Monitor<'a>, penalties: Penalties, seed: u64) -> Self {
        let random = Random::seed_from_u64(seed);
        Self { atlas, monitor, penalties, random, steps: 0, areas: Vec::new(), cost_to_beat: 0.0 }
    }

    /// Keeps the changed fleet if it is cheaper, or with some `daring` nearly so. Returns what it adds to the cost.
    pub(super) fn try_fleet(&mut self, solution: &mut Solution, proposal: &Proposal, daring: f64) -> Option<f64> {
        // Even a trial that fails at once uses up some of the budget.
        self.steps += 10;
        let mut trial = self.repaired(solution, proposal)?;
        let visits: usize = self.areas.iter().map(|area| area.visits(&trial)).sum();
        let stake = solution.score().cost * visits as f64 / solution.instance.demand_count() as f64;
        // The standing routes have had far more polish, so a near miss earns a longer look.
        for (effort, margin) in [(3.0, 1.0), (9.0, 0.3)] {
            let extra_cost = trial.score().cost - solution.score().cost;
            if extra_cost > 0.0 && extra_cost < margin * tuning::NEAR_MISS * stake && *proposal != Proposal::default() {
                for area in self.areas.clone() {
                    self.anneal(&mut trial, &area, &[], effort);
                }
            }
        }
        let extra_cost = trial.score().cost - solution.score().cost;
        let tolerance =
            daring * tuning::TOLERANCE * stake.min(10.0 * vehicle_cost(solution)) * -self.random.random::<f64>().ln();
        let unserved = [&trial, &*solution].map(|solution| solution.score().unserved);
        if unserved[0] < unserved[1] || unserved[0] == unserved[1] && extra_cost < tolerance {
            *solution = trial;
        }
        (unserved[0] <= unserved[1]).then_some(extra_cost)
    }

    fn repaired<'s>(&mut self, solution: &Solution<'s>, proposal: &Proposal) -> Option<Solution<'s>> {
        let (instance, mut trial) = (solution.instance, solution.clone());
        let mut added: Vec<VehicleSlot> = Vec::new();
        for &contract in &proposal.added {
            // Not always the first, so that two threads' trials can both be kept.
            let free = trial
                .ledger
                .unhired(contract)
                .filter(|vehicle| !added.contains(vehicle))
                .take(4)
                .choose(&mut self.random);
            added.push(free?);
        }
        // The fullest team is the likeliest to fail, which ends the trial early.
        let mut teams: Vec<usize> =
            (0..instance.teams.len()).filter(|&team| !instance.teams[team].is_empty()).collect();
        teams.sort_by_cached_key(|&team| std::cmp::Reverse(instance.riders(team) * self.random.random_range(85..100)));
        if *proposal == Proposal::default() {
            teams = teams.into_iter().choose(&mut self.random).into_iter().collect();
        }
        let doomed = self.victims(&trial, *teams.first()?, &proposal.dropped)?;
        for &team in &teams[1..] {
            self.hand_over(&mut trial, team, &doomed, &proposal.dropped)?;
        }
        self.areas.clear();
        let count = teams.len();
        for (turn, team) in teams.into_iter().enumerate() {
            let fixed = |vehicles: &[VehicleSlot]| {
                vehicles.iter().map(|vehicle| instance.tariffs[vehicle.contract].fixed).sum::<f64>()
            };
            self.cost_to_beat = solution.score().cost + if turn + 1 < count { fixed(&doomed) } else { 0.0 };
            let is_untouched = added.is_empty() && doomed.iter().all(|&vehicle| trial.calls(team, vehicle).is_empty());
            if doomed.is_empty() || !is_untouched {
                let mut area = self.area(&trial, team, &doomed, &added)?;
                self.anneal_after(&mut trial, &area, &doomed, &added).then_some(())?;
                area.vehicles.retain(|vehicle| !doomed.contains(vehicle));
                self.areas.push(area);
            }
        }
        trial.balance_allowances();
        Some(trial)
    }

    /// A vehicle under each of the contracts for a team to give up: lightly loaded, and close to each other.
    fn victims(&mut self, solution: &Solution, team: usize, contracts: &[usize]) -> Option<Vec<VehicleSlot>> {
        let mut victims: Vec<VehicleSlot> = Vec::new();
        let far_end = |vehicle: VehicleSlot| solution.calls(team, vehicle).last().map(|call| call.demand);
        for &contract in contracts {
            let centre = victims.iter().find_map(|&victim| far_end(victim));
            let hired: Vec<VehicleSlot> =
                solution.ledger.hired(contract).filter(|vehicle| !victims.contains(vehicle)).collect();
            let idle = hired.iter().copied().find(|&vehicle| far_end(vehicle).is_none());
            let reluctance = |vehicle: &VehicleSlot| match centre.zip(far_end(*vehicle)) {
                Some((centre, end)) => solution.instance.gap(team, centre, end).to_bits(),
                None => solution.routes[team].get(vehicle).map_or(0, |route| route.riders),
            };
            let draws = if centre.is_some() { hired.len() } else { self.random.random_range(1..=4) };
            let drawn =
                (0..draws).filter_map(|_| hired.iter().copied().choose(&mut self.random)).min_by_key(reluctance);
            victims.push(idle.or(drawn)?);
        }
        Some(victims)
    }

    /// A contract's vehicles are alike, so each team chooses for itself which of its routes lose theirs.
    fn hand_over(
        &mut self,
        trial: &mut Solution,
        team: usize,
        doomed: &[VehicleSlot],
        contracts: &[usize],
    ) -> Option<()> {
        if !trial.instance.anchors.bind_riders() {
            let mut victims = self.victims(trial, team, contracts)?;
            let spared: Vec<VehicleSlot> =
                doomed.iter().copied().filter(|vehicle| !victims.contains(vehicle)).collect();
            victims.retain(|victim| !doomed.contains(victim));
            // Both lists are in the order of their contracts.
            victims.into_iter().zip(spared).for_each(|(victim, spared)| trial.exchange(team, victim, spared));
        }
        Some(())
    }

    /// The routes round the change, and enough others with free seats to take up its riders.
    fn area(&mut self, trial: &Solution, team: usize, doomed: &[VehicleSlot], added: &[VehicleSlot]) -> Option<Area> {
        let (instance, none) = (trial.instance, BTreeSet::new());
        if doomed.iter().any(|&vehicle| instance.anchors.is_locked(team, vehicle)) {
            return None;
        }
        let mut area = Area { vehicles: [doomed, added].concat(), ..Area::empty(team) };
        let orphan = doomed
            .iter()
            .flat_map(|&vehicle| trial.calls(team, vehicle))
            .choose(&mut self.random)
            .map(|call| call.demand);
        let centre = orphan.unwrap_or_else(|| self.random.random_range(0..instance.teams[team].len() as u32));
        let size = (tuning::TRIAL_VISITS * self.random.random_range(0.7..1.3)) as usize;
        area.grow(trial, centre, size.max(2 * area.visits(trial)), &none, &mut self.random);
        area.add_idle(trial, 4, &none, &mut self.random);
        area.waiting = trial.unserved[team].iter().copied().sample(&mut self.random, size / 4);
        let seats = |vehicle: VehicleSlot| {
            if doomed.contains(&vehicle) { 0 } else { i64::from(instance.tariffs[vehicle.contract].passengers) }
        };
        let free = |vehicle: VehicleSlot| {
            seats(vehicle) - trial.routes[team].get(&vehicle).map_or(0, |route| i64::from(route.riders))
        };
        let mut spare: i64 = area.vehicles.iter().map(|&vehicle| free(vehicle)).sum();
        let others = trial.unlocked(team).map(|(vehicle, _)| vehicle).chain(trial.idle(team));
        let mut others: Vec<VehicleSlot> = others.filter(|vehicle| !area.vehicles.contains(vehicle)).collect();
        others.sort_by_cached_key(|&vehicle| free(vehicle) * self.random.random_range(50..100));
        while spare < 0 {
            let vehicle = others.pop().filter(|_| area.visits(trial) < 3 * tuning::REGION_VISITS)?;
            spare += free(vehicle);
            area.vehicles.push(vehicle);
        }
        Some(area)
    }

    fn anneal_after(
        &mut self,
        trial: &mut Solution,
        area: &Area,
        doomed: &[VehicleSlot],
        added: &[VehicleSlot],
    ) -> bool {
        let change: Vec<(VehicleSlot, bool)> = doomed
            .iter()
            .map(|&vehicle| (vehicle, false))
            .chain(added.iter().map(|&vehicle| (vehicle, true)))
            .collect();
        self.anneal(trial, area, &change, if change.is_empty() { 3.0 } else { 1.0 })
    }

    /// Whether valid routes were found.
    fn anneal(&mut self, trial: &mut Solution, area: &Area, change: &[(VehicleSlot, bool)], effort: f64) -> bool {
        let mut area = area.clone();
        area.waiting.retain(|demand| trial.unserved[area.team].contains(demand));
        let (terrain, unit) = (self.atlas.terrain(trial, &area), trial.visit_cost());
        let mut region = Region::new(trial, &area, &terrain, Hiring::Settled, self.penalties);
        let pick =
            |wanted: bool| change.iter().filter(|entry| entry.1 == wanted).map(|entry| entry.0).collect::<Vec<_>>();
        region.change_fleet(&pick(false), &pick(true), &mut self.random);
        let steps = (effort * tuning::TRIAL_STEPS * area.visits(trial).max(LEAST_TRIAL_VISITS) as f64) as u64;
        let mut course = Course { steps, temperatures: tuning::TRIAL_HEAT.map(|heat| heat * unit), keep: Keep::Best };
        for _ in 0..tuning::TRIAL_ATTEMPTS {
            let (valid, steps) = region.anneal(&course, &mut self.random, &|| self.monitor.must_stop());
            self.steps += steps;
            if let Some(patch) = valid {
                trial.apply(patch);
                return true;
            }
            if !self.could_pay(trial, &region) {
                break;
            }
            course.steps *= 3;
        }
        false
    }

    /// Whether routes that still break rules are cheap enough to be worth more repair.
    fn could_pay(&self, trial: &Solution, region: &Region) -> bool {
        let mut unfinished = trial.clone();
        unfinished.apply(region.patch());
        unfinished.score().cost + tuning::DOUBT * region.excess_price(&self.penalties) <= self.cost_to_beat
    }
}
