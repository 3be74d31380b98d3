//! `stops`, and its flags, which `import` takes too.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::api::{ImportOptions, Walking};
use shuttleplan_model::present::counted;
use shuttleplan_model::{FaultPlace, Metres, Scenario, TravelSource};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes, print_stderr};
use super::list::read_list;
use super::moves::{MoveAnswers, print_moves};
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
    /// Move each stop to where the vehicle can halt and drive on, on its door side, with a twin across the road
    #[arg(long)]
    pub curb_side: bool,
}

impl StopOptions {
    pub(super) fn is_asked_for(&self) -> bool {
        self.walk.is_some() || self.curb_side
    }

    /// The scenario, and whether rows of the bus stop list were left out.
    pub(super) async fn apply(&self, mut scenario: Scenario, engine: &Engine) -> Result<(Scenario, bool)> {
        let has_bad_rows = self.read_bus_stops(&mut scenario)?;
        let scenario = self.choose_and_place(scenario, engine).await?;
        print_stops(&scenario);
        Ok((scenario, has_bad_rows))
    }

    /// Returns whether rows were left out.
    fn read_bus_stops(&self, scenario: &mut Scenario) -> Result<bool> {
        let Some(path) = &self.bus_stops else { return Ok(false) };
        let options = ImportOptions { workplace: Some(scenario.workplace.point()), ..ImportOptions::default() };
        let roster = read_list(path, &io::read(path)?, &options)?;
        scenario.bus_stops = roster.places();
        Ok(roster.is_partial())
    }

    async fn choose_and_place(&self, mut scenario: Scenario, engine: &Engine) -> Result<Scenario> {
        let mut printed = Vec::new();
        if let Some(walk_metres) = self.walk {
            // Stops are then chosen together with their twins. A given matrix is left for the choice to refuse.
            if self.curb_side && !matches!(scenario.travel, TravelSource::Matrix(_)) {
                scenario = shuttleplan_stops::with_curb_side(scenario);
            }
            let choice = engine.choose_stops(scenario, walk_metres).await?;
            print_notes(&choice.notices);
            print_notes([if choice.walking == Walking::Streets {
                "Walks are measured along the map's streets."
            } else {
                "No map covers the homes, so walks are straight lines."
            }]);
            printed = choice.notices;
            scenario = choice.scenario;
        }
        // Stops that have just been chosen stay. But unlike the choice, this fails if there is no OSRM.
        if self.curb_side {
            let placement = engine.place_stops(scenario).await?;
            print_notes(placement.notices.iter().filter(|notice| !printed.contains(notice)));
            scenario = placement.scenario;
        }
        Ok(scenario)
    }
}

fn print_stops(scenario: &Scenario) {
    print_moves(scenario);
    print_stderr(format!(
        "{} at {}, in {}",
        counted(scenario.riders(), "rider"),
        counted(scenario.groups.len(), "stop"),
        counted(scenario.schedule.teams.len(), "team")
    ));
}

#[derive(Args)]
pub(super) struct Stops {
    scenario: PathBuf,
    #[command(flatten)]
    stops: StopOptions,
    #[command(flatten)]
    answers: MoveAnswers,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Stops {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        if !self.stops.is_asked_for() && !self.answers.is_any_given() {
            let cause = "give --walk METRES, --curb-side or both, or an answer such as --accept-moves";
            return Err(Failure::input(FaultPlace::Whole, cause));
        }
        let mut scenario = io::load_scenario(&self.scenario)?;
        let engine = self.roads.engine_if(self.stops.is_asked_for()).await?;
        let has_bad_rows = self.stops.read_bus_stops(&mut scenario)?;
        let mut scenario = self.stops.choose_and_place(scenario, &engine).await?;
        self.answers.apply(&mut scenario)?;
        print_stops(&scenario);
        self.output.write_json(&scenario)?;
        Ok(ExitStatus::partial_if(has_bad_rows))
    }
}
