//! The three-phase construction of Algorithm 3.2.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::neighbourhoods::{BestMove, Sink};
use super::solution::{Edit, Solution};
use crate::Random;
use crate::ledger::VehicleSlot;
use crate::network::NodeId;
use crate::segment::{Chain, Segment};

pub(super) fn build<'a>(mut solution: Solution<'a>, random: &mut Random) -> Solution<'a> {
    // The thesis does not say which type a new route gets in phase 3. Starts alternate between two sound choices.
    let by_seat_price = random.random_bool(0.5);
    for team in 0..solution.networks.len() {
        let mut waiting = std::mem::take(&mut solution.unserved[team]);
        for node in &mut waiting {
            if random.random_bool(0.5) {
                *node = solution.networks[team].node(*node).flipped;
            }
        }
        waiting.shuffle(random);
        seat_groups_with_one_choice(&mut solution, team, &mut waiting);
        use_every_contract(&mut solution, team, &mut waiting, random);
        waiting.retain(|&node| {
            !(insert_cheapest(&mut solution, team, node) || open_for(&mut solution, team, node, by_seat_price, random))
        });
        solution.unserved[team] = waiting;
    }
    solution
}

/// Phase 1: a group that only one type of vehicle can carry gets a route of that type.
fn seat_groups_with_one_choice(solution: &mut Solution, team: usize, waiting: &mut Vec<NodeId>) {
    let on_offer: Vec<usize> =
        solution.contracts().filter(|&contract| solution.instance.tariffs[contract].available > 0).collect();
    waiting.retain(|&node| {
        let riders = solution.networks[team].node(node).riders;
        let fitting: Vec<usize> =
            on_offer.iter().copied().filter(|&contract| solution.passengers(contract) >= riders).collect();
        // With one type on offer, no group is large in the thesis's sense, and each would get a route to itself.
        !matches!(fitting[..], [only] if on_offer.len() > 1 && open(solution, team, only, node))
    });
}

/// Phase 2: each type not yet used gets a route, unless no group fits it.
fn use_every_contract(solution: &mut Solution, team: usize, waiting: &mut Vec<NodeId>, random: &mut Random) {
    let mut unused: Vec<usize> =
        solution.contracts().filter(|&contract| solution.routes_under(team, contract) == 0).collect();
    unused.shuffle(random);
    for contract in unused {
        if let Some(position) = waiting.iter().position(|&node| open(solution, team, contract, node)) {
            waiting.swap_remove(position);
        }
    }
}

/// Phase 3: the cheapest feasible insertion into an existing route.
pub(super) fn insert_cheapest(solution: &mut Solution, team: usize, node: NodeId) -> bool {
    let network = &solution.networks[team];
    let mut best = BestMove::below(f64::INFINITY);
    for vehicle in solution.vehicles(team) {
        let (route, contract) = (solution.route(team, vehicle), vehicle.contract);
        if route.riders() + network.node(node).riders > solution.passengers(contract) {
            continue;
        }
        for side in network.sides(node) {
            let visit = Segment::of(network, side);
            for position in 0..=route.len() {
                let chain =
                    Chain { network, contract, head: route.head(position), rest: [Some(&visit), route.tail(position)] };
                // At the full rate: within an allowance, every place would look equally good.
                let price =
                    solution.instance.tariffs[contract].rate.max(f64::EPSILON) * (chain.metres() - route.metres);
                best.offer(
                    price,
                    || chain.keeps_rules(),
                    || Edit::rewrite(team, [(vehicle, route.spliced(position, 0, &[side]))]),
                );
            }
        }
    }
    best.found().map(|(_, edit)| solution.apply(edit)).is_some()
}

/// Phase 3, when no route can take the group: a vehicle that another team already pays for, or else a new one.
fn open_for(solution: &mut Solution, team: usize, node: NodeId, by_seat_price: bool, random: &mut Random) -> bool {
    let fits = |&contract: &usize| openable_side(solution, team, contract, node).is_some();
    let is_hired = |&contract: &usize| {
        let index = solution.routes_under(team, contract);
        index < solution.instance.tariffs[contract].committed
            || solution.ledger.usage(VehicleSlot { contract, index }).routes > 0
    };
    let mut choices: Vec<usize> = solution.contracts().filter(fits).collect();
    if choices.iter().any(is_hired) {
        choices.retain(is_hired);
    }
    let seat_price =
        |contract: usize| solution.instance.tariffs[contract].fixed / f64::from(solution.passengers(contract));
    let choice = if by_seat_price {
        choices.iter().min_by(|&&a, &&b| seat_price(a).total_cmp(&seat_price(b)))
    } else {
        choices.choose(random)
    };
    choice.is_some_and(|&contract| open(solution, team, contract, node))
}

/// Gives the group a route of its own, if the contract has a vehicle left and the rules allow it.
pub(super) fn open(solution: &mut Solution, team: usize, contract: usize, node: NodeId) -> bool {
    let side = openable_side(solution, team, contract, node);
    side.map(|side| solution.apply(Edit::replace(team, &[], [(contract, vec![side])]))).is_some()
}

fn openable_side(solution: &Solution, team: usize, contract: usize, node: NodeId) -> Option<NodeId> {
    let has_vehicle = solution.routes_under(team, contract) < solution.instance.tariffs[contract].available;
    solution.networks[team].sides(node).find(|&side| has_vehicle && solution.allows(team, contract, &[side]))
}
