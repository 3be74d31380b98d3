//! A step for a trip that has an order of its own.
//!
//! A ruin and recreate must leave both trips of every route that it touches in a good order at once, which greedy
//! insertion seldom does. So some steps work on one trip alone.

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
}
