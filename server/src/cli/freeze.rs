//! `freeze`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::{Scenario, Section, TravelSource};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes};
use super::options::RoadOptions;
use crate::failure::{Failure, Result};

/// Their table would take 430 MB in memory, and about as much as a file.
const MAX_FROZEN_POINTS: usize = 6000;

const SPEED_FACTOR_NOTE: &str = "One table serves every rota, so the schedule keeps its speed factors. \
                                 A program that reads the table must divide its seconds by them.";

#[derive(Args)]
pub(super) struct Freeze {
    scenario: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Freeze {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.scenario)?;
        if scenario.places().count() > MAX_FROZEN_POINTS {
            let cause = format!("a matrix takes at most {MAX_FROZEN_POINTS} points");
            return Err(Failure::input(Section::Groups, cause));
        }
        let measured = self.roads.measure(scenario).await?;
        print_notes(measured.notices());
        if measured.scenario.schedule.rotations().iter().any(|rotation| rotation.speed_factor != 1.0) {
            print_notes([SPEED_FACTOR_NOTE]);
        }
        let mut frozen = Scenario::clone(&measured.scenario);
        frozen.travel = TravelSource::Matrix(measured.travel().to_matrix());
        self.output.write_json(&frozen)
    }
}
