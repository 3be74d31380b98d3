//! The subgradient ascent that raises the bound.

use std::time::{Duration, Instant};

use shuttleplan_slices::parallel_map;

use super::duals::Duals;
use super::multipliers::{ContractMultipliers, RoutePrice};
use super::subproblem::Subproblem;
use super::tuning;
use crate::instance::Instance;
use crate::tariff::Tariff;

/// The share that is taken off the bound, so that rounding can't lift it above the optimum.
const ROUNDING_MARGIN: f64 = 1e-9;

/// The time that the bound gets in a solve of so many seconds.
pub(crate) fn seconds_within(solve_seconds: f64) -> f64 {
    tuning::MAX_SECONDS.min(tuning::TIME_SHARE * solve_seconds)
}

/// `served` lists each team's demands. `plan_cost` is that of a plan for them: it sets the size of steps, and the
/// ascent ends early on reaching it.
pub(crate) fn lower_bound(instance: &Instance, served: &[Vec<u32>], plan_cost: f64, deadline: Instant) -> f64 {
    let subproblems = Subproblem::all(instance, served);
    let new_ascent = |pricing: Pricing| Ascent::new(instance, &subproblems, pricing, plan_cost);
    let mut best: f64 = instance.tariffs.iter().map(|tariff| tariff.fixed_cost * tariff.committed as f64).sum();
    // Where km are free, under trip prices or a large allowance, a q-route goes anywhere for nothing, and the depths
    // alone say more. Without q-routes, the second ascent is on the depths anyway.
    if subproblems.iter().any(|subproblem| subproblem.distances.graph.is_some()) {
        let now = Instant::now();
        let time = deadline.saturating_duration_since(now).mul_f64(tuning::DEPTHS_TIME_SHARE);
        best = climb(new_ascent(Pricing::Depths), best, plan_cost, now + time);
    }
    climb(new_ascent(Pricing::QRoutes), best, plan_cost, deadline) * (1.0 - ROUNDING_MARGIN)
}

/// The best bound of any round, or the `best` so far if that is higher.
fn climb(mut ascent: Ascent, mut best: f64, plan_cost: f64, deadline: Instant) -> f64 {
    let started = Instant::now();
    let most_rounds = match ascent.pricing {
        Pricing::Depths => tuning::MAX_DEPTHS_ROUNDS,
        Pricing::QRoutes => tuning::MAX_ROUNDS,
    };
    let mut progress = 0.0;
    let mut full_round_time = Duration::ZERO;
    for round in 1.. {
        let is_last = progress >= 1.0;
        let is_full = round % tuning::ROUNDS_PER_FULL_ROUND == 1 || is_last;
        let step = tuning::FIRST_STEP * (tuning::LAST_STEP / tuning::FIRST_STEP).powf(progress);
        let round_started = Instant::now();
        let value = ascent.round(is_full, step);
        if is_full {
            full_round_time = round_started.elapsed();
            if value.is_finite() {
                best = best.max(value);
            }
        }

        // The last round, which is a full one, must fit before the deadline too.
        let time_allowed = deadline.saturating_duration_since(started + full_round_time);
        let share_of_time = started.elapsed().as_secs_f64() / time_allowed.as_secs_f64();
        progress = (round as f64 / most_rounds as f64).max(share_of_time);
        let has_time_for_one_only = round == 1 && progress >= 1.0;
        if is_last || best >= plan_cost || has_time_for_one_only {
            break;
        }
    }
    best
}

/// How the cheapest route through a group is estimated.
#[derive(Clone, Copy, PartialEq)]
enum Pricing {
    /// As a full vehicle that goes straight there.
    Depths,
    /// By q-routes, in the subproblems that are small enough.
    QRoutes,
}

/// What the relaxed solution drives under one contract.
#[derive(Clone)]
struct ContractUsage {
    /// By the share of a vehicle's price that they pay.
    routes: Vec<f64>,
    /// Weighted by their teams' round trips.
    metres: f64,
}

struct Ascent<'a> {
    tariffs: &'a [Tariff],
    subproblems: &'a [Subproblem],
    pricing: Pricing,
    /// Over all teams. No plan has more routes, or more vehicles in use.
    visit_count: usize,
    /// By contract.
    contract_multipliers: Vec<ContractMultipliers>,
    /// By contract: whether a q-route has used it since the last full round.
    is_in_use: Vec<bool>,
    /// By subproblem and group: what a q-route earns for each visit to the group.
    group_multipliers: Vec<Vec<f64>>,
    /// A factor on each group's step, for all groups of all subproblems in turn.
    step_scales: Vec<f64>,
}

