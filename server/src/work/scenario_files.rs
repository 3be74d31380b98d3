//! The kinds of file that hold a scenario.

use shuttleplan_files::{is_vrplib, read_vrplib};
use shuttleplan_model::{InputError, Scenario};

/// A scenario file or a VRPLIB instance.
pub(crate) fn read_scenario(bytes: &[u8]) -> Result<Scenario, InputError> {
    if is_vrplib(bytes) { read_vrplib(bytes) } else { Scenario::from_json(bytes) }
}
