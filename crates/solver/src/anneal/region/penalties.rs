//! The prices of exceeding a load, a distance and a time. They rise while the search stays invalid, and fall while it doesn't.

use super::tour::Excess;
use crate::anneal::solution::Solution;
use crate::anneal::tuning;
use crate::lanes::{Lanes, TICKS_PER_SECOND};

/// Above any cost, and still finite in `f32`.
const PROHIBITIVE: f64 = 1e30;

/// A limit that never binds must not become free to break.
const LEAST_SHARE: f64 = 0.02;

#[derive(Clone, Copy, Debug)]
pub(in crate::anneal) struct Penalties {
    prices: Excess,
    floors: Excess,
}

/// Counts how often each kind of limit is kept.
#[derive(Default)]
pub(super) struct Thermostat {
    steps: u32,
    kept: [u32; 3],
    /// Windows in a row in which a kind was never kept.
    droughts: [i32; 3],
}

impl Penalties {
    pub(in crate::anneal) const STRICT: Penalties = Penalties { prices: [PROHIBITIVE; 3], floors: [PROHIBITIVE; 3] };

    /// About what a seat, a metre and a tick cost in this solution.
    pub(in crate::anneal) fn initial(solution: &Solution) -> Penalties {
        const METRES_A_SECOND: f64 = 8.0;
        let routes = || solution.routes.iter().flat_map(|routes| routes.values());
        let cost = solution.ledger.cost().max(solution.visit_cost());
        let seat = cost / routes().map(|route| f64::from(route.riders)).sum::<f64>().max(1.0);
        let metre = 2.0 * cost / routes().map(|route| route.metres).sum::<f64>().max(1.0);
        let prices = [seat, metre, metre * METRES_A_SECOND / TICKS_PER_SECOND];
        Penalties { prices, floors: prices.map(|price| price * LEAST_SHARE) }
    }

    /// The price of leaving one rider behind: more than any way of carrying them.
    pub(super) fn waiting_price(solution: &Solution) -> f64 {
        const LONGEST_ROUTE_METRES: f64 = 1e8;
        let instance = solution.instance;
        let dearest =
            |contract: usize| instance.tariffs[contract].fixed + instance.guide_rate(contract) * LONGEST_ROUTE_METRES;
        (0..instance.tariffs.len()).map(dearest).fold(1.0, f64::max) * 10.0 + 1000.0 * instance.anchors.move_price
    }

    pub(in crate::anneal) fn mean(all: impl ExactSizeIterator<Item = Penalties>) -> Option<Penalties> {
        let weight = 1.0 / all.len() as f64;
        let weighted = all.map(|one| Penalties { prices: one.prices.map(|price| price.powf(weight)), ..one });
        weighted.reduce(|a, b| Penalties { prices: std::array::from_fn(|kind| a.prices[kind] * b.prices[kind]), ..a })
    }

    #[inline]
    pub(super) fn price(&self, excess: Excess) -> f64 {
        self.seat() * excess[0] + self.limits_price(excess)
    }

    #[inline]
    pub(super) fn limits_price(&self, excess: Excess) -> f64 {
        self.prices[1] * excess[1] + self.prices[2] * excess[2]
    }

    #[inline]
    pub(super) fn seat(&self) -> f64 {
        self.prices[0]
    }

    #[inline]
    pub(super) fn lanes(&self) -> Lanes {
        let [_, metre, tick] = self.prices.map(|price| price as f32);
        Lanes::from_array([metre, metre, tick, tick])
    }
}

impl Thermostat {
    pub(super) fn observe(&mut self, excess: Excess, penalties: &mut Penalties, ceiling: f64) {
        self.steps += 1;
        for (kept, excess) in self.kept.iter_mut().zip(excess) {
            *kept += u32::from(excess == 0.0);
        }
        if self.steps == tuning::PRICE_WINDOW {
            for kind in 0..3 {
                let shortfall = tuning::VALID_SHARE - f64::from(self.kept[kind]) / f64::from(self.steps);
                self.droughts[kind] = if self.kept[kind] == 0 { self.droughts[kind] + 1 } else { 0 };
                let urgency = 1.0 + f64::from(self.droughts[kind]) / 4.0;
                let price = penalties.prices[kind] * tuning::PRICE_FACTOR.powf(2.0 * shortfall * urgency);
                penalties.prices[kind] = price.min(ceiling).max(penalties.floors[kind]);
            }
            (self.steps, self.kept) = (0, [0; 3]);
        }
    }
}
