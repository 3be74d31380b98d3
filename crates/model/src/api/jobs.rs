//! The background jobs that run searches.

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use crate::{JobId, Money, Plan, PlanId, Scenario, ScenarioId, SolveOptions, WhatIf};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct SolveRequest {
    pub scenario: Scenario,
    #[serde(default)]
    pub options: SolveOptions,
    /// A plan to start from. Its pins hold; groups that have left the scenario are dropped from it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from: Option<Plan>,
    /// Makes one plan for each radiality level, the strictest first. The options' budget is for each of them.
    #[serde(default)]
    pub sweep: bool,
    /// Makes one plan for each of several times of a shift. The options' budget is for each search.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub what_if: Option<WhatIf>,
    /// The stored scenario to list the plans under.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub save_to: Option<ScenarioId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum JobState {
    #[default]
    Queued,
    /// Fetching travel times.
    Measuring,
    Searching,
    Done,
    /// Stopped on request, with the best plan so far if there was one.
    Stopped,
    /// The server went down in mid-job. The best plan until then is kept.
    Interrupted,
    Failed,
}

impl JobState {
    pub fn is_over(self) -> bool {
        !matches!(self, JobState::Queued | JobState::Measuring | JobState::Searching)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct JobStatus {
    pub id: JobId,
    pub state: JobState,
    /// The progress of the present state, from 0 to 1.
    pub progress: f64,
    /// The cost of the best plan so far.
    pub monthly_cost: Option<Money>,
    /// The ids of the stored plans that the job has made. The last one changes as the search improves it.
    pub plans: Vec<PlanId>,
    pub error: Option<Problem>,
}
