//! From a known plan to a proof that it is optimal, to a better plan, or at least to a true bound.

use shuttleplan_highs::Highs;
use shuttleplan_model::check;

use super::arc_model::ArcModel;
use super::enumerate::enumerate_routes;
use super::formulation::{ChosenRoute, Formulation};
use super::highs::{Mode, Solved, solve_program};
use super::partition::SetPartitioning;
use super::program::{Program, Relation, Terms};
use super::proof::Proof;
use super::rivals::has_unordered_trips;
use super::trip_network::TripNetwork;
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::result::SearchResult;

/// A plan must save half a cent to count as cheaper.
const MIN_SAVING: f64 = 0.005;

/// Reads the routes from the values of a programme's variables.
type RouteReader<'a> = &'a dyn Fn(&[f64]) -> Vec<ChosenRoute>;

pub(super) struct Prover<'a> {
    pub best: SearchResult,
    instance: &'a Instance<'a>,
    monitor: &'a Monitor<'a>,
    /// On the monitor's clock.
    deadline_seconds: f64,
    highs: Highs,
}

impl<'a> Prover<'a> {
    pub(super) fn new(instance: &'a Instance, monitor: &'a Monitor, deadline_seconds: f64, best: SearchResult) -> Self {
        Prover { best, instance, monitor, deadline_seconds, highs: Highs::default() }
    }

    /// `None` if the routes are too many to enumerate in time. An error says how HiGHS failed.
    pub(super) fn by_set_partitioning(&mut self) -> Option<Result<Proof, String>> {
        let must_stop = || self.monitor.must_stop() || self.seconds_left() == 0.0;
        let routes = enumerate_routes(self.instance, &TripNetwork::of_all_teams(self.instance), &must_stop)?;
        let (model, formulation) = SetPartitioning::new(self.instance, &routes, self.highest_cost())?;
        Some(self.optimise(formulation, &|values| model.chosen_routes(values)))
    }

    /// `None` if the model is too large. An error says how HiGHS failed.
    pub(super) fn by_arc_model(&mut self) -> Option<Result<Proof, String>> {
        let networks = TripNetwork::of_all_teams(self.instance);
        let (model, formulation) = ArcModel::new(self.instance, &networks, self.highest_cost())?;
        Some(self.optimise(formulation, &|values| model.chosen_routes(values)))
    }

    /// The most that a plan better than the best can cost. One that serves more riders may cost anything.
    fn highest_cost(&self) -> f64 {
        if self.best.score.unserved_riders == 0 { self.best.bill } else { f64::INFINITY }
    }

    /// First the fewest riders left out, then the lowest cost.
    fn optimise(&mut self, formulation: Formulation, read_routes: RouteReader) -> Result<Proof, String> {
        let Formulation { mut program, unserved } = formulation;
        let mut serves_most_riders = true;
        if self.best.score.unserved_riders > 0 {
            for &(variable, _) in &unserved {
                program.variables[variable].upper_bound = 1.0;
            }
            serves_most_riders = self.minimise_unserved(program.clone(), &unserved, read_routes)?;
            program.add_row("serve_most", unserved, Relation::AtMost, self.best.score.unserved_riders as f64);
        }
        let lower_bound = self.minimise_cost(program, read_routes)?;
        if has_unordered_trips(self.instance) {
            return Ok(Proof::NONE);
        }
        Ok(Proof { lower_bound, serves_most_riders })
    }

    /// Takes up to half of the time left. Returns whether it has proved that no plan serves more than the best.
    fn minimise_unserved(&mut self, mut program: Program, unserved: &Terms, read: RouteReader) -> Result<bool, String> {
        for variable in &mut program.variables {
            variable.cost = 0.0;
        }
        for &(variable, riders) in unserved {
            program.variables[variable].cost = riders;
        }
        // Riders are whole, so half of one tells a better plan from an equal one, and a bound above the next lower
        // number, by more than rounding, is a proof.
        let cutoff = self.best.score.unserved_riders as f64 - 0.5;
        let solved = self.solve(&program, Mode::Integer { cutoff }, self.seconds_left() / 2.0)?;
        if let Some(values) = solved.values {
            self.keep_if_better(read(&values));
        }
        Ok(solved.lower_bound > self.best.score.unserved_riders as f64 - 0.9)
    }

    /// Returns a lower bound on the cost.
    fn minimise_cost(&mut self, mut program: Program, read_routes: RouteReader) -> Result<f64, String> {
        let relaxed = self.solve(&program, Mode::Relaxed, self.seconds_left())?;
        if relaxed.lower_bound == f64::INFINITY {
            return Err("it calls a model infeasible that has a known solution".to_owned());
        }
        let cutoff = self.best.bill - MIN_SAVING;
        if relaxed.lower_bound >= cutoff {
            return Ok(relaxed.lower_bound);
        }
        // Reduced-cost fixing: a choice whose reduced cost alone uses up the gap is in no cheaper plan.
        for (variable, reduced_cost) in program.variables.iter_mut().zip(relaxed.reduced_costs.unwrap_or_default()) {
            if variable.is_integer && relaxed.lower_bound + reduced_cost > self.best.bill + MIN_SAVING {
                variable.upper_bound = 0.0;
            }
        }
        let solved = self.solve(&program, Mode::Integer { cutoff }, self.seconds_left())?;
        if let Some(values) = solved.values {
            self.keep_if_better(read_routes(&values));
        }
        Ok(relaxed.lower_bound.max(solved.lower_bound))
    }

    fn solve(&mut self, program: &Program, mode: Mode, seconds: f64) -> Result<Solved, String> {
        solve_program(&mut self.highs, program, mode, seconds, self.monitor).map_err(|error| error.to_string())
    }

    fn seconds_left(&self) -> f64 {
        (self.deadline_seconds - self.monitor.seconds()).max(0.0)
    }

    /// HiGHS works within tolerances, and the networks are lenient, so the routes are priced and checked afresh.
    fn keep_if_better(&mut self, chosen: Vec<ChosenRoute>) {
        let instance = self.instance;
        let routes = chosen.into_iter().map(|route| ((route.vehicle, route.team), route.trips)).collect();
        let result = SearchResult::of_routes(instance, routes);
        let keeps_rules = || check(instance.scenario, instance.travel, &result.to_plan(instance)).faults.is_empty();
        if result.score.beats(self.best.score) && keeps_rules() {
            self.best = result;
            self.monitor.record_solution(self.best.score, || self.best.clone());
        }
    }
}
