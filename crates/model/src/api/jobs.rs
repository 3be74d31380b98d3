//! Searches, and the background jobs that run them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Problem;
use crate::{InputError, Plan, Scenario};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Algorithm {
    #[default]
    Auto,
    MilsRvnd,
    Exact,
}

impl Algorithm {
    pub const ALL: [Algorithm; 3] = [Algorithm::Auto, Algorithm::MilsRvnd, Algorithm::Exact];

    pub fn name(self) -> &'static str {
        match self {
            Algorithm::Auto => "auto",
            Algorithm::MilsRvnd => "mils-rvnd",
            Algorithm::Exact => "exact",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == name);
        known.ok_or_else(|| format!("choose one of {}", Algorithm::ALL.map(Algorithm::name).join(", ")))
    }
}

/// How to search. With neither `seconds` nor `iterations`, the search stops when more time is unlikely to pay.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct SolveOptions {
    pub algorithm: Algorithm,
    pub seconds: Option<f64>,
    pub iterations: Option<u64>,
    pub seed: u64,
    /// All cores when absent.
    pub threads: Option<usize>,
    /// When starting from a plan: the monthly saving that is worth moving one rider to another vehicle.
    /// When absent, it is a share of that plan's cost for each rider.
    pub move_price: Option<f64>,
}

impl SolveOptions {
    pub const MOST_SECONDS: f64 = 3600.0;
    pub const MOST_THREADS: usize = 256;

    /// The price on each rider moved that keeps most on their vehicles and the cost near a fresh plan's.
    pub fn gentle_move_price(scenario: &Scenario, from: &Plan) -> f64 {
        const SHARE_OF_COST_PER_RIDER: f64 = 0.3;
        (SHARE_OF_COST_PER_RIDER * from.monthly_cost / scenario.riders().max(1) as f64).clamp(0.0, 1e12).ceil()
    }

    pub fn validate(&self) -> Result<(), InputError> {
        if self.seconds.is_some_and(|seconds| !(seconds > 0.0 && seconds <= Self::MOST_SECONDS)) {
            Err(InputError::at("seconds", format!("must be above 0 and at most {}", Self::MOST_SECONDS)))
        } else if self.seconds.is_some() && self.iterations.is_some() {
            Err(InputError::at("iterations", "give seconds or iterations, not both"))
        } else if self.threads.is_some_and(|threads| !(1..=Self::MOST_THREADS).contains(&threads)) {
            Err(InputError::at("threads", format!("must be from 1 to {}", Self::MOST_THREADS)))
        } else if self.move_price.is_some_and(|price| !(0.0..=1e12).contains(&price)) {
            Err(InputError::at("move_price", "must be an amount from 0 to 10¹²"))
        } else {
            Ok(())
        }
    }
}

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
    /// The stored scenario to list the plans under.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub save_to: Option<String>,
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
    pub id: String,
    pub state: JobState,
    /// How much of the present state is behind, from 0 to 1.
    pub progress: f64,
    /// The cost of the best plan so far.
    pub monthly_cost: Option<f64>,
    /// The ids of the stored plans that the job has made. The last one changes as the search improves it.
    pub plans: Vec<String>,
    pub error: Option<Problem>,
}
