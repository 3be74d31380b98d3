//! The last touches to a solution, for what its cost does not show.

use std::collections::BTreeSet;

use super::solution::{Patch, Solution};
use super::tuning;
use crate::clashes::Timing;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::result::SearchResult;
use crate::score::Score;
use crate::trips::Trips;

pub(crate) fn finish(instance: &Instance, result: &SearchResult) -> SearchResult {
    let mut solution = Solution::of_routes(instance, &result.routes);
    if instance.warm_start.prices_changes() {
        restore_untouched_routes(&mut solution);
    }
    if instance.rotas.have_times() {
        avoid_clashes_within_rotas(&mut solution);
    }
    solution.to_result()
}

/// A route that has kept its groups and its vehicle gets its earlier order and stops back, unless the new ones save
/// more than moving one rider is worth. Its driver then needs no new sheet.
fn restore_untouched_routes(solution: &mut Solution) {
    let warm_start = &solution.instance.warm_start;
    let demands = |trips: &Trips| trips.outward().iter().map(|visit| visit.demand).collect::<BTreeSet<u32>>();
    for (&(vehicle, team), earlier) in &warm_start.routes {
        let present = solution.trips(team, vehicle).clone();
        if present == *earlier || demands(&present) != demands(earlier) {
            continue;
        }
        let before = solution.score();
        let restored = Patch { team, routes: vec![(vehicle, earlier.clone())] };
        if solution.is_free_of_clashes(&restored) {
            solution.apply(restored);
            let allowed = Score { cost: before.cost + warm_start.move_price, ..before };
            if allowed.beats(solution.score()) {
                solution.apply(Patch { team, routes: vec![(vehicle, present)] });
            }
        }
    }
}

/// Within a rota a clash is only a warning, so routes change vehicles to avoid one only where that costs nothing.
fn avoid_clashes_within_rotas(solution: &mut Solution) {
    let mut tries_left = tuning::MAX_SWAPS_TRIED_AGAINST_CLASHES;
    let mut has_swapped = true;
    while has_swapped {
        has_swapped = false;
        for team in solution.instance.teams() {
            let vehicles: Vec<VehicleSlot> = solution.routes[team].keys().copied().collect();
            for vehicle in vehicles {
                has_swapped |= tries_left > 0 && swap_out_of_clash(solution, team, vehicle, &mut tries_left);
            }
        }
    }
}

/// Swaps the team's routes on `vehicle` and on another of its contract, if that leaves fewer clashes at no cost.
fn swap_out_of_clash(solution: &mut Solution, team: usize, vehicle: VehicleSlot, tries_left: &mut usize) -> bool {
    let present_clashes = clashes_on(solution, team, vehicle, vehicle);
    if present_clashes == 0 || is_tied(solution, team, vehicle) {
        return false;
    }
    let ledger = &solution.ledger;
    let others: Vec<VehicleSlot> =
        ledger.hired(vehicle.contract).chain(ledger.unhired(vehicle.contract).take(1)).collect();
    for other in others {
        *tries_left = tries_left.saturating_sub(1);
        let before = present_clashes + clashes_on(solution, team, other, other);
        let after = clashes_on(solution, team, vehicle, other) + clashes_on(solution, team, other, vehicle);
        if after >= before || is_tied(solution, team, other) {
            continue;
        }
        let mut swapped = solution.clone();
        if swapped.swap_vehicles(team, vehicle, other) && !solution.score().beats(swapped.score()) {
            *solution = swapped;
            return true;
        }
    }
    false
}

/// With how many of other teams' routes on `host` the team's route on `vehicle` would clash.
fn clashes_on(solution: &Solution, team: usize, vehicle: VehicleSlot, host: VehicleSlot) -> usize {
    let Some(timing) = solution.route(team, vehicle).and_then(|route| route.timing) else { return 0 };
    let clashes = |other: &&Timing| !solution.instance.rotas.fit_together(&timing, other);
    solution.other_teams_timings(team, host).filter(clashes).count()
}

fn is_tied(solution: &Solution, team: usize, vehicle: VehicleSlot) -> bool {
    let warm_start = &solution.instance.warm_start;
    warm_start.is_route_pinned(team, vehicle)
        || solution.visits(team, vehicle).iter().any(|visit| warm_start.is_visit_pinned(team, visit.demand))
}
