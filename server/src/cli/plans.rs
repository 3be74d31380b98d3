//! `check`, `freeze` and `model`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Scenario, Section, TravelSource, check};
use shuttleplan_solver::{ProgramFormat, write_arc_model};

use super::ending::Ending;
use super::io::{self, Output, warn};
use super::options::RoadOptions;
use crate::failure::{Failure, Result};

/// Their table would take 430 MB in memory, and about as much as a file.
const MOST_FROZEN_POINTS: usize = 6000;

#[derive(Args)]
pub(super) struct Check {
    scenario: PathBuf,
    plan: PathBuf,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Check {
    pub(super) async fn run(self) -> Result<Ending> {
        let scenario = io::scenario(&self.scenario)?;
        let plan = io::plan(&self.plan)?;
        let measured = self.roads.measure(scenario).await?;
        let verdict = check(&measured.scenario, measured.travel(), &plan);
        let cost = verdict.monthly_cost.map_or("unknown".to_owned(), |cost| format!("{cost:.2}"));
        let unserved = counted(verdict.unserved_riders, "rider");
        let mut lines: Vec<String> = verdict.faults.iter().map(ToString::to_string).collect();
        lines.push(format!("cost {cost}, {unserved} unserved, {}", counted(verdict.faults.len(), "fault")));
        Output::default().write_lines(&lines)?;
        Ok(if verdict.faults.is_empty() { Ending::Done } else { Ending::CheckFailed })
    }
}

#[derive(Args)]
pub(super) struct Freeze {
    scenario: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Freeze {
    pub(super) async fn run(self) -> Result<Ending> {
        let scenario = io::scenario(&self.scenario)?;
        if scenario.places().count() > MOST_FROZEN_POINTS {
            let cause = format!("a matrix takes at most {MOST_FROZEN_POINTS} points");
            return Err(Failure::input(Section::Groups, cause));
        }
        let measured = self.roads.measure(scenario).await?;
        warn(measured.notices());
        self.output.write_json(&Scenario {
            travel: TravelSource::Matrix(measured.travel().to_matrix()),
            ..Scenario::clone(&measured.scenario)
        })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum ModelFormat {
    Lp,
    Mps,
}

#[derive(Args)]
pub(super) struct Model {
    scenario: PathBuf,
    #[arg(long, default_value = "lp")]
    format: ModelFormat,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Model {
    pub(super) async fn run(self) -> Result<Ending> {
        let measured = self.roads.measure(io::scenario(&self.scenario)?).await?;
        let format = match self.format {
            ModelFormat::Lp => ProgramFormat::Lp,
            ModelFormat::Mps => ProgramFormat::Mps,
        };
        let text = write_arc_model(&measured.scenario, measured.travel(), format)?;
        self.output.write(text.as_bytes())
    }
}
