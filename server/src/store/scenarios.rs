//! Stored scenarios.

use rusqlite::{Connection, Row, params};
use shuttleplan_model::api::{Archive, ArchivedPlan, ScenarioEntry, StoredScenario, ToJson};
use shuttleplan_model::{Scenario, ScenarioId};

use super::database::{Store, new_id, now, parse_body};
use super::jobs;
use super::plans::{self, PlanSlot};
use super::revisions::scenario_revision;
use crate::failure::{Failure, Result};

impl Store {
    /// The latest first.
    pub(crate) async fn scenarios(&self) -> Result<Vec<ScenarioEntry>> {
        self.read(|connection| {
            let mut query = connection.prepare_cached(
                "SELECT id, name, riders, updated FROM scenarios WHERE deleted IS NULL ORDER BY updated DESC",
            )?;
            let entries = query.query_map([], entry_from_row)?;
            Ok(entries.collect::<rusqlite::Result<_>>()?)
        })
        .await
    }

    pub(crate) async fn scenario(&self, id: ScenarioId) -> Result<StoredScenario> {
        self.read(move |connection| load(connection, id)).await
    }

    /// A what-if's plans are left out, since they were made for other shift times than the scenario's.
    pub(crate) async fn archive(&self, id: ScenarioId) -> Result<Archive> {
        self.read(move |connection| {
            let stored = load(connection, id)?;
            let mut archived = Vec::new();
            for entry in stored.plans.into_iter().filter(|entry| entry.trial.is_none()) {
                let (stored_plan, _) = plans::load(connection, &entry.id)?;
                archived.push(ArchivedPlan { name: entry.name, plan: stored_plan.plan });
            }
            Ok(Archive::new(stored.scenario, archived))
        })
        .await
    }

    pub(crate) async fn create_scenario(&self, archive: Archive) -> Result<StoredScenario> {
        self.write(move |connection| {
            let scenario = &archive.scenario;
            scenario.validate_draft()?;
            let id: ScenarioId = new_id();
            connection.execute(
                "INSERT INTO scenarios (id, revision, name, riders, updated, body) VALUES (?, 1, ?, ?, ?, ?)",
                params![id.as_str(), scenario.name, scenario.riders() as i64, now(), scenario.to_json()],
            )?;
            // The latest is stored last, which keeps their order.
            for ArchivedPlan { name, plan } in archive.plans.into_iter().rev() {
                plans::save(connection, PlanSlot::new(Some(id.clone())), name, plan)?;
            }
            load(connection, id)
        })
        .await
    }

    /// Returns the new revision.
    pub(crate) async fn save_scenario(&self, id: ScenarioId, revision: u32, scenario: Scenario) -> Result<u32> {
        self.write(move |connection| {
            scenario.validate_draft()?;
            if scenario_revision(connection, &id)? != revision {
                return Err(Failure::Conflict("scenario"));
            }
            let body = scenario.to_json();
            connection.execute(
                "UPDATE scenarios SET revision = revision + 1, name = ?, riders = ?, updated = ?, body = ?
                 WHERE id = ?",
                params![scenario.name, scenario.riders() as i64, now(), body, id.as_str()],
            )?;
            Ok(revision + 1)
        })
        .await
    }

    /// It is only marked, and can be restored until it is purged.
    pub(crate) async fn delete_scenario(&self, id: ScenarioId) -> Result<()> {
        self.set_deletion_time(id, Some(now())).await
    }

    pub(crate) async fn restore_scenario(&self, id: ScenarioId) -> Result<()> {
        self.set_deletion_time(id, None).await
    }

    async fn set_deletion_time(&self, id: ScenarioId, time: Option<String>) -> Result<()> {
        self.write(move |connection| {
            let update = "UPDATE scenarios SET deleted = ? WHERE id = ?";
            let changed = connection.execute(update, params![time, id.as_str()])?;
            if changed == 0 { Err(Failure::NotFound("scenario")) } else { Ok(()) }
        })
        .await
    }
}

fn entry_from_row(row: &Row) -> rusqlite::Result<ScenarioEntry> {
    Ok(ScenarioEntry {
        id: row.get::<_, String>("id")?.into(),
        name: row.get("name")?,
        riders: row.get::<_, i64>("riders")?.unsigned_abs(),
        updated: row.get("updated")?,
    })
}

fn load(connection: &Connection, id: ScenarioId) -> Result<StoredScenario> {
    let revision = scenario_revision(connection, &id)?;
    let query = "SELECT body FROM scenarios WHERE id = ?";
    let body: String = connection.query_row(query, [id.as_str()], |row| row.get(0))?;
    Ok(StoredScenario {
        revision,
        scenario: parse_body(&body, "scenario", id.as_str())?,
        plans: plans::entries(connection, &id)?,
        job: jobs::latest(connection, &id)?,
        id,
    })
}
