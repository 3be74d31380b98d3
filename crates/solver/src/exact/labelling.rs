//! Finds, for every set of clients that can share a vehicle, the best paths through them in one network.
//!
//! A *label* is a feasible path from the workplace, and each level extends the last one's labels by a visit.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::exposure::{Exposure, TimeLimits};
use super::rivals::rivals_of;
use super::trip_network::TripNetwork;
use super::tuning;
use crate::instance::Instance;
use crate::network::{NodeId, WORKPLACE};
use crate::resources::{OneWay, Resources, UNLIMITED, both_ways};
use crate::segment::{CandidateRoute, Segment};

/// A bit for each client.
pub(super) type ClientSet = u64;

/// An index into `Labelling::steps`.
pub(super) type LabelId = u32;

const EMPTY_PATH: LabelId = 0;

/// The labels of one length, by their clients and their last node. None in a list dominates another.
type Level = FxHashMap<(ClientSet, NodeId), SmallVec<[(Segment, LabelId); 1]>>;

/// All that a plan's worth depends on, of a path or a route through known clients under a known contract.
#[derive(Clone, Copy)]
pub(super) struct Merits {
    /// Billed, and like the price not yet weighted by the team's round trips.
    pub metres: f64,
    pub trip_price: f64,
    pub exposure: Exposure,
}

impl Merits {
    /// Whether no plan gets dearer, or breaks a rule, by taking this in place of the other.
    pub(super) fn dominates(&self, other: &Merits) -> bool {
        self.metres <= other.metres
            && self.trip_price <= other.trip_price
            && self.exposure.fits_wherever(&other.exposure)
    }
}

/// Paths or routes of which none dominates another, each with what names it.
pub(super) type Front<T> = SmallVec<[(Merits, T); 1]>;

pub(super) fn add_unless_dominated<T>(front: &mut Front<T>, merits: Merits, name: T) {
    if !front.iter().any(|(other, _)| other.dominates(&merits)) {
        front.retain(|(other, _)| !merits.dominates(other));
        front.push((merits, name));
    }
}

/// What is kept of a label after its level: enough to list its nodes.
struct Step {
    last: NodeId,
    previous: LabelId,
}

pub(super) struct Labelling<'a> {
    /// By clients and contract.
    pub best: BTreeMap<(ClientSet, usize), Front<LabelId>>,
    instance: &'a Instance<'a>,
    trip_network: &'a TripNetwork<'a>,
    time_limits: TimeLimits<'a>,
    contracts: Vec<usize>,
    largest_capacity: u32,
    /// 1 for each resource in which a label must be no worse to dominate another, and 0 for the others.
    compared_resources: Resources,
    steps: Vec<Step>,
}

impl<'a> Labelling<'a> {
    /// `None` if the paths are too many, or time runs out. `longest_trips` is for [`TimeLimits::new`].
    pub(super) fn run(
        instance: &'a Instance,
        trip_network: &'a TripNetwork,
        longest_trips: &[[f64; 2]],
        must_stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let contracts = instance.contracts_on_offer();
        let mut labelling = Labelling {
            best: BTreeMap::new(),
            instance,
            trip_network,
            time_limits: TimeLimits::new(instance, trip_network, longest_trips),
            largest_capacity: contracts.iter().map(|&contract| instance.tariffs[contract].capacity).max().unwrap_or(0),
            compared_resources: compared_resources(instance, trip_network, &contracts),
            contracts,
            steps: vec![Step { last: WORKPLACE, previous: EMPTY_PATH }],
        };

        let mut level = Level::default();
        level.insert((0, WORKPLACE), smallvec![(Segment::workplace(&trip_network.network), EMPTY_PATH)]);
        while !level.is_empty() {
            let mut next_level = Level::default();
            for (&(clients, _), labels) in &level {
                for (path, label) in labels {
                    let is_out_of_time = label.is_multiple_of(tuning::LABELS_BETWEEN_STOP_CHECKS) && must_stop();
                    if is_out_of_time || labelling.is_too_large(&next_level) {
                        return None;
                    }
                    if *label != EMPTY_PATH {
                        labelling.keep_if_among_best(clients, path, *label);
                    }
                    labelling.extend(clients, path, *label, &mut next_level);
                }
            }
            level = next_level;
        }
        Some(labelling)
    }

    pub(super) fn nodes_of(&self, mut label: LabelId) -> Vec<NodeId> {
        let mut nodes: Vec<NodeId> = Vec::new();
        while label != EMPTY_PATH {
            let step = &self.steps[label as usize];
            nodes.push(step.last);
            label = step.previous;
        }
        nodes.reverse();
        nodes
    }

    fn is_too_large(&self, level: &Level) -> bool {
        self.steps.len() > tuning::MAX_LABELS
            || level.len() > tuning::MAX_LABELS_PER_LEVEL
            || self.best.len() > tuning::MAX_ENUMERATED_ROUTES
    }

    fn keep_if_among_best(&mut self, clients: ClientSet, path: &Segment, label: LabelId) {
        let exposure = self.time_limits.exposure_of(path);
        for &contract in &self.contracts {
            let tariff = &self.instance.tariffs[contract];
            let metres = CandidateRoute::whole(&self.trip_network.network, contract, path).metres();
            if path.riders <= tariff.capacity && metres.is_finite() {
                let price_of = |trip: usize| tariff.trip_price(path.used.metres()[trip]);
                let trip_price = self.trip_network.trips().map(price_of).sum();
                let front = self.best.entry((clients, contract)).or_default();
                add_unless_dominated(front, Merits { metres, trip_price, exposure }, label);
            }
        }
    }

    /// Adds each feasible path that is one visit longer to the next level, unless one there dominates it.
    fn extend(&mut self, clients: ClientSet, path: &Segment, label: LabelId, next_level: &mut Level) {
        let network = &self.trip_network.network;
        let compared = self.compared_resources;
        for node in network.client_nodes() {
            let client_bit: ClientSet = 1 << network.node(node).client;
            if clients & client_bit != 0 || path.riders + network.node(node).riders > self.largest_capacity {
                continue;
            }
            let longer = path.concat(network, &Segment::of(network, node));
            if !longer.keeps_limits() {
                continue;
            }
            let others = next_level.entry((clients | client_bit, node)).or_default();
            if !others.iter().any(|(other, _)| other.dominates(&longer, network, compared)) {
                others.retain(|(other, _)| !longer.dominates(other, network, compared));
                others.push((longer, self.steps.len() as LabelId));
                self.steps.push(Step { last: node, previous: label });
            }
        }
    }
}

/// Those that have a limit; each trip's metres if its price goes by them; and its time if the team has rivals.
fn compared_resources(instance: &Instance, trip_network: &TripNetwork, contracts: &[usize]) -> Resources {
    let has_bands = contracts.iter().any(|&contract| instance.tariffs[contract].has_price_bands());
    let has_rivals = !rivals_of(instance, trip_network.team).is_empty();
    let each_trip = OneWay { metres: f32::from(has_bands), deciseconds: f32::from(has_rivals) };
    let network = &trip_network.network;
    let tightest_limits = network.client_nodes().map(|node| network.node(node).limits).reduce(Resources::min);
    let is_limited = tightest_limits.unwrap_or(Resources::UNLIMITED).to_array().map(|limit| limit < UNLIMITED);
    both_ways(each_trip, each_trip).max(Resources::from_array(is_limited.map(f32::from)))
}
