//! A lower bound on the monthly cost of carrying some riders, at any size.
//!
//! It is a feasible solution to the dual of the set-partitioning model, found as in Baldacci and Mingozzi (2009).
//! Each group is charged its share of the cheapest relaxed route through it, so no true route costs less than its
//! groups are charged. Multipliers then push the charges up. Every round gives a valid bound; the best is kept.
//! Limits on distance, time and radiality are left out, which can only lower it.

mod charges;
mod layout;
mod prices;
mod walks;

use std::time::{Duration, Instant};

use rayon::prelude::*;

use self::charges::Charges;
use self::layout::Layout;
use self::prices::Prices;
use crate::instance::Instance;
use crate::ledger::Tariff;

const MOST_ROUNDS: usize = 400;
const FIRST_STEP: f64 = 0.25;
const LAST_STEP: f64 = 0.01;

/// Contracts that no walk uses are skipped to save time, but only a round with all of them gives a bound.
const FULL_ROUND_EVERY: usize = 10;

/// A bonus moves by these shares of an average visit's cost and of the group's own spacing, times the step.
const BONUS_STEP: [f64; 2] = [0.07, 0.35];
const OVERUSE_WEIGHT: f64 = 2.5;

/// What one team pays for a route under one contract.
#[derive(Clone, Copy)]
struct Fare {
    contract: usize,
    passengers: u32,
    fixed: f64,
    rate: f64,
}

/// `served` lists each team's demands. `cost` is that of a plan for them, and only sets the size of steps.
pub(crate) fn lower_bound(instance: &Instance, served: &[Vec<u32>], cost: f64, deadline: Instant) -> f64 {
    let mut ascent = Ascent::new(instance, served, cost);
    let mut best: f64 = instance.tariffs.iter().map(|tariff| tariff.fixed * tariff.committed as f64).sum();
    let (started, mut done, mut full_round) = (Instant::now(), 0.0, Duration::ZERO);
    for round in 1.. {
        let (is_last, began) = (done >= 1.0, Instant::now());
        let is_full = round % FULL_ROUND_EVERY == 1 || is_last;
        let bound = ascent.round(is_full, FIRST_STEP * (LAST_STEP / FIRST_STEP).powf(done));
        if is_full {
            (best, full_round) = (if bound.is_finite() { best.max(bound) } else { best }, began.elapsed());
        }
        // The last round must fit too.
        let allowed = deadline.saturating_duration_since(started + full_round);
        done = (round as f64 / MOST_ROUNDS as f64).max(started.elapsed().as_secs_f64() / allowed.as_secs_f64());
        if is_last || best >= cost || round == 1 && done >= 1.0 {
            break;
        }
    }
    best * (1.0 - 1e-9)
}

struct Ascent<'a> {
    tariffs: &'a [Tariff],
    layouts: Vec<Layout>,
    prices: Vec<Prices>,
    is_in_use: Vec<bool>,
    /// By team and group.
    bonuses: Vec<Vec<f64>>,
    /// For all groups of all teams in turn.
    strides: Vec<f64>,
}

impl<'a> Ascent<'a> {
    fn new(instance: &'a Instance, served: &[Vec<u32>], cost: f64) -> Self {
        let tariffs = &instance.tariffs[..];
        let layouts: Vec<Layout> =
            served.par_iter().enumerate().map(|(team, demands)| Layout::new(instance, team, demands)).collect();
        let prices: Vec<Prices> = tariffs.iter().map(|tariff| Prices::first(tariff, served.len())).collect();
        // A group's bonus starts at the cost of a leg to its neighbours, or walks would circle wherever stops are dense.
        let largest = (0..tariffs.len())
            .filter(|&contract| tariffs[contract].available > 0)
            .max_by_key(|&contract| tariffs[contract].passengers);
        let rate = largest.map_or(0.0, |contract| prices[contract].fare(contract, &tariffs[contract], 0).rate);
        let bonuses: Vec<Vec<f64>> =
            layouts.iter().map(|layout| layout.spacings().map(|metres| rate * metres).collect()).collect();
        let visit_cost = cost / served.iter().map(Vec::len).sum::<usize>() as f64;
        let strides =
            bonuses.iter().flatten().map(|spacing| BONUS_STEP[0] * visit_cost + BONUS_STEP[1] * spacing).collect();
        Ascent { tariffs, layouts, prices, is_in_use: vec![true; tariffs.len()], bonuses, strides }
    }

    /// The value of the present multipliers, which are then moved by `step`.
    fn round(&mut self, is_full: bool, step: f64) -> f64 {
        let (tariffs, visits) = (self.tariffs, self.strides.len());
        let searched: Vec<usize> = (0..tariffs.len())
            .filter(|&contract| tariffs[contract].available > 0 && (is_full || self.is_in_use[contract]))
            .collect();
        let charge = |team: usize| {
            let fares: Vec<Fare> = searched
                .iter()
                .map(|&contract| self.prices[contract].fare(contract, &tariffs[contract], team))
                .collect();
            Charges::new(&self.layouts[team], &fares, &self.bonuses[team], tariffs.len())
        };
        let charges: Vec<Charges> = (0..self.layouts.len()).into_par_iter().map(charge).collect();
        let mut value: f64 = charges.iter().map(|charges| charges.total).sum();
        for (contract, (tariff, prices)) in tariffs.iter().zip(&mut self.prices).enumerate() {
            let (routes, most): (Vec<f64>, usize) =
                (charges.iter().map(|charges| charges.routes[contract]).collect(), tariff.available.min(visits));
            value += prices.remainder(tariff, most);
            self.is_in_use[contract] = self.is_in_use[contract] && !is_full || routes.iter().sum::<f64>() > 0.0;
            prices.adjust(tariff, most, &routes, charges.iter().map(|charges| charges.metres[contract]).sum(), step);
        }
        let visits_made = charges.iter().flat_map(|charges| &charges.visits);
        for ((bonus, stride), &made) in self.bonuses.iter_mut().flatten().zip(&self.strides).zip(visits_made) {
            // A few groups can be visited hundreds of times, so overuse counts by its logarithm.
            *bonus += step * stride * if made < 1.0 { 1.0 - made } else { -OVERUSE_WEIGHT * made.ln() };
        }
        value
    }
}
