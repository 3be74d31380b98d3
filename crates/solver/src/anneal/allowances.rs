//! Under a vehicle allowance it matters which vehicle drives which team's route: km that one vehicle leaves unused are
//! of no help to another.

use shuttleplan_model::ContractKind;

use super::solution::{Patch, Solution};
use crate::ledger::{UsageChange, VehicleSlot};
use crate::score::Score;
use crate::sorting::sort_by_number;

/// Deals each team's routes out again among each such contract's vehicles, for as long as that lowers the bill.
pub(super) fn balance_allowances(solution: &mut Solution) {
    let instance = solution.instance;
    if instance.teams().len() == 1 || instance.warm_start.ties_riders_to_vehicles() {
        return;
    }
    for contract in instance.contracts() {
        if instance.tariffs[contract].kind != ContractKind::VehicleAllowance {
            continue;
        }
        let vehicles: Vec<VehicleSlot> = solution.ledger.hired(contract).collect();
        let mut has_saved = true;
        while has_saved {
            has_saved = false;
            for team in instance.teams() {
                has_saved |= balance_team(solution, team, &vehicles);
            }
        }
    }
}

/// Gives the team's longest route to the vehicle that the other teams drive least, and so on. False if that would save
/// nothing, or a vehicle would have no time for its new route.
fn balance_team(solution: &mut Solution, team: usize, vehicles: &[VehicleSlot]) -> bool {
    let own_metres = |vehicle: VehicleSlot| solution.route_metres(team, vehicle);
    let mut givers = vehicles.to_vec();
    sort_by_number(&mut givers, |&vehicle| own_metres(vehicle).map_or(f64::INFINITY, |metres| -metres));
    let mut takers = vehicles.to_vec();
    sort_by_number(&mut takers, |&vehicle| solution.other_teams_metres(team, vehicle));

    let pairs = || takers.iter().copied().zip(givers.iter().copied());
    let changes: Vec<UsageChange> =
        pairs().map(|(taker, giver)| UsageChange::of_route(taker, own_metres(taker), own_metres(giver))).collect();
    let least_saving = Score::MIN_SAVING + Score::MIN_RELATIVE_SAVING * solution.ledger.cost();
    if solution.ledger.delta_cost(&changes) >= -least_saving {
        return false;
    }
    let routes = pairs().map(|(taker, giver)| (taker, solution.trips(team, giver).clone())).collect();
    solution.try_apply(Patch { team, routes })
}