impl<'a> Ascent<'a> {
    fn new(instance: &'a Instance, subproblems: &'a [Subproblem], pricing: Pricing, plan_cost: f64) -> Self {
        let tariffs = &instance.tariffs[..];
        let contract_multipliers: Vec<ContractMultipliers> =
            tariffs.iter().map(|tariff| ContractMultipliers::initial(tariff, subproblems.len())).collect();

        // A group's multiplier starts at the cost of a leg to its neighbours. From zero, q-routes would circle wherever
        // stops are dense.
        let largest = instance.contracts_on_offer().into_iter().max_by_key(|&contract| tariffs[contract].capacity);
        let metre_cost = match largest {
            Some(contract) if pricing == Pricing::QRoutes => {
                contract_multipliers[contract].metre_cost(&tariffs[contract])
            }
            _ => 0.0,
        };
        // A contract that is paid by the trip may ask far less for a leg, and a q-route would circle on that one.
        let trip_priced = tariffs.iter().filter(|tariff| tariff.available > 0 && tariff.has_trip_prices());
        let metre_cost = trip_priced.map(|tariff| tariff.metre_cost).fold(metre_cost, f64::min);
        let first_multipliers = |subproblem: &Subproblem| -> Vec<f64> {
            let metres = (0..subproblem.group_count()).map(|group| subproblem.distances.metres_to_neighbours(group));
            metres.map(|metres| subproblem.weight * metre_cost * metres).collect()
        };
        let group_multipliers: Vec<Vec<f64>> = subproblems.iter().map(first_multipliers).collect();

        let group_count: usize = subproblems.iter().map(Subproblem::group_count).sum();
        let visit_cost = plan_cost / group_count as f64;
        let step_scale =
            |first: &f64| tuning::VISIT_COST_STEP_SHARE * visit_cost + tuning::FIRST_VALUE_STEP_SHARE * first;
        let step_scales = group_multipliers.iter().flatten().map(step_scale).collect();
        let is_in_use = vec![true; tariffs.len()];
        let visit_count = group_count / instance.ways().len();
        Ascent {
            tariffs,
            subproblems,
            pricing,
            visit_count,
            contract_multipliers,
            is_in_use,
            group_multipliers,
            step_scales,
        }
    }

    /// The value of the present multipliers, which are then moved by `step`. It is a bound only if the round is full.
    fn round(&mut self, is_full: bool, step: f64) -> f64 {
        let duals = parallel_map(self.subproblems.len(), |index| self.duals(index, is_full));
        let mut value: f64 = duals.iter().map(|duals| duals.total).sum();

        let usages = self.contract_usages(&duals);
        for (contract, (tariff, multipliers)) in self.tariffs.iter().zip(&mut self.contract_multipliers).enumerate() {
            let most_vehicles = tariff.available.min(self.visit_count);
            let ContractUsage { routes, metres } = &usages[contract];
            value += multipliers.least_remaining_cost(tariff, most_vehicles);
            multipliers.take_step(tariff, most_vehicles, routes, *metres, step);
            let is_used_now = routes.iter().sum::<f64>() > 0.0;
            self.is_in_use[contract] = is_used_now || (self.is_in_use[contract] && !is_full);
        }

        let visit_counts = duals.iter().flat_map(|duals| &duals.visits);
        let multipliers = self.group_multipliers.iter_mut().flatten();
        for ((multiplier, scale), &visits) in multipliers.zip(&self.step_scales).zip(visit_counts) {
            // A few groups can be visited hundreds of times, so overuse counts by its logarithm.
            let subgradient = if visits < 1.0 { 1.0 - visits } else { -tuning::OVERUSE_WEIGHT * visits.ln() };
            *multiplier += step * scale * subgradient;
        }
        value
    }

    fn duals(&self, index: usize, is_full: bool) -> Duals {
        let subproblem = &self.subproblems[index];
        let mut prices: Vec<RoutePrice> = Vec::new();
        for (contract, tariff) in self.tariffs.iter().enumerate() {
            if tariff.available > 0 && (is_full || self.is_in_use[contract]) {
                prices.push(self.contract_multipliers[contract].route_price(contract, tariff, subproblem));
            }
        }
        let graph = subproblem.distances.graph.as_ref().filter(|_| self.pricing == Pricing::QRoutes);
        Duals::new(&subproblem.distances, graph, &prices, &self.group_multipliers[index])
    }

    /// `duals` is by subproblem.
    fn contract_usages(&self, duals: &[Duals]) -> Vec<ContractUsage> {
        let mut usages = vec![ContractUsage { routes: vec![0.0; duals.len()], metres: 0.0 }; self.tariffs.len()];
        for (subproblem, duals) in self.subproblems.iter().zip(duals) {
            for (shares, part) in subproblem.shares.iter().zip(&duals.parts) {
                let usage = &mut usages[part.contract];
                usage.metres += subproblem.weight * part.metres;
                for &share in shares {
                    usage.routes[share] += part.routes;
                }
            }
        }
        usages
    }
}
