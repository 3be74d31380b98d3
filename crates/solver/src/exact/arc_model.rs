//! The thesis's model (3.2.2), made linear and of polynomial size.
//!
//! One variable stands for a leg of the outward trip and its mirror in the return trip, so 3.14–3.16 hold by
//! construction. Running totals of riders replace the exponentially many subtour constraints 3.9, and running totals
//! of distance, time and the farthest stop so far carry the limits and the two radiality rules.

use std::collections::BTreeMap;

use super::fleet::{self, Formulation, Lot, METRES_A_KM};
use super::program::{Program, Relation, Terms};
use crate::demand::Ends;
use crate::instance::Instance;
use crate::lanes::UNLIMITED;
use crate::network::{Network, NodeId, WORKPLACE};

const MOST_ARC_VARIABLES: usize = 400_000;

/// Metres to km, and ticks to minutes.
const LANE_UNITS: [f64; 4] = [METRES_A_KM, METRES_A_KM, 600.0, 600.0];

/// A variable that says a vehicle drives from one node on to another, away from the workplace.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only read back from a solution"))]
pub(super) struct Arc {
    pub variable: usize,
    pub vehicle: usize,
    pub team: usize,
    pub near: NodeId,
    pub far: NodeId,
}

pub(super) struct ArcModel<'a> {
    instance: &'a Instance<'a>,
    program: Program,
    visits: Vec<Vec<Terms>>,
    /// One for each vehicle.
    pub lots: Vec<Lot>,
    pub arcs: Vec<Arc>,
}

impl<'a> ArcModel<'a> {
    /// Has vehicles enough for any plan that costs up to `ceiling`. `None` if it would be too large.
    pub(super) fn new(instance: &'a Instance, networks: &[Network], ceiling: f64) -> Option<Self> {
        let vehicles = (0..instance.tariffs.len())
            .flat_map(|contract| (0..fleet::most_vehicles(instance, contract, ceiling)).map(move |_| contract));
        let lots: Vec<Lot> = vehicles.map(|contract| Lot::new(instance, contract, 1)).collect();
        if lots.len() * networks.iter().map(|network| nodes(network).len().pow(2)).sum::<usize>() > MOST_ARC_VARIABLES {
            return None;
        }
        let visits = instance.teams.iter().map(|demands| vec![Vec::new(); demands.len()]).collect();
        let mut model = ArcModel { instance, program: Program::default(), visits, lots, arcs: Vec::new() };
        for (team, network) in networks.iter().enumerate() {
            let first = model.arcs.len();
            (0..model.lots.len()).for_each(|vehicle| model.add_route(network, team, vehicle));
            let mut legs: BTreeMap<(NodeId, NodeId), Vec<usize>> = BTreeMap::new();
            model.arcs[first..].iter().for_each(|arc| legs.entry((arc.near, arc.far)).or_default().push(arc.variable));
            model.add_rules(network, team, &legs);
        }
        Some(model)
    }

    pub(super) fn finish(self) -> Formulation {
        fleet::close(self.instance, self.program, self.visits, &self.lots).0
    }

    /// A path from the workplace that may end anywhere (3.3–3.7).
    fn add_route(&mut self, network: &Network, team: usize, vehicle: usize) {
        let (program, lot) = (&mut self.program, &mut self.lots[vehicle]);
        let passengers = self.instance.tariffs[lot.contract].passengers;
        let all = nodes(network);
        let (mut flows, mut load): (Vec<Terms>, Terms) = (vec![Vec::new(); all.len() + 1], Vec::new());
        for (near, far) in [WORKPLACE].iter().chain(&all).flat_map(|&near| all.iter().map(move |&far| (near, far))) {
            let (from, to) = (network.node(near), network.node(far));
            let is_possible = from.member != to.member && from.riders + to.riders <= passengers;
            if is_possible
                && network.leg(near, far).to_array()[0].is_finite()
                && !from.band.overshoots(to.band, network.backtrack)
            {
                let variable = program.integer("x", 0.0, 1.0);
                self.arcs.push(Arc { variable, vehicle, team, near, far });
                self.visits[team][to.member as usize].push((variable, 1.0));
                lot.km.push((variable, f64::from(network.metres(near, far)) / METRES_A_KM));
                load.push((
                    variable,
                    f64::from(to.riders) - if near == WORKPLACE { f64::from(passengers) } else { 0.0 },
                ));
                flows[far as usize].push((variable, 1.0));
                if near == WORKPLACE {
                    lot.routes[team].push((variable, 1.0));
                } else {
                    flows[near as usize].push((variable, -1.0));
                }
            }
        }
        program.require("seats", load, Relation::AtMost, 0.0);
        for (node, mut flow) in (0..).zip(flows).filter(|(_, flow)| !flow.is_empty()) {
            let garage_km = f64::from(network.garage_metres(lot.contract, node)) / METRES_A_KM;
            if garage_km.is_finite() {
                let ends_here = program.continuous("last", 0.0, 1.0);
                flow.push((ends_here, -1.0));
                lot.km.push((ends_here, garage_km));
            }
            program.require("flow", flow, Relation::Equal, 0.0);
        }
    }

