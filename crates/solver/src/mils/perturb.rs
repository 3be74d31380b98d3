//! The four perturbations of section 3.3.3: Swap(1,1), Shift(1,0), Shift(2,0) and Trade, made at random.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::edit::Edit;
use super::neighbourhoods::{Block, flip_edit, swap_edit};
use super::solution::Solution;
use super::tuning;
use crate::ledger::VehicleSlot;
use crate::random::Random;

#[derive(Clone, Copy)]
enum Perturbation {
    /// So many visits of one route for so many of another. A Shift takes none back.
    Swap(usize, usize),
    /// A group boards at its other stop.
    Trade,
}

/// Makes one kind of move a few times, whatever it costs. A kind that has no feasible move gives way to the next.
pub(super) fn perturb(solution: &mut Solution, random: &mut Random) {
    let mut kinds = [Perturbation::Swap(1, 1), Perturbation::Swap(1, 0), Perturbation::Swap(2, 0), Perturbation::Trade];
    kinds.shuffle(random);
    let wanted = random.random_range(1..=tuning::MAX_PERTURBATION_MOVES);
    for kind in kinds {
        let mut made = 0;
        while made < wanted
            && let Some(edit) = (0..tuning::PERTURBATION_DRAWS).find_map(|_| draw_move(solution, kind, random))
        {
            solution.apply(edit);
            made += 1;
        }
        if made > 0 {
            return;
        }
    }
}

/// `None` if the move that is drawn is impossible or breaks a rule.
fn draw_move(solution: &Solution, kind: Perturbation, random: &mut Random) -> Option<Edit> {
    let team = random.random_range(solution.instance.teams());
    let vehicles = solution.vehicles(team);
    let edit = match kind {
        Perturbation::Swap(given, taken) => {
            let first = draw_block(solution, team, &vehicles, given, random)?;
            let second = draw_block(solution, team, &vehicles, taken, random)?;
            if first.vehicle == second.vehicle {
                return None;
            }
            swap_edit(solution, team, first, second)
        }
        Perturbation::Trade => {
            let Block { vehicle, start, .. } = draw_block(solution, team, &vehicles, 1, random)?;
            let node = solution.route(team, vehicle).nodes[start];
            if solution.networks[team].node(node).flipped == node {
                return None;
            }
            flip_edit(solution, team, vehicle, start)
        }
    };
    let mut routes = edit.rewritten.iter();
    let is_feasible = routes.all(|(vehicle, nodes)| solution.is_feasible_route(team, vehicle.contract, nodes));
    is_feasible.then_some(edit)
}

/// `None` if the route that is drawn is too short.
fn draw_block(
    solution: &Solution,
    team: usize,
    vehicles: &[VehicleSlot],
    length: usize,
    random: &mut Random,
) -> Option<Block> {
    let vehicle = *vehicles.choose(random)?;
    let last_start = solution.route(team, vehicle).len().checked_sub(length)?;
    Some(Block { vehicle, start: random.random_range(0..=last_start), length })
}
