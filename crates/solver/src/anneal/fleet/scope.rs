//! Chooses what a fleet trial works on: the vehicles that come and go, and the routes round them.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::anneal::solution::Solution;
use crate::anneal::subproblem::Subproblem;
use crate::anneal::tuning;
use crate::ledger::VehicleSlot;
use crate::random::Random;
use crate::sorting::sort_by_number;

/// The vehicles that a fleet move gives up and hires.
#[derive(Default)]
pub(super) struct FleetChange {
    pub dropped: Vec<VehicleSlot>,
    pub added: Vec<VehicleSlot>,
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

/// A vehicle under each of the contracts for a team to give up: one that it does not use if there is any, else first a
/// lightly loaded one, and then those whose routes end near that one's.
pub(super) fn vehicles_to_drop(
    solution: &Solution,
    team: usize,
    contracts: &[usize],
    random: &mut Random,
) -> Option<Vec<VehicleSlot>> {
    let far_end = |vehicle: VehicleSlot| solution.visits(team, vehicle).last().map(|visit| visit.demand);
    let mut dropped: Vec<VehicleSlot> = Vec::new();
    for &contract in contracts {
        let centre = dropped.iter().find_map(|&vehicle| far_end(vehicle));
        let hired: Vec<VehicleSlot> =
            solution.ledger.hired(contract).filter(|vehicle| !dropped.contains(vehicle)).collect();
        let rank = |vehicle: &VehicleSlot| match centre.zip(far_end(*vehicle)) {
            // Floats that are not negative sort as their bits do.
            Some((centre, end)) => solution.instance.metres_between(team, centre, end).to_bits(),
            None => solution.route_riders(team, *vehicle),
        };
        let draws = if centre.is_some() { hired.len() } else { random.random_range(tuning::DROPPED_VEHICLE_DRAWS) };
        let best_drawn = (0..draws).filter_map(|_| hired.iter().copied().choose(random)).min_by_key(rank);
        let unused = hired.iter().copied().find(|&vehicle| far_end(vehicle).is_none());
        dropped.push(unused.or(best_drawn)?);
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
    let displaced_visits = change.dropped.iter().flat_map(|&vehicle| solution.visits(team, vehicle));
    let centre = match displaced_visits.choose(random) {
        Some(visit) => visit.demand,
        None => random.random_range(0..instance.demands[team].len() as u32),
    };
    let size = (tuning::TRIAL_VISITS * random.random_range(tuning::TRIAL_SIZE_NOISE)) as usize;

    let vehicles = [&change.dropped[..], &change.added[..]].concat();
    let mut subproblem = Subproblem { vehicles, ..Subproblem::empty(team) };
    let none = BTreeSet::new();
    let displaced = subproblem.size(solution);
    subproblem.add_nearest_routes(solution, centre, size.max(2 * displaced), &none, random);
    subproblem.add_idle_vehicles(solution, tuning::TRIAL_IDLE_VEHICLES, &none, random);
    let unserved = solution.unserved[team].iter().copied();
    subproblem.unserved = unserved.sample(random, size / tuning::TRIAL_VISITS_PER_UNSERVED);
    with_enough_seats(subproblem, solution, &change.dropped, random)
}

/// Adds the vehicles with the most free seats, wherever they are, until the subproblem's riders all have one.
fn with_enough_seats(
    mut subproblem: Subproblem,
    solution: &Solution,
    dropped: &[VehicleSlot],
    random: &mut Random,
) -> Option<Subproblem> {
    let team = subproblem.team;
    let free_seats = |vehicle: VehicleSlot| {
        let capacity =
            if dropped.contains(&vehicle) { 0 } else { solution.instance.tariffs[vehicle.contract].capacity };
        i64::from(capacity) - i64::from(solution.route_riders(team, vehicle))
    };
    let mut others: Vec<VehicleSlot> = solution.unpinned_routes(team).map(|(vehicle, _)| vehicle).collect();
    others.extend(solution.idle_vehicles(team));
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
