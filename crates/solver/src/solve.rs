//! Runs the chosen search, and then the lower bound.

use std::time::{Duration, Instant};

use shuttleplan_model::{Algorithm, Bound, InputError, Method, Money, Plan, Scenario, SolveOptions, Travel};

use crate::exact::{self, Proof};
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::observer::Observer;
use crate::result::SearchResult;
use crate::{anneal, bound, mils, plan_reader};

/// With no move price given: the share of the riders who may be moved at the usual price, and how many times that price
/// each further one costs on top.
const GENTLE_MOVED_SHARE: f64 = 0.09;
const GENTLE_EXCESS_FACTOR: f64 = 5.0;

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
    check_algorithm(scenario, options.algorithm)?;
    let started = Instant::now();
    let mut instance = Instance::new(scenario, travel);
    if let Some(plan) = from {
        if options.algorithm == Algorithm::MilsRvnd {
            return Err(InputError::at("algorithm", "mils-rvnd cannot start from a plan; use auto"));
        }
        instance.warm_start = plan_reader::read(&instance, plan)?;
        price_changes(&mut instance, options, plan);
    }

    let search_seconds = options.seconds.map(|seconds| seconds - bound::seconds_within(seconds));
    let options = SolveOptions { seconds: search_seconds, ..options.clone() };
    let monitor = Monitor::new(&instance, &options, observer, started);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(monitor.threads)
        .build()
        .map_err(|error| InputError::at("threads", format!("could not be started: {error}")))?;
    pool.install(|| {
        let (best, proof) = search(&instance, &monitor)?;
        let plan = best.to_plan(&instance);
        let method = monitor.method();
        let bound_time = Duration::from_secs_f64(bound::seconds_within(method.seconds));
        let bound = judge(&instance, &plan, proof, bound_time);
        Ok(Outcome { plan, method, bound })
    })
}

/// Refuses an algorithm that can't plan what the scenario uses. It needs no travel times, so it can be asked first.
pub fn check_algorithm(scenario: &Scenario, algorithm: Algorithm) -> Result<(), InputError> {
    if algorithm == Algorithm::MilsRvnd { mils::check_features(scenario) } else { Ok(()) }
}

/// How good a valid plan is, worked out in about `time`.
pub fn lower_bound(scenario: &Scenario, travel: &Travel, plan: &Plan, time: Duration) -> Bound {
    judge(&Instance::new(scenario, travel), plan, Proof::NONE, time)
}

/// No one price keeps most riders in every scenario and still lets the plan save what it could. So the default is low
/// for a share of the riders, and steep beyond it.
fn price_changes(instance: &mut Instance, options: &SolveOptions, from: &Plan) {
    let move_price = options.move_price.unwrap_or_else(|| gentle_move_price(instance, from));
    let time_price = options.time_price.unwrap_or(SolveOptions::gentle_time_price(move_price));
    instance.warm_start.move_price = move_price.get();
    instance.warm_start.time_price = time_price.get();
    if options.move_price.is_none() {
        instance.warm_start.move_allowance = (GENTLE_MOVED_SHARE * instance.earlier_riders() as f64) as u64;
        instance.warm_start.excess_move_price = GENTLE_EXCESS_FACTOR * move_price.get();
    }
}

/// A plan that was written by hand may state no cost. What is left of its routes is then priced instead.
fn gentle_move_price(instance: &Instance, from: &Plan) -> Money {
    if from.monthly_cost > Money::ZERO {
        return SolveOptions::gentle_move_price(instance.scenario, from);
    }
    let monthly_cost = Money(SearchResult::of_routes(instance, instance.warm_start.routes.clone()).bill);
    SolveOptions::gentle_move_price(instance.scenario, &Plan::new(monthly_cost, Vec::new(), Vec::new()))
}

/// The best plan, and what the search itself proved about it.
fn search(instance: &Instance, monitor: &Monitor) -> Result<(SearchResult, Proof), InputError> {
    let (best, proof) = match monitor.options.algorithm {
        Algorithm::MilsRvnd => return Ok((mils::search(instance, monitor)?, Proof::NONE)),
        Algorithm::Exact => exact::search(instance, monitor)?,
        _ => match exact::search_if_small(instance, monitor) {
            Some(proven) => proven,
            None => (anneal::search(instance, monitor), Proof::NONE),
        },
    };
    Ok((anneal::finish(instance, &best), proof))
}

/// The better of the search's own bound and the relaxed one.
fn judge(instance: &Instance, plan: &Plan, proof: Proof, time: Duration) -> Bound {
    if proof.shows_optimal(plan.monthly_cost.get()) {
        return Bound::new(Money(proof.lower_bound), plan.monthly_cost);
    }
    let deadline = Instant::now() + time;
    let served = instance.served_by(plan);
    let relaxed = bound::lower_bound(instance, &served, plan.monthly_cost.get(), deadline);
    let mut bound = Bound::new(Money(proof.lower_bound.max(relaxed)), plan.monthly_cost);

    // The relaxed bound holds only for the riders that this plan carries. If it leaves out some who might be carried,
    // only an exact method can show that no plan carries more, or as many others for less.
    let leaves_riders_out = served.iter().map(Vec::len).sum::<usize>() < instance.demand_count();
    if leaves_riders_out {
        bound.optimal = false;
    }
    bound
}
