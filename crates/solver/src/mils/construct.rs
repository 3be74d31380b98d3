//! The three-phase construction of Algorithm 3.2.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::edit::Edit;
use super::neighbourhoods::{BestMove, MoveCollector};
use super::solution::Solution;
use crate::ledger::VehicleSlot;
use crate::network::NodeId;
use crate::random::Random;
use crate::segment::{CandidateRoute, Segment};

/// The thesis does not say which contract a new route gets in phase 3, so each start draws one of two sound rules.
#[derive(Clone, Copy)]
enum ContractChoice {
    CheapestSeats,
    Random,
}

pub(super) fn build<'a>(mut solution: Solution<'a>, random: &mut Random) -> Solution<'a> {
    let choice = if random.random_bool(0.5) { ContractChoice::CheapestSeats } else { ContractChoice::Random };
    for team in solution.instance.teams() {
        let mut unassigned = std::mem::take(&mut solution.unserved[team]);
        for node in &mut unassigned {
            if random.random_bool(0.5) {
                *node = solution.networks[team].node(*node).flipped;
            }
        }
        unassigned.shuffle(random);
        route_groups_with_one_choice(&mut solution, team, &mut unassigned);
        use_every_contract(&mut solution, team, &mut unassigned, random);
        for node in unassigned {
            let is_served = insert_cheapest(&mut solution, team, node)
                || choose_contract(&solution, team, node, choice, random)
                    .is_some_and(|contract| open_route(&mut solution, team, contract, node));
            if !is_served {
                solution.unserved[team].push(node);
            }
        }
    }
    solution
}

/// Phase 1: a group that only one type of vehicle can carry gets a route of that type.
fn route_groups_with_one_choice(solution: &mut Solution, team: usize, unassigned: &mut Vec<NodeId>) {
    let on_offer = solution.instance.contracts_on_offer();
    // With one type on offer, no group is large in the thesis's sense, and each would get a route to itself.
    if on_offer.len() < 2 {
        return;
    }
    for node in std::mem::take(unassigned) {
        let riders = solution.networks[team].node(node).riders;
        let large_enough: Vec<usize> =
            on_offer.iter().copied().filter(|&contract| solution.capacity(contract) >= riders).collect();
        let is_served = large_enough.len() == 1 && open_route(solution, team, large_enough[0], node);
        if !is_served {
            unassigned.push(node);
        }
    }
}

/// Phase 2: each type not yet used gets a route, unless no group fits it.
fn use_every_contract(solution: &mut Solution, team: usize, unassigned: &mut Vec<NodeId>, random: &mut Random) {
    let is_unused = |&contract: &usize| solution.routes_under(team, contract) == 0;
    let mut unused: Vec<usize> = solution.instance.contracts().filter(is_unused).collect();
    unused.shuffle(random);
    for contract in unused {
        for position in 0..unassigned.len() {
            if open_route(solution, team, contract, unassigned[position]) {
                unassigned.swap_remove(position);
                break;
            }
        }
    }
}

/// Phase 3: the cheapest feasible insertion into an existing route. False if there is none.
pub(super) fn insert_cheapest(solution: &mut Solution, team: usize, node: NodeId) -> bool {
    let network = &solution.networks[team];
    let mut best = BestMove::at_any_cost();
    for vehicle in solution.vehicles(team) {
        let route = solution.route(team, vehicle);
        let contract = vehicle.contract;
        if route.riders() + network.node(node).riders > solution.capacity(contract) {
            continue;
        }
        // At the full rate: within an allowance, every place would look equally good.
        let metre_cost = solution.instance.tariffs[contract].metre_cost.max(f64::EPSILON);
        for side in network.sides(node) {
            let visit = Segment::of(network, side);
            for position in 0..=route.len() {
                let rest = [Some(&visit), route.suffix(position)];
                let candidate = CandidateRoute { network, contract, prefix: route.prefix(position), rest };
                let delta_cost = metre_cost * (candidate.metres() - route.metres);
                let edit = || Edit::rewrite(team, vec![(vehicle, route.spliced(position, 0, &[side]))]);
                best.offer(delta_cost, || candidate.keeps_limits(), edit);
            }
        }
    }
    best.apply_to(solution)
}

/// Phase 3, when no route can take the group: a vehicle that is paid for anyway, or else a new one.
fn choose_contract(
    solution: &Solution,
    team: usize,
    node: NodeId,
    choice: ContractChoice,
    random: &mut Random,
) -> Option<usize> {
    let tariffs = &solution.instance.tariffs;
    let can_open = |&contract: &usize| side_for_new_route(solution, team, contract, node).is_some();
    let is_paid_for = |&contract: &usize| {
        let index = solution.routes_under(team, contract);
        index < tariffs[contract].committed || solution.ledger.usage(VehicleSlot { contract, index }).routes > 0
    };
    let mut contracts: Vec<usize> = solution.instance.contracts().filter(can_open).collect();
    if contracts.iter().any(is_paid_for) {
        contracts.retain(is_paid_for);
    }
    let seat_cost = |contract: usize| tariffs[contract].fixed_cost / f64::from(tariffs[contract].capacity);
    match choice {
        ContractChoice::CheapestSeats => contracts.into_iter().min_by(|&a, &b| seat_cost(a).total_cmp(&seat_cost(b))),
        ContractChoice::Random => contracts.choose(random).copied(),
    }
}

/// Gives the group a route of its own. False if the contract has no vehicle left, or the rules forbid it.
pub(super) fn open_route(solution: &mut Solution, team: usize, contract: usize, node: NodeId) -> bool {
    let Some(side) = side_for_new_route(solution, team, contract, node) else { return false };
    solution.apply(Edit::replace(team, &[], vec![(contract, vec![side])]));
    true
}

fn side_for_new_route(solution: &Solution, team: usize, contract: usize, node: NodeId) -> Option<NodeId> {
    if solution.routes_under(team, contract) >= solution.instance.tariffs[contract].available {
        return None;
    }
    solution.networks[team].sides(node).find(|&side| solution.is_feasible_route(team, contract, &[side]))
}
