//! The prize-collecting path (Santos 2019, chapter 2): the cheapest simple path from a source to a target,
//! where a path costs the times of its arcs less the prizes of its nodes, both ends included.

mod arcs;
mod bellman_ford;
mod generate;
mod graph;
#[cfg(feature = "highs")]
mod heuristic;
#[cfg(feature = "highs")]
mod mip;
mod pace;
mod treewidth;

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use self::arcs::Arcs;
pub use self::generate::{Class, generate};
pub use self::graph::Graph;
pub use self::pace::{read_gr, read_td, write_gr, write_td};
pub use self::treewidth::Decomposition;

/// Up to this width, `auto` prefers the dynamic programme to the integer model.
const EASY_WIDTH: usize = 7;
/// A wider graph with few wide bags is still quick, so it gets a short try.
const TRY_AT_WIDER: Duration = Duration::from_secs(1);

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

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("{place}: {cause}")]
    BadInput { place: String, cause: String },
    #[error("there is no path from the source to the target")]
    NoPath,
    #[error("the graph has a negative cycle (an undirected edge may be one), so Bellman–Ford does not apply; use auto")]
    NegativeCycle,
    #[error(
        "no decomposition of width {0} or less was found, and a wider one's tables would not fit in memory; use mip"
    )]
    TooWide(usize),
    #[error("the dynamic programme's tables would not fit in memory; use mip")]
    OutOfMemory,
    #[error("the time ran out before the method finished; allow more seconds")]
    OutOfTime,
    #[error("this needs the integer model, and this build has no HiGHS; build with the `highs` feature")]
    NoHighs,
    #[error("HiGHS failed: {0}")]
    Highs(String),
}

impl Error {
    fn at(place: impl Into<String>, cause: impl Into<String>) -> Error {
        Error::BadInput { place: place.into(), cause: cause.into() }
    }
}

#[derive(Clone, Copy)]
struct Deadline(Option<Instant>);

impl Deadline {
    fn left(self) -> Option<Duration> {
        self.0.map(|end| end.saturating_duration_since(Instant::now()))
    }

    fn check(self) -> Result<(), Error> {
        if self.left() == Some(Duration::ZERO) { Err(Error::OutOfTime) } else { Ok(()) }
    }

    fn within(self, most: Duration) -> Deadline {
        Deadline(Some(Instant::now() + self.left().map_or(most, |left| left.min(most))))
    }

    fn halved(self) -> Deadline {
        Deadline(self.left().map(|left| Instant::now() + left / 2))
    }
}

pub fn solve(graph: &Graph, options: &Options) -> Result<Answer, Error> {
    graph.validate()?;
    options.decomposition.iter().try_for_each(|decomposition| decomposition.validate(graph))?;
    let deadline = Deadline(options.time_limit.and_then(|limit| Instant::now().checked_add(limit)));
    let arcs = Arcs::new(graph)?;
    let answer = |path: Vec<u32>, optimal: bool, method: Method| Answer {
        cost: arcs.cost(&path),
        path,
        optimal,
        method,
        width: None,
    };
    let by_bellman_ford =
        |deadline: Deadline| Ok(answer(bellman_ford::solve(&arcs, deadline)?, true, Method::BellmanFord));
    let by_treewidth = |most_width: usize, deadline: Deadline| {
        let (path, width) = treewidth::solve(&arcs, options.decomposition.as_ref(), most_width, deadline)?;
        Ok(Answer { width: Some(width), ..answer(path, true, Method::Treewidth) })
    };
    #[cfg(feature = "highs")]
    let by_mip = || mip::solve(&arcs, deadline).map(|(path, optimal)| answer(path, optimal, Method::Mip));
    #[cfg(not(feature = "highs"))]
    let by_mip = || Err(Error::NoHighs);
    match options.method {
        method if graph.source == graph.target => {
            Ok(answer(vec![graph.source], true, if method == Method::Auto { Method::BellmanFord } else { method }))
        }
        Method::BellmanFord => by_bellman_ford(deadline),
        Method::Treewidth => by_treewidth(usize::MAX, deadline),
        Method::Mip => by_mip(),
        Method::Auto => {
            let most_width = if cfg!(feature = "highs") { EASY_WIDTH } else { usize::MAX };
            by_bellman_ford(deadline.halved())
                .or_else(|_: Error| by_treewidth(most_width, deadline.halved()))
                .or_else(|_: Error| by_treewidth(usize::MAX, deadline.halved().within(TRY_AT_WIDER)))
                .or_else(|_: Error| by_mip())
        }
    }
}

/// A tree decomposition of a valid graph by the elimination heuristic, if it finds one narrow enough to be of use.
pub fn decompose(graph: &Graph) -> Result<Decomposition, Error> {
    const MOST_WIDTH: usize = 30;
    graph.validate()?;
    let pairs = graph.edges.iter().map(|&(from, to, _)| (from, to));
    treewidth::eliminate(graph.prizes.len(), pairs, MOST_WIDTH).ok_or(Error::TooWide(MOST_WIDTH))
}
