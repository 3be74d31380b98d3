//! Stored plans.

use rusqlite::{Connection, OptionalExtension, params};
use shuttleplan_model::api::{PlanEntry, StoredPlan, ToJson};
use shuttleplan_model::{FaultCode, InputError, JobId, Plan, PlanId, ScenarioId, ShiftTrial};

use super::database::{Store, new_id, now, parse_body};
use super::revisions::require_scenario;
use crate::failure::{Failure, Result};

const NOT_FOUND: Failure = Failure::NotFound("plan");

/// Where a plan is to be stored.
pub(crate) enum PlanSlot {
    New {
        scenario: Option<ScenarioId>,
        sweep: Option<JobId>,
        trial: Option<ShiftTrial>,
    },
    /// In place of the plan with this id, if it is still at this revision.
    Existing {
        id: PlanId,
        revision: u32,
    },
}

impl PlanSlot {
    /// For a plan that is not one of a series.
    pub(crate) fn new(scenario: Option<ScenarioId>) -> PlanSlot {
        PlanSlot::New { scenario, sweep: None, trial: None }
    }
}

impl Store {
    /// The plan, and the id of its scenario.
    pub(crate) async fn plan(&self, id: PlanId) -> Result<(StoredPlan, Option<ScenarioId>)> {
        self.read(move |connection| load(connection, &id)).await
    }

    pub(crate) async fn save_plan(&self, slot: PlanSlot, name: String, plan: Plan) -> Result<StoredPlan> {
        self.write(move |connection| save(connection, slot, name, plan)).await
    }

    pub(crate) async fn delete_plan(&self, id: PlanId) -> Result<()> {
        self.write(move |connection| {
            let deleted = connection.execute("DELETE FROM plans WHERE id = ?", [id.as_str()])?;
            if deleted == 0 { Err(NOT_FOUND) } else { Ok(()) }
        })
        .await
    }
}

/// A scenario's plans, the latest first.
pub(super) fn entries(connection: &Connection, scenario: &ScenarioId) -> Result<Vec<PlanEntry>> {
    let mut query =
        connection.prepare_cached("SELECT entry FROM plans WHERE scenario = ? ORDER BY updated DESC, rowid DESC")?;
    let rows = query.query_map([scenario.as_str()], |row| row.get::<_, String>(0))?;
    rows.map(|json| Ok(serde_json::from_str(&json?)?)).collect()
}

pub(super) fn load(connection: &Connection, id: &PlanId) -> Result<(StoredPlan, Option<ScenarioId>)> {
    let query = "SELECT entry, body, scenario FROM plans WHERE id = ?";
    let row = connection.query_row(query, [id.as_str()], |row| row.try_into());
    let (entry, body, scenario): (String, String, Option<String>) = row.optional()?.ok_or(NOT_FOUND)?;
    let stored = StoredPlan { entry: serde_json::from_str(&entry)?, plan: parse_body(&body, "plan", id.as_str())? };
    Ok((stored, scenario.map(ScenarioId::from)))
}

pub(super) fn save(connection: &Connection, slot: PlanSlot, name: String, plan: Plan) -> Result<StoredPlan> {
    let Some(report) = &plan.report else {
        return Err(InputError::new(FaultCode::Missing, "plan.report", "only a priced plan can be stored").into());
    };
    let new_entry = |id: PlanId, revision: u32, sweep: Option<JobId>, trial: Option<ShiftTrial>| PlanEntry {
        id,
        name,
        revision,
        updated: now(),
        monthly_cost: plan.monthly_cost,
        riders_unserved: report.summary.riders_unserved,
        worst_backtrack_km: report.summary.worst_backtrack_km,
        radiality: report.radiality,
        sweep,
        trial,
        vehicles: Some(report.summary.vehicles),
    };
    // A row that is replaced keeps its scenario.
    let (entry, scenario) = match slot {
        PlanSlot::New { scenario, sweep, trial } => {
            require_scenario(connection, scenario.as_ref())?;
            (new_entry(new_id(), 1, sweep, trial), scenario)
        }
        PlanSlot::Existing { id, revision } => {
            let old = load_entry(connection, &id)?;
            if old.revision != revision {
                return Err(Failure::Conflict("plan"));
            }
            (new_entry(id, revision + 1, old.sweep, old.trial), None)
        }
    };
    let entry_json = serde_json::to_string(&entry)?;
    let body = plan.to_json();
    connection.execute(
        "INSERT INTO plans (id, scenario, revision, updated, entry, body) VALUES (?1, ?2, ?3, ?4, ?5, ?6)
         ON CONFLICT (id) DO UPDATE SET revision = ?3, updated = ?4, entry = ?5, body = ?6",
        params![entry.id.as_str(), scenario.map(String::from), entry.revision, entry.updated, entry_json, body],
    )?;
    Ok(StoredPlan { entry, plan })
}

fn load_entry(connection: &Connection, id: &PlanId) -> Result<PlanEntry> {
    let row = connection.query_row("SELECT entry FROM plans WHERE id = ?", [id.as_str()], |row| row.get(0));
    let json: String = row.optional()?.ok_or(NOT_FOUND)?;
    Ok(serde_json::from_str(&json)?)
}
