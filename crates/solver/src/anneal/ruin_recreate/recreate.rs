//! Puts the removed clients back, one at a time, each where it costs least.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::working::WorkingSolution;
use crate::anneal::tuning;
use crate::random::Random;

#[derive(Clone, Copy, PartialEq)]
enum InsertionOrder {
    Random,
    LargestFirst,
    FarthestFirst,
    NearestFirst,
}

impl InsertionOrder {
    fn draw(random: &mut Random) -> InsertionOrder {
        let [at_random, largest, farthest, nearest] = tuning::INSERTION_ORDER_WEIGHTS;
        match random.random_range(0..at_random + largest + farthest + nearest) {
            draw if draw < at_random => InsertionOrder::Random,
            draw if draw < at_random + largest => InsertionOrder::LargestFirst,
            draw if draw < at_random + largest + farthest => InsertionOrder::FarthestFirst,
            _ => InsertionOrder::NearestFirst,
        }
    }
}

impl WorkingSolution<'_> {
    /// True if the result costs less than `threshold`. It gives up as soon as that is out of reach.
    pub(super) fn recreate(&mut self, threshold: f64, random: &mut Random) -> bool {
        self.order_removed(random);
        while let Some(client) = self.removed.pop() {
            let affordable = threshold - self.penalised_cost() + self.recoverable_cost();
            let unserved_cost = if self.is_pinned(client) {
                f64::INFINITY
            } else {
                self.unserved_penalty * f64::from(self.riders(client))
            };
            match self.cheapest_insertion(client, affordable.min(unserved_cost), random) {
                Some(insertion) => self.insert(client, insertion),
                None if unserved_cost <= affordable => self.leave_unserved(client),
                None => return false,
            }
        }
        self.penalised_cost() < threshold
    }

    /// What insertions may yet take off the penalised cost: a stop put back can shorten a trip that is over a limit, or
    /// give the riders beyond it their earlier times again.
    #[inline]
    fn recoverable_cost(&self) -> f64 {
        let mut cost = self.penalties.of_distance_and_time(self.totals.excess);
        if self.trip_terms.is_some() {
            cost += self.undo.changed_routes.iter().map(|&route| self.routes[route].retiming_cost).sum::<f64>();
        }
        cost
    }

    /// The client to be inserted first goes last, from where it is popped.
    fn order_removed(&mut self, random: &mut Random) {
        let mut removed = std::mem::take(&mut self.removed);
        removed.shuffle(random);
        let order = InsertionOrder::draw(random);
        if order != InsertionOrder::Random {
            // Floats that are not negative sort as their bits do.
            let distance_rank = |client: u32| self.tables.direct_metres[client as usize].to_bits();
            match order {
                InsertionOrder::FarthestFirst => removed.sort_by_key(|&client| distance_rank(client)),
                InsertionOrder::NearestFirst => removed.sort_by_key(|&client| u32::MAX - distance_rank(client)),
                _ => removed.sort_by_key(|&client| self.riders(client)),
            }
        }
        self.removed = removed;
    }
}
