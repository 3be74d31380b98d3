//! `generate`.

use std::path::{Path, PathBuf};

use clap::Args;
use shuttleplan_model::api::ToJson;
use shuttleplan_model::{Km, Layout, Recipe, Siting};

use super::exit_status::ExitStatus;
use super::io::{Output, print_stderr};
use super::options::{RoadOptions, one_of};
use crate::failure::{Failure, Result};
use crate::work::Engine;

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
    /// Let each trip home have its own order
    #[arg(long)]
    own_order: bool,
    /// Take teams out of the main rotation, into so many rotas
    #[arg(long, value_name = "N", default_value_t = 0)]
    rotas: u32,
    /// Price about half of the contracts by the trip
    #[arg(long)]
    trip_prices: bool,
    /// Write the thesis's design of 432 scenarios into this folder
    #[arg(long, value_name = "DIR")]
    #[arg(conflicts_with_all = ["riders", "groups", "teams", "rotas", "layout", "workplace", "output"])]
    design: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Generate {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let engine = self.roads.engine_if(self.on_map).await?;
        if let Some(folder) = &self.design {
            return self.write_design(&engine, folder).await;
        }
        let scenario = engine.generate(self.recipe()).await?;
        self.output.write_json(&scenario)
    }

    fn recipe(&self) -> Recipe {
        Recipe {
            riders: self.riders.unwrap_or(0),
            seed: self.seed,
            groups: self.groups,
            teams: self.teams,
            layout: self.layout,
            workplace: self.workplace,
            size_km: self.size_km,
            radial: self.radial,
            on_map: self.on_map,
            own_order: self.own_order,
            rotas: self.rotas,
            trip_prices: self.trip_prices,
        }
    }

    async fn write_design(&self, engine: &Engine, folder: &Path) -> Result<ExitStatus> {
        std::fs::create_dir_all(folder).map_err(Failure::io(folder))?;
        let design = shuttleplan_generator::design(self.seed);
        for (name, recipe) in &design {
            let &Recipe { riders, seed, groups, teams, layout, workplace, .. } = recipe;
            let recipe = Recipe { riders, seed, groups, teams, layout, workplace, ..self.recipe() };
            let mut scenario = engine.generate(recipe).await?;
            scenario.name = Some(name.clone());
            Output::to(folder.join(format!("{name}.json"))).write(scenario.to_json().as_bytes())?;
        }
        print_stderr(format!("{} scenarios are in {}", design.len(), folder.display()));
        Ok(ExitStatus::Success)
    }
}
