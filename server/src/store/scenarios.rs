//! Stored scenarios.

use rusqlite::{Connection, OptionalExtension, params};
use shuttleplan_model::Scenario;
use shuttleplan_model::api::{Archive, ArchivedPlan, ScenarioEntry, StoredScenario};

use super::{PlanPlace, Store, new_id, now, plans};
use crate::failure::{Failure, Result};

const MISSING: Failure = Failure::NotFound("scenario");

impl Store {
    /// The latest first.
    pub(crate) async fn scenarios(&self) -> Result<Vec<ScenarioEntry>> {
        self.read(|connection| {
            let mut query = connection.prepare_cached(
                "SELECT id, name, riders, updated FROM scenarios WHERE deleted IS NULL ORDER BY updated DESC",
            )?;
            let entries = query.query_map([], |row| {
                Ok(ScenarioEntry {
                    id: row.get(0)?,
                    name: row.get(1)?,
                    riders: row.get::<_, i64>(2)?.unsigned_abs(),
                    updated: row.get(3)?,
                })
            })?;
            Ok(entries.collect::<rusqlite::Result<_>>()?)
        })
        .await
    }

    pub(crate) async fn scenario(&self, id: String) -> Result<StoredScenario> {
        self.read(move |connection| load(connection, id)).await
    }

    pub(crate) async fn archive(&self, id: String) -> Result<Archive> {
        self.read(move |connection| {
            let stored = load(connection, id)?;
            let plans = stored
                .plans
                .into_iter()
                .map(|entry| Ok(ArchivedPlan { plan: plans::load(connection, &entry.id)?.0.plan, name: entry.name }));
            Ok(Archive::new(stored.scenario, plans.collect::<Result<_>>()?))
        })
        .await
    }

    pub(crate) async fn create_scenario(&self, Archive { scenario, plans, .. }: Archive) -> Result<StoredScenario> {
        self.write(move |connection| {
            scenario.validate_draft()?;
            let id = new_id();
            let values = params![id, scenario.name, scenario.riders() as i64, now(), serde_json::to_string(&scenario)?];
            connection.execute(
                "INSERT INTO scenarios (id, revision, name, riders, updated, body) VALUES (?, 1, ?, ?, ?, ?)",
                values,
            )?;
            for ArchivedPlan { name, plan } in plans.into_iter().rev() {
                plans::save(connection, PlanPlace::New { scenario: Some(id.clone()), sweep: None }, name, plan)?;
            }
            load(connection, id)
        })
        .await
    }

    /// Returns the new revision.
    pub(crate) async fn save_scenario(&self, id: String, revision: u32, scenario: Scenario) -> Result<u32> {
        self.write(move |connection| {
            scenario.validate_draft()?;
            if revision_of(connection, &id)? != revision {
                return Err(Failure::Conflict("scenario"));
            }
            let values = params![scenario.name, scenario.riders() as i64, now(), serde_json::to_string(&scenario)?, id];
            connection.execute("UPDATE scenarios SET revision = revision + 1, name = ?, riders = ?, updated = ?, body = ? WHERE id = ?", values)?;
            Ok(revision + 1)
        })
        .await
    }

    /// A deleted scenario can be restored until it is purged.
    pub(crate) async fn set_deleted(&self, id: String, is_deleted: bool) -> Result<()> {
        self.write(move |connection| {
            let changed = connection
                .execute("UPDATE scenarios SET deleted = ? WHERE id = ?", params![is_deleted.then(now), id])?;
            if changed == 0 { Err(MISSING) } else { Ok(()) }
        })
        .await
    }
}

pub(super) fn revision_of(connection: &Connection, id: &str) -> Result<u32> {
    connection
        .query_row("SELECT revision FROM scenarios WHERE id = ? AND deleted IS NULL", [id], |row| row.get(0))
        .optional()?
        .ok_or(MISSING)
}

fn load(connection: &Connection, id: String) -> Result<StoredScenario> {
    let revision = revision_of(connection, &id)?;
    let body: String = connection.query_row("SELECT body FROM scenarios WHERE id = ?", [&id], |row| row.get(0))?;
    let job = connection
        .query_row("SELECT id FROM jobs WHERE scenario = ? ORDER BY created DESC", [&id], |row| row.get(0))
        .optional()?;
    Ok(StoredScenario {
        revision,
        scenario: serde_json::from_str(&body)?,
        plans: plans::entries(connection, &id)?,
        job,
        id,
    })
}