    fn add_rules(&mut self, network: &Network, team: usize, legs: &BTreeMap<(NodeId, NodeId), Vec<usize>>) {
        let riders = self.instance.riders(team) as f64;
        self.add_running_total("riders", legs, |_, far| network.node(far).riders.into(), |_| (0.0, riders));
        for (lane, unit) in LANE_UNITS.into_iter().enumerate() {
            let step = |near: NodeId, far: NodeId| f64::from(network.leg(near, far).to_array()[lane]) / unit;
            let limit = |node: NodeId| network.node(node).limits.to_array()[lane];
            if nodes(network).into_iter().any(|node| limit(node) < UNLIMITED) {
                let longest = legs.keys().map(|&(near, far)| step(near, far)).fold(0.0, f64::max)
                    * network.members().len() as f64;
                // Totals are whole numbers, so half a unit of room keeps rounding from deciding.
                self.add_running_total("reached", legs, step, |node| {
                    (0.0, longest.min(f64::from(limit(node)) / unit) + 0.5 / unit)
                });
            }
        }
        for lane in (0..2).filter(|_| network.backtrack.is_finite()) {
            let instance = self.instance;
            let direct = |node: NodeId| {
                f64::from(
                    instance.driving.drives(Ends::WORKPLACE, instance.ends(team, network.node(node).call)).to_array()
                        [lane],
                )
            };
            let farthest =
                nodes(network).into_iter().map(direct).filter(|metres| metres.is_finite()).fold(0.0, f64::max);
            let tolerance = f64::from(network.backtrack).min(farthest) + 0.5;
            // A stop with no direct way counts as farther than any tolerance can make up.
            let direct = |node: NodeId| direct(node).min(farthest + tolerance + 1.0);
            self.add_running_total(
                "farthest",
                legs,
                |_, _| 0.0,
                |node| (direct(node) / METRES_A_KM, (direct(node) + tolerance) / METRES_A_KM),
            );
        }
    }

    /// A total for each node, within its `range`, that grows by at least `step` along each leg that is driven.
    fn add_running_total(
        &mut self,
        stem: &'static str,
        legs: &BTreeMap<(NodeId, NodeId), Vec<usize>>,
        step: impl Fn(NodeId, NodeId) -> f64,
        range: impl Fn(NodeId) -> (f64, f64),
    ) {
        let (program, mut totals) = (&mut self.program, BTreeMap::<NodeId, usize>::new());
        for (&(near, far), variables) in legs {
            let mut total = |node: NodeId| {
                *totals.entry(node).or_insert_with(|| {
                    let variable = program.continuous(stem, 0.0, range(node).1);
                    program.require(stem, [(variable, 1.0)], Relation::AtLeast, range(node).0);
                    variable
                })
            };
            let (before, ceiling) =
                if near == WORKPLACE { (None, 0.0) } else { (Some((total(near), -1.0)), range(near).1) };
            let driven = variables.iter().map(|&variable| (variable, -step(near, far) - ceiling));
            let terms: Terms = driven.chain([(total(far), 1.0)]).chain(before).collect();
            program.require(stem, terms, Relation::AtLeast, -ceiling);
        }
    }
}

fn nodes(network: &Network) -> Vec<NodeId> {
    network.members().iter().flat_map(|&node| network.sides(node)).collect()
}
