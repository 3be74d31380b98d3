//! The post-optimisation of section 3.3.4, and two steps that the shared, limited fleet calls for.

use shuttleplan_model::ContractKind;

use super::construct::{insert_cheapest, open_route};
use super::edit::Edit;
use super::neighbourhoods::{BestMove, Neighbourhood, flip_edit};
use super::solution::Solution;
use crate::score::Score;
use crate::segment::{CandidateRoute, Segment};

pub(super) fn post_optimise(solution: &mut Solution) {
    for team in solution.instance.teams() {
        serve_the_unserved(solution, team);
        flip_where_shorter(solution, team);
        while take_cheaper_vehicle(solution, team) {}
        balance_allowances(solution, team);
    }
}

/// The descent may have made room, or freed a vehicle.
fn serve_the_unserved(solution: &mut Solution, team: usize) {
    for node in std::mem::take(&mut solution.unserved[team]) {
        let is_served = insert_cheapest(solution, team, node)
            || solution.instance.contracts().any(|contract| open_route(solution, team, contract, node));
        if !is_served {
            solution.unserved[team].push(node);
        }
    }
}

/// Lets a group board at its other stop wherever that is shorter. The Trade neighbourhood does so only where it is
/// cheaper, which inside an allowance it is not.
fn flip_where_shorter(solution: &mut Solution, team: usize) {
    let network = &solution.networks[team];
    for vehicle in solution.vehicles(team) {
        let contract = vehicle.contract;
        if solution.instance.tariffs[contract].kind == ContractKind::PerKm {
            continue;
        }
        for position in 0..solution.route(team, vehicle).len() {
            let route = solution.route(team, vehicle);
            let flipped = Segment::of(network, network.node(route.nodes[position]).flipped);
            let rest = [Some(&flipped), route.suffix(position + 1)];
            let candidate = CandidateRoute { network, contract, prefix: route.prefix(position), rest };
            if candidate.metres() < route.metres && candidate.keeps_limits() {
                solution.apply(flip_edit(solution, team, vehicle, position));
            }
        }
    }
}

/// False if no route of the team would be cheaper under another contract.
fn take_cheaper_vehicle(solution: &mut Solution, team: usize) -> bool {
    let mut best = BestMove::improving();
    for vehicle in solution.vehicles(team) {
        Neighbourhood::Upgrade.scan_route(solution, team, vehicle, &mut best);
    }
    best.apply_to(solution)
}

/// Under a vehicle allowance it matters which vehicle drives which team's route, so two may gain by swapping theirs.
fn balance_allowances(solution: &mut Solution, team: usize) {
    let mut vehicles = solution.vehicles(team);
    vehicles.retain(|vehicle| solution.instance.tariffs[vehicle.contract].kind == ContractKind::VehicleAllowance);
    for (position, &first) in vehicles.iter().enumerate() {
        for &second in vehicles[..position].iter().filter(|second| second.contract == first.contract) {
            let first_route = solution.route(team, first);
            let second_route = solution.route(team, second);
            let changes = [
                first_route.length_change(first, second_route.metres),
                second_route.length_change(second, first_route.metres),
            ];
            if solution.ledger.delta_cost(&changes) < -Score::MIN_SAVING {
                let swapped = vec![(first, second_route.nodes.clone()), (second, first_route.nodes.clone())];
                solution.apply(Edit::rewrite(team, swapped));
            }
        }
    }
}
