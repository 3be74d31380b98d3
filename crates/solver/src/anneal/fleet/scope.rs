//! Chooses what a fleet trial works on: the vehicles that come and go, and the routes round them.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::anneal::solution::Solution;
use crate::anneal::subproblem::{Reservation, Subproblem};
use crate::anneal::tuning;
use crate::ledger::VehicleSlot;
use crate::random::Random;
use crate::sorting::sort_by_number;

/// The vehicles that a fleet move gives up and hires.
#[derive(Default)]
pub(super) struct FleetChange {
    pub dropped: Vec<VehicleSlot>,
    pub added: Vec<VehicleSlot>,
    /// For the teams that are yet to be repaired.
    pub reservations: Vec<Reservation>,
    /// Whether one team is to do with fewer routes, so that the dropped vehicle's may not just move to an idle one.
    pub drops_route: bool,
}

impl FleetChange {
    /// Whether the team has a route on a dropped vehicle.
    pub(super) fn displaces(&self, solution: &Solution, team: usize) -> bool {
        self.dropped.iter().any(|&vehicle| solution.route(team, vehicle).is_some())
    }

    /// Whether the team has a route on a vehicle that is reserved for another.
    pub(super) fn crowds(&self, solution: &Solution, team: usize) -> bool {
        let rotas = &solution.instance.rotas;
        self.reservations.iter().any(|reservation| {
            rotas.rota_of(reservation.team) != rotas.rota_of(team)
                && solution.route(team, reservation.vehicle).is_some()
        })
    }
}

/// An unhired vehicle under each of the contracts; `None` if one has too few.
pub(super) fn vehicles_to_add(
    solution: &Solution,
    contracts: &[usize],
    random: &mut Random,
) -> Option<Vec<VehicleSlot>> {
    let mut added: Vec<VehicleSlot> = Vec::new();
    for &contract in contracts {
        let unhired = solution.ledger.unhired(contract).filter(|vehicle| !added.contains(vehicle));
        let vehicle = unhired.take(tuning::UNHIRED_CHOICES).choose(random)?;
        added.push(vehicle);
    }
    Some(added)
}

/// A vehicle under each of the contracts for a team to give up: first a lightly loaded one, and then those whose routes
/// end near that one's. If it `prefers_unused`, one that the team does not use is taken if there is any; if not, only
/// where there is no other.
pub(super) fn vehicles_to_drop(
    solution: &Solution,
    team: usize,
    contracts: &[usize],
    prefers_unused: bool,
    random: &mut Random,
) -> Option<Vec<VehicleSlot>> {
    let far_end = |vehicle: VehicleSlot| solution.visits(team, vehicle).last().map(|visit| visit.demand);
    let mut dropped: Vec<VehicleSlot> = Vec::new();
    for &contract in contracts {
        let centre = dropped.iter().find_map(|&vehicle| far_end(vehicle));
        let mut hired: Vec<VehicleSlot> =
            solution.ledger.hired(contract).filter(|vehicle| !dropped.contains(vehicle)).collect();
        if !prefers_unused && hired.iter().any(|&vehicle| far_end(vehicle).is_some()) {
            hired.retain(|&vehicle| far_end(vehicle).is_some());
        }
        let rank = |vehicle: &VehicleSlot| match centre.zip(far_end(*vehicle)) {
            // Floats that are not negative sort as their bits do.
            Some((centre, end)) => solution.instance.metres_between(team, centre, end).to_bits(),
            None => solution.route_riders(team, *vehicle),
        };
        let draws = if centre.is_some() { hired.len() } else { random.random_range(tuning::DROPPED_VEHICLE_DRAWS) };
        let best_drawn = (0..draws).filter_map(|_| hired.iter().copied().choose(random)).min_by_key(rank);
        let unused = hired.iter().copied().find(|&vehicle| far_end(vehicle).is_none());
        dropped.push(unused.filter(|_| prefers_unused).or(best_drawn)?);
    }
    Some(dropped)
}

/// The routes round the change, and enough others with free seats to take the riders who lose theirs. `None` if that
/// would be too large, or a pinned route would lose its vehicle.
pub(super) fn subproblem_around(
    solution: &Solution,
    team: usize,
    change: &FleetChange,
    random: &mut Random,
) -> Option<Subproblem> {
    let instance = solution.instance;
    if change.dropped.iter().any(|&vehicle| instance.warm_start.is_route_pinned(team, vehicle)) {
        return None;
    }
    let mut vehicles = [&change.dropped[..], &change.added[..]].concat();
    for &Reservation { vehicle, .. } in &change.reservations {
        if !vehicles.contains(&vehicle) && !instance.warm_start.is_route_pinned(team, vehicle) {
            vehicles.push(vehicle);
        }
    }
    let is_usable =
        |vehicle: VehicleSlot| solution.route(team, vehicle).is_some() || solution.has_time_for(team, vehicle);
    vehicles.retain(|&vehicle| is_usable(vehicle) || change.dropped.contains(&vehicle));

    let displaced_visits = vehicles.iter().flat_map(|&vehicle| solution.visits(team, vehicle));
    let centre = match displaced_visits.choose(random) {
        Some(visit) => visit.demand,
        None => random.random_range(0..instance.demands[team].len() as u32),
    };
    let size = (tuning::TRIAL_VISITS * random.random_range(tuning::TRIAL_SIZE_NOISE)) as usize;

    let mut subproblem = Subproblem { vehicles, reservations: change.reservations.clone(), ..Subproblem::empty(team) };
    let none = BTreeSet::new();
    let displaced = subproblem.size(solution);
    subproblem.add_nearest_routes(solution, centre, size.max(2 * displaced), &none, random);
    if !change.drops_route {
        subproblem.add_idle_vehicles(solution, tuning::TRIAL_IDLE_VEHICLES, &none, random);
    }
    let unserved = solution.unserved[team].iter().copied();
    subproblem.unserved = unserved.sample(random, size / tuning::TRIAL_VISITS_PER_UNSERVED);
    with_enough_seats(subproblem, solution, change, random)
}

/// Adds the vehicles with the most free seats, wherever they are, until the subproblem's riders all have one.
fn with_enough_seats(
    mut subproblem: Subproblem,
    solution: &Solution,
    change: &FleetChange,
    random: &mut Random,
) -> Option<Subproblem> {
    let team = subproblem.team;
    let free_seats = |vehicle: VehicleSlot| {
        let capacity =
            if change.dropped.contains(&vehicle) { 0 } else { solution.instance.tariffs[vehicle.contract].capacity };
        i64::from(capacity) - i64::from(solution.route_riders(team, vehicle))
    };
    let mut others: Vec<VehicleSlot> = solution.unpinned_routes(team).map(|(vehicle, _)| vehicle).collect();
    if !change.drops_route {
        others.extend(solution.idle_vehicles(team));
    }
    others.retain(|vehicle| !subproblem.vehicles.contains(vehicle));
    sort_by_number(&mut others, |&vehicle| {
        (free_seats(vehicle) * random.random_range(tuning::FREE_SEATS_NOISE)) as f64
    });

    let mut spare_seats: i64 = subproblem.vehicles.iter().map(|&vehicle| free_seats(vehicle)).sum();
    while spare_seats < 0 {
        if subproblem.size(solution) >= tuning::MAX_TRIAL_VISITS {
            return None;
        }
        let vehicle = others.pop()?;
        spare_seats += free_seats(vehicle);
        subproblem.vehicles.push(vehicle);
    }
    Some(subproblem)
}
