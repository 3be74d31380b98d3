//! `what-if`.

use std::path::{Path, PathBuf};

use clap::Args;
use shuttleplan_model::{Plan, Report, Scenario, ShiftTrial};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes};
use super::options::RoadOptions;
use super::progress::{solve_with_progress, stopped_early};
use super::solve::SearchArgs;
use crate::failure::{Failure, Result};
use crate::work::SolveTask;

const HEADER: &str = "minutes\tstart\tend\tmonthly_cost\tsaving\tvehicles\tvehicles_saved\triders_unserved";

#[derive(Args)]
pub(super) struct WhatIf {
    #[command(flatten)]
    search: SearchArgs,
    /// The shift to move. It keeps its length
    #[arg(long, value_name = "NAME")]
    shift: String,
    /// A team that works it, if several rotas have a shift of that name
    #[arg(long, value_name = "NAME")]
    team: Option<String>,
    /// How much later it would start, or earlier if negative [default: -30,-15,15,30]
    #[arg(long, value_name = "M,M…", value_delimiter = ',', allow_hyphen_values = true)]
    minutes: Vec<i32>,
    /// Start each search from this plan, and keep its pins
    #[arg(long, value_name = "PLAN")]
    from: Option<PathBuf>,
    /// Also write each time's scenario and plan into this folder
    #[arg(long, value_name = "DIR")]
    plans: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl WhatIf {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.search.scenario)?;
        let from = self.from.as_deref().map(|path| io::load_earlier_plan(path, &scenario)).transpose()?;
        let team = self.team.map(Into::into);
        let trials = shuttleplan_model::WhatIf { shift: self.shift, team, minutes: self.minutes }.trials(&scenario)?;
        self.output.check()?;
        if let Some(folder) = &self.plans {
            std::fs::create_dir_all(folder).map_err(Failure::io(folder))?;
        }
        let options = self.search.options();
        let task = SolveTask { scenario: scenario.clone(), options, from, sweep: false, trials: trials.clone() };
        let finished = solve_with_progress(task, &self.roads).await?;

        let mut tried: Vec<(&ShiftTrial, &Plan, &Report)> = Vec::new();
        for one in &finished {
            if let (Some(index), Some(report)) = (one.level, &one.plan.report) {
                tried.push((&trials[index], &one.plan, report));
            }
        }
        let &(_, _, present) = tried.iter().find(|(trial, ..)| trial.minutes == 0).ok_or_else(stopped_early)?;
        let mut lines = vec![HEADER.to_owned()];
        for &(trial, plan, report) in &tried {
            lines.push(line(trial, report, present));
            if let Some(folder) = &self.plans {
                write_trial(folder, trial, &scenario, plan)?;
            }
        }
        self.output.write_lines(&lines)?;
        print_notes(present.travel.caveat());
        print_notes(scenario.sample_price_caveat(&present.bill));
        Ok(ExitStatus::partial_if(finished.iter().any(|one| !one.plan.unserved.is_empty())))
    }
}

fn line(trial: &ShiftTrial, report: &Report, present: &Report) -> String {
    let cells = [
        trial.minutes.to_string(),
        trial.shift.start.to_string(),
        trial.shift.end.to_string(),
        format!("{:.2}", report.bill.total),
        format!("{:.2}", present.bill.total - report.bill.total),
        report.summary.vehicles.to_string(),
        (present.summary.vehicles as i64 - report.summary.vehicles as i64).to_string(),
        report.summary.riders_unserved.to_string(),
    ];
    cells.join("\t")
}

/// Writes the plan, and beside it the scenario with the shift moved. Both are named by its start, as in `0815.json`.
fn write_trial(folder: &Path, trial: &ShiftTrial, scenario: &Scenario, plan: &Plan) -> Result<()> {
    let stem = trial.shift.start.to_string().replace(':', "");
    let mut scenario = scenario.clone();
    trial.apply_to(&mut scenario.schedule);
    Output::to(folder.join(format!("{stem}.json"))).write_json(&scenario)?;
    Output::to(folder.join(format!("{stem}.plan.json"))).write_json(plan)?;
    Ok(())
}
