//! `compare`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::api::CompareRequest;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{Plan, Summary};

use super::exit_status::ExitStatus;
use super::io::{self, Output};
use super::options::RoadOptions;
use super::summary::change_lines;
use crate::failure::Result;
use crate::work;

#[derive(Args)]
pub(super) struct Compare {
    /// Used to price a plan that has no report
    scenario: PathBuf,
    before: PathBuf,
    after: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Compare {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.scenario)?;
        let before = io::load_earlier_plan(&self.before, &scenario)?;
        let after = io::load_earlier_plan(&self.after, &scenario)?;
        let mut plans = [before, after];
        if plans.iter().any(|plan| plan.report.is_none()) {
            let measured = self.roads.measure(scenario.clone()).await?;
            for plan in plans.iter_mut().filter(|plan| plan.report.is_none()) {
                *plan = measured.priced(plan.clone())?;
            }
        }
        let [before, after] = plans;
        let mut lines = figure_lines(&before, &after);
        let changes = work::compare(&CompareRequest { before, after, pairing: None })?;
        lines.extend(change_lines(&scenario, &changes));
        self.output.write_lines(&lines)
    }
}

fn figure_lines(before: &Plan, after: &Plan) -> Vec<String> {
    let mut lines = vec![
        table_line("", ["before", "after", "change"]),
        figure_line("Monthly cost", 2, before.monthly_cost.get(), after.monthly_cost.get()),
    ];
    if let (Some(before), Some(after)) = (&before.report, &after.report) {
        for (name, decimals, figure) in Summary::COMPARED {
            lines.push(figure_line(name, decimals, figure(&before.summary), figure(&after.summary)));
        }
    }
    lines
}

fn figure_line(name: &str, decimals: usize, before: f64, after: f64) -> String {
    table_line(name, [before, after, after - before].map(|value| grouped(value, decimals)))
}

fn table_line(name: &str, [before, after, change]: [impl std::fmt::Display; 3]) -> String {
    format!("{name:<22}{before:>14}{after:>14}{change:>14}")
}
