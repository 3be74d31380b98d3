//! The prices of exceeding a load, a distance and a time. Each rises while the search keeps breaking its limit, and
//! falls while it does not.

use crate::anneal::solution::Solution;
use crate::anneal::tuning;
use crate::instance::Instance;
use crate::resources::{DECISECONDS_PER_SECOND, Resources};
use crate::tariff::Tariff;

/// Above any cost, and still finite in `f32`.
const PROHIBITIVE_PRICE: f64 = 1e30;

/// Riders, metres and deciseconds over their limits. They are whole numbers, so sums of them do not drift.
pub(super) type Excess = [f64; 3];

#[derive(Clone, Copy, Debug)]
pub(in crate::anneal) struct Penalties {
    /// For one rider, one metre and one decisecond.
    prices: [f64; 3],
    least_prices: [f64; 3],
}

impl Penalties {
    /// Under these, no limit is ever exceeded.
    pub(in crate::anneal) const PROHIBITIVE: Penalties =
        Penalties { prices: [PROHIBITIVE_PRICE; 3], least_prices: [PROHIBITIVE_PRICE; 3] };

    /// About what a rider, a metre and a decisecond cost in this solution.
    pub(in crate::anneal) fn initial(solution: &Solution) -> Penalties {
        let routes = || solution.routes.iter().flat_map(|routes| routes.values());
        let riders: f64 = routes().map(|route| f64::from(route.riders)).sum();
        let metres: f64 = routes().map(|route| route.usage.metres).sum();
        let cost = solution.ledger.cost().max(solution.mean_visit_cost());
        let per_rider = cost / riders.max(1.0);
        let per_metre = tuning::FIRST_METRE_PENALTY_FACTOR * cost / metres.max(1.0);
        let per_decisecond = per_metre * tuning::TYPICAL_METRES_PER_SECOND / DECISECONDS_PER_SECOND;
        let prices = [per_rider, per_metre, per_decisecond];
        Penalties { prices, least_prices: prices.map(|price| price * tuning::MIN_PENALTY_SHARE) }
    }

    pub(in crate::anneal) fn at_least_initial(mut self) -> Penalties {
        for (price, least) in self.prices.iter_mut().zip(self.least_prices) {
            *price = price.max(least / tuning::MIN_PENALTY_SHARE);
        }
        self
    }

    /// More than any way of carrying the rider would cost.
    pub(super) fn of_unserved_rider(instance: &Instance) -> f64 {
        let longest_route_cost =
            |tariff: &Tariff| tariff.fixed_cost + tariff.rough_metre_cost() * tuning::UNSERVED_PENALTY_METRES;
        let dearest_route = instance.tariffs.iter().map(longest_route_cost).fold(1.0, f64::max);
        dearest_route * tuning::UNSERVED_PENALTY_VEHICLES
            + tuning::UNSERVED_PENALTY_RIDER_MINUTES * instance.warm_start.time_price
            + tuning::UNSERVED_PENALTY_MOVES * (instance.warm_start.move_price + instance.warm_start.excess_move_price)
    }

    /// `None` of none.
    pub(in crate::anneal) fn geometric_mean(all: &[Penalties]) -> Option<Penalties> {
        let weight = 1.0 / all.len() as f64;
        let mut mean = Penalties { prices: [1.0; 3], ..*all.first()? };
        for penalties in all {
            for (mean, price) in mean.prices.iter_mut().zip(penalties.prices) {
                *mean *= price.powf(weight);
            }
        }
        Some(mean)
    }

    #[inline]
    pub(super) fn of(&self, excess: Excess) -> f64 {
        let [riders, ..] = excess;
        self.per_rider() * riders + self.of_distance_and_time(excess)
    }

    #[inline]
    pub(super) fn of_distance_and_time(&self, [_, metres, deciseconds]: Excess) -> f64 {
        let [_, per_metre, per_decisecond] = self.prices;
        per_metre * metres + per_decisecond * deciseconds
    }

    #[inline]
    pub(super) fn per_rider(&self) -> f64 {
        self.prices[0]
    }

    #[inline]
    pub(super) fn per_decisecond(&self) -> f64 {
        self.prices[2]
    }

    #[inline]
    pub(super) fn per_resource(&self) -> Resources {
        let [_, per_metre, per_decisecond] = self.prices.map(|price| price as f32);
        Resources::from_array([per_metre, per_metre, per_decisecond, per_decisecond])
    }
}

/// Counts how often each kind of limit is kept, and adapts the penalties after each window of steps.
pub(super) struct PenaltyManager {
    highest_price: f64,
    steps: u32,
    feasible_steps: [u32; 3],
    /// Windows in a row in which the limit was never kept.
    infeasible_windows: [u32; 3],
}

impl PenaltyManager {
    pub(super) fn new(highest_price: f64) -> PenaltyManager {
        PenaltyManager { highest_price, steps: 0, feasible_steps: [0; 3], infeasible_windows: [0; 3] }
    }

    /// `excess` is that of the solution after a step.
    #[inline]
    pub(super) fn register(&mut self, excess: Excess, penalties: &mut Penalties) {
        self.steps += 1;
        for (feasible_steps, excess) in self.feasible_steps.iter_mut().zip(excess) {
            *feasible_steps += u32::from(excess == 0.0);
        }
        if self.steps == tuning::PENALTY_WINDOW_STEPS {
            self.end_window(penalties);
        }
    }

    fn end_window(&mut self, penalties: &mut Penalties) {
        for (kind, feasible_steps) in self.feasible_steps.into_iter().enumerate() {
            let windows = &mut self.infeasible_windows[kind];
            *windows = if feasible_steps == 0 { *windows + 1 } else { 0 };
            let urgency = 1.0 + f64::from(*windows) / tuning::INFEASIBLE_WINDOWS_TO_DOUBLE;
            let shortfall = tuning::TARGET_FEASIBLE_SHARE - f64::from(feasible_steps) / f64::from(self.steps);
            let factor = tuning::PENALTY_FACTOR.powf(tuning::PENALTY_GAIN * shortfall * urgency);
            let price = penalties.prices[kind] * factor;
            penalties.prices[kind] = price.min(self.highest_price).max(penalties.least_prices[kind]);
        }
        self.steps = 0;
        self.feasible_steps = [0; 3];
    }
}
