//! Steps for trips that have an order of their own.
//!
//! A ruin and recreate must leave both trips of every route that it touches in a good order at once, which greedy
//! insertion seldom does. So some steps work on one trip alone, and a step that nearly succeeds has its trips shortened
//! before it is judged.

use rand::RngExt;

use super::or_opt::OrOpt;
use super::orders::mirror;
use super::working::WorkingSolution;
use crate::anneal::tuning;
use crate::random::Random;

impl WorkingSolution<'_> {
    /// Swaps two consecutive strings of one of the client's trips, perhaps mirrored, and shortens what results.
    pub(super) fn reorder_trip(&mut self, client: u32, path: usize, random: &mut Random) -> Option<()> {
        let route = self.route_with(client)?;
        let mut orders = self.routes[route].to_orders();
        let nodes = &mut orders.0[path];
        let length = random.random_range(1..=nodes.len().min(tuning::LONGEST_REORDERED_PART));
        let start = random.random_range(0..=nodes.len() - length);
        let part = &mut nodes[start..start + length];
        let cut = random.random_range(0..length);
        if cut == 0 || random.random_bool(0.5) {
            mirror(self.network, &mut part[cut..]);
        }
        part.rotate_left(cut);

        let contract = self.vehicles[route].slot.contract;
        let present = self.routes[route].path(path);
        if let Some(shorter) = OrOpt::new(&self.tables.networks[path], contract, nodes, present).shortened() {
            *nodes = shorter;
        }
        if present.nodes().eq(nodes.iter().copied()) {
            return None;
        }
        self.set_route(route, &orders);
        Some(())
    }

    /// Shortens each trip that has changed since the last commit, where that lowers the penalised cost.
    pub(super) fn shorten_changed_trips(&mut self) {
        for entry in 0..self.undo.changed_routes.len() {
            let route = self.undo.changed_routes[entry];
            for (path, network) in self.tables.networks.iter().enumerate() {
                let earlier = self.undo.saved_route(entry).path(path);
                if self.routes[route].is_empty() || self.routes[route].path(path).nodes().eq(earlier.nodes()) {
                    continue;
                }
                let orders = self.routes[route].to_orders();
                let contract = self.vehicles[route].slot.contract;
                let Some(nodes) = OrOpt::new(network, contract, &orders.0[path], earlier).shortened() else { continue };
                let mut shortened = orders.clone();
                shortened.0[path] = nodes;
                let cost_before = self.penalised_cost();
                self.set_route(route, &shortened);
                if !self.removed.is_empty() || self.penalised_cost() > cost_before {
                    self.removed.clear();
                    self.set_route(route, &orders);
                }
            }
        }
    }
}
