//! From a scenario and its travel times to a plan. No I/O and no async.
//!
//! Inside this crate a route is listed from the workplace outward: the order of the return trip,
//! and the reverse of the outward one.

mod anchors;
mod anneal;
mod bound;
mod demand;
mod draft;
mod driving;
mod exact;
mod instance;
mod lanes;
mod ledger;
mod mils;
mod monitor;
mod network;
mod reach;
mod segment;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod warm_start;

use std::collections::HashSet;
use std::time::{Duration, Instant};

use shuttleplan_model::{
    Algorithm, Bound, GroupId, InputError, Method, Money, Plan, Scenario, SolveOptions, TeamId, Travel,
};

use crate::draft::Draft;

pub use crate::exact::{ProgramFormat, write_arc_model};
use crate::instance::Instance;
use crate::monitor::Monitor;
pub use crate::monitor::{Observer, Unobserved};

type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The lower bound's part of a solve's time.
const BOUND_SHARE: f64 = 0.05;
const MOST_BOUND_SECONDS: f64 = 2.0;

/// The best plan found, without its report; how it was found; and how good it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    pub plan: Plan,
    pub method: Method,
    pub bound: Bound,
}

/// Plans a valid scenario, afresh or `from` an earlier plan, whose pins then hold.
pub fn solve(
    scenario: &Scenario,
    travel: &Travel,
    options: &SolveOptions,
    from: Option<&Plan>,
    observer: &dyn Observer,
) -> Result<Outcome, InputError> {
    options.validate()?;
    let started = Instant::now();
    let mut instance = Instance::new(scenario, travel);
    if let Some(plan) = from {
        if options.algorithm == Algorithm::MilsRvnd {
            return Err(InputError::at("algorithm", "mils-rvnd cannot start from a plan; use auto"));
        }
        let move_price = options.move_price.unwrap_or_else(|| SolveOptions::gentle_move_price(scenario, plan));
        instance.anchors = warm_start::anchors(&instance, plan, move_price)?;
    }
    let search_seconds = options.seconds.map(|seconds| seconds - bound_seconds(seconds));
    let options = SolveOptions { seconds: search_seconds, ..options.clone() };
    let monitor = Monitor::new(&instance, &options, observer, started);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(monitor.threads).build();
    let pool = pool.map_err(|error| InputError::at("threads", format!("could not be started: {error}")))?;
    pool.install(|| {
        let (best, proven_bound) = search(&instance, &monitor)?;
        let plan = best.to_plan(&instance);
        let method = monitor.method();
        let relaxed_bound = relaxed_bound(&instance, &plan, Duration::from_secs_f64(bound_seconds(method.seconds)));
        let bound = Bound::new(Money(proven_bound).max(relaxed_bound), plan.monthly_cost);
        Ok(Outcome { plan, method, bound })
    })
}

/// How good a valid plan is, worked out in about `time`.
pub fn lower_bound(scenario: &Scenario, travel: &Travel, plan: &Plan, time: Duration) -> Bound {
    Bound::new(relaxed_bound(&Instance::new(scenario, travel), plan, time), plan.monthly_cost)
}

/// The best plan, and the lower bound that the search itself proved, or 0.
fn search(instance: &Instance, monitor: &Monitor) -> Result<(Draft, f64), InputError> {
    match monitor.options.algorithm {
        Algorithm::MilsRvnd => Ok((mils::search(instance, monitor)?, 0.0)),
        Algorithm::Exact => exact::search(instance, monitor),
        _ => Ok(exact::search_if_small(instance, monitor).unwrap_or_else(|| (anneal::search(instance, monitor), 0.0))),
    }
}

fn bound_seconds(solve_seconds: f64) -> f64 {
    MOST_BOUND_SECONDS.min(BOUND_SHARE * solve_seconds)
}

/// A lower bound on the cost of carrying the riders that `plan` carries.
fn relaxed_bound(instance: &Instance, plan: &Plan, time: Duration) -> Money {
    let deadline = Instant::now() + time;
    let scenario = instance.scenario;
    let unserved: HashSet<(&GroupId, &TeamId)> =
        plan.unserved.iter().map(|entry| (&entry.group, &entry.team)).collect();
    let mut served: Vec<Vec<u32>> = Vec::new();
    for (demands, team) in instance.teams.iter().zip(&scenario.schedule.teams) {
        let group_of = |demand: u32| &scenario.groups[demands[demand as usize].group].id;
        served
            .push((0..demands.len() as u32).filter(|&demand| !unserved.contains(&(group_of(demand), team))).collect());
    }
    Money(bound::lower_bound(instance, &served, plan.monthly_cost.get(), deadline))
}
