//! `model`: a scenario's integer model, for other solvers.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use shuttleplan_solver::{ProgramFormat, write_arc_model};

use super::exit_status::ExitStatus;
use super::io::{self, Output};
use super::options::RoadOptions;
use crate::failure::Result;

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
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.scenario)?;
        let measured = self.roads.measure(scenario).await?;
        let format = match self.format {
            ModelFormat::Lp => ProgramFormat::Lp,
            ModelFormat::Mps => ProgramFormat::Mps,
        };
        let text = write_arc_model(&measured.scenario, measured.travel(), format)?;
        self.output.write(text.as_bytes())
    }
}
