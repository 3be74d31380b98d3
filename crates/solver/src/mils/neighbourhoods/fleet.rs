//! Moves that change the vehicles: Split, Join and Upgrade, priced on the fleet that all teams share.

use super::collector::MoveCollector;
use crate::ledger::VehicleSlot;
use crate::mils::edit::Edit;
use crate::mils::solution::Solution;
use crate::network::{Network, NodeId};
use crate::segment::{CandidateRoute, Segment};

/// The same visits under another contract.
pub(super) fn upgrade(solution: &Solution, team: usize, vehicle: VehicleSlot, moves: &mut impl MoveCollector) {
    let route = solution.route(team, vehicle);
    for contract in large_enough(solution, route.riders()).filter(|&contract| contract != vehicle.contract) {
        let candidate = CandidateRoute::whole(&solution.networks[team], contract, route.whole());
        if let Some(delta_cost) = solution.delta_cost(team, &[(vehicle, None)], &[(contract, candidate.metres())]) {
            let edit = || Edit::replace(team, &[vehicle], vec![(contract, route.nodes.clone())]);
            moves.offer(delta_cost, || candidate.keeps_limits(), edit);
        }
    }
}

/// One route after the other, in any vehicle that takes both.
pub(super) fn join(solution: &Solution, team: usize, vehicles: [VehicleSlot; 2], moves: &mut impl MoveCollector) {
    let network = &solution.networks[team];
    let [near, far] = vehicles.map(|vehicle| solution.route(team, vehicle));
    let closed = vehicles.map(|vehicle| (vehicle, None));
    for contract in large_enough(solution, near.riders() + far.riders()) {
        let candidate = CandidateRoute { network, contract, prefix: near.whole(), rest: [far.suffix(0)] };
        if let Some(delta_cost) = solution.delta_cost(team, &closed, &[(contract, candidate.metres())]) {
            let edit = || Edit::replace(team, &vehicles, vec![(contract, [&near.nodes[..], &far.nodes[..]].concat())]);
            moves.offer(delta_cost, || candidate.keeps_limits(), edit);
        }
    }
}

/// A route shared out among smaller vehicles.
pub(super) fn split(solution: &Solution, team: usize, vehicle: VehicleSlot, moves: &mut impl MoveCollector) {
    let network = &solution.networks[team];
    let route = solution.route(team, vehicle);
    let is_smaller = |&contract: &usize| solution.capacity(contract) < solution.capacity(vehicle.contract);
    let workplace = Segment::workplace(network);
    for cut in 1..route.len() {
        let prefix = route.prefix(cut);
        for near_contract in large_enough(solution, prefix.riders).filter(is_smaller) {
            for far_contract in large_enough(solution, route.riders() - prefix.riders).filter(is_smaller) {
                let near = CandidateRoute::whole(network, near_contract, prefix);
                let far =
                    CandidateRoute { network, contract: far_contract, prefix: &workplace, rest: [route.suffix(cut)] };
                let opened = [(near_contract, near.metres()), (far_contract, far.metres())];
                let Some(delta_cost) = solution.delta_cost(team, &[(vehicle, None)], &opened) else { continue };
                let edit = || {
                    let (near_nodes, far_nodes) = route.nodes.split_at(cut);
                    let opened = vec![(near_contract, near_nodes.to_vec()), (far_contract, far_nodes.to_vec())];
                    Edit::replace(team, &[vehicle], opened)
                };
                moves.offer(delta_cost, || near.keeps_limits() && far.keeps_limits(), edit);
            }
        }
    }
    for contract in solution.instance.contracts().filter(is_smaller) {
        split_into_many(solution, team, vehicle, contract, moves);
    }
}

/// A split into three or more vehicles of one contract.
fn split_into_many(
    solution: &Solution,
    team: usize,
    vehicle: VehicleSlot,
    contract: usize,
    moves: &mut impl MoveCollector,
) {
    let network = &solution.networks[team];
    let nodes = &solution.route(team, vehicle).nodes;
    let Some(parts) = fill_vehicles(network, nodes, solution.capacity(contract)) else { return };
    if parts.len() <= 2 {
        return;
    }
    let prefix = &Segment::workplace(network);
    let candidates =
        || parts.iter().map(|part| CandidateRoute { network, contract, prefix, rest: [Some(&part.summary)] });
    let opened: Vec<(usize, f64)> = candidates().map(|candidate| (contract, candidate.metres())).collect();
    if let Some(delta_cost) = solution.delta_cost(team, &[(vehicle, None)], &opened) {
        let edit = || {
            let routes = parts.iter().map(|part| (contract, nodes[part.start..part.end].to_vec()));
            Edit::replace(team, &[vehicle], routes.collect())
        };
        moves.offer(delta_cost, || candidates().all(|candidate| candidate.keeps_limits()), edit);
    }
}

/// The visits `start..end` of a route.
struct Part {
    start: usize,
    end: usize,
    summary: Segment,
}

/// Fills one vehicle after another, in boarding order. `None` if a group is too large for them.
fn fill_vehicles(network: &Network, nodes: &[NodeId], capacity: u32) -> Option<Vec<Part>> {
    let mut parts: Vec<Part> = Vec::new();
    for (position, &node) in nodes.iter().enumerate().rev() {
        let visit = Segment::of(network, node);
        if visit.riders > capacity {
            return None;
        }
        match parts.last_mut() {
            Some(part) if part.summary.riders + visit.riders <= capacity => {
                part.start = position;
                part.summary = visit.concat(network, &part.summary);
            }
            _ => parts.push(Part { start: position, end: position + 1, summary: visit }),
        }
    }
    Some(parts)
}

fn large_enough(solution: &Solution, riders: u32) -> impl Iterator<Item = usize> {
    solution.instance.contracts().filter(move |&contract| solution.capacity(contract) >= riders)
}
