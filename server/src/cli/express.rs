//! `express`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::api::ExpressRequest;
use shuttleplan_model::{GroupId, Minutes, TeamId};

use super::exit_status::ExitStatus;
use super::io::{self, Output};
use super::options::RoadOptions;
use crate::failure::Result;

#[derive(Args)]
pub(super) struct Express {
    scenario: PathBuf,
    /// The id of the group where the line starts
    #[arg(long, value_name = "GROUP")]
    start: GroupId,
    /// How many minutes of driving one rider is worth
    #[arg(long, value_name = "MINUTES")]
    minutes_per_rider: Minutes,
    /// [default: the first]
    #[arg(long)]
    team: Option<TeamId>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Express {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.scenario)?;
        let engine = self.roads.engine_for(&scenario).await?;
        let team = self.team.unwrap_or_else(|| scenario.schedule.teams[0].clone());
        let request = ExpressRequest { scenario, team, start: self.start, minutes_per_rider: self.minutes_per_rider };
        let line = engine.express_line(request).await?;
        self.output.write_json(&line)
    }
}
