//! `export`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_files::Selection;
use shuttleplan_model::{ExportFormat, Language, TeamId, TravelSource, VehicleId};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes};
use super::options::{RoadOptions, one_of};
use crate::failure::Result;

const REPRICED: &str =
    "The scenario or the routes have changed since the plan was made, so it is priced and checked again.";

#[derive(Args)]
pub(super) struct Export {
    scenario: PathBuf,
    plan: PathBuf,
    /// `csv` is the timetable, `riders` the riders' list, and `sheets` a printable page for drivers
    /// [default: by the file's ending, else geojson]
    #[arg(long, value_parser = one_of(ExportFormat::ALL))]
    format: Option<ExportFormat>,
    /// Only this vehicle's routes
    #[arg(long, value_name = "ID")]
    vehicle: Option<VehicleId>,
    /// Only this team's routes
    #[arg(long)]
    team: Option<TeamId>,
    /// The language of the file's words, numbers and dates
    #[arg(long, value_parser = one_of(Language::ALL))]
    language: Option<Language>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Export {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.scenario)?;
        let plan = io::load_plan(&self.plan)?;
        let format = self.format.or_else(|| self.format_by_extension()).unwrap_or_default();
        let is_current = plan.current_report(&scenario).is_some();
        if !is_current && plan.report.is_some() {
            print_notes([REPRICED]);
        }
        let needs_roads = !is_current && matches!(scenario.travel, TravelSource::Roads(_));
        let engine = self.roads.engine_if(needs_roads || format == ExportFormat::Sheets).await?;
        let plan = engine.reported(&scenario, plan).await?;
        let selection = Selection { vehicle: self.vehicle, team: self.team, language: self.language };
        let file = engine.export(scenario, plan, format, selection, None).await?;
        print_notes(&file.warnings);
        self.output.write(&file.bytes)
    }

    fn format_by_extension(&self) -> Option<ExportFormat> {
        let extension = self.output.output.as_ref()?.extension()?;
        ExportFormat::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }
}
