//! Runs the method that is asked for, or chooses one.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::arcs::Arcs;
use crate::deadline::Deadline;
use crate::error::Error;
use crate::graph::Graph;
use crate::treewidth::{self, Decomposition};
use crate::{bellman_ford, tuning};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = PathMethod))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    #[default]
    Auto,
    BellmanFord,
    Treewidth,
    Mip,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub method: Method,
    pub time_limit: Option<Duration>,
    /// For the dynamic programme to use instead of finding its own.
    pub decomposition: Option<Decomposition>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = PrizePath))]
#[non_exhaustive]
pub struct Answer {
    pub path: Vec<u32>,
    pub cost: f64,
    /// Only with proof.
    pub optimal: bool,
    pub method: Method,
    /// The width of the decomposition, when the dynamic programme was used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub width: Option<usize>,
}

impl Answer {
    fn proven(arcs: &Arcs, path: Vec<u32>, method: Method) -> Answer {
        Answer { cost: arcs.cost(&path), path, optimal: true, method, width: None }
    }
}

pub fn solve(graph: &Graph, options: &Options) -> Result<Answer, Error> {
    graph.validate()?;
    let decomposition = options.decomposition.as_ref();
    if let Some(decomposition) = decomposition {
        decomposition.validate(graph)?;
    }
    let deadline = Deadline::after(options.time_limit);
    let arcs = Arcs::new(graph)?;
    if graph.source == graph.target {
        let method = if options.method == Method::Auto { Method::BellmanFord } else { options.method };
        return Ok(Answer::proven(&arcs, vec![graph.source], method));
    }
    match options.method {
        Method::Auto => by_quickest_method(&arcs, decomposition, deadline),
        Method::BellmanFord => by_bellman_ford(&arcs, deadline),
        Method::Treewidth => by_treewidth(&arcs, decomposition, usize::MAX, deadline),
        Method::Mip => by_mip(&arcs, deadline),
    }
}

/// Tries the methods from the quickest to the most general. Each but the last may use half of the time left.
fn by_quickest_method(arcs: &Arcs, decomposition: Option<&Decomposition>, deadline: Deadline) -> Result<Answer, Error> {
    let easy_width = if cfg!(feature = "highs") { tuning::EASY_WIDTH } else { usize::MAX };
    let short_try = || deadline.halfway().at_most(tuning::TIME_FOR_A_WIDER_GRAPH);
    by_bellman_ford(arcs, deadline.halfway())
        .or_else(|_| by_treewidth(arcs, decomposition, easy_width, deadline.halfway()))
        .or_else(|_| by_treewidth(arcs, decomposition, usize::MAX, short_try()))
        .or_else(|_| by_mip(arcs, deadline))
}

fn by_bellman_ford(arcs: &Arcs, deadline: Deadline) -> Result<Answer, Error> {
    Ok(Answer::proven(arcs, bellman_ford::solve(arcs, deadline)?, Method::BellmanFord))
}

fn by_treewidth(
    arcs: &Arcs,
    decomposition: Option<&Decomposition>,
    most_width: usize,
    deadline: Deadline,
) -> Result<Answer, Error> {
    let (path, width) = treewidth::solve(arcs, decomposition, most_width, deadline)?;
    Ok(Answer { width: Some(width), ..Answer::proven(arcs, path, Method::Treewidth) })
}

#[cfg(feature = "highs")]
fn by_mip(arcs: &Arcs, deadline: Deadline) -> Result<Answer, Error> {
    let (path, optimal) = crate::mip::solve(arcs, deadline)?;
    Ok(Answer { cost: arcs.cost(&path), path, optimal, method: Method::Mip, width: None })
}

#[cfg(not(feature = "highs"))]
fn by_mip(_: &Arcs, _: Deadline) -> Result<Answer, Error> {
    Err(Error::NoHighs)
}
