//! Shortens one trip by 2-opt and Or-opt moves. It looks at metres only, and only at moves that break a new leg.

use super::orders::mirror;
use super::path::Path;
use crate::anneal::tuning;
use crate::network::{Network, NodeId, WORKPLACE};

/// Stands for the metres of a leg with no way, so that sums of legs can be subtracted.
const NO_WAY_METRES: f32 = 1e9;

/// In place of the node that followed a visit: for one that was not on the trip, and for the far end.
const NOT_ON_TRIP: NodeId = NodeId::MAX;
const FAR_END: NodeId = NodeId::MAX - 1;

pub(super) struct OrOpt<'a> {
    network: &'a Network,
    contract: usize,
    /// From the workplace, which is at position 0, to `FAR_END`.
    nodes: Vec<NodeId>,
    /// By node: the one that followed it before the trip was changed.
    earlier_successors: Vec<NodeId>,
    /// By position: what mirroring the visits up to there would add to the legs between them.
    mirroring_metres: Vec<f64>,
}

/// Puts the visits from `first` to `last` after the position `after`.
#[derive(Clone, Copy)]
struct Move {
    first: usize,
    last: usize,
    after: usize,
    is_mirrored: bool,
    saving: f64,
}

impl<'a> OrOpt<'a> {
    /// `visits` are what has become of the `earlier` path.
    pub(super) fn new(network: &'a Network, contract: usize, visits: &[NodeId], earlier: &Path) -> Self {
        let mut earlier_successors: Vec<NodeId> = vec![NOT_ON_TRIP; network.client_nodes().end as usize];
        for leg in earlier.entries.windows(2) {
            earlier_successors[leg[0].node as usize] = leg[1].node;
        }
        earlier_successors[earlier.last() as usize] = FAR_END;
        let nodes = [&[WORKPLACE], visits, &[FAR_END]].concat();
        OrOpt { network, contract, mirroring_metres: vec![0.0; nodes.len()], nodes, earlier_successors }
    }

    /// Makes the best move for as long as one saves anything. `None` if none does.
    pub(super) fn shortened(mut self) -> Option<Vec<NodeId>> {
        let mut moves = 0;
        while moves < tuning::MAX_OR_OPT_MOVES
            && let Some(best) = self.best_move()
        {
            self.make(best);
            moves += 1;
        }
        (moves > 0).then(|| self.nodes[1..self.nodes.len() - 1].to_vec())
    }

    fn best_move(&mut self) -> Option<Move> {
        let end = self.nodes.len() - 1;
        for position in 2..end {
            let (near, far) = (self.nodes[position - 1], self.nodes[position]);
            let added = self.metres(self.flipped(far), self.flipped(near)) - self.metres(near, far);
            self.mirroring_metres[position] = self.mirroring_metres[position - 1] + added;
        }
        let mut best = Move { first: 0, last: 0, after: 0, is_mirrored: false, saving: 0.0 };
        for position in 1..=end {
            if self.earlier_successors[self.nodes[position - 1] as usize] == self.nodes[position] {
                continue;
            }
            for last in position..end {
                self.try_string(position, last, &mut best);
            }
            for first in 1..position {
                self.try_string(first, position - 1, &mut best);
            }
        }
        (best.saving > 0.0).then_some(best)
    }

    /// Tries a string mirrored where it is, which is 2-opt, and a short one either way round in every other place.
    #[inline]
    fn try_string(&self, first: usize, last: usize, best: &mut Move) {
        let nodes = &self.nodes;
        let (previous, next) = (nodes[first - 1], nodes[last + 1]);
        let links = |near: NodeId, far: NodeId| self.metres(near, nodes[first]) + self.metres(nodes[last], far);
        let mirroring = self.mirroring_metres[last] - self.mirroring_metres[first];
        let (mirrored_first, mirrored_last) = (self.flipped(nodes[last]), self.flipped(nodes[first]));
        let mirrored_links =
            |near: NodeId, far: NodeId| self.metres(near, mirrored_first) + mirroring + self.metres(mirrored_last, far);
        let mut consider = |after: usize, is_mirrored: bool, saving: f64| {
            if saving > best.saving {
                *best = Move { first, last, after, is_mirrored, saving };
            }
        };

        let present_links = links(previous, next);
        consider(first - 1, true, present_links - mirrored_links(previous, next));
        if last - first >= tuning::LONGEST_OR_OPT_STRING {
            return;
        }
        let removal_saving = present_links - self.metres(previous, next);
        if removal_saving <= 0.0 {
            return;
        }
        for after in (0..first - 1).chain(last + 1..nodes.len() - 1) {
            let (near, far) = (nodes[after], nodes[after + 1]);
            let saving = removal_saving + self.metres(near, far);
            consider(after, false, saving - links(near, far));
            consider(after, true, saving - mirrored_links(near, far));
        }
    }

    fn make(&mut self, Move { first, last, after, is_mirrored, .. }: Move) {
        if is_mirrored {
            mirror(self.network, &mut self.nodes[first..=last]);
        }
        let length = last + 1 - first;
        if after < first {
            self.nodes[after + 1..=last].rotate_right(length);
        } else {
            self.nodes[first..=after].rotate_left(length);
        }
    }

    /// The leg to `FAR_END` is the garage's drive.
    #[inline(always)]
    fn metres(&self, near: NodeId, far: NodeId) -> f64 {
        let network = self.network;
        let metres =
            if far == FAR_END { network.garage_metres(self.contract, near) } else { network.metres(near, far) };
        f64::from(if metres < NO_WAY_METRES { metres } else { NO_WAY_METRES })
    }

    #[inline]
    fn flipped(&self, node: NodeId) -> NodeId {
        self.network.node(node).flipped
    }
}
