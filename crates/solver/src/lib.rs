//! From a scenario and its travel times to a plan. No I/O and no async.
//!
//! Inside this crate a route is listed from the workplace outward: the order of the return trip,
//! and the reverse of the outward one.

mod anchors;
mod anneal;
mod bound;
mod draft;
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

use std::collections::HashSet;
use std::time::{Duration, Instant};

use shuttleplan_model::api::{Algorithm, SolveOptions};
use shuttleplan_model::{Bound, InputError, Method, Plan, Scenario, Travel};

use crate::anchors::Anchors;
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
    let (started, mut instance) = (Instant::now(), Instance::new(scenario, travel));
    if let Some(plan) = from {
        let move_price = options.move_price.unwrap_or_else(|| SolveOptions::gentle_move_price(scenario, plan));
        instance.anchors = Anchors::new(&instance, plan, move_price)?;
    }
    let bound_seconds = |seconds: f64| MOST_BOUND_SECONDS.min(BOUND_SHARE * seconds);
    let options =
        &SolveOptions { seconds: options.seconds.map(|seconds| seconds - bound_seconds(seconds)), ..options.clone() };
    let monitor = Monitor::new(&instance, options, observer, started);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(monitor.threads).build();
    let pool = pool.map_err(|error| InputError::at("threads", format!("could not be started: {error}")))?;
    pool.install(|| {
        let (best, proven) = match options.algorithm {
            Algorithm::MilsRvnd if from.is_some() => {
                return Err(InputError::at("algorithm", "mils-rvnd cannot start from a plan; use auto"));
            }
            Algorithm::MilsRvnd => (mils::search(&instance, &monitor)?, 0.0),
            Algorithm::Exact => exact::search(&instance, &monitor)?,
            _ => exact::search_if_small(&instance, &monitor)
                .unwrap_or_else(|| (anneal::search(&instance, &monitor), 0.0)),
        };
        let (plan, method) = (best.to_plan(&instance), monitor.method());
        let relaxed = relaxed_bound(&instance, &plan, Duration::from_secs_f64(bound_seconds(method.seconds)));
        Ok(Outcome { bound: Bound::new(proven.max(relaxed), plan.monthly_cost), plan, method })
    })
}

/// How good a valid plan is, worked out in about `time`.
pub fn lower_bound(scenario: &Scenario, travel: &Travel, plan: &Plan, time: Duration) -> Bound {
    Bound::new(relaxed_bound(&Instance::new(scenario, travel), plan, time), plan.monthly_cost)
}

fn relaxed_bound(instance: &Instance, plan: &Plan, time: Duration) -> f64 {
    let (deadline, scenario) = (Instant::now() + time, instance.scenario);
    let left_out: HashSet<(&String, &String)> = plan.unserved.iter().map(|entry| (&entry.group, &entry.team)).collect();
    let served = instance.teams.iter().zip(&scenario.schedule.teams).map(|(demands, team)| {
        let is_served =
            |&demand: &u32| !left_out.contains(&(&scenario.groups[demands[demand as usize].group].id, team));
        (0..demands.len() as u32).filter(is_served).collect()
    });
    bound::lower_bound(instance, &served.collect::<Vec<Vec<u32>>>(), plan.monthly_cost, deadline)
}
