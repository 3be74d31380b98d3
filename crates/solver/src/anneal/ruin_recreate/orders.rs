//! A route's visits as plain lists, for the moves that cut and join whole routes.

use crate::network::{Network, NodeId};
use crate::trips::Trips;

/// The nodes of each path. A mirrored route has only the first, and the second is empty.
#[derive(Clone, Default)]
pub(super) struct Orders(pub [Vec<NodeId>; 2]);

impl Orders {
    pub(super) fn of_trips(networks: &[Network], trips: &Trips) -> Orders {
        let mut orders = Orders::default();
        for (path, network) in networks.iter().enumerate() {
            orders.0[path] = network.nodes_of(trips.visits(path));
        }
        orders
    }

    pub(super) fn to_trips(&self, network: &Network) -> Trips {
        let [first, second] = &self.0;
        if second.is_empty() {
            Trips::mirrored(network.visits_of(first))
        } else {
            Trips::new(network.visits_of(first), network.visits_of(second))
        }
    }

    /// Takes off the visits that follow the first `kept` of one path. They keep their order on the other path too.
    pub(super) fn split_off(&mut self, network: &Network, path: usize, kept: usize) -> Orders {
        let mut tail = Orders::default();
        tail.0[path] = self.0[path].split_off(kept);
        let other_path = 1 - path;
        if !self.0[other_path].is_empty() {
            let client = |node: NodeId| network.node(node).client as usize;
            let mut is_in_tail: Vec<bool> = vec![false; network.client_count()];
            for &node in &tail.0[path] {
                is_in_tail[client(node)] = true;
            }
            tail.0[other_path].extend(self.0[other_path].iter().filter(|&&node| is_in_tail[client(node)]));
            self.0[other_path].retain(|&node| !is_in_tail[client(node)]);
        }
        tail
    }

    pub(super) fn append(&mut self, tail: &Orders) {
        for (nodes, tail) in self.0.iter_mut().zip(&tail.0) {
            nodes.extend_from_slice(tail);
        }
    }

    /// Turns the route round, so that each trip drives what the other did.
    pub(super) fn turn_round(&mut self, network: &Network) {
        for nodes in &mut self.0 {
            mirror(network, nodes);
        }
        if !self.0[1].is_empty() {
            self.0.swap(0, 1);
        }
    }
}

/// Reverses some visits and flips each one's side. On a mirrored route that keeps the billed metres between them.
pub(super) fn mirror(network: &Network, nodes: &mut [NodeId]) {
    nodes.reverse();
    for node in nodes {
        *node = network.node(*node).flipped;
    }
}
