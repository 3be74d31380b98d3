//! `--algorithm exact`: from the heuristic's plan to a proof, or to a true bound when time runs out.

use std::collections::BTreeMap;

use shuttleplan_model::InputError;
use shuttleplan_model::SolveOptions;

use super::arc_model::{Arc, ArcModel};
use super::fleet::Formulation;
use super::listing::list_routes;
use super::partition::Partition;
use super::program::Relation;
use super::run::{Mode, run};
use crate::anneal;
use crate::draft::{Draft, Score};
use crate::instance::Instance;
use crate::ledger::{Change, Ledger, VehicleSlot};
use crate::monitor::Monitor;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::segment::Segment;

const DEFAULT_SECONDS: f64 = 60.0;
const HEURISTIC_SHARE: f64 = 0.1;
const MOST_HEURISTIC_SECONDS: f64 = 1.0;

/// A plan must save half a cent to count as cheaper.
const LEAST_SAVING: f64 = 0.005;

/// Vehicle, team and nodes.
pub(super) type Routes = Vec<(VehicleSlot, usize, Vec<NodeId>)>;

/// The best plan, and a bound on the cost of any plan that serves as many riders.
pub(crate) fn search(instance: &Instance, monitor: &Monitor) -> Result<(Draft, f64), InputError> {
    let networks = super::networks(instance)?;
    if instance.anchors.bind_riders() {
        return Err(InputError::at("algorithm", "exact takes no pins and no price on moves; use auto"));
    }
    let seconds = monitor.options.seconds.unwrap_or(DEFAULT_SECONDS);
    let heuristic_seconds =
        monitor.options.iterations.is_none().then_some(MOST_HEURISTIC_SECONDS.min(HEURISTIC_SHARE * seconds));
    let options = SolveOptions { seconds: heuristic_seconds, ..monitor.options.clone() };
    let best = monitor.with_options(&options, |monitor| anneal::search(instance, monitor));
    let mut prover = Prover { instance, networks: &networks, monitor, seconds, best };
    let bound = prover.by_listing().or_else(|| prover.by_arcs()).unwrap_or(Ok(0.0));
    Ok((prover.best, bound.map_err(|cause| InputError::at("algorithm", format!("HiGHS failed ({cause}); use auto")))?))
}

pub(super) struct Prover<'a> {
    pub instance: &'a Instance<'a>,
    pub networks: &'a [Network],
    pub monitor: &'a Monitor<'a>,
    pub seconds: f64,
    pub best: Draft,
}

impl Prover<'_> {
    /// A plan that serves more riders may cost anything.
    fn ceiling(&self) -> f64 {
        if self.best.score.unserved == 0 { self.best.bill } else { f64::INFINITY }
    }

    /// `None` if the routes are too many to list.
    pub(super) fn by_listing(&mut self) -> Option<Result<f64, String>> {
        let routes: Vec<_> = self
            .networks
            .iter()
            .map(|network| list_routes(self.instance, network, self.monitor))
            .collect::<Option<_>>()?;
        let (partition, formulation) = Partition::new(self.instance, self.networks, &routes, self.ceiling())?;
        Some(self.optimise(formulation, &|values| partition.routes(values)))
    }

    /// `None` if the model is too large.
    pub(super) fn by_arcs(&mut self) -> Option<Result<f64, String>> {
        let model = ArcModel::new(self.instance, self.networks, self.ceiling())?;
        let (arcs, contracts): (Vec<Arc>, Vec<usize>) =
            (model.arcs.clone(), model.lots.iter().map(|lot| lot.contract).collect());
        let routes = |values: &[f64]| -> Routes {
            let driven = arcs.iter().filter(|arc| values[arc.variable] > 0.5);
            let next: BTreeMap<(usize, usize, NodeId), NodeId> =
                driven.map(|arc| ((arc.vehicle, arc.team, arc.near), arc.far)).collect();
            let route = |(&(vehicle, team, _), &first): (&(usize, usize, NodeId), &NodeId)| {
                let nodes = std::iter::successors(Some(first), |&node| next.get(&(vehicle, team, node)).copied());
                (VehicleSlot { contract: contracts[vehicle], index: vehicle }, team, nodes.take(next.len()).collect())
            };
            next.iter().filter(|(key, _)| key.2 == WORKPLACE).map(route).collect()
        };
        Some(self.optimise(model.finish(), &routes))
    }

    /// First the fewest riders left out, then the lowest cost. Returns a bound on that cost.
    fn optimise(
        &mut self,
        Formulation { mut program, unserved }: Formulation,
        routes: &dyn Fn(&[f64]) -> Routes,
    ) -> Result<f64, String> {
        let left = || (self.seconds - self.monitor.seconds()).max(0.0);
        let mut serves_most = true;
        if self.best.score.unserved > 0 {
            unserved.iter().for_each(|&(variable, _)| program.variables[variable].most = 1.0);
            let mut first = program.clone();
            first.variables.iter_mut().for_each(|variable| variable.cost = 0.0);
            unserved.iter().for_each(|&(variable, riders)| first.variables[variable].cost = riders);
            let solved = run(first, Mode::Integer(self.best.score.unserved as f64 - 0.5), left() / 2.0, self.monitor)?;
            self.best = self.better(solved.values.map(|values| routes(&values)));
            serves_most = solved.bound > self.best.score.unserved as f64 - 0.9;
            program.require("serve_most", unserved, Relation::AtMost, self.best.score.unserved as f64);
        }
        let (relaxed, cutoff) =
            (run(program.clone(), Mode::Relaxed, left(), self.monitor)?, self.best.bill - LEAST_SAVING);
        let mut bound = relaxed.bound;
        if bound < cutoff {
            // A choice whose reduced cost alone uses up the gap is in no cheaper plan.
            for (variable, reduced_cost) in program.variables.iter_mut().zip(relaxed.reduced_costs.unwrap_or_default())
            {
                if variable.is_integer && relaxed.bound + reduced_cost > self.best.bill + LEAST_SAVING {
                    variable.most = 0.0;
                }
            }
            let solved = run(program, Mode::Integer(cutoff), left(), self.monitor)?;
            self.best = self.better(solved.values.map(|values| routes(&values)));
            bound = bound.max(solved.bound);
        }
        // A plan is optimal only if no other serves more, so without that proof no bound may meet its cost.
        Ok(if serves_most { bound.min(self.best.bill) } else { bound.min(0.999 * self.best.bill - 0.02) })
    }

    /// The better of the best plan and these routes, which are checked and priced afresh.
    fn better(&self, routes: Option<Routes>) -> Draft {
        let (instance, mut ledger) = (self.instance, Ledger::new(&self.instance.tariffs));
        let (mut unserved, mut calls_of) =
            ((0..self.networks.len()).map(|team| instance.riders(team)).sum::<u64>(), BTreeMap::new());
        let mut is_sound = routes.is_some();
        for (vehicle, team, nodes) in routes.into_iter().flatten() {
            let route = Segment::route(&self.networks[team], &nodes);
            let calls = self.networks[team].calls(nodes);
            is_sound &= route.keeps_rules();
            unserved = unserved.saturating_sub(route.riders.into());
            ledger.apply(Change::of_route(vehicle, None, Some(instance.metres(team, vehicle.contract, &calls))));
            calls_of.insert((vehicle, team), calls);
        }
        let draft = Draft { score: Score { unserved, cost: ledger.cost() }, bill: ledger.cost(), routes: calls_of };
        let best = if is_sound && draft.score.beats(self.best.score) { draft } else { self.best.clone() };
        self.monitor.offer(best.score, || best.clone());
        best
    }
}
