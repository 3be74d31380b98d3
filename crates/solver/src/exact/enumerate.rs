//! Lists, for every set of one team's clients that can share a vehicle, its shortest route under each contract.
//!
//! It is a labelling algorithm. A *label* is a feasible route, and each level extends the last one's labels by a visit.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::tuning;
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::segment::{CandidateRoute, Segment};

pub(super) struct EnumeratedRoute {
    pub contract: usize,
    pub nodes: Vec<NodeId>,
    pub metres: f64,
}

/// A bit for each client.
type ClientSet = u64;

/// An index into `Enumeration::steps`.
type LabelId = u32;

const EMPTY_ROUTE: LabelId = 0;

/// The labels of one length, by their clients and their last node. None in a list dominates another.
type Level = FxHashMap<(ClientSet, NodeId), SmallVec<[(Segment, LabelId); 1]>>;

/// What is kept of a label after its level: enough to list its nodes.
struct Step {
    last: NodeId,
    previous: LabelId,
}

struct Enumeration<'a> {
    instance: &'a Instance<'a>,
    network: &'a Network,
    contracts: Vec<usize>,
    largest_capacity: u32,
    steps: Vec<Step>,
    /// By clients and contract: the metres and the label of the shortest route.
    shortest: BTreeMap<(ClientSet, usize), (f64, LabelId)>,
}

/// `None` if there are too many, or time runs out.
pub(super) fn enumerate_routes(
    instance: &Instance,
    network: &Network,
    monitor: &Monitor,
) -> Option<Vec<EnumeratedRoute>> {
    let contracts = instance.contracts_on_offer();
    let largest_capacity = contracts.iter().map(|&contract| instance.tariffs[contract].capacity).max().unwrap_or(0);
    let steps = vec![Step { last: WORKPLACE, previous: EMPTY_ROUTE }];
    let mut enumeration =
        Enumeration { instance, network, contracts, largest_capacity, steps, shortest: BTreeMap::new() };

    let mut level = Level::default();
    level.insert((0, WORKPLACE), smallvec![(Segment::workplace(network), EMPTY_ROUTE)]);
    while !level.is_empty() {
        let mut next_level = Level::default();
        for (&(clients, _), labels) in &level {
            for (route, label) in labels {
                let is_out_of_time = label.is_multiple_of(tuning::LABELS_BETWEEN_STOP_CHECKS) && monitor.must_stop();
                if is_out_of_time || enumeration.is_too_large(&next_level) {
                    return None;
                }
                if *label != EMPTY_ROUTE {
                    enumeration.keep_if_shortest(clients, route, *label);
                }
                enumeration.extend(clients, route, *label, &mut next_level);
            }
        }
        level = next_level;
    }
    Some(enumeration.routes())
}

impl Enumeration<'_> {
    fn is_too_large(&self, level: &Level) -> bool {
        self.steps.len() > tuning::MAX_LABELS
            || level.len() > tuning::MAX_LABELS_PER_LEVEL
            || self.shortest.len() > tuning::MAX_ENUMERATED_ROUTES
    }

    fn keep_if_shortest(&mut self, clients: ClientSet, route: &Segment, label: LabelId) {
        for &contract in &self.contracts {
            if route.riders > self.instance.tariffs[contract].capacity {
                continue;
            }
            let metres = CandidateRoute::whole(self.network, contract, route).metres();
            let least_metres = self.shortest.get(&(clients, contract)).map_or(f64::INFINITY, |&(metres, _)| metres);
            if metres < least_metres {
                self.shortest.insert((clients, contract), (metres, label));
            }
        }
    }

    /// Adds each feasible route that is one visit longer to the next level, unless one there dominates it.
    fn extend(&mut self, clients: ClientSet, route: &Segment, label: LabelId, next_level: &mut Level) {
        let network = self.network;
        for node in network.client_nodes() {
            let client_bit: ClientSet = 1 << network.node(node).client;
            if clients & client_bit != 0 {
                continue;
            }
            let longer = route.concat(network, &Segment::of(network, node));
            if longer.riders > self.largest_capacity || !longer.keeps_limits() {
                continue;
            }
            let rivals = next_level.entry((clients | client_bit, node)).or_default();
            if !rivals.iter().any(|(rival, _)| rival.dominates(&longer, network)) {
                rivals.retain(|(rival, _)| !longer.dominates(rival, network));
                rivals.push((longer, self.steps.len() as LabelId));
                self.steps.push(Step { last: node, previous: label });
            }
        }
    }

    fn routes(&self) -> Vec<EnumeratedRoute> {
        let mut routes: Vec<EnumeratedRoute> = Vec::with_capacity(self.shortest.len());
        for (&(_, contract), &(metres, label)) in &self.shortest {
            routes.push(EnumeratedRoute { contract, nodes: self.nodes_of(label), metres });
        }
        routes
    }

    fn nodes_of(&self, mut label: LabelId) -> Vec<NodeId> {
        let mut nodes: Vec<NodeId> = Vec::new();
        while label != EMPTY_ROUTE {
            let step = &self.steps[label as usize];
            nodes.push(step.last);
            label = step.previous;
        }
        nodes.reverse();
        nodes
    }
}
