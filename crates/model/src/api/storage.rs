//! Scenarios and plans kept by the server.

use serde::{Deserialize, Serialize};

use crate::{FORMAT_VERSION, InputError, JobId, Km, Money, Plan, PlanId, Radiality, Scenario, ScenarioId, ShiftTrial};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ScenarioEntry {
    pub id: ScenarioId,
    pub name: Option<String>,
    pub riders: u64,
    /// RFC 3339, in UTC.
    pub updated: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct StoredScenario {
    pub id: ScenarioId,
    /// Rises with each save.
    pub revision: u32,
    pub scenario: Scenario,
    /// The latest first.
    pub plans: Vec<PlanEntry>,
    /// The latest job for this scenario.
    pub job: Option<JobId>,
}

/// A draft with faults may be saved, so that nothing typed is lost.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct SaveScenario {
    /// The revision that was edited. The save is refused if there has been another since.
    pub revision: u32,
    pub scenario: Scenario,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct PlanEntry {
    pub id: PlanId,
    pub name: String,
    pub revision: u32,
    /// RFC 3339, in UTC.
    pub updated: String,
    pub monthly_cost: Money,
    pub riders_unserved: u64,
    pub worst_backtrack_km: Km,
    pub radiality: Radiality,
    /// The job that made the plan, if that was a sweep or a what-if.
    pub sweep: Option<JobId>,
    /// For a plan of a what-if: the shift's times that it was made for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trial: Option<ShiftTrial>,
    /// Absent from a plan that version 1 stored.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub vehicles: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct StoredPlan {
    pub entry: PlanEntry,
    pub plan: Plan,
}

/// The plan must have its report.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct SavePlan {
    /// When replacing a plan: the revision that was edited.
    #[serde(default)]
    pub revision: u32,
    pub name: String,
    pub plan: Plan,
}

/// A scenario with its plans, as one file.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Archive {
    pub version: u32,
    pub scenario: Scenario,
    /// The latest first.
    pub plans: Vec<ArchivedPlan>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct ArchivedPlan {
    pub name: String,
    pub plan: Plan,
}

impl Archive {
    pub fn new(scenario: Scenario, plans: Vec<ArchivedPlan>) -> Archive {
        Archive { version: FORMAT_VERSION, scenario, plans }
    }

    /// `None` if the file is not an archive at all.
    pub fn from_json(bytes: &[u8]) -> Option<Result<Archive, InputError>> {
        #[derive(Deserialize)]
        struct Shape {
            #[serde(rename = "scenario")]
            _scenario: serde::de::IgnoredAny,
        }
        crate::parse_json::<Shape>(bytes).ok().map(|_| crate::json::parse_versioned(bytes))
    }
}
