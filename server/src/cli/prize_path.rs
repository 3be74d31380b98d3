//! `prize-path` and `prize-graph`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum};
use shuttleplan_model::{decode_unicode, parse_json};
use shuttleplan_prize_path::{self as prize_path, Class, Error, Graph, Method, Options};

use super::exit_status::ExitStatus;
use super::io::{self, Output};
use super::options::{one_of, seconds};
use crate::failure::{Failure, Result};

const METHODS: [Method; 4] = [Method::Auto, Method::BellmanFord, Method::Treewidth, Method::Mip];

#[derive(Args)]
pub(super) struct PrizePath {
    /// A JSON graph, or a PACE .gr file, which is read as a Hamiltonian-path instance
    graph: PathBuf,
    #[arg(long, default_value = "auto", value_parser = one_of(METHODS))]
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

/// Names the file in an error that is about its contents.
fn in_file(path: &Path) -> impl FnOnce(Error) -> Failure {
    move |error| match error.into() {
        Failure::Input(error) => Failure::in_file(path)(error),
        other => other,
    }
}

fn read_text(path: &Path) -> Result<String> {
    let bytes = io::read(path)?;
    let text = decode_unicode(&bytes).map_err(Failure::in_file(path))?;
    Ok(text.into_owned())
}

fn read_graph(path: &Path) -> Result<Graph> {
    let text = read_text(path)?;
    // A PACE file starts with a comment line or its problem line.
    if text.trim_start().starts_with(['c', 'p']) {
        prize_path::read_gr(&text).map_err(in_file(path))
    } else {
        parse_json(text.as_bytes()).map_err(Failure::in_file(path))
    }
}

impl PrizePath {
    pub(super) fn run(self) -> Result<ExitStatus> {
        let graph = read_graph(&self.graph)?;
        self.output.check()?;
        if self.decompose {
            let decomposition = prize_path::decompose(&graph).map_err(in_file(&self.graph))?;
            return self.output.write(prize_path::write_td(&decomposition).as_bytes());
        }
        let mut options = Options::default();
        options.method = self.method;
        options.time_limit = Some(self.seconds);
        if let Some(path) = &self.decomposition {
            let decomposition = prize_path::read_td(&read_text(path)?).map_err(in_file(path))?;
            options.decomposition = Some(decomposition);
        }
        let answer = prize_path::solve(&graph, &options).map_err(in_file(&self.graph))?;
        let text = serde_json::to_string(&answer)? + "\n";
        self.output.write(text.as_bytes())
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
    pub(super) fn run(self) -> Result<ExitStatus> {
        let graph = prize_path::generate(self.class, self.nodes, self.directed, self.seed)?;
        let text = match self.format {
            GraphFormat::Json => serde_json::to_string(&graph)? + "\n",
            GraphFormat::Gr => prize_path::write_gr(&graph),
        };
        self.output.write(text.as_bytes())
    }
}
