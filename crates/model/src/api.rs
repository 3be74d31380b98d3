//! The requests and replies of the HTTP API, shared by the server and the page.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Fault, InputError, Plan, Point, Scenario};

/// What this installation offers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub version: String,
    /// Whether scenarios can use the `roads` travel source.
    pub roads: bool,
    /// The map extract that the server was started with, if any.
    pub map: Option<MapInfo>,
    /// A `{z}/{x}/{y}` template; `None` when tiles are turned off.
    pub tiles: Option<String>,
    pub examples: Vec<ExampleInfo>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapInfo {
    pub name: String,
    /// West, south, east, north.
    pub bounds: [f64; 4],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExampleInfo {
    pub id: String,
    pub name: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Algorithm {
    #[default]
    Auto,
    MilsRvnd,
}

impl Algorithm {
    pub const ALL: [Algorithm; 2] = [Algorithm::Auto, Algorithm::MilsRvnd];

    pub fn name(self) -> &'static str {
        match self {
            Algorithm::Auto => "auto",
            Algorithm::MilsRvnd => "mils-rvnd",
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
#[serde(default, deny_unknown_fields)]
pub struct SolveOptions {
    pub algorithm: Algorithm,
    pub seconds: Option<f64>,
    pub iterations: Option<u64>,
    pub seed: u64,
    /// All cores when absent.
    pub threads: Option<usize>,
}

impl SolveOptions {
    pub const MOST_SECONDS: f64 = 3600.0;
    pub const MOST_THREADS: usize = 256;

    pub fn validate(&self) -> Result<(), InputError> {
        if self.seconds.is_some_and(|seconds| !(seconds > 0.0 && seconds <= Self::MOST_SECONDS)) {
            Err(InputError::at("seconds", format!("must be above 0 and at most {}", Self::MOST_SECONDS)))
        } else if self.seconds.is_some() && self.iterations.is_some() {
            Err(InputError::at("iterations", "give seconds or iterations, not both"))
        } else if self.threads.is_some_and(|threads| !(1..=Self::MOST_THREADS).contains(&threads)) {
            Err(InputError::at("threads", format!("must be from 1 to {}", Self::MOST_THREADS)))
        } else {
            Ok(())
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SolveRequest {
    pub scenario: Scenario,
    #[serde(default)]
    pub options: SolveOptions,
}

/// A scenario with a plan for it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlanRequest {
    pub scenario: Scenario,
    pub plan: Plan,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
    Failed,
}

impl JobState {
    pub fn is_over(self) -> bool {
        !matches!(self, JobState::Queued | JobState::Measuring | JobState::Searching)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct JobStatus {
    pub id: String,
    pub state: JobState,
    /// How much of the present state is behind, from 0 to 1.
    pub progress: f64,
    /// The cost of the best plan so far.
    pub monthly_cost: Option<f64>,
    pub error: Option<Problem>,
}

/// Where OSRM puts a place on its roads.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snap {
    pub from: Point,
    pub to: Point,
    pub metres: f64,
}

/// The body of every error reply.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub message: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub faults: Vec<Fault>,
    /// Set when the scenario needs roads that this server does not have, and could be planned on estimates.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub no_roads: bool,
}

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Problem { message: message.into(), ..Problem::default() }
    }
}
