//! Which revision a scenario is at, and so whether it exists.

use rusqlite::{Connection, OptionalExtension};
use shuttleplan_model::ScenarioId;

use crate::failure::{Failure, Result};

/// A deleted scenario is not found.
pub(super) fn scenario_revision(connection: &Connection, id: &ScenarioId) -> Result<u32> {
    let query = "SELECT revision FROM scenarios WHERE id = ? AND deleted IS NULL";
    let revision = connection.query_row(query, [id.as_str()], |row| row.get(0)).optional()?;
    revision.ok_or(Failure::NotFound("scenario"))
}

/// For a plan or a job that is to be stored under a scenario, or under none.
pub(super) fn require_scenario(connection: &Connection, id: Option<&ScenarioId>) -> Result<()> {
    if let Some(id) = id {
        scenario_revision(connection, id)?;
    }
    Ok(())
}
