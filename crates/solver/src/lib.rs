//! From a scenario and its travel times to a plan. No I/O and no async.
//!
//! Inside this crate a route is listed from the workplace outward: the order of the return trip,
//! and the reverse of the outward one.

mod draft;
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

use shuttleplan_model::api::SolveOptions;
use shuttleplan_model::{InputError, Method, Plan, Scenario, Travel};

use crate::instance::Instance;
use crate::monitor::Monitor;
pub use crate::monitor::{Observer, Unobserved};

type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The best plan found, without its report, and how it was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    pub plan: Plan,
    pub method: Method,
}

/// Plans a valid scenario.
pub fn solve(
    scenario: &Scenario,
    travel: &Travel,
    options: &SolveOptions,
    observer: &dyn Observer,
) -> Result<Outcome, InputError> {
    options.validate()?;
    let started = std::time::Instant::now();
    let instance = Instance::new(scenario, travel);
    let monitor = Monitor::new(&instance, options, observer, started);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(monitor.threads).build();
    let pool = pool.map_err(|error| InputError::at("threads", format!("could not be started: {error}")))?;
    let best = pool.install(|| mils::search(&instance, &monitor))?;
    Ok(Outcome { plan: best.to_plan(&instance), method: monitor.method() })
}
