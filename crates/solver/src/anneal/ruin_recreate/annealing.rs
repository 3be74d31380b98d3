//! The simulated annealing loop.

use rand::RngExt;
use smallvec::SmallVec;

use super::orders::Orders;
use super::penalties::PenaltyManager;
use super::working::WorkingSolution;
use crate::anneal::solution::Patch;
use crate::anneal::tuning;
use crate::random::Random;
use crate::score::Score;

pub(in crate::anneal) struct CoolingSchedule {
    pub steps: u64,
    /// The first and the last. It falls geometrically between them.
    pub temperatures: [f64; 2],
    pub keep: Keep,
    pub kinds: Steps,
}

/// The kinds of step that are made.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::anneal) enum Steps {
    All,
    /// Each trip's own order changes, and every group stays on its route.
    ReorderingOnly,
}

/// Which of the feasible solutions that are met is returned.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::anneal) enum Keep {
    Best,
    /// For annealing that will go on from it later.
    Latest,
}

pub(in crate::anneal) struct Annealed {
    /// `None` if no feasible solution was met.
    pub patch: Option<Patch>,
    pub steps: u64,
}

/// The feasible solution that will be returned.
struct Snapshot {
    keep: Keep,
    score: Score,
    routes: Vec<Orders>,
    /// By route: whether the working solution's has changed since. Only those are copied again.
    is_stale: Vec<bool>,
}

impl WorkingSolution<'_> {
    pub(in crate::anneal) fn anneal(
        &mut self,
        schedule: &CoolingSchedule,
        random: &mut Random,
        must_stop: &dyn Fn() -> bool,
    ) -> Annealed {
        let mut snapshot = Snapshot {
            keep: schedule.keep,
            score: Score::WORST,
            routes: vec![Orders::default(); self.routes.len()],
            is_stale: vec![true; self.routes.len()],
        };
        self.update_snapshot(&mut snapshot);
        let [mut temperature, last_temperature] = schedule.temperatures;
        let cooling = (last_temperature / temperature).powf(1.0 / schedule.steps as f64);
        let mut penalty_manager = PenaltyManager::new(tuning::MAX_PENALTY_FACTOR * self.unserved_penalty);

        let mut steps = 0;
        while steps < schedule.steps {
            // The first step is always made, so that every call uses some of the budget.
            if steps % tuning::STEPS_BETWEEN_STOP_CHECKS == 1 && must_stop() {
                break;
            }
            let cost_before = self.penalised_cost();
            // Drawing the acceptance threshold first lets a step be given up as soon as it is bound to be rejected.
            let threshold = cost_before - temperature * random.random::<f64>().ln();
            if self.step(schedule.kinds, threshold, random) {
                self.accept_step(cost_before, &mut snapshot);
            } else {
                self.roll_back();
            }
            penalty_manager.register(self.totals.excess, &mut self.penalties);
            temperature *= cooling;
            steps += 1;
        }
        let has_feasible = snapshot.score != Score::WORST;
        Annealed { patch: has_feasible.then(|| self.patch_of(&snapshot.routes)), steps }
    }

    /// One ruin and recreate, sometimes after a move of whole routes, or else a new order for one trip.
    /// True if the result costs less than `threshold`.
    fn step(&mut self, kinds: Steps, threshold: f64, random: &mut Random) -> bool {
        let Some(centre) = self.draw_centre(random) else { return false };
        // A step looks at the order of one trip, and the other follows.
        let path = if self.has_own_order { random.random_range(0..2) } else { 0 };
        if self.has_own_order && (kinds == Steps::ReorderingOnly || random.random_bool(tuning::REORDER_TRIP_CHANCE)) {
            return self.reorder_trip(centre, path, random).is_some() && self.recreate(threshold, random);
        }
        let draw: f64 = random.random();
        if draw < tuning::TWO_OPT_CHANCE {
            self.two_opt(centre, path, random);
        } else if draw < tuning::TWO_OPT_CHANCE + tuning::SWAP_VEHICLES_CHANCE {
            self.swap_vehicles_at_random(centre, random);
        } else if draw < tuning::TWO_OPT_CHANCE + tuning::SWAP_VEHICLES_CHANCE + tuning::SPLIT_ROUTE_CHANCE {
            self.split_route_at(centre, path, random);
        }
        self.ruin(centre, path, random);
        self.recreate(threshold, random)
    }

    fn accept_step(&mut self, cost_before: f64, snapshot: &mut Snapshot) {
        let changed_routes: SmallVec<[usize; 8]> = self.undo.changed_routes.as_slice().into();
        self.commit_and_mark_stale(snapshot);
        let has_changed_cost = (self.penalised_cost() - cost_before).abs() > Score::MIN_SAVING;
        if has_changed_cost {
            for route in changed_routes {
                self.try_better_vehicle(route, snapshot);
            }
        }
        self.update_snapshot(snapshot);
    }

    /// A route that has gained or lost visits may now be cheaper on another vehicle.
    fn try_better_vehicle(&mut self, route: usize, snapshot: &mut Snapshot) {
        let Some(other) = self.best_vehicle_swap(route) else { return };
        let cost_before = self.penalised_cost();
        self.swap_vehicles(route, other);
        if self.removed.is_empty() && self.penalised_cost() < cost_before {
            self.commit_and_mark_stale(snapshot);
        } else {
            self.roll_back();
        }
    }

    fn commit_and_mark_stale(&mut self, snapshot: &mut Snapshot) {
        for &route in &self.undo.changed_routes {
            snapshot.is_stale[route] = true;
        }
        self.commit();
    }

    fn update_snapshot(&self, snapshot: &mut Snapshot) {
        let cost = self.cost() + tuning::FREE_KM_TIE_BREAK * self.totals.unbilled_cost;
        let score = Score { unserved_riders: self.unserved_riders, cost };
        let is_wanted = match snapshot.keep {
            Keep::Best => score < snapshot.score,
            Keep::Latest => score.unserved_riders <= snapshot.score.unserved_riders,
        };
        if !is_wanted || !self.is_feasible() {
            return;
        }
        snapshot.score = score;
        for ((orders, is_stale), route) in snapshot.routes.iter_mut().zip(&mut snapshot.is_stale).zip(&self.routes) {
            if *is_stale {
                route.copy_into(orders);
                *is_stale = false;
            }
        }
    }
}
