//! Moves that swap visits between two routes: the three Swaps and the two Shifts.

use super::collector::MoveCollector;
use crate::ledger::VehicleSlot;
use crate::mils::edit::Edit;
use crate::mils::solution::Solution;
use crate::segment::CandidateRoute;

/// Some consecutive visits of a vehicle's route. With none, it is the gap before `start`.
#[derive(Clone, Copy)]
pub(in crate::mils) struct Block {
    pub vehicle: VehicleSlot,
    pub start: usize,
    pub length: usize,
}

/// Swaps each block of `GIVEN` visits of the first route for each of `TAKEN` of the second. A Shift takes none.
pub(super) fn swap<const GIVEN: usize, const TAKEN: usize>(
    solution: &Solution,
    team: usize,
    [first_vehicle, second_vehicle]: [VehicleSlot; 2],
    moves: &mut impl MoveCollector,
) {
    let network = &solution.networks[team];
    let first = solution.route(team, first_vehicle);
    let second = solution.route(team, second_vehicle);
    let first_free_seats = solution.capacity(first_vehicle.contract) - first.riders();
    let second_free_seats = solution.capacity(second_vehicle.contract) - second.riders();
    let empties_first = TAKEN == 0 && first.len() == GIVEN;

    for first_start in 0..(first.len() + 1).saturating_sub(GIVEN) {
        let given = first.block(first_start, GIVEN);
        let riders_given = given.map_or(0, |block| block.riders);
        if TAKEN == 0 && riders_given > second_free_seats {
            continue;
        }
        for second_start in 0..(second.len() + 1).saturating_sub(TAKEN) {
            let taken = second.block(second_start, TAKEN);
            let riders_taken = taken.map_or(0, |block| block.riders);
            if riders_taken > riders_given + first_free_seats || riders_given > riders_taken + second_free_seats {
                continue;
            }
            let new_first = CandidateRoute {
                network,
                contract: first_vehicle.contract,
                prefix: first.prefix(first_start),
                rest: [taken, first.suffix(first_start + GIVEN)],
            };
            let new_second = CandidateRoute {
                network,
                contract: second_vehicle.contract,
                prefix: second.prefix(second_start),
                rest: [given, second.suffix(second_start + TAKEN)],
            };
            let delta_cost = if empties_first {
                let lengths = [(first_vehicle, None), (second_vehicle, Some(new_second.metres()))];
                solution.delta_cost(team, &lengths, &[]).unwrap_or(f64::INFINITY)
            } else {
                solution.ledger.delta_cost(&[
                    first.length_change(first_vehicle, new_first.metres()),
                    second.length_change(second_vehicle, new_second.metres()),
                ])
            };
            let edit = || {
                let given = Block { vehicle: first_vehicle, start: first_start, length: GIVEN };
                let taken = Block { vehicle: second_vehicle, start: second_start, length: TAKEN };
                swap_edit(solution, team, given, taken)
            };
            moves.offer(delta_cost, || new_first.keeps_limits() && new_second.keeps_limits(), edit);
        }
    }
}

/// The edit that swaps two blocks of different routes.
pub(in crate::mils) fn swap_edit(solution: &Solution, team: usize, first: Block, second: Block) -> Edit {
    let replaced = |old: Block, new: Block| {
        let new_nodes = &solution.route(team, new.vehicle).nodes[new.start..][..new.length];
        (old.vehicle, solution.route(team, old.vehicle).spliced(old.start, old.length, new_nodes))
    };
    Edit::rewrite(team, vec![replaced(first, second), replaced(second, first)])
}
