//! Moves that change the vehicles: Split, Join and Upgrade, priced on the fleet that all teams share.

use super::Sink;
use crate::ledger::VehicleSlot;
use crate::mils::solution::{Edit, Solution};
use crate::network::NodeId;
use crate::segment::{Chain, Segment};

/// The same visits under another contract.
pub(super) fn upgrade(solution: &Solution, team: usize, vehicle: VehicleSlot, sink: &mut impl Sink) {
    let (network, route) = (&solution.networks[team], solution.route(team, vehicle));
    for contract in large_enough(solution, route.riders()).filter(|&contract| contract != vehicle.contract) {
        let chain = Chain { network, contract, head: route.head(route.len()), rest: [] };
        if let Some(price) = solution.price(team, &[(vehicle, None)], &[(contract, chain.metres())]) {
            sink.offer(
                price,
                || chain.keeps_rules(),
                || Edit::replace(team, &[vehicle], [(contract, route.nodes.clone())]),
            );
        }
    }
}

/// One route after the other, in any vehicle that takes both.
pub(super) fn join(solution: &Solution, team: usize, vehicles: [VehicleSlot; 2], sink: &mut impl Sink) {
    let (network, [near, far]) = (&solution.networks[team], vehicles.map(|vehicle| solution.route(team, vehicle)));
    for contract in large_enough(solution, near.riders() + far.riders()) {
        let chain = Chain { network, contract, head: near.head(near.len()), rest: [far.tail(0)] };
        if let Some(price) =
            solution.price(team, &vehicles.map(|vehicle| (vehicle, None)), &[(contract, chain.metres())])
        {
            let edit = || Edit::replace(team, &vehicles, [(contract, [&near.nodes[..], &far.nodes[..]].concat())]);
            sink.offer(price, || chain.keeps_rules(), edit);
        }
    }
}

/// A route shared out among smaller vehicles.
pub(super) fn split(solution: &Solution, team: usize, vehicle: VehicleSlot, sink: &mut impl Sink) {
    let (network, route) = (&solution.networks[team], solution.route(team, vehicle));
    let is_smaller = |&contract: &usize| solution.passengers(contract) < solution.passengers(vehicle.contract);
    let workplace = &Segment::workplace(network);
    for cut in 1..route.len() {
        let head = route.head(cut);
        for near in large_enough(solution, head.riders).filter(is_smaller) {
            for far in large_enough(solution, route.riders() - head.riders).filter(is_smaller) {
                let one = Chain { network, contract: near, head, rest: [] };
                let other = Chain { network, contract: far, head: workplace, rest: [route.tail(cut)] };
                if let Some(price) =
                    solution.price(team, &[(vehicle, None)], &[(near, one.metres()), (far, other.metres())])
                {
                    let parts = || [(near, route.nodes[..cut].to_vec()), (far, route.nodes[cut..].to_vec())];
                    sink.offer(
                        price,
                        || one.keeps_rules() && other.keeps_rules(),
                        || Edit::replace(team, &[vehicle], parts()),
                    );
                }
            }
        }
    }
    for contract in solution.contracts().filter(is_smaller) {
        fill_in_turn(solution, team, vehicle, contract, sink);
    }
}

/// A split into three or more vehicles of one type, each filled in boarding order. Constant time for each group.
fn fill_in_turn(solution: &Solution, team: usize, vehicle: VehicleSlot, contract: usize, sink: &mut impl Sink) {
    let (network, route) = (&solution.networks[team], solution.route(team, vehicle));
    let passengers = solution.passengers(contract);
    let mut parts: Vec<(Segment, Vec<NodeId>)> = Vec::new();
    for &node in route.nodes.iter().rev() {
        let visit = Segment::of(network, node);
        match parts.last_mut() {
            _ if visit.riders > passengers => return,
            Some((part, nodes)) if part.riders + visit.riders <= passengers => {
                *part = visit.then(network, part);
                nodes.push(node);
            }
            _ => parts.push((visit, vec![node])),
        }
    }
    let head = &Segment::workplace(network);
    let chains = || parts.iter().map(|(part, _)| Chain { network, contract, head, rest: [Some(part)] });
    let opened: Vec<(usize, f64)> = chains().map(|chain| (contract, chain.metres())).collect();
    if let Some(price) = solution.price(team, &[(vehicle, None)], &opened).filter(|_| parts.len() > 2) {
        let routes = parts.iter().map(|(_, nodes)| (contract, nodes.iter().rev().copied().collect()));
        sink.offer(
            price,
            || chains().all(|chain| chain.keeps_rules()),
            || Edit::replace(team, &[vehicle], routes.collect::<Vec<_>>()),
        );
    }
}

fn large_enough(solution: &Solution, riders: u32) -> impl Iterator<Item = usize> {
    solution.contracts().filter(move |&contract| solution.passengers(contract) >= riders)
}
