//! The record of jobs, which outlasts the server that ran them.

use rusqlite::{Connection, OptionalExtension, params};
use shuttleplan_model::Plan;
use shuttleplan_model::api::{JobStatus, StoredPlan};

use super::{PlanPlace, Store, now, plans, scenarios};
use crate::failure::{Failure, Result};

impl Store {
    pub(crate) async fn job(&self, id: String) -> Result<JobStatus> {
        self.read(move |connection| {
            let status =
                connection.query_row("SELECT status FROM jobs WHERE id = ?", [id], |row| row.get::<_, String>(0));
            Ok(serde_json::from_str(&status.optional()?.ok_or(Failure::NotFound("job"))?)?)
        })
        .await
    }

    pub(crate) async fn create_job(&self, status: JobStatus, scenario: Option<String>) -> Result<()> {
        self.write(move |connection| {
            scenario.iter().try_for_each(|scenario| scenarios::revision_of(connection, scenario).map(drop))?;
            let values = params![status.id, scenario, now(), serde_json::to_string(&status)?];
            Ok(connection
                .execute("INSERT INTO jobs (id, scenario, created, status) VALUES (?, ?, ?, ?)", values)
                .map(drop)?)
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
        place: PlanPlace,
        name: String,
        plan: Plan,
    ) -> Result<(JobStatus, StoredPlan)> {
        self.write(move |connection| {
            let stored = plans::save(connection, place, name, plan)?;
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

fn save(connection: &Connection, status: &JobStatus) -> Result<()> {
    Ok(connection
        .execute("UPDATE jobs SET status = ? WHERE id = ?", [&serde_json::to_string(status)?, &status.id])
        .map(drop)?)
}

/// Any job that is not over when the server starts was cut short.
pub(super) fn mark_interrupted(connection: &Connection) -> Result<()> {
    let update = "UPDATE jobs SET status = json_set(status, '$.state', 'interrupted')
                  WHERE status ->> 'state' IN ('queued', 'measuring', 'searching')";
    Ok(connection.execute(update, []).map(drop)?)
}
