//! Writes the arc model for other solvers.

use shuttleplan_model::{InputError, Scenario, Travel};

use super::arc_model::ArcModel;
use super::program_files::{to_lp, to_mps};
use super::rivals::has_unordered_trips;
use super::size_limit::check_size;
use super::trip_network::TripNetwork;
use crate::instance::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProgramFormat {
    Lp,
    Mps,
}

/// The arc model of a valid scenario, for any solver to read. It serves every group that some route could.
pub fn write_arc_model(scenario: &Scenario, travel: &Travel, format: ProgramFormat) -> Result<String, InputError> {
    let instance = Instance::new(scenario, travel);
    check_size(&instance)?;
    if has_unordered_trips(&instance) {
        let cause = "a stop is no time at all from the workplace, and two rotas' trips are there at the same moment, \
                     which the model can't put in order; remove that stop, or move a shift by a minute";
        return Err(InputError::at("schedule.rotas", cause));
    }
    let networks = TripNetwork::of_all_teams(&instance);
    let Some((_, formulation)) = ArcModel::new(&instance, &networks, f64::INFINITY) else {
        let cause = "the arc model would have too many variables; set `available` on each contract";
        return Err(InputError::at("contracts", cause));
    };
    Ok(match format {
        ProgramFormat::Lp => to_lp(&formulation.program),
        ProgramFormat::Mps => to_mps(&formulation.program),
    })
}
