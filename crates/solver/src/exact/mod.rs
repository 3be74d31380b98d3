//! Exact methods: the routing model as a mixed-integer programme, in two formulations.

mod arc_model;
mod fleet;
#[cfg(feature = "highs")]
mod listing;
#[cfg(feature = "highs")]
mod partition;
mod program;
#[cfg(feature = "highs")]
mod prove;
#[cfg(feature = "highs")]
mod run;
#[cfg(feature = "highs")]
mod small;
#[cfg(test)]
#[cfg(feature = "highs")]
mod tests;

use shuttleplan_model::{InputError, Scenario, Travel};

#[cfg(feature = "highs")]
pub(crate) use self::{prove::search, small::search_if_small};
use crate::instance::Instance;
use crate::network::Network;

/// The stated size of the exact methods.
const MOST_GROUPS_A_TEAM: usize = 40;
const MOST_VISITS: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProgramFormat {
    Lp,
    Mps,
}

/// The arc model of a valid scenario, for any solver to read. It serves every group that some route could.
pub fn write_arc_model(scenario: &Scenario, travel: &Travel, format: ProgramFormat) -> Result<String, InputError> {
    let instance = Instance::new(scenario, travel);
    let networks = networks(&instance)?;
    let too_large =
        || InputError::at("contracts", "the arc model would have too many variables; set `available` on each contract");
    let program = arc_model::ArcModel::new(&instance, &networks, f64::INFINITY).ok_or_else(too_large)?.finish().program;
    Ok(if format == ProgramFormat::Lp { program.to_lp() } else { program.to_mps() })
}

#[cfg(not(feature = "highs"))]
pub(crate) fn search(_: &Instance, _: &crate::monitor::Monitor) -> Result<(crate::draft::Draft, f64), InputError> {
    Err(InputError::at(
        "algorithm",
        "this build has no HiGHS, which `exact` needs; use auto, or build with the `highs` feature",
    ))
}

#[cfg(not(feature = "highs"))]
pub(crate) fn search_if_small(_: &Instance, _: &crate::monitor::Monitor) -> Option<(crate::draft::Draft, f64)> {
    None
}

fn networks(instance: &Instance) -> Result<Vec<Network>, InputError> {
    let (largest, visits) = (instance.teams.iter().map(Vec::len).max().unwrap_or(0), instance.demand_count());
    if largest > MOST_GROUPS_A_TEAM || visits > MOST_VISITS {
        let limits = format!("{MOST_GROUPS_A_TEAM} groups in a team and {MOST_VISITS} over all teams");
        return Err(InputError::at(
            "algorithm",
            format!("the exact methods take {limits}, not {largest} and {visits}; use auto"),
        ));
    }
    Ok((0..instance.teams.len()).map(|team| Network::of_team(instance, team)).collect())
}
