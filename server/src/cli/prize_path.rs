//! `prize-path`, `prize-graph` and `express`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum};
use shuttleplan_model::api::ExpressRequest;
use shuttleplan_model::{decode_unicode, parse_json};
use shuttleplan_prize_path::{self as prize_path, Class, Error, Graph, Method, Options};

use super::Ending;
use super::io::{self, Output};
use super::options::{RoadOptions, one_of, seconds};
use crate::failure::{Failure, Result};

#[derive(Args)]
pub(super) struct PrizePath {
    /// A JSON graph, or a PACE .gr file, which is read as a Hamiltonian-path instance
    graph: PathBuf,
    #[arg(long, default_value = "auto", value_parser = one_of([Method::Auto, Method::BellmanFord, Method::Treewidth, Method::Mip]))]
    method: Method,
    /// Stop after this long; the integer model then gives its best path, unproven
    #[arg(long, value_name = "S", default_value = "60", value_parser = seconds)]
    seconds: Duration,
    /// A PACE .td file for the dynamic programme to use
    #[arg(long, value_name = "FILE")]
    decomposition: Option<PathBuf>,
    /// Write a tree decomposition of the graph as a .td file, instead of solving
    #[arg(long, conflicts_with = "decomposition")]
    decompose: bool,
    #[command(flatten)]
    output: Output,
}

fn in_file(path: &Path) -> impl FnOnce(Error) -> Failure {
    move |error| match error.into() {
        Failure::Input(error) => Failure::in_file(path)(error),
        other => other,
    }
}

fn text(path: &Path) -> Result<String> {
    Ok(decode_unicode(&io::read(path)?).map_err(Failure::in_file(path))?.into_owned())
}

impl PrizePath {
    pub(super) fn run(self) -> Result<Ending> {
        let source = text(&self.graph)?;
        let graph: Graph = if source.trim_start().starts_with(['c', 'p']) {
            prize_path::read_gr(&source).map_err(in_file(&self.graph))?
        } else {
            parse_json(source.as_bytes()).map_err(Failure::in_file(&self.graph))?
        };
        self.output.check()?;
        if self.decompose {
            return self
                .output
                .write(prize_path::write_td(&prize_path::decompose(&graph).map_err(in_file(&self.graph))?).as_bytes());
        }
        let mut options = Options::default();
        (options.method, options.time_limit) = (self.method, Some(self.seconds));
        options.decomposition = self
            .decomposition
            .as_deref()
            .map(|path| prize_path::read_td(&text(path)?).map_err(in_file(path)))
            .transpose()?;
        let answer = prize_path::solve(&graph, &options).map_err(in_file(&self.graph))?;
        self.output.write((serde_json::to_string(&answer)? + "\n").as_bytes())
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum GraphFormat {
    Json,
    /// PACE's format, which has no weights
    Gr,
}

#[derive(Args)]
pub(super) struct PrizeGraph {
    #[arg(value_parser = one_of(Class::ALL))]
    class: Class,
    #[arg(long, value_name = "N")]
    nodes: u32,
    /// Give each edge's two ways their own times
    #[arg(long)]
    directed: bool,
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[arg(long, default_value = "json")]
    format: GraphFormat,
    #[command(flatten)]
    output: Output,
}

impl PrizeGraph {
    pub(super) fn run(self) -> Result<Ending> {
        let graph = prize_path::generate(self.class, self.nodes, self.directed, self.seed)?;
        let text = match self.format {
            GraphFormat::Json => serde_json::to_string(&graph)? + "\n",
            GraphFormat::Gr => prize_path::write_gr(&graph),
        };
        self.output.write(text.as_bytes())
    }
}

#[derive(Args)]
pub(super) struct Express {
    scenario: PathBuf,
    /// The id of the group where the line starts
    #[arg(long, value_name = "GROUP")]
    start: String,
    /// How many minutes of driving one rider is worth
    #[arg(long, value_name = "MINUTES")]
    minutes_per_rider: f64,
    /// [default: the first]
    #[arg(long)]
    team: Option<String>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Express {
    pub(super) async fn run(self) -> Result<Ending> {
        let scenario = io::scenario(&self.scenario)?;
        let (world, team) =
            (self.roads.world_for(&scenario).await?, self.team.unwrap_or_else(|| scenario.schedule.teams[0].clone()));
        self.output.write_json(
            &world
                .express_line(ExpressRequest {
                    scenario,
                    team,
                    start: self.start,
                    minutes_per_rider: self.minutes_per_rider,
                })
                .await?,
        )
    }
}
