//! `merge`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::present::counted;

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_stderr};
use crate::failure::Result;

#[derive(Args)]
pub(super) struct Merge {
    scenario: PathBuf,
    #[command(flatten)]
    output: Output,
}

impl Merge {
    pub(super) fn run(self) -> Result<ExitStatus> {
        let mut scenario = io::load_scenario(&self.scenario)?;
        let before = counted(scenario.groups.len(), "group");
        match scenario.merge_groups()? {
            0 => print_stderr("No groups can be merged."),
            _ => print_stderr(format!("{before} became {}.", scenario.groups.len())),
        }
        self.output.write_json(&scenario)
    }
}
