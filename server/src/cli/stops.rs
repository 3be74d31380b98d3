//! `stops`, and its flags, which `import` takes too.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::api::{ImportOptions, Walking};
use shuttleplan_model::present::counted;
use shuttleplan_model::{FaultPlace, Metres, Scenario};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes, print_stderr};
use super::list::read_list;
use super::options::RoadOptions;
use crate::failure::{Failure, Result};
use crate::work::Engine;

#[derive(Args)]
pub(super) struct StopOptions {
    /// Gather homes into stops that nobody walks farther to than this
    #[arg(long, value_name = "METRES")]
    walk: Option<Metres>,
    /// A list of existing bus stops to prefer
    #[arg(long, value_name = "FILE", requires = "walk")]
    bus_stops: Option<PathBuf>,
    /// Give each stop a twin across the road, and halt only on the riders' side
    #[arg(long)]
    pub curb_side: bool,
}

impl StopOptions {
    pub(super) fn is_asked_for(&self) -> bool {
        self.walk.is_some() || self.curb_side
    }

    /// The scenario, and whether rows of the bus stop list were left out.
    pub(super) async fn apply(&self, mut scenario: Scenario, engine: &Engine) -> Result<(Scenario, bool)> {
        let mut has_bad_rows = false;
        if let Some(path) = &self.bus_stops {
            let options = ImportOptions { workplace: Some(scenario.workplace.point()), ..ImportOptions::default() };
            let roster = read_list(path, &io::read(path)?, &options)?;
            scenario.bus_stops = roster.places();
            has_bad_rows = roster.is_partial();
        }
        if let Some(walk_metres) = self.walk {
            let choice = engine.choose_stops(scenario, walk_metres).await?;
            print_notes(&choice.notices);
            print_notes([if choice.walking == Walking::Streets {
                "Walks are measured along the map's streets."
            } else {
                "No map covers the homes, so walks are straight lines."
            }]);
            scenario = choice.scenario;
        }
        if self.curb_side {
            scenario = engine.with_curb_sides(scenario).await?;
        }
        print_stderr(format!(
            "{} at {}, in {}",
            counted(scenario.riders(), "rider"),
            counted(scenario.groups.len(), "stop"),
            counted(scenario.schedule.teams.len(), "team")
        ));
        Ok((scenario, has_bad_rows))
    }
}

#[derive(Args)]
pub(super) struct Stops {
    scenario: PathBuf,
    #[command(flatten)]
    stops: StopOptions,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Stops {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        if !self.stops.is_asked_for() {
            return Err(Failure::input(FaultPlace::Whole, "give --walk METRES, --curb-side or both"));
        }
        let scenario = io::load_scenario(&self.scenario)?;
        let engine = self.roads.engine_if(true).await?;
        let (scenario, has_bad_rows) = self.stops.apply(scenario, &engine).await?;
        self.output.write_json(&scenario)?;
        Ok(ExitStatus::partial_if(has_bad_rows))
    }
}
