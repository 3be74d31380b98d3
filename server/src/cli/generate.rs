//! `generate`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::{Km, Layout, Recipe, Scenario, Siting};

use super::exit_status::ExitStatus;
use super::io::{Output, print_stderr};
use super::options::{RoadOptions, one_of};
use crate::failure::{Failure, Result};

/// Whatever is not given is drawn from the seed.
#[derive(Args)]
pub(super) struct Generate {
    #[arg(long, value_name = "N", required_unless_present = "design")]
    riders: Option<u32>,
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u32,
    /// From a tenth of the riders to one for each [default: drawn]
    #[arg(long, value_name = "N")]
    groups: Option<u32>,
    /// [default: 1 or 5]
    #[arg(long, value_name = "N")]
    teams: Option<u32>,
    /// How homes are spread [default: drawn]
    #[arg(long, value_parser = one_of([Layout::Uniform, Layout::OneCluster, Layout::FiveClusters]))]
    layout: Option<Layout>,
    /// Where the workplace lies against the hull of the stops [default: drawn]
    #[arg(long, value_parser = one_of([Siting::Centre, Siting::Inside, Siting::Outside]))]
    workplace: Option<Siting>,
    /// The side of the square that people live in [default: 5 to 100, or the map's]
    #[arg(long, value_name = "KM")]
    size_km: Option<Km>,
    /// Turn both radiality rules on
    #[arg(long)]
    radial: bool,
    /// Place the stops on the streets of --map, to be planned on real roads
    #[arg(long)]
    on_map: bool,
    /// Write the thesis's design of 432 scenarios into this folder
    #[arg(long, value_name = "DIR")]
    #[arg(conflicts_with_all = ["riders", "groups", "teams", "layout", "workplace", "output"])]
    design: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Generate {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let Generate { riders, seed, groups, teams, layout, workplace, size_km, radial, on_map, .. } = self;
        let engine = self.roads.engine_if(on_map).await?;
        let Some(folder) = &self.design else {
            let recipe =
                Recipe { riders: riders.unwrap_or(0), seed, groups, teams, layout, workplace, size_km, radial, on_map };
            return self.output.write_json(&engine.generate(recipe).await?);
        };
        std::fs::create_dir_all(folder).map_err(Failure::io(folder))?;
        let design = shuttleplan_generator::design(seed);
        for (name, recipe) in &design {
            let scenario = engine.generate(Recipe { size_km, radial, on_map, ..recipe.clone() }).await?;
            let json = serde_json::to_vec(&Scenario { name: Some(name.clone()), ..scenario })?;
            Output::to(folder.join(format!("{name}.json"))).write(&json)?;
        }
        print_stderr(format!("{} scenarios are in {}", design.len(), folder.display()));
        Ok(ExitStatus::Success)
    }
}
