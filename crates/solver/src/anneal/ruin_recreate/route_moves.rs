//! Moves too large for a ruin to make: 2-opt, 2-opt*, splitting a route, and swapping two routes' vehicles.
//!
//! A random move returns `None`, and changes nothing, if what it draws does not allow it.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::working::WorkingSolution;
use crate::anneal::tuning;
use crate::network::NodeId;
use crate::random::Random;

/// A swap of vehicles that seems to save less than this is rounding noise.
const MIN_SWAP_SAVING: f64 = 1e-6;

impl WorkingSolution<'_> {
    /// Makes the client and one of its neighbours consecutive: by 2-opt within a route, or by 2-opt* between two.
    pub(super) fn two_opt(&mut self, client: u32, random: &mut Random) -> Option<()> {
        let route = self.route_with(client)?;
        let neighbour = self.draw_neighbour(client, random)?;
        let other_route = self.route_with(neighbour)?;
        // Position 0 is the workplace, so each is also the number of visits up to and including that client.
        let position = self.position_on(route, client);
        let other_position = self.position_on(other_route, neighbour);
        let mut nodes = self.routes[route].to_nodes();

        if route == other_route {
            let near = position.min(other_position);
            let far = position.max(other_position);
            let reversed = if random.random_bool(0.5) { near..far } else { near - 1..far - 1 };
            self.mirror(&mut nodes[reversed]);
            self.set_route(route, &nodes);
            return Some(());
        }

        let mut other_nodes = self.routes[other_route].to_nodes();
        let mut before_neighbour = other_position - 1;
        // A route that starts from a garage near the workplace is a loop, and as good either way round.
        if self.garage_metres(other_route, other_route) > 0.0 && random.random_bool(0.5) {
            self.mirror(&mut other_nodes);
            before_neighbour = other_nodes.len() - other_position;
        }
        let (head, tail) = nodes.split_at(position);
        let (other_head, other_tail) = other_nodes.split_at(before_neighbour);
        self.set_route(route, &[head, other_tail].concat());
        self.set_route(other_route, &[other_head, tail].concat());
        Some(())
    }

    /// Swaps the vehicle of the client's route for an empty one, that of any route, or that of a route nearby.
    pub(super) fn swap_vehicles_at_random(&mut self, client: u32, random: &mut Random) -> Option<()> {
        self.update_empty_routes();
        let route = self.route_with(client)?;
        let other = match random.random_range(0..3) {
            0 => *self.empty_routes().choose(random)?,
            1 => self.route_with(*self.clients.choose(random)?)?,
            _ => self.route_with(self.draw_neighbour(client, random)?)?,
        };
        if self.vehicles[route].class == self.vehicles[other].class {
            return None;
        }
        self.swap_vehicles(route, other);
        Some(())
    }

    /// Gives the visits from the client outward to an empty vehicle.
    pub(super) fn split_route_at(&mut self, client: u32, random: &mut Random) -> Option<()> {
        self.update_empty_routes();
        let route = self.route_with(client)?;
        let empty_route = *self.empty_routes().choose(random)?;
        self.split_route(route, self.position_on(route, client) - 1, empty_route);
        Some(())
    }

    /// The route, empty or not, with which swapping vehicles seems to save most; `None` if none seems to save.
    pub(super) fn best_vehicle_swap(&mut self, route: usize) -> Option<usize> {
        self.update_empty_routes();
        let present_cost = self.estimated_cost(route, route);
        let saving = |other: usize| {
            let both_present_costs = present_cost + self.estimated_cost(other, other);
            both_present_costs - self.estimated_cost(route, other) - self.estimated_cost(other, route)
        };
        let used_routes = (0..self.routes.len()).filter(|&other| !self.routes[other].is_empty());
        let (_, best) = used_routes
            .chain(self.empty_routes().iter().copied())
            .filter(|&other| self.vehicles[other].class != self.vehicles[route].class)
            .map(|other| (saving(other), other))
            .filter(|&(saving, _)| saving > MIN_SWAP_SAVING)
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(best)
    }

    /// About what one route's visits would cost on the vehicle of the route `host`.
    fn estimated_cost(&self, index: usize, host: usize) -> f64 {
        let route = &self.routes[index];
        let vehicle = &self.vehicles[host];
        if route.is_empty() {
            return 0.0;
        }
        let metres = route.metres - self.garage_metres(index, index) + self.garage_metres(index, host);
        let pool_cost = vehicle.pool.map_or(0.0, |pool| {
            let host_route = &self.routes[host];
            let host_share = if host_route.is_empty() { 0.0 } else { host_route.metres - vehicle.pool_contribution };
            let over_without = self.pools[pool].metres_over - host_share;
            let over_with = over_without + metres - vehicle.pool_contribution;
            vehicle.metre_cost * (over_with.max(0.0) - over_without.max(0.0))
        });
        let overload = f64::from(route.riders.saturating_sub(vehicle.capacity));
        let overload_penalty = self.penalties.per_rider() * overload;
        vehicle.route_cost(metres) + pool_cost + vehicle.unbilled_metre_cost * metres + overload_penalty
    }

    /// The empty drives that one route's visits would need on the vehicle of the route `host`.
    #[inline]
    fn garage_metres(&self, route: usize, host: usize) -> f64 {
        self.network.garage_metres(self.vehicles[host].slot.contract, self.routes[route].last()).into()
    }

    /// Keeps a route's first `kept` visits and gives the rest to an empty one.
    pub(super) fn split_route(&mut self, route: usize, kept: usize, empty_route: usize) {
        let nodes = self.routes[route].to_nodes();
        self.set_route(route, &nodes[..kept]);
        self.set_route(empty_route, &nodes[kept..]);
    }

    pub(super) fn swap_vehicles(&mut self, route: usize, other: usize) {
        let nodes = self.routes[route].to_nodes();
        let other_nodes = self.routes[other].to_nodes();
        self.set_route(route, &other_nodes);
        self.set_route(other, &nodes);
    }

    fn draw_neighbour(&self, client: u32, random: &mut Random) -> Option<u32> {
        let others = &self.tables.neighbours(client)[1..];
        others[..others.len().min(tuning::MOVE_NEIGHBOURS)].choose(random).copied()
    }

    /// Reverses some visits and flips each one's boarding side, which keeps the billed metres between them.
    fn mirror(&self, nodes: &mut [NodeId]) {
        nodes.reverse();
        for node in nodes {
            *node = self.network.node(*node).flipped;
        }
    }
}
