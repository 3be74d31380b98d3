//! The largest scenario that the exact methods take.

use shuttleplan_model::InputError;

use super::tuning::{MOST_GROUPS_PER_TEAM, MOST_VISITS};
use crate::instance::Instance;

pub(super) fn check_size(instance: &Instance) -> Result<(), InputError> {
    let largest_team = instance.demands.iter().map(Vec::len).max().unwrap_or(0);
    let visits = instance.demand_count();
    if largest_team <= MOST_GROUPS_PER_TEAM && visits <= MOST_VISITS {
        return Ok(());
    }
    let limits = format!("{MOST_GROUPS_PER_TEAM} groups in a team and {MOST_VISITS} over all teams");
    let cause = format!("the exact methods take {limits}, not {largest_team} and {visits}; use auto");
    Err(InputError::at("algorithm", cause))
}
