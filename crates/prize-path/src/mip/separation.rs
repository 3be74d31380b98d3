//! Finds the subtour cuts that a fractional solution breaks. With the arcs' values as capacities, the source must be
//! able to send each node as much flow as enters it; where it can't, the minimum cut is the set to cut off.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;

use super::model::Model;
use crate::arcs::Arc;
use crate::deadline::Deadline;
use crate::tuning::mip as tuning;

/// A smaller value or capacity counts as none.
const TOLERANCE: f64 = 1e-6;

/// A set of nodes that is entered less than one `node` of it.
pub(super) struct ViolatedCut {
    pub set: Vec<u32>,
    pub node: u32,
}

/// `values` is by arc. A node that is in one minimum cut's set gets no such cut of its own.
pub(super) fn violated_cuts(model: &Model, values: &[f64], deadline: Deadline) -> Vec<ViolatedCut> {
    let support = SupportGraph::new(model, values);
    let mut is_cut_off: Vec<bool> = vec![false; model.graph.node_count()];
    let mut cuts = support.violated_pairs();
    for node in 0..model.graph.node_count() as u32 {
        if deadline.has_passed() {
            break;
        }
        if is_cut_off[node as usize] {
            continue;
        }
        if let Some(set) = support.cut_below(node, support.inflow(node) - tuning::MIN_VIOLATION) {
            for &member in &set {
                is_cut_off[member as usize] = true;
            }
            cuts.push(ViolatedCut { set, node });
        }
    }
    cuts
}

/// The arcs that have a value above zero.
struct SupportGraph<'a> {
    model: &'a Model<'a>,
    values: &'a [f64],
    /// By node.
    entering: Vec<Vec<usize>>,
    leaving: Vec<Vec<usize>>,
}

/// By arc; an arc that is absent has none.
type Flow = FxHashMap<usize, f64>;

/// A step of an augmenting path.
#[derive(Clone, Copy)]
struct Step {
    to: u32,
    arc: usize,
    /// Whether it adds flow to the arc. Otherwise it runs against the arc, and takes flow back.
    is_forward: bool,
}

impl<'a> SupportGraph<'a> {
    fn new(model: &'a Model, values: &'a [f64]) -> Self {
        let in_use = |arcs: &Vec<usize>| arcs.iter().copied().filter(|&arc| values[arc] > TOLERANCE).collect();
        let entering = model.entering.iter().map(in_use).collect();
        let leaving = model.leaving.iter().map(in_use).collect();
        SupportGraph { model, values, entering, leaving }
    }

    fn inflow(&self, node: u32) -> f64 {
        self.entering[node as usize].iter().map(|&arc| self.values[arc]).sum()
    }

    /// The cuts against going along an edge and straight back. They are the commonest, and need no search.
    fn violated_pairs(&self) -> Vec<ViolatedCut> {
        let arcs = &self.model.arcs;
        let mut cuts: Vec<ViolatedCut> = Vec::new();
        for &there in self.leaving.iter().flatten() {
            let Arc { from, to, .. } = arcs[there];
            let Some(&back) = self.leaving[to as usize].iter().find(|&&arc| arcs[arc].to == from) else { continue };
            if self.values[there] + self.values[back] > self.inflow(from) + tuning::MIN_VIOLATION {
                cuts.push(ViolatedCut { set: vec![from, to], node: to });
            }
        }
        cuts
    }

    /// Edmonds–Karp. If less than `needed` can flow from the source to `sink`, returns the sink's side of the cut.
    fn cut_below(&self, sink: u32, mut needed: f64) -> Option<Vec<u32>> {
        let mut flow = Flow::default();
        while needed > 0.0 {
            let steps_to_sink = self.search_back_from(sink, &flow);
            let Some(&first_step) = steps_to_sink.get(&self.model.graph.source) else {
                return Some(steps_to_sink.into_keys().collect());
            };
            let path: Vec<Step> = std::iter::successors(first_step, |step| steps_to_sink[&step.to]).collect();
            let sent = path.iter().map(|&step| self.residual_capacity(step, &flow)).fold(needed, f64::min);
            for step in path {
                *flow.entry(step.arc).or_default() += if step.is_forward { sent } else { -sent };
            }
            needed -= sent;
        }
        None
    }

    /// The nodes that can still send flow to `sink`, each with its first step there. It ends on finding the source.
    fn search_back_from(&self, sink: u32, flow: &Flow) -> BTreeMap<u32, Option<Step>> {
        let arcs = &self.model.arcs;
        let mut steps: BTreeMap<u32, Option<Step>> = BTreeMap::new();
        steps.insert(sink, None);
        let mut queue = VecDeque::from([sink]);
        while !steps.contains_key(&self.model.graph.source)
            && let Some(to) = queue.pop_front()
        {
            let forward = self.entering[to as usize].iter().map(|&arc| Step { to, arc, is_forward: true });
            let backward = self.leaving[to as usize].iter().map(|&arc| Step { to, arc, is_forward: false });
            for step in forward.chain(backward) {
                let from = if step.is_forward { arcs[step.arc].from } else { arcs[step.arc].to };
                if self.residual_capacity(step, flow) > TOLERANCE
                    && let Entry::Vacant(entry) = steps.entry(from)
                {
                    entry.insert(Some(step));
                    queue.push_back(from);
                }
            }
        }
        steps
    }

    fn residual_capacity(&self, step: Step, flow: &Flow) -> f64 {
        let present_flow = flow.get(&step.arc).copied().unwrap_or(0.0);
        if step.is_forward { self.values[step.arc] - present_flow } else { present_flow }
    }
}
