//! The greedy construction of routes for a subproblem's unserved clients.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::insert::Insertion;
use super::working::{NO_ROUTE, WorkingSolution};
use crate::anneal::tuning;
use crate::random::Random;
use crate::sorting::sort_by_number;

impl WorkingSolution<'_> {
    /// Existing routes take whom they can. Then the farthest client left seeds a new route, again and again.
    /// `fixed_cost_share` is the part of a new vehicle's fixed cost that falls on this team.
    pub(in crate::anneal) fn serve_greedily(&mut self, fixed_cost_share: f64, random: &mut Random) {
        let mut clients = std::mem::take(&mut self.unserved);
        self.unserved_riders = 0;
        sort_by_number(&mut clients, |&client| -f64::from(self.tables.direct_metres[client as usize]));
        let existing: Vec<usize> = (0..self.routes.len()).filter(|&route| !self.routes[route].is_empty()).collect();
        for &client in &clients {
            self.insert_into_any(&existing, client);
        }
        self.commit();

        let noise: Vec<f64> = self.routes.iter().map(|_| random.random_range(tuning::VEHICLE_COST_NOISE)).collect();
        for &seed in &clients {
            if self.route_of[seed as usize] != NO_ROUTE {
                continue;
            }
            let mut nearest = self.tables.nearest_clients(seed, usize::MAX);
            nearest.retain(|&client| self.route_of[client as usize] == NO_ROUTE);
            if let Some(route) = self.best_empty_route(&nearest, fixed_cost_share, &noise) {
                self.fill_route(route, &nearest);
            }
        }
        self.commit();
    }

    /// Serves the unserved clients in a random order, most of them on a random vehicle that can take them.
    pub(in crate::anneal) fn serve_by_chance(&mut self, random: &mut Random) {
        let mut clients = std::mem::take(&mut self.unserved);
        self.unserved_riders = 0;
        clients.shuffle(random);
        let mut routes: Vec<usize> = (0..self.routes.len()).collect();
        for client in clients {
            routes.shuffle(random);
            let routes_compared = if random.random_bool(tuning::ANY_VEHICLE_CHANCE) { 1 } else { routes.len().max(1) };
            for routes in routes.chunks(routes_compared) {
                if self.route_of[client as usize] == NO_ROUTE {
                    self.insert_into_any(routes, client);
                }
            }
        }
        self.commit();
    }

    /// Fills a vehicle of each class with the clients, and empties it again. Returns the one that cost least for each
    /// rider. `noise` is a factor on that cost, by class.
    fn best_empty_route(&mut self, clients: &[u32], fixed_cost_share: f64, noise: &[f64]) -> Option<usize> {
        self.update_empty_routes();
        let mut best: Option<(f64, usize)> = None;
        for route in self.empty_routes().to_vec() {
            let vehicle = self.vehicles[route];
            let cost_before = self.cost() + self.totals.unbilled_cost;
            self.fill_route(route, clients);
            let paid_by_other_teams = (1.0 - fixed_cost_share) * vehicle.fixed_cost;
            let cost = self.cost() + self.totals.unbilled_cost - cost_before - paid_by_other_teams;
            let rider_cost = noise[vehicle.class] * cost / f64::from(self.routes[route].riders);
            if !self.routes[route].is_empty() && best.is_none_or(|(least, _)| rider_cost < least) {
                best = Some((rider_cost, route));
            }
            self.remove_all_visits(route);
            self.removed.clear();
        }
        best.map(|(_, route)| route)
    }

    /// Inserts the clients in turn until the vehicle is full. The route stays empty if the first does not fit.
    fn fill_route(&mut self, route: usize, clients: &[u32]) {
        for &client in clients {
            self.insert_into_any(&[route], client);
            if self.routes[route].is_empty() || self.routes[route].riders == self.vehicles[route].capacity {
                break;
            }
        }
    }

    /// Does nothing if the client fits on none of the routes.
    fn insert_into_any(&mut self, routes: &[usize], client: u32) {
        let mut best = Insertion::placeholder(self.unserved_penalty * f64::from(self.riders(client)));
        for &route in routes {
            self.scan_route(route, client, &mut best, None);
        }
        if let Some(insertion) = best.found() {
            self.insert(client, insertion);
        }
    }
}
