//! The start of a fleet trial: moves riders off the vehicles that go, and onto those that come.

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::working::WorkingSolution;
use crate::ledger::VehicleSlot;
use crate::network::NodeId;
use crate::random::Random;
use crate::sorting::sort_by_number;

impl WorkingSolution<'_> {
    /// Takes the `dropped` vehicles out of service and puts the `added` ones to work. The result may break limits.
    pub(in crate::anneal) fn change_fleet(
        &mut self,
        dropped: &[VehicleSlot],
        added: &[VehicleSlot],
        random: &mut Random,
    ) {
        let is_dropped = |route: usize| dropped.contains(&self.vehicles[route].slot);
        let all_routes = || 0..self.routes.len();
        let mut dropped_routes: Vec<usize> = all_routes().filter(|&route| is_dropped(route)).collect();
        let is_free = |route: usize| self.routes[route].is_empty() && !self.vehicles[route].is_retired();
        let mut empty_routes: Vec<usize> = all_routes().filter(|&route| is_free(route) && !is_dropped(route)).collect();
        sort_by_number(&mut dropped_routes, |&route| -f64::from(self.routes[route].riders));
        sort_by_number(&mut empty_routes, |&route| self.vehicles[route].capacity.into());

        if dropped_routes.is_empty() {
            for route in empty_routes {
                if added.contains(&self.vehicles[route].slot) {
                    self.take_part_of_a_route(route, random);
                }
            }
        } else {
            // The largest empty vehicles go to the fullest routes.
            for route in dropped_routes {
                self.empty_and_retire(route, &mut empty_routes);
            }
        }

        self.recreate(f64::INFINITY, random);
        while let Some(client) = self.removed.pop() {
            self.leave_unserved(client);
        }
        self.commit();
    }

    /// Each of the empty routes, from the last, takes what it can from the far end. What is left over is removed.
    fn empty_and_retire(&mut self, route: usize, empty_routes: &mut Vec<usize>) {
        while !self.routes[route].is_empty()
            && let Some(taker) = empty_routes.pop()
        {
            let kept = self.visits_left_over(route, self.vehicles[taker].capacity);
            self.split_route(route, 0, kept, taker);
        }
        self.remove_all_visits(route);
        self.retire_vehicle(route);
    }

    /// Gives an empty route the far part of a random other one.
    fn take_part_of_a_route(&mut self, taker: usize, random: &mut Random) {
        let divisible_routes = (0..self.routes.len()).filter(|&route| self.routes[route].visit_count() > 1);
        let Some(route) = divisible_routes.choose(random) else { return };
        let least_kept = self.visits_left_over(route, self.vehicles[taker].capacity).max(1);
        let most_kept = least_kept.max(self.routes[route].visit_count() / 2);
        self.split_route(route, 0, random.random_range(least_kept..=most_kept), taker);
    }

    /// How many of a route's nearest visits are left over when the farthest fill a vehicle.
    fn visits_left_over(&self, route: usize, capacity: u32) -> usize {
        let mut riders = 0;
        let overfills = |node: NodeId| {
            riders += self.network.node(node).riders;
            riders > capacity
        };
        self.routes[route].nodes().rposition(overfills).map_or(0, |index| index + 1)
    }
}
