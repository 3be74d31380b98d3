//! Fleet changes among several rotas.
//!
//! For one vehicle to do two runs, the routes of both may have to be shorter, and neither team gains by shortening its
//! own first. So a vehicle is *reserved* for the teams that are about to lose theirs, and the teams that are repaired
//! before them must leave time for them on it.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::scope::FleetChange;
use crate::anneal::solution::Solution;
use crate::anneal::subproblem::Reservation;
use crate::anneal::tuning;
use crate::ledger::VehicleSlot;
use crate::random::Random;

/// Reserves the added vehicles, and a hired one for each dropped vehicle that is not replaced.
pub(super) fn reserve_vehicles(solution: &Solution, change: &FleetChange, random: &mut Random) -> Vec<Reservation> {
    let mut reservations: Vec<Reservation> = Vec::new();
    for (turn, &dropped) in change.dropped.iter().enumerate() {
        let teams: Vec<usize> = solution.teams_on(dropped).collect();
        if !random.random_bool(tuning::RESERVATION_CHANCE) {
            continue;
        }
        let replacement = change.added.get(turn).copied();
        if let Some(vehicle) = replacement.or_else(|| draw_host(solution, &teams, &change.dropped, random)) {
            let gap_share = random.random_range(tuning::RESERVED_GAP_SHARE);
            reservations.extend(teams.iter().map(|&team| Reservation { vehicle, team, gap_share }));
        }
    }
    reservations
}

/// A hired vehicle that none of the teams uses, and that all of them might share with those who do.
fn draw_host(
    solution: &Solution,
    teams: &[usize],
    dropped: &[VehicleSlot],
    random: &mut Random,
) -> Option<VehicleSlot> {
    let rotas = &solution.instance.rotas;
    let suits_all = |user: usize| teams.iter().all(|&team| team != user && rotas.may_share(team, user));
    let mut hosts = solution.hired_vehicles();
    hosts.retain(|&host| !dropped.contains(&host) && solution.teams_on(host).all(suits_all));
    hosts.choose(random).copied()
}
