//! The part of a solution that is worked on at one time, and how it is chosen.

use std::collections::BTreeSet;

use rand::RngExt;

use super::solution::{Route, Solution};
use super::tuning;
use crate::clashes::TimeLimit;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::random::Random;
use crate::sorting::sort_by_number;

/// Stands for the distance to a stop with no way to it, so that a mean of distances stays finite.
const NO_WAY_METRES: f32 = 1e9;

/// Some of one team's vehicles, with or without a route, and some of its unserved demands.
#[derive(Clone, Debug)]
pub(super) struct Subproblem {
    pub team: usize,
    pub vehicles: Vec<VehicleSlot>,
    pub unserved: Vec<u32>,
    pub reservations: Vec<Reservation>,
}

/// A vehicle on which time must be left for a route that a team is yet to get.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reservation {
    pub vehicle: VehicleSlot,
    pub team: usize,
    /// The others' share of a gap that must hold one of their trips and one of that team's.
    pub gap_share: f64,
}

impl Subproblem {
    pub(super) fn empty(team: usize) -> Subproblem {
        Subproblem { team, vehicles: Vec::new(), unserved: Vec::new(), reservations: Vec::new() }
    }

    /// What other rotas' routes and reservations leave for the team's trips on a vehicle.
    pub(super) fn time_limits(&self, solution: &Solution, vehicle: VehicleSlot) -> Vec<TimeLimit> {
        let rotas = &solution.instance.rotas;
        let mut limits: Vec<TimeLimit> = Vec::new();
        if !rotas.are_several() {
            return limits;
        }
        for other in solution.other_rotas_timings(self.team, vehicle) {
            limits.extend(rotas.limits_beside(other, self.team));
        }
        for reservation in self.reservations.iter().filter(|reservation| reservation.vehicle == vehicle) {
            if rotas.rota_of(reservation.team) != rotas.rota_of(self.team) {
                limits.extend(rotas.limits_reserving(reservation.team, self.team, reservation.gap_share));
            }
        }
        limits
    }

    /// The number of its demands, served or not.
    pub(super) fn size(&self, solution: &Solution) -> usize {
        let served: usize = self.vehicles.iter().map(|&vehicle| solution.visits(self.team, vehicle).len()).sum();
        served + self.unserved.len()
    }

    /// Adds the routes nearest to the demand `centre`, until the subproblem has two vehicles and about `target_size`.
    pub(super) fn add_nearest_routes(
        &mut self,
        solution: &Solution,
        centre: u32,
        target_size: usize,
        excluded: &BTreeSet<VehicleSlot>,
        random: &mut Random,
    ) {
        let weight_of_mean: f32 = random.random();
        let mut routes: Vec<(VehicleSlot, &Route)> = solution.unpinned_routes(self.team).collect();
        routes.retain(|(vehicle, _)| self.may_add(vehicle, excluded));
        sort_by_number(&mut routes, |(_, route)| {
            route_distance(solution.instance, self.team, centre, route, weight_of_mean).into()
        });
        let mut size = self.size(solution);
        for (vehicle, route) in routes {
            if size + route.visits().len() / 2 >= target_size && self.vehicles.len() >= 2 {
                break;
            }
            self.vehicles.push(vehicle);
            size += route.visits().len();
        }
    }

    /// Adds up to `most` of the vehicles that other teams pay for, and this team does not use but could.
    pub(super) fn add_idle_vehicles(
        &mut self,
        solution: &Solution,
        most: usize,
        excluded: &BTreeSet<VehicleSlot>,
        random: &mut Random,
    ) {
        let mut idle = solution.idle_vehicles(self.team);
        idle.retain(|vehicle| self.may_add(vehicle, excluded));
        while idle.len() > most {
            idle.swap_remove(random.random_range(0..idle.len()));
        }
        self.vehicles.extend(idle);
    }

    /// Adds up to `most` of a contract's vehicles that no team has hired.
    pub(super) fn add_unhired_vehicles(
        &mut self,
        solution: &Solution,
        contract: usize,
        most: usize,
        excluded: &BTreeSet<VehicleSlot>,
    ) {
        let unhired = solution.ledger.unhired(contract).filter(|vehicle| !excluded.contains(vehicle));
        self.vehicles.extend(unhired.take(most));
    }

    fn may_add(&self, vehicle: &VehicleSlot, excluded: &BTreeSet<VehicleSlot>) -> bool {
        !excluded.contains(vehicle) && !self.vehicles.contains(vehicle)
    }
}

/// A blend of two distances from `centre`. That of a route's nearest stop favours routes that pass by; the mean over
/// its stops favours routes that stay close.
fn route_distance(instance: &Instance, team: usize, centre: u32, route: &Route, weight_of_mean: f32) -> f32 {
    let stride = route.visits().len().div_ceil(tuning::VISITS_SAMPLED_PER_ROUTE);
    let sample = route.visits().iter().rev().step_by(stride);
    let sample_size = sample.len() as f32;
    let mut nearest = f32::MAX;
    let mut total = 0.0;
    for visit in sample {
        let metres = instance.metres_between(team, centre, visit.demand).min(NO_WAY_METRES);
        nearest = nearest.min(metres);
        total += metres;
    }
    nearest + weight_of_mean * (total / sample_size - nearest)
}
