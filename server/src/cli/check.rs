//! `check`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::check;
use shuttleplan_model::present::counted;

use super::exit_status::ExitStatus;
use super::io::{self, Output};
use super::options::RoadOptions;
use super::summary::print_warnings;
use crate::failure::Result;

#[derive(Args)]
pub(super) struct Check {
    scenario: PathBuf,
    plan: PathBuf,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Check {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.scenario)?;
        let plan = io::load_plan(&self.plan)?;
        let measured = self.roads.measure(scenario).await?;
        let verdict = check(&measured.scenario, measured.travel(), &plan);
        print_warnings(&verdict.warnings);
        let cost = verdict.monthly_cost.map_or("unknown".to_owned(), |cost| format!("{cost:.2}"));
        let unserved = counted(verdict.unserved_riders, "rider");
        let mut lines: Vec<String> = verdict.faults.iter().map(ToString::to_string).collect();
        lines.push(format!("cost {cost}, {unserved} unserved, {}", counted(verdict.faults.len(), "fault")));
        Output::default().write_lines(&lines)?;
        Ok(if verdict.faults.is_empty() { ExitStatus::Success } else { ExitStatus::Failed })
    }
}
