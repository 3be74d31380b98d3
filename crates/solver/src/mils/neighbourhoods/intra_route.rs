//! Moves that rearrange one route: Exchange, Reinsertion, Or-opt, 2-opt and Trade.

use std::ops::Range;

use super::collector::MoveCollector;
use crate::ledger::VehicleSlot;
use crate::mils::edit::Edit;
use crate::mils::route::{Route, Subsequences};
use crate::mils::solution::Solution;
use crate::network::{Network, NodeId};
use crate::segment::{CandidateRoute, Segment};

pub(super) struct IntraRoute<'a> {
    solution: &'a Solution<'a>,
    network: &'a Network,
    route: &'a Route,
    team: usize,
    vehicle: VehicleSlot,
}

impl<'a> IntraRoute<'a> {
    pub(super) fn new(solution: &'a Solution, team: usize, vehicle: VehicleSlot) -> Self {
        IntraRoute { solution, network: &solution.networks[team], route: solution.route(team, vehicle), team, vehicle }
    }

    pub(super) fn exchange(&self, moves: &mut impl MoveCollector) {
        let pieces = Subsequences::forward(self.network, &self.route.nodes);
        for first in 0..self.route.len() {
            for second in first + 1..self.route.len() {
                self.offer_swap(&pieces, first..first + 1, second..second + 1, moves);
            }
        }
    }

    /// Moves each `length` consecutive visits elsewhere, which is to swap them with the visits that they pass.
    pub(super) fn or_opt(&self, length: usize, moves: &mut impl MoveCollector) {
        let pieces = Subsequences::forward(self.network, &self.route.nodes);
        for end in length..=self.route.len() {
            let start = end - length;
            for target in 0..start {
                self.offer_swap(&pieces, target..start, start..end, moves);
            }
            for target in end + 1..=self.route.len() {
                self.offer_swap(&pieces, start..end, end..target, moves);
            }
        }
    }

    pub(super) fn two_opt(&self, moves: &mut impl MoveCollector) {
        let reversed = Subsequences::reversed(self.network, &self.route.nodes);
        for start in 0..self.route.len() {
            for end in start + 2..=self.route.len() {
                self.offer(start, [reversed.get(start, end), self.route.suffix(end)], moves, || {
                    let mut nodes = self.route.nodes.clone();
                    nodes[start..end].reverse();
                    nodes
                });
            }
        }
    }

    pub(super) fn trade(&self, moves: &mut impl MoveCollector) {
        for (position, &node) in self.route.nodes.iter().enumerate() {
            let flipped = self.network.node(node).flipped;
            if flipped != node {
                let visit = Segment::of(self.network, flipped);
                let rest = [Some(&visit), self.route.suffix(position + 1)];
                self.offer(position, rest, moves, || self.route.spliced(position, 1, &[flipped]));
            }
        }
    }

    /// Offers the route in which the visits `near` and the later visits `far` have changed places.
    #[inline(always)]
    fn offer_swap(&self, pieces: &Subsequences, near: Range<usize>, far: Range<usize>, moves: &mut impl MoveCollector) {
        let rest = [
            pieces.get(far.start, far.end),
            pieces.get(near.end, far.start),
            pieces.get(near.start, near.end),
            self.route.suffix(far.end),
        ];
        self.offer(near.start, rest, moves, || with_swapped(&self.route.nodes, near, far));
    }

    /// Offers the route that keeps its first `kept` visits and goes on with `rest`. `nodes` lists that route.
    #[inline(always)]
    fn offer<const N: usize>(
        &self,
        kept: usize,
        rest: [Option<&Segment>; N],
        moves: &mut impl MoveCollector,
        nodes: impl FnOnce() -> Vec<NodeId>,
    ) {
        let IntraRoute { solution, network, route, team, vehicle } = *self;
        let candidate = CandidateRoute { network, contract: vehicle.contract, prefix: route.prefix(kept), rest };
        let delta_cost = solution.ledger.delta_cost(&[route.length_change(vehicle, candidate.metres())]);
        moves.offer(delta_cost, || candidate.keeps_limits(), || Edit::rewrite(team, vec![(vehicle, nodes())]));
    }
}

fn with_swapped(nodes: &[NodeId], near: Range<usize>, far: Range<usize>) -> Vec<NodeId> {
    let before = &nodes[..near.start];
    let between = &nodes[near.end..far.start];
    let after = &nodes[far.end..];
    [before, &nodes[far], between, &nodes[near], after].concat()
}

/// The edit that makes one group board at its other stop.
pub(in crate::mils) fn flip_edit(solution: &Solution, team: usize, vehicle: VehicleSlot, position: usize) -> Edit {
    let route = solution.route(team, vehicle);
    let flipped = solution.networks[team].node(route.nodes[position]).flipped;
    Edit::rewrite(team, vec![(vehicle, route.spliced(position, 1, &[flipped]))])
}
