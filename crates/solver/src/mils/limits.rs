//! What `mils-rvnd` does not take. It stays the thesis's algorithm, so that it can serve as the baseline.

use shuttleplan_model::{FaultCode, InputError, ReturnOrder, Scenario};

use super::tuning;
use crate::instance::Instance;

/// Refuses a scenario that uses what the thesis lacks.
pub(crate) fn check_features(scenario: &Scenario) -> Result<(), InputError> {
    let has_trip_prices = scenario.contracts.iter().any(|contract| !contract.trip_prices.is_empty());
    let features = [
        (scenario.rules.return_order == ReturnOrder::Own, "an own order home (rules.return_order)"),
        (!scenario.schedule.rotas.is_empty(), "rotas (schedule.rotas)"),
        (has_trip_prices, "prices by the trip (trip_prices)"),
    ];
    let in_use: Vec<&str> = features.into_iter().filter_map(|(is_used, name)| is_used.then_some(name)).collect();
    if in_use.is_empty() {
        return Ok(());
    }
    let cause = format!("mils-rvnd is the thesis's algorithm, and can't plan {}; use auto", in_use.join(" or "));
    Err(InputError::new(FaultCode::Inconsistent, "algorithm", cause))
}

pub(super) fn check_size(instance: &Instance) -> Result<(), InputError> {
    let nodes = |team: usize| instance.demands[team].iter().map(|demand| demand.sides().len()).sum::<usize>();
    let table_cells: usize = instance.teams().map(|team| nodes(team).pow(2)).sum();
    if table_cells <= tuning::MAX_TABLE_CELLS {
        return Ok(());
    }
    let cause = "mils-rvnd keeps a table of every pair of stops, and this scenario has too many; use auto";
    Err(InputError::at("algorithm", cause))
}
