//! Lists, for every set of one team's groups that can share a vehicle, its shortest route under each contract.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::network::{Network, NodeId};
use crate::segment::{Chain, Segment};

/// About 600 MB at the widest level.
const MOST_LABELS: usize = 6_000_000;
const MOST_ROUTES: usize = 600_000;

pub(super) struct Listed {
    pub contract: usize,
    pub nodes: Vec<NodeId>,
    pub metres: f64,
}

/// The routes so far over one set of groups with one last node. None is as good as another in every respect.
type Front = smallvec::SmallVec<[(Segment, u32); 1]>;

/// `None` if there are too many, or time runs out.
pub(super) fn list_routes(instance: &Instance, network: &Network, monitor: &Monitor) -> Option<Vec<Listed>> {
    let contracts: Vec<usize> =
        (0..instance.tariffs.len()).filter(|&contract| instance.tariffs[contract].available > 0).collect();
    let passengers = contracts.iter().map(|&contract| instance.tariffs[contract].passengers).max().unwrap_or(0);
    // Each label's last node and the label that it extends.
    let mut trail: Vec<(NodeId, u32)> = vec![(0, 0)];
    let mut level: FxHashMap<(u64, NodeId), Front> =
        [((0, 0), [(Segment::workplace(network), 0)].into())].into_iter().collect();
    let mut shortest: BTreeMap<(u64, usize), (f64, u32)> = BTreeMap::new();
    while !level.is_empty() {
        let mut next: FxHashMap<(u64, NodeId), Front> = FxHashMap::default();
        for (&(set, _), (route, label)) in
            level.iter().flat_map(|(key, front)| front.iter().map(move |entry| (key, entry)))
        {
            if trail.len() > 4 * MOST_LABELS
                || next.len() > MOST_LABELS
                || shortest.len() > MOST_ROUTES
                || label % 1024 == 0 && monitor.must_stop()
            {
                return None;
            }
            for &contract in
                contracts.iter().filter(|&&contract| set != 0 && instance.tariffs[contract].passengers >= route.riders)
            {
                let metres = Chain { network, contract, head: route, rest: [] }.metres();
                if metres < shortest.get(&(set, contract)).map_or(f64::INFINITY, |known| known.0) {
                    shortest.insert((set, contract), (metres, *label));
                }
            }
            let absent = network.members().iter().enumerate().filter(|&(member, _)| set >> member & 1 == 0);
            for (member, node) in absent.flat_map(|(member, &node)| network.sides(node).map(move |side| (member, side)))
            {
                let longer = route.then(network, &Segment::of(network, node));
                if longer.riders <= passengers && longer.keeps_rules() {
                    let front = next.entry((set | 1 << member, node)).or_default();
                    if !front.iter().any(|(other, _)| other.is_as_good_a_start(&longer, network)) {
                        front.retain(|(other, _)| !longer.is_as_good_a_start(other, network));
                        front.push((longer, trail.len() as u32));
                        trail.push((node, *label));
                    }
                }
            }
        }
        level = next;
    }
    let listed = |((_, contract), (metres, label)): ((u64, usize), (f64, u32))| {
        let labels =
            std::iter::successors(Some(label), |&label| Some(trail[label as usize].1)).take_while(|&label| label != 0);
        let mut nodes: Vec<NodeId> = labels.map(|label| trail[label as usize].0).collect();
        nodes.reverse();
        Listed { contract, nodes, metres }
    };
    Some(shortest.into_iter().map(listed).collect())
}
