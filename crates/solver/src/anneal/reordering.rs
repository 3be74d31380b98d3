//! The least that an own order home gives: each trip reordered, with every group left on its route.

use super::ruin_recreate::{CoolingSchedule, FixedCosts, Keep, Penalties, Steps, WorkingSolution};
use super::solution::Solution;
use super::state::SearchState;
use super::subproblem::Subproblem;
use super::{temperature, tuning};
use crate::ledger::VehicleSlot;

/// Reorders the best solution's routes that are still mirrored. It takes little time, and does not look at the budget,
/// so that a search which is cut short gains this much too.
pub(super) fn reorder_mirrored_routes(state: &mut SearchState) {
    let mut solution: Solution = state.best.clone();
    let temperatures = temperature::in_money(&solution, tuning::TRIAL_TEMPERATURES);
    for team in solution.instance.teams() {
        let mirrored = solution.unpinned_routes(team).filter(|(_, route)| route.trips.is_mirrored());
        let vehicles: Vec<VehicleSlot> = mirrored.map(|(vehicle, _)| vehicle).collect();
        let weight = solution.instance.rotas.weight(team);
        for vehicle in vehicles {
            let subproblem = Subproblem { vehicles: vec![vehicle], ..Subproblem::empty(team) };
            let tables = state.tables.tables_of_only(&solution, &subproblem);
            let schedule = CoolingSchedule {
                steps: tuning::LAST_REORDERING_STEPS_PER_VISIT * subproblem.size(&solution) as u64,
                temperatures: temperatures.map(|temperature| weight * temperature),
                keep: Keep::Best,
                kinds: Steps::ReorderingOnly,
            };
            let mut working =
                WorkingSolution::new(&solution, &subproblem, &tables, FixedCosts::IfUsed, Penalties::PROHIBITIVE);
            if let Some(patch) = working.anneal(&schedule, &mut state.random, &|| false).patch {
                solution.apply(patch);
            }
        }
    }
    state.record(&solution);
}
