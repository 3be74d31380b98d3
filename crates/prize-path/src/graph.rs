//! The graph file.

use serde::{Deserialize, Serialize};

use crate::Error;

pub(crate) const MOST_NODES: usize = 1_000_000;
pub(crate) const MOST_EDGES: usize = 5_000_000;
const MOST_WEIGHT: f64 = 1e9;

/// Nodes are numbered from 0, one for each prize.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Graph {
    pub version: u32,
    pub directed: bool,
    pub source: u32,
    pub target: u32,
    pub prizes: Vec<f64>,
    /// From, to, time.
    pub edges: Vec<(u32, u32, f64)>,
}

impl Graph {
    pub fn new(directed: bool, [source, target]: [u32; 2], prizes: Vec<f64>, edges: Vec<(u32, u32, f64)>) -> Graph {
        Graph { version: 1, directed, source, target, prizes, edges }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        let nodes = self.prizes.len();
        let node = |place: &dyn Fn() -> String, node: u32| match (node as usize) < nodes {
            true => Ok(()),
            false => Err(Error::at(place(), format!("there is no node {node}: the {nodes} prizes number them from 0"))),
        };
        let weight = |place: &dyn Fn() -> String, value: f64| match value.abs() <= MOST_WEIGHT {
            true => Ok(()),
            false => Err(Error::at(place(), format!("must be within ±{MOST_WEIGHT}, not {value}"))),
        };
        if self.version != 1 {
            return Err(Error::at("version", format!("is {}, but this release reads version 1", self.version)));
        }
        if nodes > MOST_NODES || self.edges.len() > MOST_EDGES {
            return Err(Error::at("edges", format!("a graph may have {MOST_NODES} nodes and {MOST_EDGES} edges")));
        }
        node(&|| "source".to_owned(), self.source)?;
        node(&|| "target".to_owned(), self.target)?;
        self.prizes.iter().enumerate().try_for_each(|(index, &prize)| weight(&|| format!("prizes[{index}]"), prize))?;
        self.edges.iter().enumerate().try_for_each(|(index, &(from, to, time))| {
            let place = || format!("edges[{index}]");
            node(&place, from).and(node(&place, to)).and(weight(&place, time))
        })
    }
}
