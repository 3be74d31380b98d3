//! The post-optimisation of section 3.3.4, and two steps that the shared, limited fleet calls for.

use shuttleplan_model::ContractKind;

use super::construct::{insert_cheapest, open};
use super::neighbourhoods::{BestMove, Neighbourhood, flipped_at};
use super::route::Route;
use super::solution::{Edit, Solution};
use crate::draft::Score;
use crate::segment::{Chain, Segment};

pub(super) fn post_optimise(solution: &mut Solution) {
    for team in 0..solution.networks.len() {
        serve_the_unserved(solution, team);
        trade_where_shorter(solution, team);
        while take_cheaper_vehicle(solution, team) {}
        balance_allowances(solution, team);
    }
}

/// The descent may have made room, or freed a vehicle.
fn serve_the_unserved(solution: &mut Solution, team: usize) {
    let mut waiting = std::mem::take(&mut solution.unserved[team]);
    waiting.retain(|&node| {
        !(insert_cheapest(solution, team, node)
            || solution.contracts().any(|contract| open(solution, team, contract, node)))
    });
    solution.unserved[team] = waiting;
}

/// Unlike the Trade neighbourhood, this also takes km that an allowance makes free.
fn trade_where_shorter(solution: &mut Solution, team: usize) {
    let network = &solution.networks[team];
    for vehicle in solution.vehicles(team) {
        if solution.instance.tariffs[vehicle.contract].kind == ContractKind::PerKm {
            continue;
        }
        for position in 0..solution.route(team, vehicle).len() {
            let route: &Route = solution.route(team, vehicle);
            let flipped = Segment::of(network, network.node(route.nodes[position]).flipped);
            let (head, rest) = (route.head(position), [Some(&flipped), route.tail(position + 1)]);
            let chain = Chain { network, contract: vehicle.contract, head, rest };
            if chain.metres() < route.metres && chain.keeps_rules() {
                solution.apply(flipped_at(solution, team, vehicle, position));
            }
        }
    }
}

fn take_cheaper_vehicle(solution: &mut Solution, team: usize) -> bool {
    let mut best = BestMove::saving();
    for vehicle in solution.vehicles(team) {
        Neighbourhood::Upgrade.scan_route(solution, team, vehicle, &mut best);
    }
    best.found().map(|(_, edit)| solution.apply(edit)).is_some()
}

/// Under a vehicle allowance it matters which vehicle drives which team's route.
fn balance_allowances(solution: &mut Solution, team: usize) {
    let mut vehicles = solution.vehicles(team);
    vehicles.retain(|vehicle| solution.instance.tariffs[vehicle.contract].kind == ContractKind::VehicleAllowance);
    for (position, &first) in vehicles.iter().enumerate() {
        for &second in vehicles[..position].iter().filter(|second| second.contract == first.contract) {
            let (one, other) = (solution.route(team, first), solution.route(team, second));
            if solution.price_lengths([(first, one, other.metres), (second, other, one.metres)]) < -Score::LEAST_SAVING
            {
                solution.apply(Edit::rewrite(team, [(first, other.nodes.clone()), (second, one.nodes.clone())]));
            }
        }
    }
}
