//! Stored plans.

use rusqlite::{Connection, OptionalExtension, params};
use shuttleplan_model::Plan;
use shuttleplan_model::api::{PlanEntry, StoredPlan};

use super::{Store, new_id, now, scenarios};
use crate::failure::{Failure, Result};

const MISSING: Failure = Failure::NotFound("plan");

pub(crate) enum PlanPlace {
    New {
        scenario: Option<String>,
        sweep: Option<String>,
    },
    /// In place of the plan with this id, if it is still at this revision.
    Over {
        id: String,
        revision: u32,
    },
}

impl Store {
    /// The plan, and the id of its scenario.
    pub(crate) async fn plan(&self, id: String) -> Result<(StoredPlan, Option<String>)> {
        self.read(move |connection| load(connection, &id)).await
    }

    pub(crate) async fn save_plan(&self, place: PlanPlace, name: String, plan: Plan) -> Result<StoredPlan> {
        self.write(move |connection| save(connection, place, name, plan)).await
    }

    pub(crate) async fn delete_plan(&self, id: String) -> Result<()> {
        self.write(
            move |connection| {
                if connection.execute("DELETE FROM plans WHERE id = ?", [id])? == 0 { Err(MISSING) } else { Ok(()) }
            },
        )
        .await
    }
}

pub(super) fn entries(connection: &Connection, scenario: &str) -> Result<Vec<PlanEntry>> {
    let mut query =
        connection.prepare_cached("SELECT entry FROM plans WHERE scenario = ? ORDER BY updated DESC, rowid DESC")?;
    query
        .query_map([scenario], |row| row.get::<_, String>(0))?
        .map(|entry| Ok(serde_json::from_str(&entry?)?))
        .collect()
}

pub(super) fn load(connection: &Connection, id: &str) -> Result<(StoredPlan, Option<String>)> {
    let row = connection.query_row("SELECT entry, body, scenario FROM plans WHERE id = ?", [id], |row| row.try_into());
    let (entry, body, scenario): (String, String, Option<String>) = row.optional()?.ok_or(MISSING)?;
    Ok((StoredPlan { entry: serde_json::from_str(&entry)?, plan: serde_json::from_str(&body)? }, scenario))
}

pub(super) fn save(connection: &Connection, place: PlanPlace, name: String, plan: Plan) -> Result<StoredPlan> {
    let report =
        plan.report.as_ref().ok_or_else(|| Failure::input("plan.report", "only a priced plan can be stored"))?;
    let (id, revision, scenario, sweep) = match place {
        PlanPlace::New { scenario, sweep } => {
            scenario.iter().try_for_each(|scenario| scenarios::revision_of(connection, scenario).map(drop))?;
            (new_id(), 1, scenario, sweep)
        }
        PlanPlace::Over { id, revision } => {
            let row =
                connection.query_row("SELECT entry FROM plans WHERE id = ?", [&id], |row| row.get::<_, String>(0));
            let old: PlanEntry = serde_json::from_str(&row.optional()?.ok_or(MISSING)?)?;
            if old.revision != revision {
                return Err(Failure::Conflict("plan"));
            }
            (id, revision + 1, None, old.sweep)
        }
    };
    let entry = PlanEntry {
        id,
        name,
        revision,
        updated: now(),
        monthly_cost: plan.monthly_cost,
        riders_unserved: report.summary.riders_unserved,
        worst_backtrack_km: report.summary.worst_backtrack_km,
        radiality: report.radiality,
        sweep,
    };
    connection.execute(
        "INSERT INTO plans (id, scenario, revision, updated, entry, body) VALUES (?1, ?2, ?3, ?4, ?5, ?6)
         ON CONFLICT (id) DO UPDATE SET revision = ?3, updated = ?4, entry = ?5, body = ?6",
        params![
            entry.id,
            scenario,
            revision,
            entry.updated,
            serde_json::to_string(&entry)?,
            serde_json::to_string(&plan)?
        ],
    )?;
    Ok(StoredPlan { entry, plan })
}
