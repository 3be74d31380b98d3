//! Chooses the part of a solution that a region works on.

use std::collections::BTreeSet;

use rand::RngExt;

use super::solution::{Route, Solution};
use crate::Random;
use crate::ledger::VehicleSlot;

/// Some of one team's vehicles, with or without a route, and some of its unserved demands.
#[derive(Clone, Debug)]
pub(super) struct Area {
    pub team: usize,
    pub vehicles: Vec<VehicleSlot>,
    pub waiting: Vec<u32>,
}

impl Area {
    pub(super) fn empty(team: usize) -> Area {
        Area { team, vehicles: Vec::new(), waiting: Vec::new() }
    }

    pub(super) fn visits(&self, solution: &Solution) -> usize {
        self.waiting.len()
            + self.vehicles.iter().map(|&vehicle| solution.calls(self.team, vehicle).len()).sum::<usize>()
    }

    /// Adds the routes nearest to a demand, other than the `taken`, until the area has about `size` visits.
    pub(super) fn grow(
        &mut self,
        solution: &Solution,
        centre: u32,
        size: usize,
        taken: &BTreeSet<VehicleSlot>,
        random: &mut Random,
    ) {
        let (instance, team) = (solution.instance, self.team);
        // By its nearest stop a route that passes through counts as close; by its mean, one that stays here.
        let weight_of_mean: f32 = random.random();
        let distance = |route: &Route| {
            let sample = route.calls.iter().rev().step_by(route.calls.len().div_ceil(5));
            let gaps: Vec<f32> = sample.map(|call| instance.gap(team, centre, call.demand).min(1e9)).collect();
            let (nearest, mean) =
                (gaps.iter().copied().fold(f32::MAX, f32::min), gaps.iter().sum::<f32>() / gaps.len() as f32);
            nearest + weight_of_mean * (mean - nearest)
        };
        let free =
            solution.unlocked(team).filter(|(vehicle, _)| !taken.contains(vehicle) && !self.vehicles.contains(vehicle));
        let mut routes: Vec<(f32, VehicleSlot, usize)> =
            free.map(|(vehicle, route)| (distance(route), vehicle, route.calls.len())).collect();
        routes.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut visits = self.visits(solution);
        for (_, vehicle, length) in routes {
            if visits + length / 2 >= size && self.vehicles.len() >= 2 {
                break;
            }
            self.vehicles.push(vehicle);
            visits += length;
        }
    }

    /// Adds up to `most` of the vehicles that other teams pay for.
    pub(super) fn add_idle(
        &mut self,
        solution: &Solution,
        most: usize,
        taken: &BTreeSet<VehicleSlot>,
        random: &mut Random,
    ) {
        let mut idle: Vec<VehicleSlot> = solution.idle(self.team).collect();
        idle.retain(|vehicle| !taken.contains(vehicle) && !self.vehicles.contains(vehicle));
        while idle.len() > most {
            idle.swap_remove(random.random_range(0..idle.len()));
        }
        self.vehicles.extend(idle);
    }

    /// Adds up to `most(contract)` vehicles of each contract that nobody has hired.
    pub(super) fn add_unhired(
        &mut self,
        solution: &Solution,
        most: impl Fn(usize) -> usize,
        taken: &BTreeSet<VehicleSlot>,
    ) {
        for contract in 0..solution.instance.tariffs.len() {
            self.vehicles.extend(
                solution.ledger.unhired(contract).filter(|vehicle| !taken.contains(vehicle)).take(most(contract)),
            );
        }
    }
}
