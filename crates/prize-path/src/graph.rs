//! The graph file.

use serde::{Deserialize, Serialize};

use crate::error::Error;

pub(crate) const MAX_NODES: usize = 1_000_000;
pub(crate) const MAX_EDGES: usize = 5_000_000;
const MAX_WEIGHT: f64 = 1e9;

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

    pub(crate) fn node_count(&self) -> usize {
        self.prizes.len()
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        if self.version != 1 {
            return Err(Error::at("version", format!("is {}, but this release reads version 1", self.version)));
        }
        if self.node_count() > MAX_NODES || self.edges.len() > MAX_EDGES {
            return Err(Error::at("edges", format!("a graph may have {MAX_NODES} nodes and {MAX_EDGES} edges")));
        }
        self.check_node(self.source).map_err(|cause| Error::at("source", cause))?;
        self.check_node(self.target).map_err(|cause| Error::at("target", cause))?;
        for (index, &prize) in self.prizes.iter().enumerate() {
            check_weight(prize).map_err(|cause| Error::at(format!("prizes[{index}]"), cause))?;
        }
        for (index, &edge) in self.edges.iter().enumerate() {
            self.check_edge(edge).map_err(|cause| Error::at(format!("edges[{index}]"), cause))?;
        }
        Ok(())
    }

    fn check_edge(&self, (from, to, time): (u32, u32, f64)) -> Result<(), String> {
        self.check_node(from)?;
        self.check_node(to)?;
        check_weight(time)
    }

    fn check_node(&self, node: u32) -> Result<(), String> {
        let nodes = self.node_count();
        if node as usize >= nodes {
            return Err(format!("there is no node {node}: the {nodes} prizes number them from 0"));
        }
        Ok(())
    }
}

fn check_weight(value: f64) -> Result<(), String> {
    if value.abs() <= MAX_WEIGHT { Ok(()) } else { Err(format!("must be within ±{MAX_WEIGHT}, not {value}")) }
}
