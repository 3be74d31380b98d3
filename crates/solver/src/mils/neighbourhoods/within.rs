//! Moves that rearrange one route: Exchange, Reinsertion, Or-opt, 2-opt and Trade.

use super::Sink;
use crate::ledger::VehicleSlot;
use crate::mils::route::{Route, Runs};
use crate::mils::solution::{Edit, Solution};
use crate::network::{Network, NodeId};
use crate::segment::{Chain, Segment};

pub(super) struct OneRoute<'a> {
    solution: &'a Solution<'a>,
    network: &'a Network,
    route: &'a Route,
    team: usize,
    vehicle: VehicleSlot,
}

impl<'a> OneRoute<'a> {
    pub(super) fn new(solution: &'a Solution, team: usize, vehicle: VehicleSlot) -> Self {
        OneRoute { solution, network: &solution.networks[team], route: solution.route(team, vehicle), team, vehicle }
    }

    pub(super) fn exchange(&self, sink: &mut impl Sink) {
        let runs = Runs::forward(self.network, &self.route.nodes);
        for first in 0..self.route.len() {
            for second in first + 1..self.route.len() {
                self.swap_runs(&runs, [first, first + 1, second, second + 1], sink);
            }
        }
    }

    /// Moving a block past its neighbours is swapping it with them.
    pub(super) fn or_opt(&self, length: usize, sink: &mut impl Sink) {
        let runs = Runs::forward(self.network, &self.route.nodes);
        for end in length..=self.route.len() {
            let start = end - length;
            for target in 0..start {
                self.swap_runs(&runs, [target, start, start, end], sink);
            }
            for target in end + 1..=self.route.len() {
                self.swap_runs(&runs, [start, end, end, target], sink);
            }
        }
    }

    pub(super) fn two_opt(&self, sink: &mut impl Sink) {
        let reversed = Runs::reversed(self.network, &self.route.nodes);
        for start in 0..self.route.len() {
            for end in start + 2..=self.route.len() {
                self.offer(start, [reversed.get(start, end), self.route.tail(end)], sink, || {
                    let mut nodes = self.route.nodes.clone();
                    nodes[start..end].reverse();
                    nodes
                });
            }
        }
    }

    pub(super) fn trade(&self, sink: &mut impl Sink) {
        for (position, &node) in self.route.nodes.iter().enumerate() {
            let flipped = self.network.node(node).flipped;
            if flipped != node {
                let rest = [Some(&Segment::of(self.network, flipped)), self.route.tail(position + 1)];
                self.offer(position, rest, sink, || self.route.spliced(position, 1, &[flipped]));
            }
        }
    }

    /// Swaps the visits `a..b` with the later visits `c..d`.
    #[inline(always)]
    fn swap_runs(&self, runs: &Runs, [a, b, c, d]: [usize; 4], sink: &mut impl Sink) {
        let nodes = &self.route.nodes;
        self.offer(a, [runs.get(c, d), runs.get(b, c), runs.get(a, b), self.route.tail(d)], sink, || {
            [&nodes[..a], &nodes[c..d], &nodes[b..c], &nodes[a..b], &nodes[d..]].concat()
        });
    }

    /// Offers the route that keeps its first `kept` visits and goes on with `rest`.
    #[inline(always)]
    fn offer<const N: usize>(
        &self,
        kept: usize,
        rest: [Option<&Segment>; N],
        sink: &mut impl Sink,
        nodes: impl FnOnce() -> Vec<NodeId>,
    ) {
        let chain = Chain { network: self.network, contract: self.vehicle.contract, head: self.route.head(kept), rest };
        let price = self.solution.price_lengths([(self.vehicle, self.route, chain.metres())]);
        sink.offer(price, || chain.keeps_rules(), || Edit::rewrite(self.team, [(self.vehicle, nodes())]));
    }
}

/// The edit that makes one group board at its other stop.
pub(in crate::mils) fn flipped_at(solution: &Solution, team: usize, vehicle: VehicleSlot, position: usize) -> Edit {
    let route = solution.route(team, vehicle);
    let flipped = solution.networks[team].node(route.nodes[position]).flipped;
    Edit::rewrite(team, [(vehicle, route.spliced(position, 1, &[flipped]))])
}
