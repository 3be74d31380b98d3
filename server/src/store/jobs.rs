//! The record of jobs, which outlasts the server that ran them.

use rusqlite::{Connection, OptionalExtension, params};
use shuttleplan_model::api::{JobStatus, StoredPlan};
use shuttleplan_model::{JobId, Plan, ScenarioId};

use super::database::{Store, new_id, now};
use super::plans::{self, PlanSlot};
use super::revisions::require_scenario;
use crate::failure::{Failure, Result};

impl Store {
    pub(crate) async fn job(&self, id: JobId) -> Result<JobStatus> {
        self.read(move |connection| {
            let row = connection.query_row("SELECT status FROM jobs WHERE id = ?", [id.as_str()], |row| row.get(0));
            let json: String = row.optional()?.ok_or(Failure::NotFound("job"))?;
            Ok(serde_json::from_str(&json)?)
        })
        .await
    }

    /// A new job, queued.
    pub(crate) async fn create_job(&self, scenario: Option<ScenarioId>) -> Result<JobStatus> {
        self.write(move |connection| {
            require_scenario(connection, scenario.as_ref())?;
            let status = JobStatus { id: new_id(), ..JobStatus::default() };
            connection.execute(
                "INSERT INTO jobs (id, scenario, created, status) VALUES (?, ?, ?, ?)",
                params![status.id.as_str(), scenario.map(String::from), now(), serde_json::to_string(&status)?],
            )?;
            Ok(status)
        })
        .await
    }

    pub(crate) async fn save_job(&self, status: JobStatus) -> Result<()> {
        self.write(move |connection| save(connection, &status)).await
    }

    /// Stores a job's plan, and lists it with the job, both or neither.
    pub(crate) async fn save_job_plan(
        &self,
        mut status: JobStatus,
        slot: PlanSlot,
        name: String,
        plan: Plan,
    ) -> Result<(JobStatus, StoredPlan)> {
        self.write(move |connection| {
            let stored = plans::save(connection, slot, name, plan)?;
            if !status.plans.contains(&stored.entry.id) {
                status.plans.push(stored.entry.id.clone());
            }
            status.monthly_cost = Some(stored.plan.monthly_cost);
            save(connection, &status)?;
            Ok((status, stored))
        })
        .await
    }
}

/// The scenario's most recent job.
pub(super) fn latest(connection: &Connection, scenario: &ScenarioId) -> Result<Option<JobId>> {
    let query = "SELECT id FROM jobs WHERE scenario = ? ORDER BY created DESC LIMIT 1";
    let id: Option<String> = connection.query_row(query, [scenario.as_str()], |row| row.get(0)).optional()?;
    Ok(id.map(JobId::from))
}

fn save(connection: &Connection, status: &JobStatus) -> Result<()> {
    let json = serde_json::to_string(status)?;
    connection.execute("UPDATE jobs SET status = ? WHERE id = ?", [json.as_str(), status.id.as_str()])?;
    Ok(())
}

/// Any job that is not over when the server starts was cut short.
pub(super) fn mark_interrupted(connection: &Connection) -> Result<()> {
    let update = "UPDATE jobs SET status = json_set(status, '$.state', 'interrupted')
                  WHERE status ->> 'state' IN ('queued', 'measuring', 'searching')";
    connection.execute(update, [])?;
    Ok(())
}
