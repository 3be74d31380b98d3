//! The largest scenario that the exact methods take.

use shuttleplan_model::InputError;

use super::tuning::{MAX_GROUPS_PER_TEAM, MAX_VISITS};
use crate::instance::Instance;

pub(super) fn check_size(instance: &Instance) -> Result<(), InputError> {
    let largest_team = instance.demands.iter().map(Vec::len).max().unwrap_or(0);
    let visits = instance.demand_count();
    if largest_team <= MAX_GROUPS_PER_TEAM && visits <= MAX_VISITS {
        return Ok(());
    }
    let limits = format!("{MAX_GROUPS_PER_TEAM} groups in a team and {MAX_VISITS} over all teams");
    let cause = format!("the exact methods take {limits}, not {largest_team} and {visits}; use auto");
    Err(InputError::at("algorithm", cause))
}
