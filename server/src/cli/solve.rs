//! `solve` and `sweep`.

use std::path::{Path, PathBuf};

use clap::Args;
use shuttleplan_model::{Algorithm, FaultCode, Money, Plan, Radiality, Report, Scenario, SolveOptions, Summary};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes, print_stderr};
use super::options::{RoadOptions, one_of};
use super::progress::{FinishedPlan, solve_with_progress, stopped_early};
use super::summary::{change_lines, print_warnings, summarise};
use crate::failure::{Failure, Result};
use crate::work::SolveTask;

const SWEEP_HEADER: &str = "level\tmonthly_cost\textra_percent\tvehicles\tworst_backtrack_km\triders_unserved\trules";

#[derive(Args)]
pub(super) struct SearchArgs {
    /// A scenario file or a VRPLIB instance
    pub scenario: PathBuf,
    /// Search for this long [default: until more time is unlikely to pay]
    #[arg(long, value_name = "S", conflicts_with = "iterations")]
    seconds: Option<f64>,
    /// Search for this many steps. One seed and one thread count then give one plan
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// [default: all cores]
    #[arg(long, value_name = "N", env = "SHUTTLEPLAN_THREADS")]
    threads: Option<usize>,
    #[arg(long, default_value = "auto", value_parser = one_of(Algorithm::ALL))]
    algorithm: Algorithm,
}

#[derive(Args)]
pub(super) struct Solve {
    #[command(flatten)]
    search: SearchArgs,
    /// Start from this plan: keep its pins, move few riders, and list who is affected
    #[arg(long, value_name = "PLAN")]
    from: Option<PathBuf>,
    /// The monthly saving that is worth moving one rider [default: a share of the cost of a rider]
    #[arg(long, value_name = "AMOUNT", requires = "from")]
    move_price: Option<Money>,
    /// The monthly saving that is worth changing one rider's time by a minute [default: a share of the move price]
    #[arg(long, value_name = "AMOUNT", requires = "from")]
    time_price: Option<Money>,
    /// Then search afresh for as long again, and say what staying put costs
    #[arg(long, requires = "from")]
    compare_fresh: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

#[derive(Args)]
pub(super) struct Sweep {
    #[command(flatten)]
    search: SearchArgs,
    /// Also write each level's scenario and plan into this folder
    #[arg(long, value_name = "DIR")]
    plans: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl SearchArgs {
    pub(super) fn options(&self) -> SolveOptions {
        let &SearchArgs { seconds, iterations, seed, threads, algorithm, .. } = self;
        SolveOptions { algorithm, seconds, iterations, seed, threads, ..SolveOptions::default() }
    }
}

impl Solve {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.search.scenario)?;
        let from = self.from.as_deref().map(|path| io::load_earlier_plan(path, &scenario)).transpose()?;
        self.output.check()?;
        let Solve { move_price, time_price, compare_fresh, .. } = self;
        let options = SolveOptions { move_price, time_price, compare_fresh, ..self.search.options() };
        let task = SolveTask { scenario: scenario.clone(), options, from, sweep: false, trials: Vec::new() };
        let mut finished = solve_with_progress(task, &self.roads).await?;
        let FinishedPlan { plan, changes, .. } = finished.pop().ok_or_else(stopped_early)?;
        self.output.write_json(&plan)?;
        if let Some(changes) = changes {
            for line in change_lines(&scenario, &changes) {
                print_stderr(line);
            }
        }
        Ok(summarise(&scenario, &plan))
    }
}

impl Sweep {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.search.scenario)?;
        self.output.check()?;
        if let Some(folder) = &self.plans {
            std::fs::create_dir_all(folder).map_err(Failure::io(folder))?;
        }
        let task = SolveTask {
            scenario: scenario.clone(),
            options: self.search.options(),
            from: None,
            sweep: true,
            trials: Vec::new(),
        };
        let strictest_first = solve_with_progress(task, &self.roads).await?;
        let cheapest = &strictest_first.last().ok_or_else(stopped_early)?.plan;
        let mut lines = vec![SWEEP_HEADER.to_owned()];
        let mut caveats: Vec<String> = Vec::new();
        for FinishedPlan { level, plan, .. } in strictest_first.iter().rev() {
            let (Some(level), Some(report)) = (*level, &plan.report) else { continue };
            lines.push(sweep_line(level, report, cheapest.monthly_cost));
            if let Some(folder) = &self.plans {
                write_level(folder, level, &scenario, report.radiality, plan)?;
            }
            let level_name = Radiality::LEVEL_NAMES[level];
            let clashes = report.warnings.iter().filter(|warning| warning.code == FaultCode::Clash);
            caveats.extend(clashes.map(|clash| format!("at the level {level_name}, {clash}")));
            let travel_caveat = report.travel.caveat().map(str::to_owned);
            for caveat in travel_caveat.into_iter().chain(scenario.sample_price_caveat(&report.bill)) {
                if !caveats.contains(&caveat) {
                    caveats.push(caveat);
                }
            }
        }
        self.output.write_lines(&lines)?;
        print_notes(caveats);
        print_warnings(scenario.merge_warning().as_slice());
        let has_unserved = strictest_first.iter().any(|finished| !finished.plan.unserved.is_empty());
        Ok(ExitStatus::partial_if(has_unserved))
    }
}

fn sweep_line(level: usize, report: &Report, cheapest: Money) -> String {
    let name = Radiality::LEVEL_NAMES[level];
    let cost = report.bill.total;
    let extra_percent = if cheapest > Money::ZERO { 100.0 * (cost / cheapest - 1.0) } else { 0.0 };
    let Summary { vehicles, worst_backtrack_km, riders_unserved, .. } = report.summary;
    let rules = report.radiality.describe();
    format!("{name}\t{cost:.2}\t{extra_percent:.1}\t{vehicles}\t{worst_backtrack_km:.2}\t{riders_unserved}\t{rules}")
}

/// Writes the plan, and beside it the scenario with that level's rules.
fn write_level(folder: &Path, level: usize, scenario: &Scenario, radiality: Radiality, plan: &Plan) -> Result<()> {
    let stem = format!("{level}-{}", Radiality::LEVEL_NAMES[level].to_lowercase().replace(' ', "-"));
    let mut scenario = scenario.clone();
    radiality.apply_to(&mut scenario.rules);
    Output::to(folder.join(format!("{stem}.json"))).write_json(&scenario)?;
    Output::to(folder.join(format!("{stem}.plan.json"))).write_json(plan)?;
    Ok(())
}
