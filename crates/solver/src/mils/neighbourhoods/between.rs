//! Moves that trade visits between two routes: the three Swaps and the two Shifts.

use super::Sink;
use crate::ledger::VehicleSlot;
use crate::mils::solution::{Edit, Solution};
use crate::segment::Chain;

/// Trades each `GIVEN` adjacent groups of the first route for each `TAKEN` of the second. A Shift takes none.
pub(super) fn trade_blocks<const GIVEN: usize, const TAKEN: usize>(
    solution: &Solution,
    team: usize,
    vehicles: [VehicleSlot; 2],
    sink: &mut impl Sink,
) {
    let network = &solution.networks[team];
    let ([a, b], [first, second]) = (vehicles, vehicles.map(|vehicle| solution.route(team, vehicle)));
    let free_seats =
        [solution.passengers(a.contract) - first.riders(), solution.passengers(b.contract) - second.riders()];
    let closes_first = TAKEN == 0 && first.len() == GIVEN;
    for i in 0..(first.len() + 1).saturating_sub(GIVEN) {
        let given = first.block(i, GIVEN);
        let leaving = given.map_or(0, |block| block.riders);
        if TAKEN == 0 && leaving > free_seats[1] {
            continue;
        }
        for j in 0..(second.len() + 1).saturating_sub(TAKEN) {
            let taken = second.block(j, TAKEN);
            let arriving = taken.map_or(0, |block| block.riders);
            if arriving > leaving + free_seats[0] || leaving > arriving + free_seats[1] {
                continue;
            }
            let one =
                Chain { network, contract: a.contract, head: first.head(i), rest: [taken, first.tail(i + GIVEN)] };
            let other =
                Chain { network, contract: b.contract, head: second.head(j), rest: [given, second.tail(j + TAKEN)] };
            let price = if closes_first {
                solution.price(team, &[(a, None), (b, Some(other.metres()))], &[]).unwrap_or(f64::INFINITY)
            } else {
                solution.price_lengths([(a, first, one.metres()), (b, second, other.metres())])
            };
            let edit = || traded(solution, team, vehicles, [i, j], [GIVEN, TAKEN]);
            sink.offer(price, || one.keeps_rules() && other.keeps_rules(), edit);
        }
    }
}

/// The edit that trades a block of each route.
pub(in crate::mils) fn traded(
    solution: &Solution,
    team: usize,
    vehicles: [VehicleSlot; 2],
    starts: [usize; 2],
    lengths: [usize; 2],
) -> Edit {
    let routes = vehicles.map(|vehicle| solution.route(team, vehicle));
    let rewritten = [(0, 1), (1, 0)].map(|(own, other): (usize, usize)| {
        let block = &routes[other].nodes[starts[other]..][..lengths[other]];
        (vehicles[own], routes[own].spliced(starts[own], lengths[own], block))
    });
    Edit::rewrite(team, rewritten)
}
