//! `check`, `compare`, `export`, `freeze` and `model`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use shuttleplan_files::Selection;
use shuttleplan_model::api::{CompareRequest, ExportFormat};
use shuttleplan_model::present::{counted, grouped};
use shuttleplan_model::{Changes, Plan, Scenario, Summary, TravelSource, check};
use shuttleplan_solver::ProgramFormat;

use super::Ending;
use super::io::{self, Output, warn};
use super::options::{RoadOptions, one_of};
use crate::failure::{Failure, Result};
use crate::work;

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
        let (scenario, plan) = (io::scenario(&self.scenario)?, io::plan(&self.plan)?);
        let measured = self.roads.measure(scenario).await?;
        let verdict = check(&measured.scenario, measured.travel(), &plan);
        let cost = verdict.monthly_cost.map_or("unknown".to_owned(), |cost| format!("{cost:.2}"));
        let mut lines: Vec<String> = verdict.faults.iter().map(ToString::to_string).collect();
        lines.push(format!(
            "cost {cost}, {} unserved, {}",
            counted(verdict.unserved_riders, "rider"),
            counted(verdict.faults.len(), "fault")
        ));
        Output::default().write_lines(&lines)?;
        Ok(if verdict.faults.is_empty() { Ending::Done } else { Ending::CheckFailed })
    }
}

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
    pub(super) async fn run(self) -> Result<Ending> {
        let (scenario, mut plans) = (io::scenario(&self.scenario)?, [io::plan(&self.before)?, io::plan(&self.after)?]);
        if plans.iter().any(|plan| plan.report.is_none()) {
            let measured = self.roads.measure(scenario.clone()).await?;
            for plan in plans.iter_mut().filter(|plan| plan.report.is_none()) {
                *plan = measured.priced(plan.clone())?;
            }
        }
        let row = |name: &str, decimals: usize, figure: &dyn Fn(&Plan, &Summary) -> f64| {
            let [before, after] =
                plans.each_ref().map(|plan| plan.report.as_ref().map_or(0.0, |report| figure(plan, &report.summary)));
            format!(
                "{name:<22}{:>14}{:>14}{:>14}",
                grouped(before, decimals),
                grouped(after, decimals),
                grouped(after - before, decimals)
            )
        };
        let mut lines = vec![
            format!("{:<22}{:>14}{:>14}{:>14}", "", "before", "after", "change"),
            row("Monthly cost", 2, &|plan, _| plan.monthly_cost),
        ];
        lines.extend(
            Summary::COMPARED.map(|(name, decimals, figure)| row(name, decimals, &|_, summary| figure(summary))),
        );
        let [before, after] = plans;
        lines.extend(change_lines(&scenario, &work::compare(&CompareRequest { before, after, pairing: None })?));
        self.output.write_lines(&lines)
    }
}

/// Exactly who is affected, then the totals.
pub(super) fn change_lines(scenario: &Scenario, changes: &Changes) -> Vec<String> {
    let lines = changes.list.iter().map(|change| change.sentence(scenario));
    lines.chain([changes.describe()]).collect()
}

#[derive(Args)]
pub(super) struct Export {
    scenario: PathBuf,
    plan: PathBuf,
    /// `csv` is the timetable; `sheets` is a printable page for drivers [default: by the file's ending, else geojson]
    #[arg(long, value_parser = one_of(ExportFormat::ALL))]
    format: Option<ExportFormat>,
    /// Only this vehicle's routes
    #[arg(long, value_name = "ID")]
    vehicle: Option<String>,
    /// Only this team's routes
    #[arg(long)]
    team: Option<String>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Export {
    pub(super) async fn run(self) -> Result<Ending> {
        let (scenario, plan) = (io::scenario(&self.scenario)?, io::plan(&self.plan)?);
        let ending = self.output.output.as_ref().and_then(|path| path.extension());
        let by_ending = ExportFormat::ALL
            .into_iter()
            .find(|format| ending.is_some_and(|ending| ending.eq_ignore_ascii_case(format.extension())));
        let format = self.format.or(by_ending).unwrap_or_default();
        let is_current = plan.current_report(&scenario).is_some();
        if !is_current && plan.report.is_some() {
            warn([
                "The scenario or the routes have changed since the plan was made, so it is priced and checked again.",
            ]);
        }
        let needs_roads = !is_current && matches!(scenario.travel, TravelSource::Roads(_));
        let world = self.roads.world_if(needs_roads || format == ExportFormat::Sheets).await?;
        let plan = world.reported(&scenario, plan).await?;
        let file =
            world.export(scenario, plan, format, Selection { vehicle: self.vehicle, team: self.team }, None).await?;
        warn(&file.warnings);
        self.output.write(&file.bytes)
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
            return Err(Failure::input("groups", format!("a matrix takes at most {MOST_FROZEN_POINTS} points")));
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
        self.output
            .write(shuttleplan_solver::write_arc_model(&measured.scenario, measured.travel(), format)?.as_bytes())
    }
}
