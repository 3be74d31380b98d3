//! Moves too large for a ruin to make: 2-opt, 2-opt*, splitting a route, and swapping two routes' vehicles.
//!
//! A random move returns `None`, and changes nothing, if what it draws does not allow it.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::orders::mirror;
use super::path::Path;
use super::working::WorkingSolution;
use crate::anneal::tuning;
use crate::network::{Network, NodeId};
use crate::random::Random;

/// A swap of vehicles that seems to save less than this is rounding noise.
const MIN_SWAP_SAVING: f64 = 1e-6;

impl WorkingSolution<'_> {
    /// Makes the client and one of its neighbours consecutive: by 2-opt within a route, or by 2-opt* between two.
    pub(super) fn two_opt(&mut self, client: u32, path: usize, random: &mut Random) -> Option<()> {
        let network = self.network;
        let route = self.route_with(client)?;
        let neighbour = self.draw_neighbour(client, random)?;
        let other_route = self.route_with(neighbour)?;
        // Position 0 is the workplace, so each is also the number of visits up to and including that client.
        let position = self.position_on(route, path, client);
        let other_position = self.position_on(other_route, path, neighbour);
        let mut orders = self.routes[route].to_orders();

        if route == other_route {
            let near = position.min(other_position);
            let far = position.max(other_position);
            let reversed = if random.random_bool(0.5) { near..far } else { near - 1..far - 1 };
            // On a trip of its own, a stop that is better for its place and not for its side of the road should stay.
            if self.has_own_order && random.random_bool(0.5) {
                orders.0[path][reversed].reverse();
            } else {
                mirror(network, &mut orders.0[path][reversed]);
            }
            self.set_route(route, &orders);
            return Some(());
        }

        let mut other_orders = self.routes[other_route].to_orders();
        let mut before_neighbour = other_position - 1;
        // A route that starts from a garage near the workplace is a loop, and as good either way round.
        if self.garage_metres(other_route, other_route) > 0.0 && random.random_bool(0.5) {
            other_orders.turn_round(network);
            let is_neighbour = |&node: &NodeId| network.node(node).client == neighbour;
            before_neighbour = other_orders.0[path].iter().position(is_neighbour)?;
        }
        let tail = orders.split_off(network, path, position);
        let other_tail = other_orders.split_off(network, path, before_neighbour);
        orders.append(&other_tail);
        other_orders.append(&tail);
        self.set_route(route, &orders);
        self.set_route(other_route, &other_orders);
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
    pub(super) fn split_route_at(&mut self, client: u32, path: usize, random: &mut Random) -> Option<()> {
        self.update_empty_routes();
        let route = self.route_with(client)?;
        let empty_route = *self.empty_routes().choose(random)?;
        self.split_route(route, path, self.position_on(route, path, client) - 1, empty_route);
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
        let mut metres = route.metres;
        if self.network.has_garages {
            metres += self.garage_metres(index, host) - self.garage_metres(index, index);
        }
        let pool_cost = vehicle.pool.map_or(0.0, |pool| {
            let host_route = &self.routes[host];
            let host_share = if host_route.is_empty() { 0.0 } else { host_route.metres - vehicle.pool_contribution };
            let over_without = self.pools[pool].metres_over - host_share;
            let over_with = over_without + metres - vehicle.pool_contribution;
            vehicle.metre_cost * (over_with.max(0.0) - over_without.max(0.0))
        });
        let overload = f64::from(route.riders.saturating_sub(vehicle.capacity));
        let overload_penalty = self.penalties.per_rider() * overload;
        let mut cost = vehicle.route_cost(metres) + pool_cost + vehicle.unbilled_metre_cost * metres + overload_penalty;
        if let Some(terms) = &self.trip_terms {
            for (index, path) in route.paths().iter().enumerate() {
                let charges = terms.vehicle_charges(host, index, path.last_state().used, path.last());
                cost += charges.trip_cost + self.penalties.per_decisecond() * charges.late_deciseconds;
            }
        }
        cost
    }

    /// The empty drives that one route's visits would need on the vehicle of the route `host`.
    #[inline]
    fn garage_metres(&self, route: usize, host: usize) -> f64 {
        let contract = self.vehicles[host].slot.contract;
        let metres = |(network, path): (&Network, &Path)| f64::from(network.garage_metres(contract, path.last()));
        self.tables.networks.iter().zip(self.routes[route].paths()).map(metres).sum()
    }

    /// Keeps the first `kept` visits of a route's path, and gives the rest to an empty route.
    pub(super) fn split_route(&mut self, route: usize, path: usize, kept: usize, empty_route: usize) {
        let mut orders = self.routes[route].to_orders();
        let tail = orders.split_off(self.network, path, kept);
        self.set_route(route, &orders);
        self.set_route(empty_route, &tail);
    }

    pub(super) fn swap_vehicles(&mut self, route: usize, other: usize) {
        let orders = self.routes[route].to_orders();
        let other_orders = self.routes[other].to_orders();
        self.set_route(route, &other_orders);
        self.set_route(other, &orders);
    }

    fn draw_neighbour(&self, client: u32, random: &mut Random) -> Option<u32> {
        let others = &self.tables.neighbours(client)[1..];
        others[..others.len().min(tuning::MOVE_NEIGHBOURS)].choose(random).copied()
    }
}
