//! The four perturbations of section 3.3.3: Swap(1,1), Shift(1,0), Shift(2,0) and Trade, made at random.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::neighbourhoods::{flipped_at, traded};
use super::solution::{Edit, Solution};
use crate::Random;

/// On full vehicles most random moves break a rule.
const ATTEMPTS: usize = 50;

#[derive(Clone, Copy)]
enum Perturbation {
    /// So many groups of one route for so many of another.
    Blocks([usize; 2]),
    Trade,
}

/// Makes one kind of move up to `most` times, whatever it costs. A kind that has no feasible move gives way to the next.
pub(super) fn perturb(solution: &mut Solution, random: &mut Random, most: usize) {
    let mut kinds =
        [Perturbation::Blocks([1, 1]), Perturbation::Blocks([1, 0]), Perturbation::Blocks([2, 0]), Perturbation::Trade];
    rand::seq::SliceRandom::shuffle(&mut kinds[..], random);
    let times = random.random_range(1..=most);
    for kind in kinds {
        let mut make_one = || (0..ATTEMPTS).find_map(|_| draw(solution, kind, random)).map(|edit| solution.apply(edit));
        if (0..times).map_while(|_| make_one()).count() > 0 {
            return;
        }
    }
}

fn draw(solution: &Solution, kind: Perturbation, random: &mut Random) -> Option<Edit> {
    let team = random.random_range(0..solution.networks.len());
    let vehicles = solution.vehicles(team);
    let mut place = |length: usize| {
        let vehicle = *vehicles.choose(random)?;
        Some((vehicle, random.random_range(0..=solution.route(team, vehicle).len().checked_sub(length)?)))
    };
    let edit = match kind {
        Perturbation::Blocks(lengths) => {
            let (first, second) = (place(lengths[0])?, place(lengths[1])?);
            (first.0 != second.0).then(|| traded(solution, team, [first.0, second.0], [first.1, second.1], lengths))?
        }
        Perturbation::Trade => {
            let (vehicle, position) = place(1)?;
            let node = solution.route(team, vehicle).nodes[position];
            (solution.networks[team].node(node).flipped != node)
                .then(|| flipped_at(solution, team, vehicle, position))?
        }
    };
    edit.rewritten.iter().all(|(vehicle, nodes)| solution.allows(team, vehicle.contract, nodes)).then_some(edit)
}
