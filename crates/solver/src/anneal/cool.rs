//! Anneals a whole solution, a few regions at a time.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};

use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::area::Area;
use super::clock::Phase;
use super::region::{Course, Hiring, Keep, Penalties, Region};
use super::solution::Solution;
use super::{Crew, tuning};
use crate::Random;
use crate::ledger::VehicleSlot;

/// A phase is cut into at least this many rounds, so that its temperature falls smoothly.
const LEAST_ROUNDS: f64 = 8.0;
const LEAST_STEPS: f64 = 100.0;
const SPARE_VEHICLES: usize = 2;
const IDLE_VEHICLES: usize = 8;

/// For the last part of a phase, regions return their best state instead of their latest.
const KEEP_BEST_FROM: f64 = 0.9;

impl<'a> Crew<'a> {
    /// `heat` is the first and last temperature, in units of a visit's cost.
    pub(super) fn cool(&mut self, solution: &mut Solution<'a>, phase: Phase, heat: [f64; 2]) {
        let (unit, visits) = (solution.visit_cost(), solution.instance.demand_count() as f64);
        let mut queue: Vec<Area> = Vec::new();
        while let Some(done) = self.clock.within(phase) {
            if queue.is_empty() {
                solution.balance_allowances();
                queue = self.divide(solution);
            }
            let batch = queue.split_off(queue.len().saturating_sub(self.hands));
            let steps_a_visit = tuning::ROUND_STEPS.min(self.clock.steps_of(phase) / LEAST_ROUNDS / visits);
            let temperature = unit * heat[0] * (heat[1] / heat[0]).powf(done);
            let keep = if done < KEEP_BEST_FROM { Keep::Latest } else { Keep::Best };
            let course = |area: &Area| Course {
                steps: (steps_a_visit * area.visits(solution) as f64).max(LEAST_STEPS) as u64,
                temperatures: [temperature; 2],
                keep,
            };
            let jobs: Vec<(Course, Area, u64)> =
                batch.into_iter().map(|area| (course(&area), area, self.random.random())).collect();
            self.anneal_together(solution, jobs);
            self.note(solution);
        }
    }

    fn anneal_together(&mut self, solution: &mut Solution<'a>, jobs: Vec<(Course, Area, u64)>) {
        let (one_is_done, is_racing) = (AtomicBool::new(false), self.clock.is_racing());
        let is_interrupted = || is_racing && one_is_done.load(Ordering::Relaxed) || self.clock.monitor.must_stop();
        let anneal = |(course, area, seed): (Course, Area, u64)| {
            let terrain = self.atlas.terrain(solution, &area);
            let mut region = Region::new(solution, &area, &terrain, Hiring::Open, self.penalties);
            let (patch, steps) = region.anneal(&course, &mut Random::seed_from_u64(seed), &is_interrupted);
            one_is_done.store(true, Ordering::Relaxed);
            (patch, steps, region.penalties())
        };
        let results: Vec<_> = jobs.into_par_iter().map(anneal).collect();
        self.penalties = Penalties::mean(results.iter().map(|result| result.2)).unwrap_or(self.penalties);
        for (patch, steps, _) in results {
            self.clock.count(steps);
            patch.into_iter().for_each(|patch| solution.apply(patch));
        }
    }

    /// Areas that share no route of a team and cover them all, in a number that keeps every thread busy if it can.
    fn divide(&mut self, solution: &Solution) -> Vec<Area> {
        let teams = &solution.instance.teams;
        let parts_for = |visits: usize| {
            ((visits as f64 / tuning::REGION_VISITS as f64).round() as usize).max(usize::from(visits > 0))
        };
        let mut parts: Vec<usize> = teams.iter().map(|demands| parts_for(demands.len())).collect();
        while !parts.iter().sum::<usize>().is_multiple_of(self.hands) {
            let part_size =
                |team: usize| teams[team].len() as f64 / parts[team].max(1) as f64 * self.random.random_range(0.8..1.2);
            let sizes: Vec<f64> = (0..teams.len()).map(part_size).collect();
            parts[(0..teams.len()).max_by(|&a, &b| sizes[a].total_cmp(&sizes[b])).unwrap_or(0)] += 1;
        }
        let mut areas: Vec<Area> =
            (0..teams.len()).flat_map(|team| divide_team(solution, team, parts[team], &mut self.random)).collect();
        areas.sort_by_cached_key(|area| area.visits(solution));
        areas
    }
}

fn divide_team(solution: &Solution, team: usize, parts: usize, random: &mut Random) -> Vec<Area> {
    let mut taken: BTreeSet<VehicleSlot> = BTreeSet::new();
    let mut waiting: Vec<u32> = solution.unserved[team].iter().copied().collect();
    let mut routed: usize = solution.unlocked(team).map(|(_, route)| route.calls.len()).sum();
    let mut areas: Vec<Area> = Vec::new();
    for parts_left in (1..=parts).rev() {
        let mut area = Area::empty(team);
        let free = solution.unlocked(team).filter(|(vehicle, _)| !taken.contains(vehicle));
        let centre = free.choose(random).and_then(|(_, route)| route.calls.last()).map(|call| call.demand);
        if let Some(centre) = centre {
            area.grow(solution, centre, if parts_left == 1 { usize::MAX } else { routed / parts_left }, &taken, random);
            routed -= area.visits(solution);
            waiting
                .sort_by_cached_key(|&demand| std::cmp::Reverse(solution.instance.gap(team, centre, demand).to_bits()));
        }
        area.waiting =
            waiting.split_off(waiting.len() - waiting.len().div_ceil(parts_left).min(2 * tuning::REGION_VISITS));
        taken.extend(&area.vehicles);
        areas.push(area);
    }
    // Where few vehicles are spare, a different area gets them each time.
    rand::seq::SliceRandom::shuffle(&mut areas[..], random);
    for area in &mut areas {
        area.add_idle(solution, IDLE_VEHICLES, &taken, random);
        area.add_unhired(solution, |_| SPARE_VEHICLES, &taken);
        taken.extend(&area.vehicles);
    }
    areas
}
